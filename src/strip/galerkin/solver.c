// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/galerkin/solver.h"

#include "linalg/gmres.h"
#include "linalg/peak.h"
#include "strip/galerkin/transform.h"
#include "strip/lossless.h"
#include "strip/methods.h"

static const double DIRECT_BYTES = 1.2e9;
static const double SHOWS_GAIN = 1e-2; // an accuracy at which a resonance has appeared
static const double MARGIN = 1e4;      // by which factors must have proved exact, to go unchecked
enum { BEFORE_DIRECT = 1000, WITHOUT_DIRECT = 6000 };

static rayl_status apply_preconditioned(void *context, const double complex *in,
                                        double complex *out) {
  const rayl_strip_solver *const solver = context;
  RAYL_ZERO(out, solver->base.form.space->size);
  rayl_form_apply(&solver->base.form, in, out);
  rayl_preconditioner_solve(&solver->preconditioner, out);
  return RAYL_OK;
}

static rayl_operator preconditioned(rayl_strip_solver *solver) {
  const rayl_space *const space = solver->base.form.space;
  return (rayl_operator){space->size, space->plan.real, apply_preconditioned, solver};
}

// The same, but blind to fixed degrees of freedom, which the direct solve then leaves at zero.
static rayl_status apply_to_free(void *context, const double complex *in, double complex *out) {
  const rayl_strip_solver *const solver = context;
  RAYL_SCRATCH(scratch);
  double complex *const free_part = rayl_space_vector(&scratch, solver->base.form.space);
  RAYL_COPY(free_part, in, solver->base.form.space->size);
  rayl_strip_clear_fixed(rayl_strip_space_of(solver->base.form.space), solver->base.form.null_space,
                         free_part);
  return apply_preconditioned(context, free_part, out);
}

static bool direct_fits(rayl_strip_solver *solver) {
  const rayl_operator a = preconditioned(solver);
  return rayl_dense_bytes(&a) <= DIRECT_BYTES;
}

static rayl_solver *create(rayl_arena *arena, const rayl_form *form) {
  rayl_strip_solver *const solver = RAYL_NEW(arena, rayl_strip_solver, 1);
  *solver = (rayl_strip_solver){.base.form = *form, .deflation.arena = arena};
  solver->preconditioner = rayl_preconditioner_of(&solver->base.form);
  solver->most_iterations = direct_fits(solver) ? BEFORE_DIRECT : WITHOUT_DIRECT;
  return &solver->base;
}

// Turns the preconditioner's solution into the form's, or says that the iteration has `stalled`.
static rayl_status iterate(rayl_strip_solver *solver, double accuracy, double complex *vector,
                           rayl_gmres_outcome *stalled) {
  RAYL_SCRATCH(scratch);
  const rayl_operator a = preconditioned(solver);
  const double size = rayl_vector_norm(a.size, vector);
  if (size == 0 || isinf(rayl_peak(a.size, vector))) return RAYL_OK;
  const double enough = solver->base.negligible / size;
  accuracy = fmax(accuracy, solver->gain > 0 ? enough / solver->gain : fmin(enough, SHOWS_GAIN));
  if (accuracy >= 1 || (solver->defect > 0 && accuracy > MARGIN * solver->defect)) return RAYL_OK;
  if (solver->direct.factors) {
    rayl_dense_solve(&solver->direct, vector);
    return RAYL_OK;
  }

  double complex *const x = rayl_space_vector(&scratch, solver->base.form.space);
  const double patience = rayl_preconditioner_patience(&solver->preconditioner);
  rayl_gmres_outcome outcome;
  RAYL_TRY(rayl_gmres_deflated(&a, &solver->deflation, vector, x, accuracy,
                               (int)fmin(solver->most_iterations, patience), &outcome));
  rayl_preconditioner_record(&solver->preconditioner, accuracy, outcome.iterations);
  if (outcome.reduction <= fmax(accuracy, 1e-6)) {
    rayl_vector_add(a.size, -1, x, vector);
    solver->defect =
        fmax(solver->defect, fmax(rayl_vector_norm(a.size, vector) / size, outcome.reduction));
    RAYL_COPY(vector, x, a.size);
    solver->gain = fmax(fmax(solver->gain, 1), rayl_vector_norm(a.size, x) / size);
  } else {
    *stalled = outcome;
  }
  return RAYL_OK;
}

static rayl_status factor_directly(rayl_strip_solver *solver, rayl_gmres_outcome stalled) {
  rayl_operator a = preconditioned(solver);
  if (!direct_fits(solver))
    return rayl_fail(RAYL_UNRESOLVED,
                     "the iteration stalled at %.1e after %d steps, and %d unknowns are too many "
                     "for the direct solve. Raise the tolerance, or use a rounder domain",
                     stalled.reduction, stalled.iterations, a.size);
  a.apply = apply_to_free;
  solver->preconditioner.price = INFINITY; // its factors are part of this matrix
  return rayl_dense_factor(solver->base.arena, &a, &solver->direct);
}

// After a stall it starts again, with the coupled factors if those can be had, or else directly.
static rayl_status invert(rayl_solver *base, double accuracy, double complex *vector) {
  RAYL_SCRATCH(scratch);
  rayl_strip_solver *const solver = (rayl_strip_solver *)base;
  rayl_preconditioner *const preconditioner = &solver->preconditioner;
  if (rayl_preconditioner_prepare(base->arena, preconditioner, accuracy, base->repeats))
    solver->gain = solver->defect = 0, solver->deflation.count = 0;
  if (preconditioner->modal.exact) {
    rayl_preconditioner_solve(preconditioner, vector);
    return RAYL_OK;
  }
  double complex *const load = RAYL_UNSET(&scratch, double complex, base->form.space->size);
  RAYL_COPY(load, vector, base->form.space->size);
  rayl_preconditioner_solve(preconditioner, vector);
  rayl_gmres_outcome stalled = {0};
  RAYL_TRY(iterate(solver, accuracy, vector, &stalled));
  if (stalled.iterations == 0) return RAYL_OK;
  if (isinf(preconditioner->price)) RAYL_TRY(factor_directly(solver, stalled));
  preconditioner->regret = INFINITY;
  RAYL_COPY(vector, load, base->form.space->size);
  return invert(base, accuracy, vector);
}

const rayl_solver_methods rayl_strip_solver_methods = {.apply_volume = rayl_strip_apply_volume,
                                                       .create = create,
                                                       .invert = invert,
                                                       .find_lossless = rayl_strip_lossless_find,
                                                       .lossless_shape = rayl_strip_lossless_shape};
