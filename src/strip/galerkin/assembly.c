// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/galerkin/assembly.h"

#include <float.h>
#include <stdlib.h>

#include "linalg/peak.h"

double complex *rayl_strip_coefficient(rayl_arena *arena, const rayl_form *form, int test,
                                       int trial) {
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  const rayl_strip_domain *const domain = space->domain;
  const int count = domain->grid->rows * domain->metric_columns;
  double complex *values = NULL;
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++) {
    const double *const left = space->factors.of[term->test][test];
    const double *const right = space->factors.of[term->trial][trial];
    if (term->factor == 0 || !left || !right) continue;
    if (!values) values = RAYL_NEW(arena, double complex, count);
    for (int i = 0; i < count; i++)
      values[i] += term->factor * (domain->metric[i].area * left[i] * right[i]);
  }
  return values;
}

double complex *rayl_strip_block(rayl_arena *arena, const rayl_grid_element *element, int test,
                                 int trial, const double complex *by_row) {
  RAYL_SCRATCH(scratch);
  const rayl_element *const basis = element->reference;
  const int functions = basis->degree + 1;
  const int d_test = test % RAYL_ORDERS == RAYL_D_ACROSS;
  const int d_trial = trial % RAYL_ORDERS == RAYL_D_ACROSS;
  double complex *const weighted = RAYL_NEW(&scratch, double complex, (basis->count * functions));
  double complex *const block = RAYL_NEW(arena, double complex, (functions * functions));
  for (int row = 0; row < basis->count; row++)
    for (int j = 0; j < functions; j++)
      weighted[row * functions + j] =
          by_row[element->first_row + row] * basis->trial[d_trial][row * functions + j];
  rayl_rows_multiply(functions, basis->count, functions,
                     pow(element->width / 2, 1 - d_test - d_trial), basis->test[d_test], weighted,
                     0, block);
  return block;
}

// The coefficient's average over each row; false if there is none.
static bool average(const rayl_form *form, int test, int trial, double complex *by_row) {
  RAYL_SCRATCH(scratch);
  const rayl_strip_domain *const domain = rayl_strip_domain_of(form->space->domain);
  const int columns = domain->metric_columns;
  const double complex *const values = rayl_strip_coefficient(&scratch, form, test, trial);
  for (int row = 0; values && row < domain->grid->rows; row++) {
    double complex sum = 0;
    for (int j = 0; j < columns; j++) sum += values[row * columns + j];
    by_row[row] = sum / columns;
  }
  return values != NULL;
}

static int derivatives_around(int jet) { return jet % RAYL_ORDERS == RAYL_D_AROUND; }

// The power of i that a trial jet carries; a test jet carries its conjugate.
static int quarter_turns(const rayl_strip_space *space, int jet) {
  return derivatives_around(jet) +
         (space->base.plan.unknowns->has_velocity && jet / RAYL_ORDERS == RAYL_FLUX_AROUND);
}

// The quotient of the two powers: 1 or -1, or 0 for a term that changes sign in a mirror.
static int sign_between(const rayl_strip_space *space, int test, int trial) {
  const int turns = quarter_turns(space, trial) - quarter_turns(space, test);
  return turns == 0 ? 1 : turns % 2 == 0 ? -1 : 0;
}

// How many slots from the diagonal the entries of a block matter. On a separable map that is down
// to rounding; a preconditioner needs less.
static int bandwidth_of(const rayl_strip_space *space, int degree, const double complex *block) {
  const int count = degree + 1;
  const double largest = rayl_peak(count * count, block);
  const double threshold =
      largest * (space->domain->map->separable ? 4 * count * DBL_EPSILON : 1e-6);
  int bandwidth = 0;
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++)
      if (rayl_size(block[i * count + j]) > threshold)
        bandwidth =
            rayl_max(bandwidth, abs(rayl_element_slot(degree, i) - rayl_element_slot(degree, j)));
  return bandwidth;
}

static void add_block(const rayl_strip_space *space, const rayl_grid_element *element, int test,
                      int trial, const double complex *by_row, rayl_element_matrix *matrix) {
  RAYL_SCRATCH(scratch);
  const int degree = element->reference->degree, functions = degree + 1,
            variables = space->variables;
  const double sign = sign_between(space, test, trial);
  const double complex *const block = rayl_strip_block(&scratch, element, test, trial, by_row);

  const int row = test / RAYL_ORDERS, column = trial / RAYL_ORDERS;
  double complex *const part = matrix->parts[derivatives_around(test) + derivatives_around(trial)];
  for (int j = 0; j < functions; j++) {
    double complex *const to =
        part + (variables * rayl_element_slot(degree, j) + column) * matrix->size + row;
    for (int i = 0; i < functions; i++)
      to[variables * rayl_element_slot(degree, i)] += sign * block[i * functions + j];
  }
  matrix->bandwidth = rayl_max(matrix->bandwidth,
                               variables * bandwidth_of(space, degree, block) + abs(row - column));
}

// Returns whether the matrix holds the whole term.
static bool add_wall_term(const rayl_strip_space *space, const rayl_wall *wall,
                          const rayl_wall_term *term, const rayl_element_matrix *matrix) {
  const rayl_factors *const factors = &space->wall_factors[wall->boundary];
  const int count = wall->points.count;
  const int end = matrix->size - (2 - wall->boundary) * space->variables;
  bool exact = true;
  for (int j = 0; j < count; j++)
    exact &= rayl_size(term->factor[j] - term->factor[0]) <= 1e-14 * rayl_size(term->factor[0]);
  RAYL_EACH_BIT (test, factors->jets[term->test])
    RAYL_EACH_BIT (trial, factors->jets[term->trial]) {
      double complex sum = 0;
      for (int j = 0; j < count; j++)
        sum += wall->weight[j] * factors->of[term->test][test][j] *
               factors->of[term->trial][trial][j] * term->factor[j];
      const int sign = sign_between(space, test, trial);
      const int entry = (end + trial / RAYL_ORDERS) * matrix->size + end + test / RAYL_ORDERS;
      matrix->parts[derivatives_around(test) + derivatives_around(trial)][entry] +=
          sign * sum / space->base.measure;
      exact &= sign != 0;
    }
  return exact;
}

const rayl_element_matrix *rayl_strip_assemble(rayl_arena *arena, const rayl_form *form,
                                               bool *exact) {
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  const rayl_domain *const domain = form->space->domain;
  const rayl_grid *const grid = space->domain->grid;
  const int elements = grid->resolution.elements;
  rayl_element_matrix *const matrices = RAYL_NEW(arena, rayl_element_matrix, elements);
  for (int e = 0; e < elements; e++) {
    const int size = matrices[e].size = (grid->resolution.degree[e] + 1) * space->variables;
    matrices[e].bandwidth = space->variables - 1;
    for (int power = 0; power < RAYL_POWERS; power++)
      matrices[e].parts[power] = RAYL_NEW(arena, double complex, (size * size));
  }

  *exact = domain->geometry->separable;
  double complex *const by_row = RAYL_NEW(arena, double complex, grid->rows);
  for (int test = 0; test < space->variables * RAYL_ORDERS; test++)
    for (int trial = 0; trial < space->variables * RAYL_ORDERS; trial++) {
      const bool mirrored = sign_between(space, test, trial) != 0;
      if (!(mirrored || *exact) || !average(form, test, trial, by_row)) continue;
      *exact &= mirrored;
      for (int e = 0; mirrored && e < elements; e++)
        add_block(space, &grid->elements[e], test, trial, by_row, &matrices[e]);
    }
  for (int w = 0; form->walls && w < domain->wall_count; w++)
    for (int t = 0; t < form->walls[w].count; t++)
      *exact &= add_wall_term(space, domain->walls[w], &form->walls[w].terms[t],
                              &matrices[domain->walls[w]->boundary * (elements - 1)]);
  return matrices;
}
