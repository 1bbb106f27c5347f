// SPDX-License-Identifier: GPL-3.0-or-later
// The flow settles with one step, then goes on with a shorter one. The difference between the two
// periodic states gives the error of the step, and the step shrinks until that is small enough.
#include "models/time/time_domain.h"

#include "base/progress.h"
#include "linalg/peak.h"
#include "linalg/vector.h"
#include "models/time/march.h"
#include "models/time/sink.h"
#include "models/time/store.h"
#include "models/time/walls.h"

enum { DEFAULT_PERIODS = 20000, MOST_STEPS = 1 << 17, MOST_BLOW_UPS = 6, MOST_GAIN = 8 };

typedef struct {
  rayl_solution *solution;
  const rayl_settings *settings;
  const rayl_progress *progress;
  rayl_linear_wave wave;
  rayl_gauge gauge;
  rayl_march *march;

  rayl_arena *step_arena; // holds `period`, until the step changes
  rayl_period period;
  double complex *w, *parts; // at the end of the latest period, and its judged harmonics
  double error;              // the latest estimate for the period that would be reported
} run;

typedef enum { GO_ON, SHORTEN, SETTLED, TOO_COARSE, STEP_TOO_LONG, STALLED, OUT_OF_PERIODS } turn;

static int most_periods(const rayl_settings *settings) {
  return settings->time.periods ? settings->time.periods : DEFAULT_PERIODS;
}

// Half the steps with which order 4 usually meets the tolerance.
static int first_steps(const rayl_settings *settings) {
  if (settings->time.steps) return settings->time.steps;
  const double usual = fmin(1.4 / sqrt(sqrt(settings->tolerance)), 512);
  const int least = rayl_tableau_of(settings->time.scheme)->least_steps;
  return rayl_plan_length(rayl_max(rayl_max(least, (int)usual), 2 * settings->harmonics + 1));
}

// An error in the solves acts like one in the frequency, which a resonance amplifies.
static rayl_status use_steps(run *r, int steps) {
  const double accuracy = fmax(r->settings->tolerance * fmin(r->gauge.decay, 0.1) / 10, 1e-13);
  rayl_stepper stepper;
  rayl_arena_release(r->step_arena);
  RAYL_TRY(rayl_stepper_create(r->step_arena, r->solution->problem, r->gauge.space, &r->wave, steps,
                               accuracy, &stepper));
  return rayl_period_create(r->step_arena, &stepper, &r->period);
}

static rayl_status change_steps(run *r, int steps) {
  r->march->steps = steps;
  rayl_settling_restart(&r->march->settling);
  return use_steps(r, steps);
}

// For a failure that no finer resolution would mend, so that none is tried.
static rayl_status give_up(rayl_solution *solution, rayl_status status) {
  solution->solver_error = rayl_solution_error(solution);
  solution->indicator->error = 0;
  return status;
}

static rayl_status recover_from_blow_up(run *r) {
  rayl_march *const march = r->march;
  const bool chosen = r->settings->time.steps;
  if (!chosen && march->blow_ups < MOST_BLOW_UPS && march->steps < MOST_STEPS) {
    march->blow_ups++, march->reference.steps = 0;
    RAYL_COPY(march->w, march->reference.w, march->size);
    return change_steps(r, 2 * march->steps);
  }
  r->solution->solver_error = INFINITY;
  return give_up(r->solution,
                 rayl_fail(RAYL_UNRESOLVED,
                           "the flow blew up in period %d with %d steps a period, and the result "
                           "holds no more than a first guess. %s the amplitude: the wave's peak "
                           "Mach number is %.2g",
                           march->periods + 1, march->steps,
                           chosen ? "Raise --steps or leave it out, or lower"
                                  : "Shorter steps did not help, so lower",
                           r->wave.speed / r->solution->problem->setup.fluid.c));
}

// How many times the error of the step shrinks if the steps grow by `ratio`, less one.
static double gain(const run *r, double ratio) {
  return fmin(pow(ratio, r->period.stepper.tableau->stiff_order), MOST_GAIN) - 1;
}

// Sets r->error. `lasting` is the part of it that more periods would not remove.
static void estimate(run *r, double *lasting) {
  const rayl_march *const march = r->march;
  const double transient = march->settling.error;
  r->error = *lasting = INFINITY;
  if (!march->reference.steps) return;
  const double distance = rayl_gauge_distance(&r->gauge, r->parts, march->reference.parts);
  const double divisor = gain(r, (double)march->steps / march->reference.steps);
  const double of_reference = r->settings->time.steps ? 1 : 0; // which is then the result
  const double weight = 1 / divisor + of_reference;
  const double of_solves =
      r->solution->domain->geometry->direct ? 0 : 4 * r->period.stepper.accuracy;
  const double rest =
      march->reference.transient / divisor + fmin(of_solves, r->settings->tolerance / 10);
  r->error = weight * distance + transient / divisor + transient + rest;
  *lasting = weight * (distance - transient) + rest;
}

static bool is_too_coarse(run *r) {
  if (!(r->march->settling.error < 1)) return false;
  RAYL_SCRATCH(scratch);
  rayl_solution trial = *r->solution;
  trial.arena = &scratch;
  rayl_period_store_harmonics(&r->period, &r->wave, &trial);
  return rayl_solution_is_provisional(&trial) && trial.indicator->error > r->march->settling.error;
}

// After each new estimate of the transient.
static turn decide(run *r, int *ratio) {
  const rayl_march *const march = r->march;
  const double tolerance = r->settings->tolerance, transient = march->settling.error;
  const bool chosen = r->settings->time.steps;
  double lasting;
  estimate(r, &lasting);
  if (r->error <= tolerance) return SETTLED;
  if (!march->reference.steps && is_too_coarse(r)) return TOO_COARSE;

  if (chosen && march->reference.steps) {
    if (lasting > 0.9 * tolerance && transient < lasting / 8) return STEP_TOO_LONG;
  } else if (lasting > 0.7 * tolerance) {
    *ratio = 2;
    while (march->reference.steps && gain(r, *ratio) < MOST_GAIN - 1 &&
           lasting > tolerance * pow(*ratio, r->period.stepper.tableau->order))
      *ratio *= 2;
    // What is left of the transient enters the next estimate over the gain.
    if (transient <= (chosen ? 1 : gain(r, *ratio)) * tolerance / 5)
      return chosen || march->steps * *ratio <= MOST_STEPS ? SHORTEN : STEP_TOO_LONG;
  }
  return rayl_settling_has_stalled(&march->settling, &r->gauge) ? STALLED : GO_ON;
}

static rayl_status save(const run *r) {
  RAYL_SCRATCH(scratch);
  const rayl_checkpointer *const checkpointer = r->solution->problem->checkpointer;
  const rayl_saved_state state = rayl_march_save(&scratch, r->march);
  return checkpointer->save(checkpointer->context, &state);
}

static void show_progress(const run *r) {
  const rayl_march *const march = r->march;
  const double settled = log(fmin(march->settling.error, 1)) / log(r->settings->tolerance / 5);
  rayl_progress_update(r->progress, fabs(settled), "period %d, %d steps each", march->periods + 1,
                       march->steps);
}

// The walls follow the latest harmonic 1 that the march has kept, and until then the linear wave.
static rayl_status begin_period(run *r, const double complex *w) {
  const int size = r->march->size;
  const rayl_stepper *const stepper = &r->period.stepper;
  const double complex *const kept = r->march->settling.anchor + size;
  RAYL_COPY(r->w, w, size);
  rayl_sinks_apply(stepper, r->march->sinks);
  if (!stepper->offset) return RAYL_OK;
  return rayl_stepper_follow_walls(stepper, &r->wave,
                                   rayl_peak(2 * size, kept) > 0 ? kept : stepper->wave, r->w);
}

// Takes the march's flow through a period, to r->w.
static rayl_status step_period(run *r) {
  const rayl_checkpointer *const checkpointer = r->solution->problem->checkpointer;
  for (rayl_period_end end = RAYL_PERIOD_STOPPED; end != RAYL_PERIOD_DONE;) {
    show_progress(r);
    if (checkpointer && checkpointer->is_due(checkpointer->context)) RAYL_TRY(save(r));
    RAYL_TRY(begin_period(r, r->march->w));
    RAYL_TRY(rayl_period_step(&r->period, checkpointer, r->w, &end));
    if (checkpointer && end == RAYL_PERIOD_STOPPED) RAYL_TRY(save(r));
    if (end == RAYL_PERIOD_BLOWN_UP) RAYL_TRY(recover_from_blow_up(r));
  }
  rayl_period_analyze(&r->period, RAYL_JUDGED_HARMONIC, r->parts);
  rayl_sinks_adjust(&r->period.stepper, r->march->w, r->parts, r->march->sinks, r->w);
  rayl_period_keep_mass(&r->period, &r->wave, r->w);
  return RAYL_OK;
}

static void keep_as_reference(const run *r) {
  rayl_march *const march = r->march;
  march->reference.steps = march->steps, march->reference.periods = march->periods;
  march->reference.transient = march->settling.error;
  RAYL_COPY(march->reference.w, march->w, march->size);
  RAYL_COPY(march->reference.parts, r->parts, RAYL_JUDGED_PARTS * march->size);
}

static rayl_status march_on(run *r, turn *last) {
  rayl_march *const march = r->march;
  for (;;) {
    int ratio = 1;
    RAYL_TRY(step_period(r));
    *last = rayl_settling_add(&march->settling, &r->gauge, r->parts) ? decide(r, &ratio) : GO_ON;
    if (*last != SETTLED && march->periods + 1 >= most_periods(r->settings)) *last = OUT_OF_PERIODS;
    if (*last == SHORTEN) keep_as_reference(r);
    RAYL_COPY(march->w, r->w, march->size);
    march->periods++;
    if (*last == SHORTEN)
      RAYL_TRY(change_steps(r, ratio * march->steps));
    else if (*last != GO_ON)
      return RAYL_OK;
  }
}

// With steps of the user's choice, the result is the last period that took them.
static rayl_status store(run *r) {
  const rayl_march *const march = r->march;
  int periods_before = march->periods - 1;
  double lasting;
  estimate(r, &lasting);
  if (r->settings->time.steps && march->reference.steps) {
    rayl_period_end end;
    RAYL_TRY(use_steps(r, march->reference.steps));
    RAYL_TRY(begin_period(r, march->reference.w));
    RAYL_TRY(rayl_period_step(&r->period, NULL, r->w, &end));
    periods_before = march->reference.periods;
  }
  const double of_wave = r->solution->solver_error;
  rayl_period_store_harmonics(&r->period, &r->wave, r->solution);
  r->solution->solver_error = fmax(r->error, of_wave);
  return rayl_period_store_histories(&r->period, periods_before, r->solution);
}

static double periods_expected(const run *r) {
  return (log(1 / r->settings->tolerance) + 4) / (2 * r->gauge.decay);
}

static rayl_status explain(const run *r, turn last) {
  const rayl_march *const march = r->march;
  const int chosen = r->settings->time.steps;
  switch (last) {
  case STEP_TOO_LONG:
    return give_up(r->solution,
                   rayl_fail(RAYL_UNRESOLVED,
                             "with %d steps a period the error is about %.1e, above the tolerance "
                             "of %.1e. %s, or raise the tolerance",
                             chosen ? chosen : march->steps, r->error, r->settings->tolerance,
                             chosen ? "Raise --steps or leave it out"
                                    : "Use the imex scheme or harmonic balance"));
  case STALLED:
    return rayl_fail(RAYL_UNRESOLVED,
                     "the flow does not become periodic: its harmonics have come no closer in the "
                     "last %.0f of %d periods. It may be unstable at this amplitude. Lower the "
                     "amplitude; harmonic balance can also find a periodic state that is unstable",
                     (double)march->settling.idle * r->gauge.window, march->periods);
  case OUT_OF_PERIODS:
    return give_up(r->solution,
                   rayl_fail(RAYL_UNRESOLVED,
                             "the limit of %d periods came before %s. Viscosity alone takes about "
                             "%.0f periods to settle this flow. Raise --periods or the tolerance, "
                             "or use harmonic balance",
                             most_periods(r->settings),
                             march->reference.steps ? "the error of the time step was known"
                                                    : "the flow was periodic",
                             periods_expected(r)));
  default:
    return RAYL_OK;
  }
}

static rayl_status check_settings(const rayl_settings *settings) {
  const int highest = settings->harmonics, steps = settings->time.steps;
  RAYL_TRY(rayl_settings_admit_harmonics(settings, highest));
  if (steps && steps <= 2 * highest)
    return rayl_fail(RAYL_INPUT, "harmonic %d takes more than %d steps a period; raise --steps",
                     highest, 2 * highest);
  return RAYL_OK;
}

static rayl_status check_duration(const run *r) {
  if (r->settings->time.periods || periods_expected(r) <= DEFAULT_PERIODS) return RAYL_OK;
  r->solution->solver_error = INFINITY;
  return give_up(r->solution,
                 rayl_fail(RAYL_UNRESOLVED,
                           "viscosity would take about %.2g periods to settle this flow, and the "
                           "limit is %d, so the result holds only the linear wave. Use harmonic "
                           "balance, or set --periods",
                           periods_expected(r), DEFAULT_PERIODS));
}

static rayl_status start(run *r, const rayl_march *earlier) {
  rayl_solution *const solution = r->solution;
  rayl_march *const march = r->march =
      rayl_march_create(solution->arena, r->gauge.space, first_steps(r->settings));
  if (earlier) rayl_march_take_over(march, r->wave.equations, r->gauge.space, earlier);
  march->refinement = solution->refinement;
  solution->march = march;
  RAYL_TRY(use_steps(r, march->steps));
  if (!earlier && r->settings->time.from_rest) {
    rayl_vector_add(march->size, -1, r->period.stepper.wave, march->w);
    RAYL_COPY(march->reference.w, march->w, march->size);
  }
  return RAYL_OK;
}

rayl_status rayl_time_domain_solve(rayl_solution *solution, const rayl_solution *guess) {
  (void)guess;
  RAYL_SCRATCH(scratch);
  RAYL_SCRATCH(step_arena);
  RAYL_PROGRESS(progress, "time stepping");
  const rayl_march *const earlier = solution->march;
  solution->march = NULL;
  run r = {.solution = solution,
           .settings = &solution->problem->settings,
           .progress = &progress,
           .step_arena = &step_arena};
  RAYL_TRY(check_settings(r.settings));
  RAYL_TRY(rayl_linear_wave_solve(&scratch, solution, &r.wave));
  if (solution->indicator->overflow || (!earlier && rayl_solution_is_provisional(solution)))
    return RAYL_OK;

  const rayl_space *const space = rayl_space_like(&scratch, r.wave.space, true);
  r.gauge = rayl_gauge_create(&scratch, solution, &r.wave, space);
  r.w = rayl_space_vector(&scratch, space);
  r.parts = RAYL_NEW(&scratch, double complex, (RAYL_JUDGED_PARTS * space->size));
  RAYL_TRY(check_duration(&r));
  RAYL_TRY(start(&r, earlier));
  turn last;
  RAYL_TRY(march_on(&r, &last));
  RAYL_TRY(store(&r));
  return explain(&r, last);
}
