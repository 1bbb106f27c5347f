// SPDX-License-Identifier: GPL-3.0-or-later
// Subspace iteration with (K + shift M)^-1 M. Unlike Lanczos's method it cannot overlook a copy of
// a multiple eigenvalue: a random subspace tends to that of the lowest modes, whatever they are.
#include "mesh/solver/eigenpairs.h"

#include <assert.h>
#include <cblas.h>
#include <stdlib.h>

#include "linalg/eigen.h"

enum { SPARE = 6, MOST_ITERATIONS = 200 };
static const double CONVERGED = 1e-8;

typedef struct {
  const rayl_mesh_space *space;
  rayl_form mass;
  rayl_solver *solver;
  double shift;
  int count;
  double *loads, *shapes; // [m][j][node]: M times the vectors, and the vectors
  double *squares;
} iteration;

static size_t at(const iteration *it, int m, int j) {
  return (size_t)(m * it->count + j) * (size_t)it->space->nodes;
}

static void to_vector(const iteration *it, const double *columns, int j, double complex *u) {
  for (int m = 0; m < it->space->width; m++)
    for (int i = 0; i < it->space->nodes; i++)
      u[rayl_mesh_index(it->space, i, m)] = columns[at(it, m, j) + (size_t)i];
}

static void from_vector(const iteration *it, const double complex *u, int j, double *columns) {
  for (int m = 0; m < it->space->width; m++)
    for (int i = 0; i < it->space->nodes; i++)
      columns[at(it, m, j) + (size_t)i] = creal(u[rayl_mesh_index(it->space, i, m)]);
}

static void apply_mass(const iteration *it, const double complex *u, int j, double *loads) {
  RAYL_SCRATCH(scratch);
  double complex *const load = rayl_space_vector(&scratch, &it->space->base);
  rayl_form_apply(&it->mass, u, load);
  from_vector(it, load, j, loads);
}

// The same numbers on every run.
static void start(rayl_arena *arena, iteration *it, int count) {
  it->count = count;
  it->loads = RAYL_NEW(arena, double, at(it, it->space->width, 0));
  it->shapes = RAYL_NEW(arena, double, at(it, it->space->width, 0));
  it->squares = RAYL_NEW(arena, double, (count * it->space->width));
  double complex *const u = rayl_space_vector(arena, &it->space->base);
  unsigned short seed[3] = {1, 2, 3};
  for (int j = 0; j < count; j++) {
    for (int i = 0; i < it->space->base.size; i++) u[i] = erand48(seed) - 0.5;
    apply_mass(it, u, j, it->loads);
  }
}

// Rayleigh-Ritz in one order, for the vectors y = (K + shift M)^-1 loads and M y.
static rayl_status project(iteration *it, int m, const double *y, const double *mass_y) {
  RAYL_SCRATCH(scratch);
  const int q = it->count, n = it->space->nodes;
  double *const mass = RAYL_NEW(&scratch, double, (2 * q * q)), *const energy = mass + q * q;
  double *const loads = it->loads + at(it, m, 0);
  cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, q, q, n, it->shift, y, n, mass_y, n, 0, mass,
              q);
  cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, q, q, n, 1, y, n, loads, n, 0, energy, q);
  rayl_symmetric_pairs pairs;
  RAYL_TRY(rayl_eigen_symmetric(&scratch, q, mass, energy, -1, 2, &pairs));
  for (int j = 0; j < q; j++) {
    const double mu = fmax(pairs.values[q - 1 - j], 1e-300);
    it->squares[j * it->space->width + m] = it->shift * (1 / mu - 1);
    for (int i = 0; i < q; i++)
      mass[j * q + i] = pairs.vectors[(q - 1 - j) * q + i] * sqrt(it->shift / mu);
  }
  cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n, q, q, 1, y, n, mass, q, 0,
              it->shapes + at(it, m, 0), n);
  cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n, q, q, 1, mass_y, n, mass, q, 0, loads,
              n);
  return RAYL_OK;
}

static rayl_status step(iteration *it) {
  RAYL_SCRATCH(scratch);
  double *const y = RAYL_NEW(&scratch, double, at(it, it->space->width, 0));
  double *const mass_y = RAYL_NEW(&scratch, double, at(it, it->space->width, 0));
  double complex *const u = rayl_space_vector(&scratch, &it->space->base);
  for (int j = 0; j < it->count; j++) {
    to_vector(it, it->loads, j, u);
    RAYL_TRY(rayl_solver_invert(it->solver, 0, u));
    from_vector(it, u, j, y);
    apply_mass(it, u, j, mass_y);
  }
  for (int m = 0; m < it->space->width; m++)
    RAYL_TRY(project(it, m, y + at(it, m, 0), mass_y + at(it, m, 0)));
  return RAYL_OK;
}

// Iterates until the values below `top` rest, and the next one cannot sink below it any more. Sets
// `*below` to the most of any order, and stops early if that leaves too few to spare.
static rayl_status converge(iteration *it, double top, int *below) {
  RAYL_SCRATCH(scratch);
  const int width = it->space->width, values = it->count * width;
  double *const before = RAYL_NEW(&scratch, double, values);
  for (int round = 0; round < MOST_ITERATIONS; round++) {
    RAYL_COPY(before, it->squares, values);
    RAYL_TRY(step(it));
    bool resting = round > 1;
    *below = 0;
    for (int i = 0; i < values; i++) {
      const double now = it->squares[i], change = fabs(now - before[i]);
      if (now <= top) *below = i / width + 1;
      if (now <= top || i < width || it->squares[i - width] <= top)
        resting &= change <= fmax(CONVERGED * (now + it->shift), (now - top) / 1000);
    }
    if (resting || *below + *below / 2 + SPARE / 2 > it->count) return RAYL_OK;
  }
  return rayl_fail(RAYL_UNRESOLVED, "the search for the modes without losses does not converge");
}

rayl_status rayl_eigenpairs_find(rayl_arena *arena, const rayl_space *space, double wavenumber,
                                 int expected, rayl_eigenpairs *found) {
  RAYL_SCRATCH(scratch);
  const double top = wavenumber * wavenumber;
  const double shift =
      fmax(top, 1 / rayl_square(rayl_section_of(space->domain->geometry)->size)) / 8;
  const rayl_term terms[] = {{RAYL_P, RAYL_P, shift},
                             {RAYL_GRAD1, RAYL_GRAD1, 1},
                             {RAYL_GRAD2, RAYL_GRAD2, 1},
                             {RAYL_GRAD3, RAYL_GRAD3, 1}};
  const rayl_form shifted = {.space = space, .count = 1 + space->domain->dimension, .terms = terms};
  iteration it = {.space = rayl_mesh_space_of(space),
                  .mass = {.space = space, .count = 1, .terms = &(rayl_term){RAYL_P, RAYL_P, 1}},
                  .solver = rayl_solver_create(&scratch, &shifted),
                  .shift = shift};
  for (int below = expected; below + below / 2 + SPARE / 2 > it.count;) {
    start(&scratch, &it, 2 * below + SPARE);
    RAYL_TRY(converge(&it, top, &below));
  }
  assert(it.squares);
  *found = (rayl_eigenpairs){it.count, RAYL_NEW(arena, double complex *, it.count),
                             RAYL_NEW(arena, double, (it.count * it.space->width))};
  RAYL_COPY(found->squares, it.squares, it.count * it.space->width);
  for (int j = 0; j < it.count; j++) {
    found->vectors[j] = rayl_space_vector(arena, space);
    to_vector(&it, it.shapes, j, found->vectors[j]);
  }
  return RAYL_OK;
}
