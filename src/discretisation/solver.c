// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/solver.h"

#include "base/numbers.h"
#include "base/progress.h"
#include "discretisation/method.h"
#include "linalg/vector.h"

enum { MOST_CORRECTIONS = 8 };

static const rayl_solver_methods *methods(const rayl_space *space) {
  return space->domain->geometry->method->solver;
}

rayl_solver *rayl_solver_create(rayl_arena *arena, const rayl_form *form) {
  rayl_progress_pulse();
  return methods(form->space)->create(arena, form);
}

rayl_status rayl_solver_invert(rayl_solver *solver, double accuracy, double complex *vector) {
  rayl_progress_pulse();
  return methods(solver->form.space)->invert(solver, accuracy, vector);
}

void rayl_load_make_compatible(const rayl_space *space, int scalar, const double complex *shape,
                               double complex *load) {
  const double complex share =
      rayl_space_total(space, scalar, load) / rayl_space_total(space, scalar, shape);
  rayl_vector_add(space->size, -share, shape, load);
}

// A later correction only has to measure the error. With a shape it also has work to do: the sum of
// the equations depends on u as (kL)^2, so each correction gains that factor.
static double accuracy_of(int correction, bool shaped, double tolerance) {
  if (correction > 0) return shaped ? 1e-4 : 1e-2;
  return shaped ? tolerance : fmax(tolerance / 10, 1e-13);
}

rayl_status rayl_solver_solve(rayl_solver *solver, const double complex *shape,
                              const double complex *load, double tolerance, double complex *u,
                              double *error) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = solver->form.space;
  double complex *const residual = rayl_space_vector(&scratch, space);
  *error = INFINITY;
  for (int correction = 0; correction < MOST_CORRECTIONS; correction++) {
    const double before = *error;
    for (int i = 0; i < space->size; i++) residual[i] = -load[i];
    if (rayl_peak(space->size, u) > 0) rayl_form_apply(&solver->form, u, residual);
    if (shape) rayl_load_make_compatible(space, 0, shape, residual);
    RAYL_TRY(rayl_solver_invert(solver, accuracy_of(correction, shape, tolerance), residual));
    rayl_vector_add(space->size, -1, residual, u);
    const double change = rayl_vector_norm(space->size, residual);
    *error = change == 0 ? 0 : change / rayl_vector_norm(space->size, u);
    if (isnan(*error)) *error = INFINITY;
    if (*error <= tolerance || !(*error < before / 4)) break;
  }
  return RAYL_OK;
}

rayl_status rayl_lossless_find(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_geometry *geometry, double top,
                               const rayl_lossless **lossless) {
  return geometry->method->solver->find_lossless(arena, problem, geometry, top, lossless);
}

double complex *rayl_lossless_shape(rayl_arena *arena, const rayl_lossless *lossless, int index) {
  return methods(lossless->space)->lossless_shape(arena, lossless, index);
}
