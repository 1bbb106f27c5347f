// SPDX-License-Identifier: GPL-3.0-or-later
// A sphere without inertia moves with the Lagrangian mean flow plus its drift by radiation. GSL
// takes the steps. A cubic through each gives the samples, and the moment of touching a wall.
#include "studies/particles/particles.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

#include "base/progress.h"
#include "studies/particles/tracker.h"

enum { SAMPLES = 501, MOST_STEPS = 10000, MOST_STEPS_IN_ALL = 1000000, LOOKS_A_STEP = 4 };

// Outside the domain it fails, and GSL then halves the step.
static int velocity(double time, const double at[], double v[], void *context) {
  (void)time;
  rayl_tracker *const tracker = context;
  double point[3] = {0}, found[3] = {0};
  RAYL_COPY(point, at, tracker->domain->dimension);
  if (!rayl_tracker_velocity(tracker, point, found)) return GSL_EDOM;
  RAYL_COPY(v, found, tracker->domain->dimension);
  return isfinite(found[0] + found[1] + found[2]) ? GSL_SUCCESS : GSL_EBADFUNC;
}

typedef struct {
  double time, at[3], v[3];
} moment;

// Hermite's cubic. The velocity is left zero.
static moment between(const moment *a, const moment *b, double time) {
  const double h = b->time - a->time, s = (time - a->time) / h;
  moment then = {.time = time};
  for (int c = 0; c < 3; c++)
    then.at[c] = a->at[c] + s * s * (3 - 2 * s) * (b->at[c] - a->at[c]) +
                 h * s * (1 - s) * ((1 - s) * a->v[c] - s * b->v[c]);
  return then;
}

static bool is_clear(rayl_tracker *tracker, const moment *a, const moment *b, double time) {
  const moment then = between(a, b, time);
  return rayl_tracker_is_clear_of_walls(tracker, then.at);
}

// The first time within a step at which the sphere touches a wall, or infinity.
static double time_of_contact(rayl_tracker *tracker, const moment *a, const moment *b) {
  const double part = (b->time - a->time) / LOOKS_A_STEP;
  for (int look = 0; look < LOOKS_A_STEP; look++) {
    double clear = a->time + look * part, touching = clear + part;
    if (is_clear(tracker, a, b, touching)) continue;
    for (int bit = 0; bit < DBL_MANT_DIG; bit++) {
      const double middle = (clear + touching) / 2;
      *(is_clear(tracker, a, b, middle) ? &clear : &touching) = middle;
    }
    return clear;
  }
  return INFINITY;
}

static moment wrapped(const rayl_geometry *geometry, moment then) {
  if (geometry->period > 0) then.at[0] -= geometry->period * floor(then.at[0] / geometry->period);
  return then;
}

static void put(const rayl_paths *paths, int index, int sample, moment then) {
  for (int c = 0; c < 3 && paths->position[c]; c++)
    paths->position[c][index * SAMPLES + sample] = then.at[c];
}

static void follow(rayl_tracker *tracker, gsl_odeiv2_driver *ode, const double start[3], int index,
                   const rayl_paths *paths) {
  const rayl_geometry *const geometry = tracker->domain->geometry;
  const int most_steps = rayl_min(MOST_STEPS, MOST_STEPS_IN_ALL / paths->count);
  const double duration = paths->time[SAMPLES - 1];
  rayl_path_end *const end = &paths->ends[index];
  gsl_odeiv2_driver_reset(ode);
  moment now = {0};
  RAYL_COPY(now.at, start, geometry->dimension);
  end->stopped = !rayl_tracker_is_clear_of_walls(tracker, now.at);
  velocity(0, now.at, now.v, tracker);
  double h = duration / SAMPLES;
  int sample = 0;
  for (int step = 0; step < most_steps && !end->stopped && now.time < duration; step++) {
    rayl_progress_pulse();
    moment next = now;
    if (gsl_odeiv2_evolve_apply(ode->e, ode->c, ode->s, ode->sys, &next.time, duration, &h,
                                next.at) != GSL_SUCCESS)
      break;
    RAYL_COPY(next.v, ode->e->dydt_out, geometry->dimension);
    const double contact = time_of_contact(tracker, &now, &next), until = fmin(contact, next.time);
    for (; sample < SAMPLES && paths->time[sample] < until; sample++)
      put(paths, index, sample, wrapped(geometry, between(&now, &next, paths->time[sample])));
    end->stopped = isfinite(contact);
    now = end->stopped ? between(&now, &next, contact) : next;
  }
  now = wrapped(geometry, now);
  end->time = now.time;
  end->finished = end->stopped || now.time >= duration;
  RAYL_COPY(end->position, now.at, 3);
  for (; sample < SAMPLES; sample++) {
    const bool known = end->finished || paths->time[sample] <= now.time;
    put(paths, index, sample, known ? now : (moment){.at = {NAN, NAN, NAN}});
  }
}

static rayl_paths paths_create(rayl_arena *arena, int dimension, int count, double duration) {
  rayl_paths paths = {.count = count, .samples = SAMPLES};
  paths.time = RAYL_NEW(arena, double, SAMPLES);
  for (int c = 0; c < dimension; c++)
    paths.position[c] = RAYL_NEW(arena, double, (count * SAMPLES));
  paths.ends = RAYL_NEW(arena, rayl_path_end, count);
  for (int i = 0; i < SAMPLES; i++) paths.time[i] = duration * (i / (SAMPLES - 1.0));
  return paths;
}

// Radiation's drift grows as the radius squared, and streaming's does not change.
static double critical_radius(const rayl_result *result, double radius, double radiation_speed) {
  const rayl_samples *const grid = &result->grid;
  if (!grid->lagrangian[0]) return NAN;
  double area = 0, square = 0;
  for (int i = 0; i < grid->count; i++) {
    area += result->weight[i];
    for (int c = 0; c < 3 && grid->lagrangian[c]; c++)
      square += result->weight[i] * rayl_square(grid->lagrangian[c][i]);
  }
  return radius * sqrt(sqrt(square / area) / radiation_speed);
}

static void warn(const rayl_problem *problem, const rayl_paths *paths, rayl_warnings *warnings) {
  const double ka = problem->setup.particle.radius * problem->omega / problem->setup.fluid.c;
  if (ka > 0.3)
    rayl_warn(warnings,
              "the particles are not small beside the wavelength (ka = %.2g), as Gor'kov's force "
              "assumes",
              ka);
  if (!paths->streaming)
    rayl_warn(warnings, "this result has no mean flow, so the particles feel radiation alone. The "
                        "pressure model at order 2 adds the drag of the streaming");
  else if (rayl_model_is_effective(problem->settings.model) && problem->settings.order < 2)
    rayl_warn(warnings,
              "the particles miss the streaming that the walls drive, which needs order 2");
  int unfinished = 0;
  double earliest = INFINITY;
  for (const rayl_path_end *end = paths->ends; end < paths->ends + paths->count; end++)
    if (!end->finished) unfinished++, earliest = fmin(earliest, end->time);
  if (unfinished)
    rayl_warn(warnings,
              "%d of %d paths ran out of steps, the first after %.3g s. Shorten the particles' "
              "duration",
              unfinished, paths->count, earliest);
}

static void free_driver(void *driver) { gsl_odeiv2_driver_free(driver); }

// GSL's handler ends the program if memory runs out. It belongs to the whole process, which may be
// a caller's, so it is put back.
static gsl_odeiv2_driver *driver_create(rayl_arena *arena, const gsl_odeiv2_system *system,
                                        double first_step, double tolerance) {
  gsl_odeiv2_driver *driver = NULL;
#pragma omp critical(gsl_handler)
  {
    gsl_error_handler_t *const handler = gsl_set_error_handler_off();
    driver = gsl_odeiv2_driver_alloc_y_new(system, gsl_odeiv2_step_rkck, first_step, tolerance, 0);
    gsl_set_error_handler(handler);
  }
  if (!driver) rayl_out_of_memory();
  rayl_arena_defer(arena, free_driver, driver);
  return driver;
}

rayl_status rayl_particles_follow(rayl_arena *arena, const rayl_solution *solution,
                                  rayl_result *result) {
  const rayl_problem *const problem = solution->problem;
  const int count = problem->definition->particle_count;
  if (!count || result->highest_harmonic < 1) return RAYL_OK;
  RAYL_SCRATCH(scratch);
  rayl_radiation radiation;
  RAYL_TRY(rayl_radiation_create(&scratch, solution, &radiation));
  const rayl_flow flow = rayl_flow_create(&scratch, solution);
  const rayl_domain *const domain = solution->domain;
  const rayl_particle_kind *const kind = &problem->setup.particle;
  rayl_tracker tracker = rayl_tracker_create(&scratch, &flow, &radiation);
  rayl_paths *const paths = &result->paths;
  *paths = paths_create(arena, domain->dimension, count, kind->duration);
  paths->streaming = tracker.streaming;
  paths->critical_radius = critical_radius(result, kind->radius, radiation.rms_speed);

  const gsl_odeiv2_system system = {velocity, NULL, (size_t)domain->dimension, &tracker};
  const double tolerance = fmin(fmax(problem->settings.tolerance, 1e-11), 1e-6);
  gsl_odeiv2_driver *const ode =
      driver_create(&scratch, &system, kind->duration, tolerance * domain->length);
  RAYL_PROGRESS(progress, "following particles");
  for (int i = 0; i < count; i++) {
    rayl_progress_update(&progress, (double)i / count, "particle %d of %d", i + 1, count);
    follow(&tracker, ode, problem->setup.particle_starts[i], i, paths);
  }
  warn(problem, paths, &result->warnings);
  return RAYL_OK;
}
