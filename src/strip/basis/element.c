// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/basis/element.h"

#include <cblas.h>
#include <lapacke.h>

#include "base/arena.h"
#include "spectral/chebyshev.h"
#include "spectral/plans.h"

// Tabulates the basis and its derivative at `count` Chebyshev points.
static void tabulate(rayl_arena *arena, int degree, int count, const double *table[2]) {
  double *const points = RAYL_NEW(arena, double, count);
  double *const values = RAYL_NEW(arena, double, (count * (degree + 1)));
  double *const slopes = RAYL_NEW(arena, double, (count * (degree + 1)));
  rayl_chebyshev_points(count, points);
  for (int j = 0; j < count; j++) {
    const double x = points[j];
    double *const value = values + j * (degree + 1), *const slope = slopes + j * (degree + 1);
    value[0] = (1 - x) / 2, slope[0] = -0.5;
    value[degree] = (1 + x) / 2, slope[degree] = 0.5;
    double older = 1, old = x; // P_{n-2}, P_{n-1}
    for (int n = 2; n <= degree; n++) {
      const double legendre = ((2 * n - 1) * x * old - (n - 1) * older) / n;
      value[n - 1] = legendre - older;
      slope[n - 1] = (2 * n - 1) * old;
      older = old, old = legendre;
    }
  }
  table[0] = values, table[1] = slopes;
}

// Integrates the basis against each point's cardinal polynomial with a rule of `nodes` points.
static void integrate(rayl_arena *arena, int nodes, rayl_element *element) {
  RAYL_SCRATCH(scratch);
  const int functions = element->degree + 1, count = element->count;
  double *const points = RAYL_NEW(&scratch, double, nodes);
  double *const weights = RAYL_NEW(&scratch, double, nodes);
  double *const cardinal = RAYL_NEW(&scratch, double, (nodes * count));
  rayl_chebyshev_points(nodes, points);
  rayl_chebyshev_weights(nodes, weights);
  rayl_chebyshev_interpolation(count, nodes, points, cardinal);
  for (int j = 0; j < nodes; j++) cblas_dscal(count, weights[j], cardinal + j * count, 1);

  const double *basis[2];
  tabulate(&scratch, element->degree, nodes, basis);
  for (int d = 0; d < 2; d++) {
    double *const test = RAYL_NEW(arena, double, (functions * count));
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, functions, count, nodes, 1, basis[d],
                functions, cardinal, count, 0, test, count);
    element->test[d] = test;
  }
}

// The mass matrix's inverse times the test matrix.
static const double *least_squares_fit(rayl_arena *arena, const rayl_element *element) {
  RAYL_SCRATCH(scratch);
  const int functions = element->degree + 1, count = element->count;
  double *const mass = RAYL_NEW(&scratch, double, (functions * functions));
  double *const fit = RAYL_NEW(arena, double, (functions * count));
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, functions, functions, count, 1,
              element->test[0], count, element->trial[0], functions, 0, mass, functions);
  RAYL_COPY(fit, element->test[0], functions * count);
  LAPACKE_dposv_work(LAPACK_ROW_MAJOR, 'U', functions, count, mass, functions, fit, count);
  return fit;
}

static rayl_element create(rayl_arena *arena, int degree, bool at_centre) {
  const int count = rayl_plan_length(at_centre ? 2 * degree + 2 : 3 * degree / 2 + 1);
  double *const points = RAYL_NEW(arena, double, count);
  double *const weights = RAYL_NEW(arena, double, count);
  double *const ends = RAYL_NEW(arena, double, 2 * count);
  rayl_chebyshev_points(count, points);
  rayl_chebyshev_weights(count, weights);
  rayl_chebyshev_interpolation(count, 2, (const double[]){-1, 1}, ends);

  rayl_element element = {
      .degree = degree, .count = count, .points = points, .weights = weights, .ends = ends};
  tabulate(arena, degree, count, element.trial);
  integrate(arena, at_centre ? count : count + degree, &element);
  element.fit = least_squares_fit(arena, &element);
  return element;
}

const rayl_element *rayl_element_of_degree(int degree, bool at_centre) {
  typedef struct entry {
    const struct entry *next;
    bool at_centre;
    rayl_element element;
  } entry;
  static rayl_arena memory;
  static const entry *known;
  static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  RAYL_SCRATCH(lock);
  rayl_arena_lock(&lock, &mutex);
  const entry *found = known;
  while (found && (found->element.degree != degree || found->at_centre != at_centre))
    found = found->next;
  if (!found) {
    entry *const added = RAYL_NEW(&memory, entry, 1);
    *added = (entry){known, at_centre, create(&memory, degree, at_centre)};
    found = known = added;
  }
  return &found->element;
}
