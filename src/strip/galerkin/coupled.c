// SPDX-License-Identifier: GPL-3.0-or-later
// Modes that differ by a multiple of the map's stride form a chain, whose matrix is a band of dense
// blocks. Each link is eliminated in a front with the next few, from the highest mode down.
//
// A mirror divides a chain into two strands, one of each parity. They have the same fronts until
// they come so near mode 0 that the sum of two modes couples them too.
#include "strip/galerkin/coupled.h"

#include <stdlib.h>

#include "linalg/ldl.h"
#include "strip/galerkin/mode_blocks.h"

typedef struct {
  int m;
  rayl_front front;
  double *factors[2]; // by the strand; they may be the same
} link;

typedef struct {
  int length;
  link *links;
} chain;

struct rayl_coupled {
  const rayl_form *form;
  const rayl_strip_space *space;
  rayl_coupling kept;
  double complex balance[RAYL_MAX_VARIABLES];
  int strands, parities; // the latter in a link of one strand
  int unknowns;          // of a mode of one parity
  int count;
  chain *chains;
  int *rows; // 0, 1, 2, ...
};

// The viscous term has the square of the metric, so the velocity reaches one link further.
static rayl_coupling kept_for(rayl_coupling coupling, bool flow) {
  coupling.reach += flow;
  return coupling;
}

rayl_coupled_cost rayl_coupled_cost_of(rayl_coupling coupling, int variables, bool flow, bool real,
                                       const rayl_strip_resolution *resolution) {
  if (coupling.reach == 0) return (rayl_coupled_cost){INFINITY, INFINITY};
  const double reach = coupling.reach + (flow ? (double)RAYL_FLUXES / variables : 0);
  const double size = (coupling.mirrored ? 1 : 2) * variables * rayl_strip_functions(resolution);
  const double unshared = coupling.stride > 2 ? resolution->modes / 2.0 : reach;
  const double links = resolution->modes + 1 + (coupling.mirrored ? unshared : 0);
  const double lanes = real ? 1 : 2, doubles = lanes * links * size * size;
  return (rayl_coupled_cost){lanes * doubles * size * (1.0 / 3 + reach + reach * reach),
                             sizeof(double) * doubles * (0.5 + reach)};
}

// The modes that leave the remainder `rest`, as far as they are not those of the same chain again.
static chain chain_of(rayl_arena *arena, const rayl_coupled *coupled, int rest) {
  const int stride = coupled->kept.stride, highest = coupled->space->fourier.highest;
  const int lowest = 2 * rest % stride ? -highest : 0, top = highest - (highest - rest) % stride;
  const int length = (top - lowest) / stride + 1, size = coupled->parities * coupled->unknowns;
  const rayl_unknowns *const unknowns = coupled->space->base.plan.unknowns;
  const int unreached = unknowns->has_velocity * unknowns->scalar_count * coupled->space->functions;
  link *const links = RAYL_NEW(arena, link, length);
  bool shared = true;
  for (int i = 0; i < length; i++) {
    const int m = top - i * stride, beyond = rayl_min(coupled->kept.reach, length - 1 - i);
    const rayl_front front = {coupled->space->fourier.real ? 1 : 2,
                              (1 + beyond) * size - (beyond == coupled->kept.reach ? unreached : 0),
                              size};
    shared &= 2 * m - beyond * stride > coupled->kept.reach * stride;
    links[i] = (link){.m = abs(m), .front = front};
    for (int strand = 0; strand < coupled->strands; strand++)
      links[i].factors[strand] = strand && shared
                                     ? links[i].factors[0]
                                     : RAYL_UNSET(arena, double, rayl_front_factor_size(front));
  }
  return (chain){length, links};
}

// Of the unknowns [unknowns * index, unknowns * (index + 1)) from a link on.
static rayl_real_mode mode_at(const rayl_coupled *coupled, const link *first, int strand,
                              int index) {
  return (rayl_real_mode){first[index / coupled->parities].m, strand + index % coupled->parities};
}

// `before` is the front of the link before, after its elimination; or NULL.
static const double *eliminate(rayl_arena *arena, const rayl_coupled *coupled,
                               const rayl_mode_blocks *blocks, const link *own, int strand,
                               const double *before) {
  double *const matrix = RAYL_NEW(arena, double, rayl_front_size(own->front));
  if (before) rayl_front_add_schur(own[-1].front, before, coupled->rows, matrix);
  for (int j = 0; j < coupled->parities; j++)
    for (int i = j; i * coupled->unknowns < own->front.size; i++)
      rayl_mode_blocks_add(blocks, mode_at(coupled, own, strand, i),
                           mode_at(coupled, own, strand, j), i * coupled->unknowns,
                           j * coupled->unknowns, own->front, matrix);
  rayl_front_eliminate(own->front, matrix, own->factors[strand]);
  return matrix;
}

static void factor_chain(const rayl_coupled *coupled, const rayl_mode_blocks *blocks, chain own) {
  RAYL_SCRATCH(scratch);
  rayl_arena *const arenas[] = {rayl_arena_child(&scratch), rayl_arena_child(&scratch)};
  const double *fronts[2] = {0};
  for (int i = 0; i < own.length; i++) {
    const link *const next = &own.links[i];
    rayl_arena_release(arenas[i % 2]);
    for (int strand = 0; strand < coupled->strands; strand++)
      fronts[strand] =
          strand && next->factors[1] == next->factors[0]
              ? fronts[0]
              : eliminate(arenas[i % 2], coupled, blocks, next, strand, fronts[strand]);
  }
}

const rayl_coupled *rayl_coupled_create(rayl_arena *arena, const rayl_form *form) {
  RAYL_SCRATCH(scratch);
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  const rayl_unknowns *const unknowns = space->base.plan.unknowns;
  const rayl_coupling kept =
      kept_for(rayl_strip_coupling(space->domain->base.geometry), unknowns->has_velocity);
  rayl_coupled *const coupled = RAYL_NEW(arena, rayl_coupled, 1);
  *coupled = (rayl_coupled){.form = form,
                            .space = space,
                            .kept = kept,
                            .balance = {1, 1},
                            .strands = kept.mirrored ? 2 : 1,
                            .parities = kept.mirrored ? 1 : 2,
                            .unknowns = space->variables * space->functions,
                            .count = rayl_min(kept.stride / 2, space->fourier.highest) + 1};
  if (!rayl_form_balance(form, coupled->balance + rayl_scalar_variable(unknowns, 0))) return NULL;

  const int most_rows = (kept.reach + 1) * coupled->parities * coupled->unknowns;
  coupled->rows = RAYL_NEW(arena, int, most_rows);
  for (int i = 0; i < most_rows; i++) coupled->rows[i] = i;
  coupled->chains = RAYL_NEW(arena, chain, coupled->count);
  for (int c = 0; c < coupled->count; c++) coupled->chains[c] = chain_of(arena, coupled, c);
  const rayl_mode_blocks *const blocks =
      rayl_mode_blocks_create(&scratch, form, kept, coupled->balance);
#pragma omp parallel for schedule(dynamic)
  for (int c = 0; c < coupled->count; c++) factor_chain(coupled, blocks, coupled->chains[c]);
  return coupled;
}

// A real mode is half of (phase e^{imt} + its conjugate).
static double complex phase_of(const rayl_coupled *coupled, rayl_real_mode mode, int variable) {
  const int turns = rayl_real_mode_turns(coupled->space, mode, variable);
  return rayl_phase(-mode.m * coupled->kept.axis - turns * RAYL_PI / 2);
}

static void gather(const rayl_coupled *coupled, rayl_real_mode mode, const double complex *vector,
                   double *x) {
  const rayl_strip_space *const space = coupled->space;
  const int lanes = space->fourier.real ? 1 : 2;
  for (int v = 0; v < space->variables; v++) {
    const double complex phase = phase_of(coupled, mode, v) / 2;
    for (int f = 0; f < space->functions; f++, x += lanes) {
      if (rayl_real_mode_is_fixed(coupled->form, mode, v, f)) continue;
      const double complex *const load =
          vector + rayl_strip_dof(space, v, f) - space->fourier.lowest;
      const double complex opposite = lanes == 1 ? conj(load[mode.m]) : load[-mode.m];
      rayl_entry_put(lanes, coupled->balance[v] * (conj(phase) * load[mode.m] + phase * opposite),
                     x);
    }
  }
}

static void scatter(const rayl_coupled *coupled, rayl_real_mode mode, const double *x,
                    double complex *vector) {
  const rayl_strip_space *const space = coupled->space;
  const int lanes = space->fourier.real ? 1 : 2;
  for (int v = 0; v < space->variables; v++) {
    const double complex phase = phase_of(coupled, mode, v) / 2;
    for (int f = 0; f < space->functions; f++, x += lanes) {
      double complex *const u = vector + rayl_strip_dof(space, v, f) - space->fourier.lowest;
      u[mode.m] += phase * rayl_entry_get(lanes, x);
      if (lanes == 2 || mode.m == 0) u[-mode.m] += conj(phase) * rayl_entry_get(lanes, x);
    }
  }
}

// The strands take turns, so that the second finds a shared factor in the cache.
static void solve_chain(const rayl_coupled *coupled, chain own, const double complex *load,
                        double complex *u) {
  RAYL_SCRATCH(scratch);
  const int modes = own.length * coupled->parities,
            size = own.links->front.lanes * coupled->unknowns;
  double *const x = RAYL_NEW(&scratch, double, (coupled->strands * modes * size));
  for (int i = 0; i < coupled->strands * modes; i++)
    gather(coupled, mode_at(coupled, own.links, i / modes, i % modes), load, x + i * size);
  for (int step = 0; step < 2 * own.length; step++) {
    const int i = rayl_min(step, 2 * own.length - 1 - step);
    for (int strand = 0; strand < coupled->strands; strand++)
      rayl_front_substitute(own.links[i].front, own.links[i].factors[strand], step == i,
                            coupled->rows, x + (strand * modes + i * coupled->parities) * size);
  }
  for (int i = 0; i < coupled->strands * modes; i++)
    scatter(coupled, mode_at(coupled, own.links, i / modes, i % modes), x + i * size, u);
}

void rayl_coupled_solve(const rayl_coupled *coupled, double complex *vector) {
  RAYL_SCRATCH(scratch);
  const int size = coupled->space->base.size;
  double complex *const load = RAYL_UNSET(&scratch, double complex, size);
  RAYL_COPY(load, vector, size);
  RAYL_ZERO(vector, size);
#pragma omp parallel for schedule(dynamic)
  for (int c = 0; c < coupled->count; c++) solve_chain(coupled, coupled->chains[c], load, vector);
}
