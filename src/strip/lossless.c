// SPDX-License-Identifier: GPL-3.0-or-later
// A dense symmetric eigenproblem on a coarse grid, because that cannot overlook a mode. On a
// separable map it falls apart into one small block a Fourier mode. With stiffness K, mass M and
// the top wavenumber k it is posed as k^2 M u = mu (K + k^2 M) u, so that the modes sought are
// those with mu > 1/2, whatever the units and however stiff the grid.
#include "strip/lossless.h"

#include <stdlib.h>

#include "discretisation/lossless.h"
#include "linalg/eigen.h"
#include "strip/galerkin/space.h"

typedef struct {
  double omega;
  int size;
  const int *unknowns; // where its coefficients belong in a vector of the space
  const double *coefficients;
  bool sine; // on a separable map: the twin, with sines for cosines
} lossless_mode;

typedef struct {
  rayl_lossless base;
  lossless_mode *modes;
  double wavenumber; // at the top
} strip_lossless;

typedef struct {
  int size;
  int *unknowns;
  double *mass, *energy;
} block;

// Between the coefficients of e^{imt} and those of a real basis, which has sqrt(2) cos mt in the
// place of m > 0 and sqrt(2) sin mt in that of -m.
static void change_basis(const rayl_strip_space *space, bool to_real, double complex *u) {
  for (int f = 0; f < space->functions; f++) {
    double complex *const c = u + rayl_strip_dof(space, 0, f) - space->fourier.lowest;
    for (int m = 1; m <= space->fourier.highest; m++) {
      const double complex up = M_SQRT1_2 * c[m], down = M_SQRT1_2 * c[-m];
      c[m] = to_real ? up + down : up - RAYL_I * down;
      c[-m] = to_real ? RAYL_I * (up - down) : up + RAYL_I * down;
    }
  }
}

static int mode_of(const rayl_strip_space *space, int unknown) {
  return unknown % space->fourier.width + space->fourier.lowest;
}

static block block_create(rayl_arena *arena, rayl_arena *matrices, const rayl_strip_space *space,
                          int lowest, int highest) {
  block made = {.unknowns = RAYL_NEW(arena, int, (space->functions * (highest - lowest + 1)))};
  for (int f = 0; f < space->functions; f++)
    for (int m = lowest; m <= highest; m++)
      if (!rayl_strip_is_fixed(space, 0, f, m))
        made.unknowns[made.size++] = rayl_strip_dof(space, 0, f) + m - space->fourier.lowest;
  made.mass = RAYL_NEW(matrices, double, (made.size * made.size));
  made.energy = RAYL_NEW(matrices, double, (made.size * made.size));
  return made;
}

// One application of K + (1 + i) k^2 M gives a column of both matrices of every block.
static void assemble(const rayl_strip_space *space, double k, int count, const block *blocks) {
  RAYL_SCRATCH(scratch);
  const rayl_term terms[] = {{RAYL_GRAD1, RAYL_GRAD1, 1},
                             {RAYL_GRAD2, RAYL_GRAD2, 1},
                             {RAYL_P, RAYL_P, rayl_complex(k * k, k * k)}};
  const rayl_form form = {.space = &space->base, .count = RAYL_LENGTH(terms), .terms = terms};
  double complex *const u = rayl_space_vector(&scratch, form.space);
  double complex *const load = rayl_space_vector(&scratch, form.space);
  for (int j = 0; j < blocks[0].size; j++) { // no block is larger than the first
    RAYL_ZERO(u, form.space->size);
    RAYL_ZERO(load, form.space->size);
    for (const block *b = blocks; b < blocks + count; b++)
      if (j < b->size) u[b->unknowns[j]] = 1;
    change_basis(space, false, u);
    rayl_form_apply(&form, u, load);
    change_basis(space, true, load);
    for (const block *b = blocks; b < blocks + count; b++)
      for (int i = 0; j < b->size && i < b->size; i++) {
        const int at = rayl_min(i, j) * b->size + rayl_max(i, j);
        const double complex entry = (i == j ? 1 : 0.5) * load[b->unknowns[i]];
        b->energy[at] += creal(entry), b->mass[at] += cimag(entry);
      }
  }
}

static rayl_status add_modes(rayl_arena *arena, const block *b, bool twins,
                             strip_lossless *lossless) {
  rayl_symmetric_pairs pairs;
  RAYL_TRY(rayl_eigen_symmetric(arena, b->size, b->mass, b->energy, 0.5, 2, &pairs));
  for (int j = 0; j < pairs.count; j++) {
    const double mu = pairs.values[j], omega = lossless->base.top * sqrt(fmax(1 / mu - 1, 0));
    const double scale = lossless->wavenumber / sqrt(mu * lossless->base.space->measure);
    double *const x = pairs.vectors + j * b->size;
    for (int i = 0; i < b->size; i++) x[i] *= scale;
    for (int sine = 0; sine <= twins; sine++)
      lossless->modes[lossless->base.count++] =
          (lossless_mode){omega, b->size, b->unknowns, x, sine};
  }
  return RAYL_OK;
}

static int by_omega(const void *first, const void *second) {
  const lossless_mode *const a = first, *const b = second;
  return (a->omega > b->omega) - (a->omega < b->omega);
}

// Sorts the modes, and drops the constant.
static void list_modes(rayl_arena *arena, strip_lossless *lossless) {
  rayl_lossless *const base = &lossless->base;
  qsort(lossless->modes, (size_t)base->count, sizeof *lossless->modes, by_omega);
  lossless->modes++, base->count--;
  double *const omegas = RAYL_NEW(arena, double, base->count);
  int *const orders = RAYL_NEW(arena, int, base->count);
  for (int j = 0; j < base->count; j++) {
    omegas[j] = lossless->modes[j].omega;
    if (base->space->domain->geometry->separable)
      orders[j] = mode_of(rayl_strip_space_of(base->space), lossless->modes[j].unknowns[0]);
  }
  base->omegas = omegas, base->orders = orders;
}

static double entries_of(const rayl_domain *domain) {
  const rayl_strip_resolution *const resolution = rayl_strip_resolution_of(domain->resolution);
  return domain->geometry->separable
             ? rayl_square(rayl_strip_functions(resolution)) * resolution->modes
             : rayl_square(rayl_strip_unknowns(resolution));
}

static rayl_status solve(rayl_arena *arena, const rayl_problem *problem, const rayl_domain *domain,
                         rayl_lossless *base) {
  RAYL_TRY(rayl_lossless_check_size(problem, entries_of(domain)));
  RAYL_SCRATCH(scratch);
  strip_lossless *const lossless = (strip_lossless *)base;
  base->space = rayl_lossless_space(arena, domain, false);
  const rayl_strip_space *const space = rayl_strip_space_of(base->space);
  const bool separable = space->domain->map->separable;
  const int highest = space->fourier.highest, count = separable ? highest + 1 : 1;
  block *const blocks = RAYL_NEW(&scratch, block, count);
  for (int m = 0; m < count; m++)
    blocks[m] =
        block_create(arena, &scratch, space, separable ? m : -highest, separable ? m : highest);
  assemble(space, lossless->wavenumber, count, blocks);

  lossless->modes = RAYL_NEW(arena, lossless_mode, space->base.size);
  lossless->base.count = 0;
  for (int m = 0; m < count; m++) RAYL_TRY(add_modes(arena, &blocks[m], m > 0, lossless));
  list_modes(arena, lossless);
  return RAYL_OK;
}

double complex *rayl_strip_lossless_shape(rayl_arena *arena, const rayl_lossless *lossless,
                                          int index) {
  const lossless_mode *const mode = &((const strip_lossless *)lossless)->modes[index];
  const int shift = mode->sine ? -2 * lossless->orders[index] : 0;
  double complex *const u = rayl_space_vector(arena, lossless->space);
  for (int i = 0; i < mode->size; i++) u[mode->unknowns[i] + shift] = mode->coefficients[i];
  change_basis(rayl_strip_space_of(lossless->space), false, u);
  return u;
}

rayl_status rayl_strip_lossless_find(rayl_arena *arena, const rayl_problem *problem,
                                     const rayl_geometry *geometry, double top,
                                     const rayl_lossless **found) {
  strip_lossless *const lossless = RAYL_NEW(arena, strip_lossless, 1);
  *lossless = (strip_lossless){.base.top = top, .wavenumber = top / problem->setup.fluid.c};
  *found = &lossless->base;
  const double radius = cabs(rayl_map_at(rayl_strip_map(geometry), 1, 0).t);
  const rayl_lossless_search search = {.problem = problem,
                                       .lossless = &lossless->base,
                                       .tolerance = 3e-3,
                                       .first_tolerance = 3e-2,
                                       .least_error = 1e-6,
                                       .radius = radius,
                                       .solve = solve};
  return rayl_lossless_refine(arena, geometry, search);
}
