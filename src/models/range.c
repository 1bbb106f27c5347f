// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/range.h"

static const double THIN = 0.1;  // the order-2 error is then about 1e-3 to 1e-2
static const double WEAK = 0.1;  // harmonic 1 is then off by about 1e-2
static const double STEEP = 0.3; // harmonic 2 of a sawtooth is 0.5

// A cone's tip is a corner and not a bend, so on a wall that comes to the axis only the wider half
// counts for the curvature around it.
static double least_counted_radius(const rayl_points *at) {
  double least = INFINITY, most = 0;
  for (int i = 0; i < at->count; i++) least = fmin(least, at->r[i]), most = fmax(most, at->r[i]);
  return least < most / 100 ? most / 2 : 0;
}

rayl_wall_scales rayl_wall_scales_of(const rayl_geometry *geometry) {
  RAYL_SCRATCH(scratch);
  const rayl_wall *const *walls;
  const int count = rayl_geometry_walls(&scratch, geometry, &walls);
  rayl_wall_scales scales = {rayl_geometry_gap(geometry), {INFINITY, 0}};
  for (int w = 0; w < count; w++) {
    const rayl_points *const at = &walls[w]->points;
    const double tip = least_counted_radius(at);
    for (int i = 0; i < (walls[w]->uniform ? 1 : at->count); i++)
      for (int axis = 0; axis < geometry->dimension - 1; axis++) {
        const double radius = 1 / fabs(walls[w]->curvature[axis][i]);
        if (radius < scales.radius.length && (axis == 0 || at->r[i] >= tip))
          scales.radius = (rayl_least_length){radius, at->z ? rayl_complex(at->r[i], at->z[i])
                                                            : rayl_complex(at->x[i], at->y[i])};
      }
  }
  return scales;
}

static bool thermal_is_thicker(const rayl_fluid *fluid) {
  return fluid->gamma != 1 && fluid->prandtl < 1;
}

static double thickest_layer(const rayl_problem *problem) {
  const rayl_fluid *const fluid = &problem->setup.fluid;
  return rayl_layer_thickness(problem) / (thermal_is_thicker(fluid) ? sqrt(fluid->prandtl) : 1);
}

static bool check_length(const rayl_problem *problem, const char *name, rayl_least_length least,
                         rayl_warnings *warnings) {
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const double delta = thickest_layer(problem);
  if (delta <= THIN * least.length) return true;
  rayl_warn(warnings,
            "the %slayer's thickness %.3g is not small beside the %s, %.3g at (%.3g, %.3g). The "
            "effective models assume that it is: use the linear or the second-order model",
            thermal_is_thicker(fluid) ? "thermal " : "", delta, name, least.length, creal(least.at),
            cimag(least.at));
  return false;
}

bool rayl_range_check_layer(const rayl_problem *problem, const rayl_wall_scales *scales,
                            rayl_warnings *warnings) {
  const bool narrow = !check_length(problem, "gap", scales->gap, warnings);
  const bool sharp = !check_length(problem, "radius of curvature", scales->radius, warnings);
  return !narrow && !sharp;
}

bool rayl_range_check_amplitude(const rayl_problem *problem, rayl_amplitude amplitude,
                                rayl_warnings *warnings) {
  const char *const model = rayl_model_name(problem->settings.model);
  if (amplitude.mach > WEAK)
    rayl_warn(warnings,
              "the Mach number %.2g is not small. The %s model assumes that it is: lower the "
              "amplitude, or use the harmonic-balance or the time-domain model",
              amplitude.mach, model);
  if (amplitude.second > WEAK)
    rayl_warn(warnings,
              "harmonic 2 is not small beside harmonic 1: about %.2g times its size, at a Mach "
              "number of %.2g. The %s model leaves out how it drains harmonic 1: lower the "
              "amplitude, or use the harmonic-balance model%s",
              amplitude.second, amplitude.mach, model,
              amplitude.second > STEEP ? ". A wave this steep may take it minutes, or be a shock"
                                       : "");
  return !(amplitude.mach > WEAK || amplitude.second > WEAK);
}

static double least_length(const rayl_wall_scales *scales) {
  return fmin(scales->gap.length, scales->radius.length);
}

rayl_amplitude rayl_range_estimate(const rayl_problem *problem, const rayl_geometry *geometry,
                                   const rayl_wall_scales *scales) {
  if (thickest_layer(problem) > 3 * THIN * least_length(scales) || !rayl_is_sealed(problem))
    return (rayl_amplitude){NAN, NAN};
  return rayl_amplitude_estimate(problem, geometry);
}

// Harmonic 2 over harmonic 1 is below the Mach number times this. A resonance at 2 omega gives
// about (1 + B/2A) Q, where the bulk's losses alone bound Q; flow around a bend gives 1 / kL.
static double most_gain(const rayl_problem *problem, const rayl_wall_scales *scales) {
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const double k = problem->omega / fluid->c;
  const double q = fluid->c / (2 * k * fluid->nu * (1 + fluid->bulk));
  return (1 + fabs(fluid->nonlinearity) / 2) * q + 1 / (k * least_length(scales));
}

// With an opening it is taken to be what a wave gains over the cavity's length, and what the flow
// does in the narrowest place.
static double open_gain(const rayl_problem *problem, const rayl_domain *domain,
                        const rayl_wall_scales *scales) {
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const double k = problem->omega / fluid->c, length = domain->length * domain->slenderness;
  const double steepening = (1 + fabs(fluid->nonlinearity) / 2) * k * length / 2;
  return steepening + 1 / (4 * k * fmin(least_length(scales), length));
}

void rayl_range_check_result(const rayl_solution *solution, const rayl_wall_scales *known,
                             rayl_result *result) {
  const rayl_problem *const problem = solution->problem;
  if (!rayl_model_is_weak(problem->settings.model)) return;
  rayl_amplitude amplitude = rayl_amplitude_of(solution, result);
  if (isnan(amplitude.second)) {
    const rayl_wall_scales scales =
        known ? *known : rayl_wall_scales_of(solution->domain->geometry);
    if (!rayl_is_sealed(problem))
      amplitude.second = amplitude.mach * open_gain(problem, solution->domain, &scales);
    else if (amplitude.mach * most_gain(problem, &scales) > WEAK)
      amplitude.second = rayl_range_estimate(problem, solution->domain->geometry, &scales).second;
  }
  rayl_range_check_amplitude(problem, amplitude, &result->warnings);
}
