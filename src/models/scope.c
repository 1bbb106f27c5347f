// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/scope.h"

#include "equations/equations.h"
#include "equations/radiation.h"
#include "models/common/boundaries.h"
#include "models/common/demand.h"
#include "models/common/mass.h"
#include "models/common/solution.h"

static const double SMALL = 0.1, SLIP = 0.04, NOTABLE = 0.01;

static rayl_status admit_temperature(const rayl_problem *problem) {
  const rayl_case *const definition = problem->definition;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const rayl_model model = problem->settings.model;
  if (definition->heat && fluid->gamma == 1)
    return rayl_fail(RAYL_INPUT,
                     "%s:%d: heat makes no sound without the fluid's thermal expansion. Leave out "
                     "--no-thermal, or give a gamma above 1",
                     definition->file, definition->lines.heat);
  if (fluid->gamma != 1 && fluid->lacks && !rayl_model_is_effective(model) &&
      model != RAYL_MODEL_LINEAR)
    return rayl_fail(RAYL_INPUT,
                     "%s:%d: with thermal losses, the %s model needs the fluid's %s. Add what is "
                     "missing, use gas { ... } or air { ... }, or leave the losses out with "
                     "--no-thermal or with `thermal = false` in the fluid",
                     definition->file, definition->lines.fluid, rayl_model_name(model),
                     fluid->lacks);
  return RAYL_OK;
}

// What makes a boundary depend on the frequency, or NULL.
static const char *dispersion_of(const rayl_case_wall *wall) {
  if (wall->kind == RAYL_MEMBRANE) return "membrane";
  if (wall->kind == RAYL_PORT) return "port";
  if (wall->kind == RAYL_OPEN) return "open";
  if (wall->radiation) return "radiation";
  return wall->dispersive ? "impedance" : NULL;
}

static rayl_status refuse_in_time(const rayl_problem *problem, const rayl_case_wall *wall,
                                  const char *key, const char *reason) {
  return rayl_fail(RAYL_INPUT,
                   "%s:%d: `%s` on the %s wall %s, which the time-domain model cannot take. Use "
                   "the harmonic-balance model",
                   problem->definition->file, wall->entry_line, key, wall->name, reason);
}

static rayl_status admit_boundaries(const rayl_problem *problem) {
  const rayl_case *const definition = problem->definition;
  for (const rayl_case_wall *wall = definition->walls;
       wall < definition->walls + definition->wall_count; wall++)
    if (problem->settings.model == RAYL_MODEL_TIME_DOMAIN && dispersion_of(wall))
      return refuse_in_time(problem, wall, dispersion_of(wall), "depends on the frequency");
  return RAYL_OK;
}

rayl_status rayl_scope_admit(const rayl_problem *problem) {
  const rayl_case *const definition = problem->definition;
  const rayl_settings *const settings = &problem->settings;
  const bool effective = rayl_model_is_effective(settings->model);
  RAYL_TRY(admit_temperature(problem));
  RAYL_TRY(admit_boundaries(problem));
  if (effective && settings->published && (problem->setup.fluid.si || rayl_walls_move(problem)))
    return rayl_fail(
        RAYL_INPUT,
        "%s: `published` restores the paper's formulas, and the paper has no %s. Leave "
        "`published` out",
        definition->file, problem->setup.fluid.si ? "real fluid" : "moving wall");
  return RAYL_OK;
}

// The longer half-axis of the ellipse Re(v e^{-it}) at point j.
static double excursion(rayl_vector_field v, int j) {
  const double scale = cabs(v.c[0][j]) + cabs(v.c[1][j]) + (v.c[2] ? cabs(v.c[2][j]) : 0);
  double complex square = 0;
  double modulus = 0;
  for (int c = 0; c < 3 && v.c[c] && scale > 0; c++) {
    const double complex part = v.c[c][j] / scale;
    square += part * part, modulus += rayl_abs2(part);
  }
  return scale * sqrt((modulus + cabs(square)) / 2);
}

// The resolved models end the wall's condition at second order, while their layer goes on. What is
// left over slips. It is about SLIP (xi . n / delta)^2 L / delta of the streaming, as the mean
// flows of a shaken cavity and of a fixed one show.
static void check_slip(const rayl_problem *problem, int line, double normal, double across,
                       rayl_warnings *warnings) {
  const rayl_model model = problem->settings.model;
  const double delta = rayl_layer_thickness(problem);
  const double error = SLIP * rayl_square(normal / delta) * across / delta;
  if (error > NOTABLE && !rayl_model_is_weak(model))
    rayl_warn(warnings,
              "%s:%d: with the wall's displacement %.3g across a layer this thin, the %s model may "
              "miss the streaming by %.0f %%. Lower the wall's velocity, or use second-order",
              problem->definition->file, line, normal, rayl_model_name(model), 100 * error);
}

static rayl_status check_displacement(const rayl_problem *problem, const rayl_wall *wall,
                                      rayl_warnings *warnings) {
  RAYL_SCRATCH(scratch);
  rayl_vector_field v;
  RAYL_TRY(rayl_wall_velocity(&scratch, problem, wall, &v));
  rayl_wall_to_frame(wall, v);
  double most = 0, normal = 0;
  for (int j = 0; j < wall->points.count; j++) {
    most = fmax(most, excursion(v, j) / problem->omega);
    normal = fmax(normal, cabs(v.c[0][j]) / problem->omega);
  }
  const int line = problem->definition->walls[wall->boundary].velocity_line;
  const double delta = rayl_layer_thickness(problem);
  if (most > SMALL * delta)
    rayl_warn(warnings,
              "%s:%d: the wall's displacement %.3g is not small beside the layer's thickness %.3g. "
              "Every model assumes that it is: lower the wall's velocity",
              problem->definition->file, line, most, delta);
  check_slip(problem, line, normal, wall->geometry->across, warnings);
  return RAYL_OK;
}

static void check_insulation(const rayl_problem *problem, const rayl_geometry *geometry,
                             rayl_warnings *warnings) {
  RAYL_SCRATCH(scratch);
  if (!rayl_model_has_field(&problem->settings, 0, false) ||
      !rayl_is_insulated(problem, rayl_full_equations(&scratch, problem, geometry->dimension)))
    return;
  rayl_warn(warnings, "no wall is isothermal, so the sound heats the fluid for ever. The mean "
                      "temperature is left out, and the mean pressure is that of a moment when the "
                      "fluid is on average at its ambient temperature");
}

static rayl_status check_load(const rayl_problem *problem, const rayl_wall *wall,
                              rayl_warnings *warnings) {
  RAYL_SCRATCH(scratch);
  const rayl_case_wall *const entry = rayl_wall_entry(problem, wall);
  double complex *values;
  RAYL_TRY(rayl_wall_pressure(&scratch, problem, wall, &values));
  RAYL_TRY(rayl_wall_impedance(&scratch, problem, wall, problem->omega, &values));
  bool reactive = false, active = false;
  double area = 0;
  for (int j = 0; j < wall->points.count; j++) {
    reactive |= cimag(values[j]) != 0, active |= creal(values[j]) < -1e-9 * cabs(values[j]);
    area += wall->weight[j];
  }
  if (reactive && problem->settings.model == RAYL_MODEL_TIME_DOMAIN)
    return refuse_in_time(problem, entry, "impedance", "is complex");
  if (active)
    rayl_warn(warnings,
              "%s:%d: the impedance of the %s wall has a negative real part, so it gives power to "
              "the sound. It is pressure over the velocity out of the fluid: check its sign",
              problem->definition->file, entry->entry_line, entry->name);
  const double k_radius = problem->omega / problem->setup.fluid.c * sqrt(area / RAYL_PI);
  if (entry->radiation && k_radius > RAYL_RADIATION_RANGE)
    rayl_warn(warnings,
              "%s:%d: `radiation` holds up to ka = %g, but the %s wall has ka = %.3g. Draw the "
              "surroundings, with an open side",
              problem->definition->file, entry->entry_line, RAYL_RADIATION_RANGE, entry->name,
              k_radius);
  return RAYL_OK;
}

// Says what harmonics 0 and 2 lack.
static void check_products(const rayl_problem *problem, const rayl_geometry *geometry,
                           rayl_warnings *warnings) {
  const rayl_fluid *const fluid = &problem->setup.fluid;
  if (!rayl_model_has_field(&problem->settings, 0, true)) return;
  if (rayl_corner_bars_products(problem, geometry)) {
    rayl_warn(warnings,
              "the fluid turns through a corner of %.4g degrees, where the streaming is a jet from "
              "within the layer. The %s model gives harmonic 1 only: use --model second-order for "
              "the streaming, the mean pressure and harmonic 2",
              geometry->widest_corner * 180 / RAYL_PI, rayl_model_name(problem->settings.model));
    return;
  }
  if (fluid->gamma != 1 && fluid->lacks)
    rayl_warn(warnings,
              "thermal losses damp the sound, but the streaming leaves out its thermal correction. "
              "For that the fluid needs its %s",
              fluid->lacks);
  check_insulation(problem, geometry, warnings);
}

rayl_status rayl_scope_warn(const rayl_problem *problem, const rayl_geometry *geometry,
                            rayl_warnings *warnings) {
  check_products(problem, geometry, warnings);
  if (!rayl_boundaries_move(problem)) return RAYL_OK;
  RAYL_SCRATCH(scratch);
  const rayl_wall *const *walls;
  const int count = rayl_geometry_walls(&scratch, geometry, &walls);
  for (int w = 0; w < count; w++) {
    const rayl_case_wall *const entry = rayl_wall_entry(problem, walls[w]);
    if (entry->velocity) RAYL_TRY(check_displacement(problem, walls[w], warnings));
    if (entry->pressure || entry->impedance || entry->radiation)
      RAYL_TRY(check_load(problem, walls[w], warnings));
  }
  return RAYL_OK;
}
