// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/galerkin/solver.h"

#include "linalg/gmres.h"
#include "linalg/peak.h"
#include "strip/galerkin/transform.h"
#include "strip/lossless.h"
#include "strip/methods.h"

static const double DIRECT_BYTES = 1.2e9;
static const double SHOWS_GAIN = 1e-2; // an accuracy at which a resonance has appeared
enum { BEFORE_DIRECT = 1000, WITHOUT_DIRECT = 6000 };

static void precondition(const rayl_strip_solver *solver, double complex *vector) {
  if (solver->coupled)
    rayl_coupled_solve(solver->coupled, vector);
  else
    rayl_modal_solve(&solver->modal, vector);
}

static rayl_status apply_preconditioned(void *context, const double complex *in,
                                        double complex *out) {
  const rayl_strip_solver *const solver = context;
  RAYL_ZERO(out, solver->base.form.space->size);
  rayl_form_apply(&solver->base.form, in, out);
  precondition(solver, out);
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
  *solver = (rayl_strip_solver){.base.form = *form, .arena = arena};
  solver->most_iterations = direct_fits(solver) ? BEFORE_DIRECT : WITHOUT_DIRECT;
  return &solver->base;
}

// Which preconditioner pays depends on the accuracy, so the first solve makes it.
static void factor(rayl_strip_solver *solver, double accuracy) {
  if (solver->coupled || solver->modal.space) return;
  solver->coupled = rayl_coupled_create(solver->arena, &solver->base.form, accuracy);
  if (!solver->coupled) solver->modal = rayl_modal_create(solver->arena, &solver->base.form);
}

static rayl_status invert(rayl_solver *base, double accuracy, double complex *vector) {
  rayl_strip_solver *const solver = (rayl_strip_solver *)base;
  const rayl_space *const space = solver->base.form.space;
  factor(solver, accuracy);
  precondition(solver, vector);
  if (solver->modal.exact || isinf(rayl_peak(space->size, vector))) return RAYL_OK;
  const double size = rayl_vector_norm(space->size, vector);
  if (size == 0) return RAYL_OK;
  const double enough = base->negligible / size;
  accuracy = fmax(accuracy, solver->gain > 0 ? enough / solver->gain : fmin(enough, SHOWS_GAIN));
  if (accuracy >= 1) return RAYL_OK;

  if (!solver->direct.factors) {
    RAYL_SCRATCH(scratch);
    rayl_operator a = preconditioned(solver);
    double complex *const x = rayl_space_vector(&scratch, space);
    rayl_gmres_outcome outcome;
    RAYL_TRY(rayl_gmres(&a, vector, x, accuracy, solver->most_iterations, &outcome));
    if (outcome.reduction <= fmax(accuracy, 1e-6)) {
      RAYL_COPY(vector, x, space->size);
      solver->gain = fmax(fmax(solver->gain, 1), rayl_vector_norm(space->size, x) / size);
      return RAYL_OK;
    }
    if (!direct_fits(solver))
      return rayl_fail(RAYL_UNRESOLVED,
                       "the iteration stalled at %.1e after %d steps, and %d unknowns are too many "
                       "for the direct solve. Raise the tolerance, or use a rounder domain",
                       outcome.reduction, outcome.iterations, space->size);
    a.apply = apply_to_free;
    RAYL_TRY(rayl_dense_factor(solver->arena, &a, &solver->direct));
  }
  rayl_dense_solve(&solver->direct, vector);
  return RAYL_OK;
}

const rayl_solver_methods rayl_strip_solver_methods = {.apply_volume = rayl_strip_apply_volume,
                                                       .create = create,
                                                       .invert = invert,
                                                       .find_lossless = rayl_strip_lossless_find,
                                                       .lossless_shape = rayl_strip_lossless_shape};
