// SPDX-License-Identifier: GPL-3.0-or-later
// Across, small matrix products between the basis and the rows; around, FFTW. On a separable map a
// geometric factor is constant along a row, so jets combine among the modes and a quantity takes
// one transform. Elsewhere each jet is transformed, and they combine at the points.
#include "strip/galerkin/transform.h"

#include <omp.h>

#include "discretisation/method.h"

// Line 2 variable holds the variable, and the next one its derivative across.
static int line_of(int jet) {
  return 2 * (jet / RAYL_ORDERS) + (jet % RAYL_ORDERS == RAYL_D_ACROSS);
}

static unsigned lines_of(const rayl_strip_space *space, unsigned quantities) {
  unsigned lines = 0;
  RAYL_EACH_BIT (jet, rayl_factors_jets(&space->factors, quantities))
    lines |= RAYL_BIT(line_of(jet));
  return lines;
}

static int line_index(const rayl_strip_space *space, int line, int row) {
  return (line * space->domain->grid->rows + row) * space->fourier.width;
}

static double complex *scratch_row(const rayl_strip_space *space, int index) {
  return space->rows + (omp_get_thread_num() * RAYL_SCRATCH_ROWS + index) * space->fourier.count;
}

static void gather_share(const rayl_strip_space *space, unsigned quantities,
                         const double complex *u, double complex *lines) {
  const rayl_grid *const grid = space->domain->grid;
  RAYL_EACH_BIT (line, lines_of(space, quantities))
    for (int e = 0; e < grid->resolution.elements; e++) {
      const rayl_grid_element *const element = &grid->elements[e];
      const rayl_element *const basis = element->reference;
      rayl_rows_multiply_share(element->first_row, grid->rows, basis->count, basis->degree + 1,
                               space->fourier.width, line % 2 ? 2 / element->width : 1,
                               basis->trial[line % 2],
                               u + rayl_strip_dof(space, line / 2, element->first_function), 0,
                               lines + line_index(space, line, element->first_row));
    }
}

static void scatter_share(const rayl_strip_space *space, unsigned quantities,
                          const double complex *lines, double complex *load) {
  const rayl_grid *const grid = space->domain->grid;
  RAYL_EACH_BIT (line, lines_of(space, quantities))
    for (int e = 0; e < grid->resolution.elements; e++) {
      const rayl_grid_element *const element = &grid->elements[e];
      const rayl_element *const basis = element->reference;
      rayl_rows_multiply_share(element->first_function, space->functions, basis->degree + 1,
                               basis->count, space->fourier.width,
                               line % 2 ? 1 : element->width / 2, basis->test[line % 2],
                               lines + line_index(space, line, element->first_row), 1,
                               load + rayl_strip_dof(space, line / 2, element->first_function));
    }
}

void rayl_strip_gather(const rayl_space *space, unsigned quantities, const double complex *u,
                       double complex *work) {
#pragma omp parallel
  gather_share(rayl_strip_space_of(space), quantities, u, work);
}

void rayl_strip_scatter(const rayl_space *space, unsigned quantities, const double complex *work,
                        double complex *load) {
#pragma omp parallel
  scatter_share(rayl_strip_space_of(space), quantities, work, load);
}

// With `as_modes` the values are the space's complex modes, which saves the Fourier transforms.
RAYL_WIDE static void evaluate_separable(const rayl_strip_space *space, unsigned quantities,
                                         bool as_modes, const double complex *lines, int row,
                                         double *const *values) {
  double complex *const own = scratch_row(space, 0), *const work = scratch_row(space, 1);
  RAYL_EACH_BIT (q, quantities) {
    double complex *const modes = as_modes ? (double complex *)values[q] : own;
    bool started = false;
    RAYL_EACH_BIT (jet, space->factors.jets[q]) {
      rayl_put_modes(&space->fourier, jet, 1, space->factors.of[q][jet][row],
                     lines + line_index(space, line_of(jet), row), started, modes);
      started = true;
    }
    if (!started) RAYL_ZERO(modes, space->fourier.width);
    if (!as_modes) rayl_fourier_synthesize(&space->fourier, modes, values[q], work);
  }
}

RAYL_WIDE static void integrate_separable(const rayl_strip_space *space, unsigned quantities,
                                          bool as_modes, double *const *values, int row,
                                          double complex *lines) {
  double complex *const own = scratch_row(space, 0), *const work = scratch_row(space, 1);
  const double area = space->domain->metric[row].area;
  bool started[2 * RAYL_MAX_VARIABLES] = {0};
  RAYL_EACH_BIT (q, quantities) {
    if (!as_modes) rayl_fourier_analyze(&space->fourier, values[q], own, work);
    RAYL_EACH_BIT (jet, space->factors.jets[q]) {
      const int line = line_of(jet);
      rayl_put_modes(&space->fourier, jet, -1, area * space->factors.of[q][jet][row],
                     as_modes ? (double complex *)values[q] : own, started[line],
                     lines + line_index(space, line, row));
      started[line] = true;
    }
  }
}

static int doubles_in_row(const rayl_fourier *fourier) {
  return fourier->real ? fourier->count : 2 * fourier->count;
}

// Adds to `to` if that is `started`, and otherwise sets it. A row has an even number of points.
// Complex ones go in pairs: the compiler would sort their parts apart, at three times the cost.
static inline void add_points(const rayl_fourier *fourier, const double *restrict factor,
                              const double *restrict from, bool started, double *restrict to) {
  if (fourier->real) {
    for (int j = 0; j < fourier->count; j++) to[j] = factor[j] * from[j] + (started ? to[j] : -0.0);
    return;
  }
  for (int j = 0; j < fourier->count; j += 2) {
    const rayl_quad product = (rayl_quad){factor[j], factor[j], factor[j + 1], factor[j + 1]} *
                              *(const rayl_quad *)(from + 2 * j);
    rayl_quad *const sum = (rayl_quad *)(to + 2 * j);
    if (started)
      *sum += product;
    else
      *sum = product;
  }
}

RAYL_WIDE static void evaluate_mapped(const rayl_strip_space *space, unsigned quantities,
                                      const double complex *lines, int row, double *const *values) {
  const rayl_fourier *const fourier = &space->fourier;
  const rayl_factors *const factors = &space->factors;
  double complex *const modes = scratch_row(space, 0), *const work = scratch_row(space, 1);
  double *const points = (double *)scratch_row(space, 2);
  unsigned started = 0;
  RAYL_EACH_BIT (jet, rayl_factors_jets(factors, quantities)) {
    rayl_put_modes(fourier, jet, 1, 1, lines + line_index(space, line_of(jet), row), false, modes);
    rayl_fourier_synthesize(fourier, modes, points, work);
    RAYL_EACH_BIT (q, quantities & factors->quantities[jet])
      add_points(fourier, factors->of[q][jet] + row * fourier->count, points, started & RAYL_BIT(q),
                 values[q]);
    started |= factors->quantities[jet];
  }
  RAYL_EACH_BIT (q, quantities & ~started) RAYL_ZERO(values[q], doubles_in_row(fourier));
}

RAYL_WIDE static void integrate_mapped(const rayl_strip_space *space, unsigned quantities,
                                       double *const *values, int row, double complex *lines) {
  const rayl_fourier *const fourier = &space->fourier;
  const rayl_factors *const factors = &space->factors;
  double complex *const modes = scratch_row(space, 0), *const work = scratch_row(space, 1);
  double *const points = (double *)scratch_row(space, 2);
  const rayl_metric *const metric = rayl_strip_metric(space->domain, row, 0);
  for (int line = 0; line < 2 * space->variables; line++)
    RAYL_ZERO(lines + line_index(space, line, row), fourier->width);
  RAYL_EACH_BIT (jet, rayl_factors_jets(factors, quantities)) {
    const unsigned used = quantities & factors->quantities[jet];
    RAYL_EACH_BIT (q, used)
      add_points(fourier, factors->of[q][jet] + row * fourier->count, values[q],
                 used & (RAYL_BIT(q) - 1), points);
    if (fourier->real)
      for (int j = 0; j < fourier->count; j++) points[j] *= metric[j].area;
    else
      for (int j = 0; j < fourier->count; j++) ((double complex *)points)[j] *= metric[j].area;
    rayl_fourier_analyze(fourier, points, modes, work);
    rayl_put_modes(fourier, jet, -1, 1, modes, true, lines + line_index(space, line_of(jet), row));
  }
}

void rayl_strip_evaluate_row(const rayl_space *space, unsigned quantities,
                             const double complex *work, int row, double *const *values) {
  if (space->domain->geometry->separable)
    evaluate_separable(rayl_strip_space_of(space), quantities, false, work, row, values);
  else
    evaluate_mapped(rayl_strip_space_of(space), quantities, work, row, values);
}

void rayl_strip_integrate_row(const rayl_space *space, unsigned quantities, double *const *values,
                              int row, double complex *work) {
  if (space->domain->geometry->separable)
    integrate_separable(rayl_strip_space_of(space), quantities, false, values, row, work);
  else
    integrate_mapped(rayl_strip_space_of(space), quantities, values, row, work);
}

static void run_pass(const rayl_strip_space *space, const rayl_pass *pass, bool as_modes,
                     const double complex *u, double complex *load) {
#pragma omp parallel
  {
    gather_share(space, pass->reads, u, space->lines);
#pragma omp barrier
    double *in[RAYL_QUANTITIES], *out[RAYL_QUANTITIES];
    for (int q = 0; q < RAYL_QUANTITIES; q++) {
      in[q] = (double *)scratch_row(space, RAYL_STAGE_ROWS + q);
      out[q] = (double *)scratch_row(space, RAYL_STAGE_ROWS + RAYL_QUANTITIES + q);
    }
#pragma omp for
    for (int row = 0; row < space->domain->grid->rows; row++) {
      if (as_modes)
        evaluate_separable(space, pass->reads, true, space->lines, row, in);
      else
        rayl_strip_evaluate_row(&space->base, pass->reads, space->lines, row, in);
      pass->kernel(pass->context, row, in, out);
      if (as_modes)
        integrate_separable(space, pass->writes, true, out, row, space->lines);
      else if (pass->writes)
        rayl_strip_integrate_row(&space->base, pass->writes, out, row, space->lines);
    }
    scatter_share(space, pass->writes, space->lines, load);
  }
}

void rayl_strip_pass(const rayl_space *space, const rayl_pass *pass, const double complex *u,
                     double complex *load) {
  run_pass(rayl_strip_space_of(space), pass, false, u, load);
}

static void apply_to_modes(const void *context, int row, double *const *in, double *const *out) {
  (void)row;
  const rayl_form *const form = context;
  rayl_terms_apply(form, false, rayl_strip_space_of(form->space)->fourier.width, in, out);
}

void rayl_strip_apply_volume(const rayl_form *form, const double complex *u, double complex *load) {
  const bool as_modes = form->space->domain->geometry->separable;
  rayl_pass pass = rayl_terms_pass(form);
  if (as_modes) pass.kernel = apply_to_modes;
  run_pass(rayl_strip_space_of(form->space), &pass, as_modes, u, load);
}
