// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/survey.h"

#include "discretisation/adapt.h"
#include "strip/indicator.h"
#include "strip/map/positions.h"

enum { FIRST_DEGREE = 26, FIRST_MODES = 42, SPOTS = 12, IN_VOLUME = -1 };

// A source, or a wall's velocity taken as a field that does not vary across.
typedef struct {
  const char *name;
  int side, line, components;
  rayl_field_kernel *kernel;
} forcing;

typedef struct {
  const rayl_problem *problem;
  const rayl_geometry *geometry;
  double tolerance;
  forcing drive;
  rayl_vector_field values;     // Cartesian, on the latest grid
  rayl_strip_resolution needed; // once that has resolved them
  int single_mode;
} survey;

static rayl_map_jet jet_at(const survey *s, rayl_strip_place place) {
  const double across = s->drive.side == IN_VOLUME ? place.across : s->drive.side;
  return rayl_map_at(rayl_strip_map(s->geometry), across, place.around);
}

static rayl_vector value_at(const survey *s, rayl_strip_place place) {
  RAYL_SCRATCH(scratch);
  const rayl_map_jet jet = jet_at(s, place);
  const rayl_positions at = rayl_positions_create(&scratch, 1);
  rayl_positions_set_row(at, rayl_strip_map(s->geometry), 0, place.around, 1, &jet);
  const double complex n = (s->drive.side ? 1 : -1) * rayl_metric_e1(&jet);
  const double normal[] = {creal(n), cimag(n)};
  rayl_points point = rayl_positions_points(at);
  if (s->drive.side != IN_VOLUME) point.normal[0] = &normal[0], point.normal[1] = &normal[1];
  rayl_vector f = {0};
  s->drive.kernel(s->problem->values, &point, (double complex *const[]){&f.first, &f.second});
  return f;
}

static rayl_status sample(rayl_arena *arena, const rayl_domain *domain, survey *s) {
  const forcing *const drive = &s->drive;
  const bool on_wall = drive->side != IN_VOLUME;
  const rayl_points *const points =
      on_wall ? &domain->walls[drive->side * (domain->wall_count - 1)]->points : &domain->points;
  s->values = rayl_vector_field_create(arena, drive->components, domain->points.count);
  RAYL_TRY(rayl_problem_sample(s->problem, drive->kernel, drive->name, drive->line, points,
                               drive->components, s->values.c));
  for (int c = 0; c < drive->components; c++)
    for (int i = points->count; i < domain->points.count; i++)
      s->values.c[c][i] = s->values.c[c][i - points->count];
  return RAYL_OK;
}

static double distance(rayl_vector a, rayl_vector b) {
  return hypot(cabs(a.first - b.first), cabs(a.second - b.second));
}

// Points that lie on no grid: the fractional parts of multiples of two irrational numbers.
static rayl_strip_place spot(int index) {
  return (rayl_strip_place){fmod(0.7548776662466927 * (index + 1), 1),
                            2 * RAYL_PI * fmod(0.5698402909980532 * (index + 1), 1)};
}

static rayl_status check_period(const survey *s, double allowed) {
  for (int i = 0; i < SPOTS; i++) {
    const rayl_strip_place start = {spot(i).across, 0}, end = {start.across, 2 * RAYL_PI};
    const double jump = distance(value_at(s, start), value_at(s, end));
    if (jump > allowed)
      return rayl_fail(RAYL_INPUT,
                       "%s:%d: %s is not periodic: at y = %.4g it differs by %.3g between "
                       "x = 0 and x = %.6g. Use functions of 2 * pi * x / length",
                       s->problem->definition->file, s->drive.line, s->drive.name,
                       cimag(jet_at(s, start).z), jump, s->geometry->period);
  }
  return RAYL_OK;
}

static double misfit_off_grid(const survey *s, const rayl_expansion *const *f) {
  RAYL_SCRATCH(scratch);
  rayl_line line = rayl_line_create(&scratch, rayl_strip_series(f[0])->grid, 1);
  double complex value[2] = {0};
  double misfit = 0;
  for (int i = 0; i < SPOTS; i++) {
    const rayl_strip_place place = spot(i);
    rayl_line_move(&line, place.across, place.around);
    for (int c = 0; c < s->drive.components; c++)
      rayl_line_evaluate(&line, rayl_strip_series(f[c]), &value[c]);
    misfit = fmax(misfit, distance((rayl_vector){value[0], value[1]}, value_at(s, place)));
  }
  return misfit;
}

// The point where the upper half of the coefficients adds up to the most.
static rayl_strip_place roughest_place(const rayl_grid *grid, rayl_vector_field f) {
  RAYL_SCRATCH(scratch);
  const int width = grid->fourier.width, half = grid->resolution.modes / 2;
  double *const roughness = RAYL_NEW(&scratch, double, grid->points);
  double complex *const upper = RAYL_NEW(&scratch, double complex, (grid->rows * width));
  for (int c = 0; c < 2 && f.c[c]; c++) {
    const rayl_series *const whole = rayl_series_create(&scratch, grid, f.c[c]);
    RAYL_COPY(upper, whole->coefficients, grid->rows * width);
    for (int e = 0; e < grid->resolution.elements; e++)
      for (int n = 0; n < grid->resolution.degree[e] / 2; n++)
        RAYL_ZERO(upper + (grid->elements[e].first_row + n) * width + width / 2 - half,
                  2 * half + 1);
    const double complex *const rest = rayl_series_sample(
        &scratch, &(rayl_series){grid, upper, whole->degrees, whole->modes}, grid);
    for (int i = 0; i < grid->points; i++) roughness[i] += cabs(rest[i]);
  }
  int roughest = 0;
  for (int i = 1; i < grid->points; i++)
    if (roughness[i] > roughness[roughest]) roughest = i;
  return (rayl_strip_place){grid->across[roughest / grid->columns],
                            2 * RAYL_PI * (roughest % grid->columns) / grid->columns};
}

static rayl_status not_smooth(const survey *s, const rayl_domain *domain) {
  const double complex z =
      jet_at(s, roughest_place(rayl_strip_domain_of(domain)->grid, s->values)).z;
  return rayl_fail(RAYL_UNRESOLVED,
                   "%s:%d: %s cannot be resolved: %s. It is roughest near (%.4g, %.4g): look there "
                   "for a pole, a kink or a jump (%s)",
                   s->problem->definition->file, s->drive.line, s->drive.name, rayl_failure(),
                   creal(z), cimag(z),
                   s->geometry->period > 0 ? "in a channel its derivatives must be periodic too"
                                           : "theta itself jumps on the negative x axis");
}

// Ends the adaptive loop with the least resolution that serves, or has it refine.
static rayl_status judge(void *context, rayl_arena *arena, const rayl_domain *domain,
                         const rayl_indicator **unresolved) {
  RAYL_SCRATCH(scratch);
  survey *const s = context;
  RAYL_TRY(sample(arena, domain, s));
  const rayl_expansion *f[2] = {0};
  for (int c = 0; c < s->drive.components; c++)
    f[c] = rayl_domain_expand(&scratch, domain, s->values.c[c]);
  const rayl_spectrum *const spectrum = rayl_spectrum_create(&scratch, s->drive.components, f);
  const double allowed = 100 * s->tolerance * spectrum->size;
  if (s->geometry->period > 0) RAYL_TRY(check_period(s, allowed));

  // A drive that cancels to rounding, or is computed with few digits, has no better to offer.
  rayl_indicator *const indicator = rayl_indicator_create(arena, domain, s->tolerance);
  rayl_indicator_add(indicator, spectrum,
                     (rayl_criterion){.floor = 100 * RAYL_NOISE * spectrum->size});
  if (!indicator->above_floor && !(misfit_off_grid(s, f) <= fmax(allowed, 1e-9 * spectrum->size)))
    rayl_strip_indicator_add_aliasing(indicator);
  if (indicator->above_floor) *unresolved = indicator;
  s->needed = rayl_strip_spectrum_needs(spectrum, s->tolerance);
  if (!indicator->above_floor)
    s->single_mode = rayl_max(s->single_mode, rayl_strip_single_mode(spectrum));
  return RAYL_OK;
}

static rayl_status resolve(survey *s) {
  RAYL_SCRATCH(scratch);
  const rayl_settings unconstrained = {.limits = s->problem->settings.limits};
  const rayl_strip_resolution first =
      rayl_strip_single(s->drive.side == IN_VOLUME ? FIRST_DEGREE : RAYL_LEAST_DEGREE, FIRST_MODES);
  rayl_adaptation adaptation = {.geometry = s->geometry,
                                .settings = &unconstrained,
                                .fields = 4, // for the memory it takes
                                .sampling = true,
                                .attempt = judge,
                                .context = s,
                                .past = rayl_refinement_start()};
  const rayl_status status =
      rayl_adapt(&scratch, &adaptation, rayl_strip_resolution_keep(&scratch, &first));
  return adaptation.unresolved ? not_smooth(s, adaptation.unresolved->domain) : status;
}

rayl_status rayl_strip_survey(const rayl_problem *problem, const rayl_geometry *geometry,
                              double tolerance, rayl_strip_drives *drives) {
  rayl_strip_resolution *const needed = &drives->resolution;
  const rayl_case *const definition = problem->definition;
  survey s = {problem, geometry, .tolerance = fmax(tolerance, 10 * RAYL_NOISE)};
  *needed = rayl_strip_single(RAYL_LEAST_DEGREE, RAYL_LEAST_MODES);
  if (definition->source) {
    s.drive = (forcing){"the source", IN_VOLUME, definition->lines.source, 2, definition->source};
    RAYL_TRY(resolve(&s));
    *needed = s.needed;
  }
  if (definition->heat) {
    s.drive = (forcing){"the heat", IN_VOLUME, definition->lines.heat, 1, definition->heat};
    RAYL_TRY(resolve(&s));
    rayl_strip_include(needed, &s.needed);
  }
  for (int side = 0; side < RAYL_SIDES; side++) {
    const rayl_case_wall *const wall = &definition->walls[side];
    if (!wall->velocity) continue;
    s.drive = (forcing){"the wall's velocity", side, wall->velocity_line, 2, wall->velocity};
    RAYL_TRY(resolve(&s));
    // In the local frame a vector has one mode more.
    needed->modes = rayl_max(needed->modes, s.needed.modes + (geometry->period == 0));
  }
  drives->single_mode = s.single_mode;
  return RAYL_OK;
}
