// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/solver/lossless.h"

#include <stdlib.h>

#include "discretisation/adapt.h"
#include "mesh/solver/eigenpairs.h"

static const double TOLERANCE = 1e-3; // of the shapes; the frequencies have twice the digits
static const double ENTRIES_PER_UNKNOWN = 16; // of the limit on unknowns
enum { JUDGED = 12 };

static const rayl_unknowns PRESSURE = {.scalar_count = 1, .scalars = {{"pressure", "p", false}}};

typedef struct {
  double omega;
  int index, order;
  bool sine; // the twin, with sin(m theta) for cos(m theta)
} lossless_mode;

typedef struct {
  rayl_lossless base;
  const rayl_problem *problem;
  rayl_eigenpairs pairs;
  lossless_mode *modes;
} mesh_lossless;

static int by_omega(const void *first, const void *second) {
  const lossless_mode *const a = first, *const b = second;
  return a->omega != b->omega ? (a->omega > b->omega ? 1 : -1) : a->sine - b->sine;
}

// The first of order 0 is the constant.
static void list_modes(rayl_arena *arena, mesh_lossless *lossless) {
  rayl_lossless *const base = &lossless->base;
  const int width = base->space->modes + 1, values = lossless->pairs.count * width;
  lossless->modes = RAYL_NEW(arena, lossless_mode, 2 * values);
  base->count = 0;
  for (int i = 1; i < values; i++) {
    const double omega = lossless->problem->setup.fluid.c * sqrt(lossless->pairs.squares[i]);
    for (int sine = 0; omega <= base->top && sine <= (i % width > 0); sine++)
      lossless->modes[base->count++] = (lossless_mode){omega, i / width, i % width, sine};
  }
  qsort(lossless->modes, (size_t)base->count, sizeof *lossless->modes, by_omega);
  double *const omegas = RAYL_NEW(arena, double, base->count);
  int *const orders = RAYL_NEW(arena, int, base->count);
  for (int j = 0; j < base->count; j++)
    omegas[j] = lossless->modes[j].omega, orders[j] = lossless->modes[j].order;
  base->omegas = omegas, base->orders = orders;
}

double complex *rayl_mesh_lossless_shape(rayl_arena *arena, const rayl_lossless *base, int index) {
  const mesh_lossless *const lossless = (const mesh_lossless *)base;
  const rayl_mesh_space *const space = rayl_mesh_space_of(base->space);
  const lossless_mode mode = lossless->modes[index];
  const double complex factor = mode.order == 0 ? 1 : M_SQRT1_2 * (mode.sine ? -RAYL_I : 1);
  double complex *const u = rayl_space_vector(arena, base->space);
  for (int i = 0; i < space->nodes; i++) {
    const double complex value =
        factor * lossless->pairs.vectors[mode.index][i * (base->space->modes + 1) + mode.order];
    u[rayl_mesh_index(space, i, -mode.order)] = conj(value);
    u[rayl_mesh_index(space, i, mode.order)] = value;
  }
  return u;
}

// The highest modes are the hardest to resolve.
static const rayl_indicator *judge(rayl_arena *arena, const rayl_lossless *lossless) {
  const rayl_domain *const domain = lossless->space->domain;
  rayl_indicator *const indicator = rayl_indicator_create(arena, domain, TOLERANCE);
  for (int j = rayl_max(lossless->count - JUDGED, 0); j < lossless->count; j++) {
    RAYL_SCRATCH(scratch);
    const rayl_fields fields = rayl_space_evaluate(
        &scratch, lossless->space, rayl_lossless_shape(&scratch, lossless, j), RAYL_BIT(RAYL_P));
    const rayl_expansion *const p = rayl_domain_expand(&scratch, domain, fields.of[RAYL_P]);
    rayl_indicator_add(indicator, rayl_spectrum_create(&scratch, 1, &p),
                       (rayl_criterion){.name = "a mode"});
  }
  return indicator;
}

// Weyl's law, for the section.
static double expected_modes(const rayl_geometry *geometry, double wavenumber) {
  const double area = rayl_section_of(geometry)->area, perimeter = 2 * area / geometry->across;
  return 1 + wavenumber * (area * wavenumber + perimeter) / (4 * RAYL_PI);
}

static rayl_status attempt(void *context, rayl_arena *arena, const rayl_domain *domain,
                           const rayl_indicator **indicator) {
  mesh_lossless *const lossless = context;
  const double k = lossless->base.top / lossless->problem->setup.fluid.c;
  const rayl_space *const space = rayl_space_create(
      arena, domain, &(rayl_space_plan){.unknowns = &PRESSURE, .real = true, .units = {1}});
  const double expected = expected_modes(domain->geometry, k);
  const double memory = 2 * expected * space->size / ENTRIES_PER_UNKNOWN;
  if (memory > lossless->problem->settings.limits.unknowns)
    return rayl_fail(RAYL_UNRESOLVED,
                     "it would take the memory of %.3g unknowns, and the limit is %d "
                     "(--max-unknowns raises it)",
                     memory, lossless->problem->settings.limits.unknowns);
  RAYL_TRY(rayl_eigenpairs_find(arena, space, k, (int)expected, &lossless->pairs));
  lossless->base.space = rayl_space_like(arena, space, false);
  list_modes(arena, lossless);
  *indicator = judge(arena, &lossless->base);
  lossless->base.error = fmax(100 * rayl_square((*indicator)->error), 1e-5);
  return RAYL_OK;
}

rayl_status rayl_mesh_lossless_find(rayl_arena *arena, const rayl_problem *problem,
                                    const rayl_geometry *geometry, double top,
                                    const rayl_lossless **found) {
  const double k = top / problem->setup.fluid.c;
  mesh_lossless *const lossless = RAYL_NEW(arena, mesh_lossless, 1);
  *lossless = (mesh_lossless){.base.top = top, .problem = problem};
  *found = &lossless->base;

  // Order m has no wavenumber below m over the greatest radius.
  const rayl_demand demand = {.tolerance = TOLERANCE,
                              .wavenumber = k,
                              .harmonic = 1,
                              .factors = 1,
                              .order = (int)fmin(k * creal(rayl_section_of(geometry)->high), 1e7)};
  const rayl_settings unconstrained = {.limits = problem->settings.limits};
  rayl_adaptation adaptation = {.geometry = geometry,
                                .settings = &unconstrained,
                                .fields = 1,
                                .attempt = attempt,
                                .context = lossless,
                                .past = rayl_refinement_start()};
  const rayl_resolution *resolution;
  RAYL_TRY(rayl_resolution_guess(arena, problem, geometry, &demand, &resolution));
  RAYL_TRY(rayl_resolution_admit(arena, geometry, &unconstrained, 1, &resolution));
  return rayl_adapt(arena, &adaptation, resolution);
}
