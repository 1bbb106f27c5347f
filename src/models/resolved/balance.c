// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/resolved/balance.h"

#include "base/progress.h"
#include "linalg/vector.h"
#include "models/resolved/balance_equations.h"

// Leaving out harmonic K + 1 reaches harmonic 2 through two products at each step down, so its
// effect is about (u_{K+1} / u_2)^2. Taking u_K instead leaves a margin for a resonance, and
// u_{K-1}^2 / u_{K-2} guards against a u_K that happens to be small.
static double truncation_error(const double *sizes, int highest) {
  if (highest < 2) return sizes[1] > 0 ? 1 : 0;
  if (sizes[2] == 0) return 0;
  if (highest == 2) return rayl_square(sizes[2] / sizes[1]);
  const double before = sizes[highest - 1];
  const double expected = before > 0 ? before * fmin(1, before / sizes[highest - 2]) : 0;
  return rayl_square(fmax(sizes[highest], expected) / sizes[2]);
}

// How many harmonics the decay over the upper half of the spectrum calls for.
static double harmonics_needed(const double *sizes, int highest, double error, double tolerance) {
  const int middle = rayl_max(2, highest / 2);
  const double rate = log(sizes[middle] / sizes[highest]) / (highest - middle);
  return rate > 0 ? highest + ceil(log(3 * error / tolerance) / (2 * rate)) : INFINITY;
}

static double size_of(const rayl_balance *balance, const double complex *u, int k) {
  return rayl_vector_norm(balance->spaces[1]->size,
                          u + rayl_convolution_offset(&balance->convolution, k));
}

// The correction would make harmonic 2 larger than harmonic 1.
static bool too_far(void *context, const double complex *u, const double complex *f) {
  const rayl_balance *const balance = context;
  return balance->convolution.highest >= 2 && size_of(balance, f, 2) > size_of(balance, u, 1);
}

// Once the harmonics take a good part of the power, the amplitude grows as the root of the drive,
// and the spectrum's rate of decay falls at least that fast.
static bool shock_ahead(void *context, const double complex *u) {
  const rayl_balance *const balance = context;
  const rayl_settings *const settings = &balance->solution->problem->settings;
  const int highest = balance->convolution.highest;
  if (highest < 3 || settings->harmonics) return false;
  const double rate = log(size_of(balance, u, 2) / size_of(balance, u, highest)) / (highest - 2);
  return rate < log(5) && 2 * rate * sqrt(balance->drive) * settings->limits.harmonics <
                              log(1 / settings->tolerance);
}

static rayl_status no_periodic_state(rayl_balance *balance, const double complex *u, double drive) {
  const int highest = balance->convolution.highest;
  rayl_balance_set_drive(balance, drive);
  if (drive > 0 && shock_ahead(balance, u))
    return rayl_fail(RAYL_UNRESOLVED,
                     "the spectrum does not decay, so a shock is forming: at %.2g %% of the "
                     "amplitude harmonic %d is already %.1e of harmonic 1. Lower the amplitude, "
                     "raise the tolerance, or raise --max-harmonics",
                     100 * drive, highest, size_of(balance, u, highest) / size_of(balance, u, 1));
  return rayl_fail(RAYL_UNRESOLVED,
                   "harmonic balance found no periodic state beyond %.3g %% of the amplitude, with "
                   "%d harmonics. A shock may be forming, or the flow may not be periodic. Lower "
                   "the amplitude, or use the time-domain model",
                   100 * drive, highest);
}

static void start_from(rayl_balance *balance, const rayl_solution *guess, double complex *u) {
  const rayl_domain *const domain = balance->solution->domain;
  for (int k = 0; k <= rayl_min(guess->highest, balance->convolution.highest); k++) {
    RAYL_SCRATCH(scratch);
    const rayl_harmonic *const harmonic = &guess->harmonics[k];
    rayl_fields fields = {0};
    rayl_fields_set_vector(&fields, RAYL_V1, rayl_harmonic_velocity(&scratch, harmonic, domain));
    for (int s = 0; s < RAYL_MAX_SCALARS && harmonic->scalars[s]; s++)
      fields.of[RAYL_SCALAR(s)] = rayl_domain_transfer(&scratch, domain, harmonic->scalars[s]);
    rayl_space_project(balance->spaces[k > 0], &fields,
                       u + rayl_convolution_offset(&balance->convolution, k));
  }
  rayl_balance_admit(balance, u);
}

static bool has_all_fields(const rayl_solution *guess) {
  for (int k = 0; guess && k <= guess->highest; k++)
    if (!guess->harmonics[k].p || !guess->harmonics[k].v[0]) return false;
  return guess && guess->highest >= 2;
}

// Solves with the harmonics 0..highest, and stores them with their sizes.
static rayl_status solve_with(rayl_solution *solution, rayl_balance *balance, int highest,
                              const rayl_solution *guess, double *sizes) {
  RAYL_SCRATCH(scratch);
  rayl_nonlinear equations;
  RAYL_TRY(rayl_balance_equations(&scratch, balance, highest, &equations));
  equations.too_far = too_far;
  equations.out_of_reach = shock_ahead;
  double complex *const u = RAYL_NEW(&scratch, double complex, equations.size);
  const bool warm = has_all_fields(guess);
  if (warm) start_from(balance, guess, u);
  rayl_newton_outcome outcome;
  RAYL_TRY(
      rayl_newton_continue(&equations, solution->problem->settings.tolerance, warm, u, &outcome));
  if (!outcome.converged) {
    solution->solver_error =
        INFINITY; // what is stored is the linear wave, or has too few harmonics
    return no_periodic_state(balance, u, outcome.drive);
  }

  rayl_balance_compress(balance, u);
  double complex **const harmonics = RAYL_NEW(&scratch, double complex *, highest + 1);
  for (int k = 0; k <= highest; k++)
    harmonics[k] = u + rayl_convolution_offset(&balance->convolution, k);
  rayl_linear_wave_store(balance->wave, solution, highest, balance->spaces, harmonics, sizes);
  solution->solver_error = fmax(outcome.error, truncation_error(sizes, highest));
  return RAYL_OK;
}

static int first_count(const rayl_settings *settings, const rayl_solution *guess) {
  if (settings->harmonics) return settings->harmonics;
  const int usual = has_all_fields(guess) ? guess->highest : settings->tolerance < 1e-5 ? 4 : 3;
  return rayl_min(usual, settings->limits.harmonics);
}

static rayl_status check_size(const rayl_settings *settings, const rayl_space *space, int highest) {
  const double unknowns = (highest + 1.0) * space->size;
  RAYL_TRY(rayl_settings_admit_harmonics(settings, highest));
  if (unknowns > settings->limits.unknowns)
    return rayl_fail(RAYL_UNRESOLVED,
                     "%d harmonics would take %.3g unknowns, and the limit is %d. A shock may be "
                     "forming: lower the amplitude, raise the tolerance, or raise --max-unknowns",
                     highest, unknowns, settings->limits.unknowns);
  return RAYL_OK;
}

// Raises *highest, or says why not.
static rayl_status more_harmonics(const rayl_settings *settings, const double *sizes, double error,
                                  int *highest) {
  const int limit = settings->limits.harmonics, trusted = 12; // harmonics that show the decay
  if (settings->harmonics || *highest < 3)
    return rayl_fail(
        RAYL_UNRESOLVED,
        "with %d harmonics the error is about %.1e. Allow more harmonics, or raise the "
        "tolerance",
        *highest, error);
  const double needed = harmonics_needed(sizes, *highest, error, settings->tolerance);
  if (*highest == limit || (*highest >= trusted && needed > limit))
    return rayl_fail(
        RAYL_UNRESOLVED,
        "the spectrum does not decay, so a shock is forming: harmonic %d is still %.1e "
        "of harmonic 1, and the limit is %d harmonics. Lower the amplitude, raise the "
        "tolerance, or raise --max-harmonics",
        *highest, sizes[*highest] / sizes[1], limit);
  *highest = (int)fmin(fmax(needed, *highest + 1), rayl_min(2 * *highest, limit));
  return RAYL_OK;
}

// The work grows with the harmonics, and again with the grid that their shorter waves need.
static void forecast(const rayl_settings *settings, const double *sizes, int highest, double error,
                     double seconds) {
  if (settings->harmonics || highest < 3) return;
  const double needed = harmonics_needed(sizes, highest, error, settings->tolerance);
  rayl_progress_expect(seconds * rayl_square(fmin(needed, settings->limits.harmonics) / highest),
                       "The wave is steep and needs many harmonics. A lower amplitude or a larger "
                       "--tolerance needs fewer.");
}

rayl_status rayl_balance_solve(rayl_solution *solution, const rayl_solution *guess) {
  RAYL_SCRATCH(scratch);
  RAYL_PROGRESS(progress, "harmonic balance");
  const rayl_settings *const settings = &solution->problem->settings;
  rayl_linear_wave wave;
  RAYL_TRY(rayl_linear_wave_solve(&scratch, solution, &wave));
  if (!has_all_fields(guess) && rayl_solution_is_provisional(solution)) return RAYL_OK;

  rayl_balance balance = rayl_balance_create(&scratch, solution, &wave, settings->limits.harmonics);
  double *const sizes = RAYL_NEW(&scratch, double, settings->limits.harmonics + 1);
  for (int highest = first_count(settings, guess);; guess = solution) {
    RAYL_TRY(check_size(settings, wave.space, highest));
    rayl_progress_update(&progress, -1, "%d harmonics", highest);
    const double start = rayl_progress_seconds();
    RAYL_TRY(solve_with(solution, &balance, highest, guess, sizes));

    // Whichever is further from the tolerance, the resolution or the spectrum, is refined first.
    const double error = truncation_error(sizes, highest);
    if (error <= settings->tolerance) return RAYL_OK;
    forecast(settings, sizes, highest, error, rayl_progress_seconds() - start);
    if (rayl_solution_is_provisional(solution) && solution->indicator->error > error)
      return RAYL_OK;
    RAYL_TRY(more_harmonics(settings, sizes, error, &highest));
  }
}
