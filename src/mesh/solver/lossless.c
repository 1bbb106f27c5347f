// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/solver/lossless.h"

#include <stdlib.h>

#include "discretisation/lossless.h"
#include "mesh/solver/eigenpairs.h"

typedef struct {
  double omega;
  int index, order;
  bool sine; // the twin, with sin(m theta) for cos(m theta)
} lossless_mode;

typedef struct {
  rayl_lossless base;
  rayl_eigenpairs pairs;
  lossless_mode *modes;
} mesh_lossless;

static int by_omega(const void *first, const void *second) {
  const lossless_mode *const a = first, *const b = second;
  return a->omega != b->omega ? (a->omega > b->omega ? 1 : -1) : a->sine - b->sine;
}

// The first of order 0 is the constant.
static void list_modes(rayl_arena *arena, double c, mesh_lossless *lossless) {
  rayl_lossless *const base = &lossless->base;
  const int width = base->space->modes + 1, values = lossless->pairs.count * width;
  lossless->modes = RAYL_NEW(arena, lossless_mode, 2 * values);
  base->count = 0;
  for (int i = 1; i < values; i++) {
    const double omega = c * sqrt(lossless->pairs.squares[i]);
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

// Weyl's law, for the section.
static double expected_modes(const rayl_geometry *geometry, double wavenumber) {
  const double area = rayl_section_of(geometry)->area, perimeter = 2 * area / geometry->across;
  return 1 + wavenumber * (area * wavenumber + perimeter) / (4 * RAYL_PI);
}

static rayl_status solve(rayl_arena *arena, const rayl_problem *problem, const rayl_domain *domain,
                         rayl_lossless *base) {
  mesh_lossless *const lossless = (mesh_lossless *)base;
  const double c = problem->setup.fluid.c, k = base->top / c;
  const rayl_space *const space = rayl_lossless_space(arena, domain, true);
  const double expected = expected_modes(domain->geometry, k);
  RAYL_TRY(rayl_lossless_check_size(problem, 2 * expected * space->size));
  RAYL_TRY(rayl_eigenpairs_find(arena, space, k, (int)expected, &lossless->pairs));
  base->space = rayl_space_like(arena, space, false);
  list_modes(arena, c, lossless);
  return RAYL_OK;
}

rayl_status rayl_mesh_lossless_find(rayl_arena *arena, const rayl_problem *problem,
                                    const rayl_geometry *geometry, double top,
                                    const rayl_lossless **found) {
  mesh_lossless *const lossless = RAYL_NEW(arena, mesh_lossless, 1);
  lossless->base.top = top;
  *found = &lossless->base;
  const rayl_lossless_search search = {.problem = problem,
                                       .lossless = &lossless->base,
                                       .tolerance = 1e-3,
                                       .first_tolerance = 1e-3,
                                       .least_error = 1e-5,
                                       .radius = creal(rayl_section_of(geometry)->high),
                                       .solve = solve};
  return rayl_lossless_refine(arena, geometry, search);
}
