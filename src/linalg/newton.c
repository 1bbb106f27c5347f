// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/newton.h"

#include "base/arena.h"
#include "base/numbers.h"
#include "linalg/gmres.h"

enum { KRYLOV_ITERATIONS = 400, HALVINGS = 4, DRIVE_STEPS = 60 };
enum { WASTED_ITERATIONS = 1200 }; // on failed solves, before a continuation gives up
static const double RESIDUAL_ACCURACY = 1e-4, ROUGHEST_DERIVATIVE = 0.01;
static const double SMALLEST_DRIVE_STEP = 1e-3; // relative to the drive
static const double LINEAR_STEP = 1e-6;         // too short for halving to help
static const double STAGNANT = 0.7;             // of the step before: even at a fold, steps halve
static const double ON_THE_WAY = 1e-4;          // the tolerance below the full drive

// A step this small is rounding noise if it does not lower the residual, or the steps stagnate.
static double noise_limit(double tolerance) { return fmin(fmax(100 * tolerance, 1e-6), 1e-3); }

// The derivative in scaled unknowns, where all of them weigh the same.
typedef struct {
  const rayl_nonlinear *problem;
  double *scales;
  double complex *work;
  double accuracy;
  const rayl_gmres_outcome *krylov;
} scaled_derivative;

// `scaled` may be x.
static void divide(int size, const double complex *x, const double *scales,
                   double complex *scaled) {
#pragma omp parallel for
  for (int i = 0; i < size; i++) scaled[i] = x[i] / scales[i];
}

static rayl_status apply_derivative(void *context, const double complex *in, double complex *out) {
  const scaled_derivative *const d = context;
  const int size = d->problem->size;
  // A later direction enters the step with the weight of the residual so far, and so does its
  // error.
  const double accuracy = fmin(d->accuracy / d->krylov->reduction, ROUGHEST_DERIVATIVE);
#pragma omp parallel for
  for (int i = 0; i < size; i++) d->work[i] = in[i] * d->scales[i];
  RAYL_TRY(d->problem->derivative(d->problem->context, d->work, accuracy, out));
  divide(size, out, d->scales, out);
  return RAYL_OK;
}

// Moves u along -step, by halves until the residual falls below `norm`. Leaves the residual in f.
static rayl_status line_search(const scaled_derivative *d, double norm, int halvings,
                               const double complex *step, double complex *u, double complex *f,
                               bool *found) {
  const rayl_nonlinear *const problem = d->problem;
  double taken = 0;
  *found = false;
  for (int halving = 0; halving <= halvings && !*found; halving++) {
    const double length = ldexp(1, -halving);
    rayl_vector_add(problem->size, taken - length, step, u);
    taken = length;
    RAYL_TRY(problem->residual(problem->context, u, RESIDUAL_ACCURACY, f));
    divide(problem->size, f, d->scales, d->work);
    *found = rayl_vector_norm(problem->size, d->work) <= (1 - length / 10) * norm;
  }
  return RAYL_OK;
}

// Improves u at the current drive.
static rayl_status newton(const rayl_nonlinear *problem, double tolerance, double complex *u,
                          rayl_newton_outcome *outcome) {
  RAYL_SCRATCH(scratch);
  const int size = problem->size;
  double complex *const f = RAYL_NEW(&scratch, double complex, size);
  double complex *const step = RAYL_NEW(&scratch, double complex, size);
  rayl_gmres_outcome krylov;
  scaled_derivative derivative = {.problem = problem,
                                  .krylov = &krylov,
                                  .scales = RAYL_NEW(&scratch, double, size),
                                  .work = RAYL_NEW(&scratch, double complex, size)};
  const double *const scales = derivative.scales;
  const rayl_operator jacobian = {size, true, apply_derivative, &derivative};
  *outcome = (rayl_newton_outcome){.error = INFINITY};

  RAYL_TRY(problem->residual(problem->context, u, RESIDUAL_ACCURACY, f));
  if (problem->too_far && problem->too_far(problem->context, u, f)) return RAYL_OK;
  for (bool descending = true; descending && outcome->steps <= RAYL_NEWTON_STEPS;) {
    problem->scales(problem->context, u, f, derivative.scales);
    divide(size, f, scales, f);
    const double norm = outcome->residuals[outcome->steps++] = rayl_vector_norm(size, f);
    if (!isfinite(norm)) break;

    // Solving to the residual's own size keeps the convergence quadratic, and no further is needed.
    const double forcing = fmin(1e-2, fmax(norm, 0.01 * tolerance / norm));
    derivative.accuracy = fmax(forcing, RESIDUAL_ACCURACY) / 10;
    RAYL_TRY(rayl_gmres(&jacobian, f, step, forcing, KRYLOV_ITERATIONS, &krylov));
    outcome->iterations += krylov.iterations;
    if (!(krylov.reduction < 0.1) || outcome->iterations > 3 * KRYLOV_ITERATIONS) break;
    const double before = outcome->error;
    outcome->error = rayl_vector_norm(size, step);
#pragma omp parallel for
    for (int i = 0; i < size; i++) step[i] *= scales[i];

    // A residual as large as u sets the scales itself, and then any step looks small.
    const bool measured = krylov.reduction <= forcing && norm < 0.5;
    const bool tiny = measured && outcome->error <= noise_limit(tolerance);
    const bool linear = tiny && outcome->error <= LINEAR_STEP;
    outcome->converged =
        (measured && outcome->error <= tolerance) || (linear && outcome->error > STAGNANT * before);
    if (outcome->converged) {
      rayl_vector_add(size, -1, step, u);
      break;
    }
    RAYL_TRY(line_search(&derivative, norm, linear ? 0 : HALVINGS, step, u, f, &descending));
    outcome->converged = tiny && !descending;
  }
  return RAYL_OK;
}

rayl_status rayl_newton_continue(const rayl_nonlinear *problem, double tolerance, bool warm,
                                 double complex *u, rayl_newton_outcome *outcome) {
  RAYL_SCRATCH(scratch);
  double complex *const found = RAYL_NEW(&scratch, double complex, problem->size);
  double reached = 0, stride = 1;
  for (int step = 0, wasted = 0;
       step < DRIVE_STEPS && wasted < WASTED_ITERATIONS && stride > SMALLEST_DRIVE_STEP * reached;
       step++) {
    const bool from_guess = warm && step == 0;
    const double drive = fmin(1, reached + stride);
    if (!from_guess) RAYL_COPY(u, found, problem->size);
    RAYL_TRY(problem->drive(problem->context, from_guess ? 1 : reached, drive, u));
    RAYL_TRY(newton(problem, drive < 1 ? fmax(tolerance, ON_THE_WAY) : tolerance, u, outcome));
    if (outcome->converged) {
      RAYL_COPY(found, u, problem->size);
      stride = (drive - reached) * (outcome->steps <= 6 ? 2 : 1);
      reached = drive;
      if (reached == 1) break;
      if (problem->out_of_reach && problem->out_of_reach(problem->context, u)) break;
    } else if (!from_guess) {
      stride = (drive - reached) / 3;
      wasted += outcome->iterations;
    }
  }
  RAYL_COPY(u, found, problem->size);
  outcome->converged = reached == 1;
  outcome->drive = reached;
  return RAYL_OK;
}
