// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/solver.h"

#include "base/numbers.h"
#include "base/progress.h"
#include "discretisation/method.h"
#include "linalg/peak.h"
#include "linalg/vector.h"

enum { MOST_CORRECTIONS = 8 };

static const rayl_solver_methods *methods(const rayl_space *space) {
  return space->domain->geometry->method->solver;
}

rayl_solver *rayl_solver_create(rayl_arena *arena, const rayl_form *form) {
  rayl_progress_pulse();
  rayl_solver *const solver = methods(form->space)->create(arena, form);
  solver->arena = arena;
  return solver;
}

// The functionals of the local form's response to `load`, which is overwritten.
static rayl_status respond(rayl_solver *solver, double complex *load, double complex *amplitudes) {
  RAYL_TRY(methods(solver->form.space)->invert(solver, 1e-13, load));
  for (int i = 0; i < solver->form.rank; i++)
    amplitudes[i] = rayl_sparse_apply(solver->form.nonlocal[i].functional, load);
  return RAYL_OK;
}

// I - V' A^-1 U, for the form A - U V'.
static rayl_status apply_capacitance(void *context, const double complex *in, double complex *out) {
  RAYL_SCRATCH(scratch);
  rayl_solver *const solver = context;
  double complex *const load = rayl_space_vector(&scratch, solver->form.space);
  for (int i = 0; i < solver->form.rank; i++)
    if (in[i] != 0) rayl_sparse_add(-in[i], solver->form.nonlocal[i].load, load);
  RAYL_TRY(respond(solver, load, out));
  rayl_vector_add(solver->form.rank, 1, in, out);
  return RAYL_OK;
}

// Finds V' u, and moves U times that to the load.
static rayl_status eliminate_nonlocal(rayl_solver *solver, double complex *load) {
  RAYL_SCRATCH(scratch);
  const rayl_form *const form = &solver->form;
  if (!solver->capacitance.factors)
    RAYL_TRY(rayl_dense_factor(solver->arena,
                               &(rayl_operator){form->rank, false, apply_capacitance, solver},
                               &solver->capacitance));
  double complex *const copy = rayl_space_vector(&scratch, form->space);
  double complex *const amplitudes = RAYL_NEW(&scratch, double complex, form->rank);
  RAYL_COPY(copy, load, form->space->size);
  RAYL_TRY(respond(solver, copy, amplitudes));
  rayl_dense_solve(&solver->capacitance, amplitudes);
  for (int i = 0; i < form->rank; i++) rayl_sparse_add(amplitudes[i], form->nonlocal[i].load, load);
  return RAYL_OK;
}

rayl_status rayl_solver_invert(rayl_solver *solver, double accuracy, double complex *vector) {
  rayl_progress_pulse();
  if (solver->form.rank > 0) RAYL_TRY(eliminate_nonlocal(solver, vector));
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
