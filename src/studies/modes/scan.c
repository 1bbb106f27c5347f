// SPDX-License-Identifier: GPL-3.0-or-later
// The responses to a few irregular sources are sampled along a line just above the real axis, where
// nothing resonates. The modes are the poles of a rational fit to them, and a solve next to a pole
// gives its shape.
#include "studies/modes/scan.h"

#include "base/progress.h"
#include "geometry/section/section.h"
#include "linalg/peak.h"
#include "linalg/rational.h"
#include "linalg/vector.h"
#include "studies/modes/follow.h"

enum { SOURCES = 4, WAVES = 6, FUNCTIONS = 2 * SOURCES * SOURCES };
enum { FIRST_SAMPLES = 12, MOST_SAMPLES = 200, WIDENINGS = 7, WIDENINGS_FOR_MORE = 3 };
static const double ROUGH_DOMAIN = 1e-3, FIT = 1e-8;
static const double HEIGHT = 0.02;   // of the line, over its length
static const double LEAST_GAIN = 10; // at a true pole, over the response on the line

typedef struct {
  rayl_mode_operator op;
  double low, high, height;
  double complex *sources[SOURCES];
  int count;
  rayl_rational_sample samples[MOST_SAMPLES];
  double sizes[MOST_SAMPLES][SOURCES]; // of the responses
} scan;

// A sequence without a pattern, between -1 and 1.
static double irregular(int index) { return 2 * fmod(sqrt(2.0 + 7 * index * index) * 1e3, 1) - 1; }

// Sound hardly moves a heavy membrane, so every other source pushes on it. False if there is none.
static bool push_membranes(const rayl_mode_operator *op, const double complex *field,
                           double complex *load) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = op->space->domain;
  bool pushed = false;
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (op->problem->definition->walls[wall->boundary].kind != RAYL_MEMBRANE) continue;
    rayl_fields force = {0};
    force.of[op->equations ? RAYL_V1 : RAYL_SCALAR(1)] =
        rayl_domain_trace(&scratch, domain, wall, field);
    rayl_space_load_wall(op->space, wall, &force, load);
    pushed = true;
  }
  return pushed;
}

// Plane waves of all directions, and of lengths from the cavity's down to the shortest that
// matters.
static double complex *source_of(rayl_arena *arena, const rayl_mode_operator *op, double k,
                                 int index) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = op->space;
  const rayl_points *const at = &space->domain->points;
  double complex *const field = rayl_domain_field(&scratch, space->domain);
  for (int wave = 0, n = 4 * WAVES * index; wave < WAVES; wave++, n += 4) {
    const double size = wave % 2 ? k : fmax(k, 2 / space->domain->length);
    for (int i = 0; i < at->count; i++)
      field[i] += cos(size * (irregular(n) * at->x[i] + irregular(n + 1) * at->y[i] +
                              (at->z ? irregular(n + 2) * at->z[i] : 0)) +
                      3 * irregular(n + 3));
  }
  double complex *const load = rayl_space_vector(arena, space);
  if (index % 2 == 0 || !push_membranes(op, field, load))
    rayl_space_load(space, &(rayl_fields){{[RAYL_P] = field}}, load);
  return load;
}

static rayl_status respond(rayl_arena *arena, const scan *s, double complex omega,
                           double complex **responses, double *sizes) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = s->op.space;
  rayl_form form;
  RAYL_TRY(rayl_mode_operator_at(&scratch, &s->op, omega, &form));
  rayl_solver *const solver = rayl_solver_create(&scratch, &form);

  for (int j = 0; j < SOURCES; j++) {
    responses[j] = RAYL_COPY(rayl_space_vector(arena, space), s->sources[j], space->size);
    RAYL_TRY(rayl_solver_invert(solver, FIT, responses[j]));
    sizes[j] = rayl_vector_norm(space->size, responses[j]);
  }
  return RAYL_OK;
}

static rayl_status add_sample(rayl_arena *arena, scan *s, double x) {
  RAYL_SCRATCH(scratch);
  double complex *responses[SOURCES];
  RAYL_TRY(respond(&scratch, s, rayl_complex(x, s->height), responses, s->sizes[s->count]));
  for (int j = 0; j < SOURCES && s->count == 0; j++) { // makes the sources equally strong
    const int size = s->op.space->size;
    const double factor = 1 / sqrt(cabs(rayl_vector_dot(size, s->sources[j], responses[j])));
    rayl_vector_scale(size, factor, s->sources[j]);
    rayl_vector_scale(size, factor, responses[j]);
    s->sizes[0][j] *= factor;
  }
  double complex *const values = RAYL_NEW(arena, double complex, (SOURCES * SOURCES));
  double *const scales = RAYL_NEW(arena, double, FUNCTIONS);
  for (int i = 0; i < SOURCES * SOURCES; i++)
    values[i] = rayl_vector_dot(s->op.space->size, s->sources[i / SOURCES], responses[i % SOURCES]);
  for (int f = 0; f < FUNCTIONS; f++) scales[f] = rayl_peak(SOURCES * SOURCES, values);
  s->samples[s->count++] = (rayl_rational_sample){x, (const double *)values, scales};
  return RAYL_OK;
}

// Van der Corput's sequence fills the line evenly at every length. The fit is done once it has
// predicted two samples in a row.
static rayl_status fit_line(rayl_arena *arena, scan *s, rayl_rational *fit) {
  *fit = (rayl_rational){.functions = FUNCTIONS};
  for (int hits = 0; hits < 2 && s->count < MOST_SAMPLES;) {
    double share = 0, values[FUNCTIONS];
    for (int n = s->count, bit = 1; n; n /= 2, bit++) share += ldexp(n % 2, -bit);
    RAYL_TRY(add_sample(arena, s, s->low + (s->high - s->low) * (1 - cos(RAYL_PI * share)) / 2));
    rayl_progress_pulse();
    const rayl_rational_sample *const latest = &s->samples[s->count - 1];
    if (fit->count) {
      rayl_rational_evaluate(fit, latest->x, values);
      hits = rayl_scaled_distance(FUNCTIONS, values, latest->values, latest->scales) < 100 * FIT
                 ? hits + 1
                 : 0;
    }
    if (s->count >= FIRST_SAMPLES)
      *fit = rayl_rational_fit(arena, fit, s->count, s->samples, FIT, s->count - 2);
  }
  if (s->count < MOST_SAMPLES) return RAYL_OK;
  return rayl_fail(RAYL_UNRESOLVED,
                   "there are too many resonances from omega = %.4g to %.4g to tell "
                   "them apart. Lower --count",
                   s->low, s->high);
}

static const double *sizes_near(const scan *s, double x) {
  int nearest = 0;
  for (int i = 1; i < s->count; i++)
    if (fabs(s->samples[i].x - x) < fabs(s->samples[nearest].x - x)) nearest = i;
  return s->sizes[nearest];
}

// A multiple mode has as many shapes as the responses are independent.
static rayl_status add_shapes(rayl_arena *arena, const scan *s, double complex omega,
                              rayl_damped *seeds) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = s->op.space;
  double complex *responses[SOURCES], *kept[SOURCES];
  double sizes[SOURCES];
  RAYL_TRY(respond(&scratch, s, omega + 1e-5 * RAYL_I * s->height, responses, sizes));
  const double *const on_line = sizes_near(s, creal(omega));
  for (int j = 0, count = 0; j < SOURCES; j++) {
    if (rayl_orthonormalize(space->size, count, kept, responses[j]) <
        fmax(LEAST_GAIN * on_line[j], 1e-3 * sizes[j]))
      continue;
    kept[count++] = responses[j];
    seeds->modes[seeds->count] = (rayl_mode_state){omega, 1e-3 * cabs(omega), 1};
    seeds->shapes[seeds->count++] = rayl_mode_shape_of(arena, space, responses[j]);
  }
  return RAYL_OK;
}

static rayl_status scan_range(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_geometry *geometry, double radius, rayl_damped *seeds) {
  RAYL_SCRATCH(scratch);
  scan *const s = RAYL_NEW(&scratch, scan, 1);
  s->high = problem->omega + radius, s->low = fmax(problem->omega - radius, problem->omega / 20);
  s->height = HEIGHT * (s->high - s->low);
  rayl_problem rough = *problem;
  rough.settings.tolerance = ROUGH_DOMAIN;
  const rayl_resolution *resolution = NULL;
  RAYL_TRY(rayl_modes_resolution(
      arena, &rough, geometry, fmax(s->low, s->high / 8), s->high,
      rayl_modes_highest_order(geometry, s->high / problem->setup.fluid.c), NULL, &resolution));
  const rayl_domain *const domain = rayl_domain_create(arena, geometry, resolution);
  s->op = rayl_mode_operator_create(&scratch, problem, domain);
  for (int j = 0; j < SOURCES; j++)
    s->sources[j] = source_of(&scratch, &s->op, s->high / problem->setup.fluid.c, j);
  rayl_rational fit;
  RAYL_TRY(fit_line(&scratch, s, &fit));
  double complex *poles = NULL;
  const int count = rayl_rational_poles(&scratch, &fit, &poles);
  *seeds = (rayl_damped){.domain = domain,
                         .modes = RAYL_NEW(arena, rayl_mode_state, (SOURCES * count)),
                         .shapes = RAYL_NEW(arena, rayl_mode_shape, (SOURCES * count))};
  for (int j = 0; j < count; j++) {
    const double complex omega = conj(poles[j]) + RAYL_I * s->height;
    if (cabs(omega - problem->omega) <= radius &&
        creal(omega) > fmax(s->low, 2 * fabs(cimag(omega))) && cimag(omega) < s->height / 10)
      RAYL_TRY(add_shapes(arena, s, omega, seeds));
  }
  return RAYL_OK;
}

rayl_status rayl_modes_scan(rayl_arena *arena, const rayl_problem *problem,
                            const rayl_geometry *geometry, int count, double *radius,
                            rayl_damped *seeds) {
  RAYL_PROGRESS(progress, "Looking for resonances");
  *seeds = (rayl_damped){0};
  // A pipe as long as the device has its resonances this far apart.
  const double spacing = RAYL_PI * problem->setup.fluid.c / geometry->section->size;
  double next = *radius;
  for (int left = WIDENINGS; seeds->count < count; left--) {
    if (left <= 0 && (seeds->count == 0 || *radius > count * spacing)) break;
    rayl_progress_update(&progress, -1, "up to omega = %.4g", problem->omega + next);
    rayl_damped found;
    const rayl_status status = scan_range(arena, problem, geometry, next, &found);
    if (status != RAYL_OK) return seeds->count ? RAYL_OK : status; // as above a port's cut-off
    if (found.count > seeds->count) left = WIDENINGS_FOR_MORE;
    if (found.count < seeds->count) break; // so wide a range hides some
    *seeds = found, *radius = next;
    next *= 2;
  }
  return RAYL_OK;
}
