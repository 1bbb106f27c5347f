// SPDX-License-Identifier: GPL-3.0-or-later
// The choice of a discretisation. No other file knows that there are several.
#include <math.h>
#include <stdlib.h>

#include "discretisation/geometry.h"
#include "mesh/mesh.h"
#include "strip/strip.h"

// The strip's work at which the two take equally long, as for an ellipse of about 5:2, and that at
// which the strip hardly finishes. They are from timed runs at the default tolerance.
static const double EQUAL_WORK = 30, HOPELESS_WORK = 1000;

// The wavenumber times the distance across, beyond which the strip's few unknowns count for more.
static const double SHORT_WAVES = 12;

// Factored directly, the strip is faster up to the work of an ellipse of 35:1, while its layers are
// thick enough: this part of the distance across, over the digits that are asked for.
static const double LONGEST_WORK = 2e5, THICK_LAYER = 0.1;

// For comparing the two. A periodic channel has no mesh.
static bool is_forced(const rayl_problem *problem, const char *name) {
  const char *const choice = getenv("RAYL_DISCRETISATION");
  return choice && strcmp(choice, name) == 0 && problem->definition->shape != RAYL_CHANNEL;
}

// Thin layers need a high degree, and an effective model's streaming many modes at a sharp bend.
static bool has_small_factors(const rayl_problem *problem, double across) {
  const rayl_settings *const settings = &problem->settings;
  if (rayl_model_is_effective(settings->model))
    return settings->order == 0 || rayl_settings_bar_products(settings);
  const double products = settings->model == RAYL_MODEL_LINEAR ? 1 : 1.8; // have thinner layers
  return rayl_layer_thickness(problem) * -log10(settings->tolerance) >
         products * THICK_LAYER * across;
}

static bool mesh_is_faster(const rayl_problem *problem, const rayl_geometry *strip) {
  const rayl_settings *const settings = &problem->settings;
  // A chosen resolution and a checkpoint are in the strip's terms.
  if (settings->resolution.degree || settings->resolution.modes ||
      settings->model == RAYL_MODEL_TIME_DOMAIN || is_forced(problem, "strip"))
    return false;
  const rayl_strip_traits traits = rayl_strip_traits_of(strip);
  if (traits.direct && traits.work < LONGEST_WORK && has_small_factors(problem, traits.across))
    return false;
  const bool short_waves = problem->omega * traits.across > SHORT_WAVES * problem->setup.fluid.c;
  const bool many_factors = settings->model == RAYL_MODEL_HARMONIC_BALANCE;
  return traits.work > (short_waves || many_factors ? HOPELESS_WORK : EQUAL_WORK);
}

rayl_status rayl_geometry_create(rayl_arena *arena, const rayl_problem *problem,
                                 rayl_warnings *warnings, const rayl_geometry **geometry) {
  if (problem->setup.needs_mesh || is_forced(problem, "mesh"))
    return rayl_mesh_geometry_create(arena, problem, warnings, geometry);
  const rayl_geometry *strip = NULL, *mesh;
  const rayl_status status = rayl_strip_geometry_create(arena, problem, warnings, &strip);
  const bool folds = status == RAYL_UNRESOLVED && !is_forced(problem, "strip");
  *geometry = strip;
  if (!folds && (status != RAYL_OK || !mesh_is_faster(problem, strip))) return status;

  rayl_warnings repeated = {0};
  const rayl_status meshed = rayl_mesh_geometry_create(arena, problem, &repeated, &mesh);
  if (meshed != RAYL_OK) return folds ? meshed : RAYL_OK;
  ((rayl_geometry *)mesh)->layout = strip;
  *geometry = mesh;
  return RAYL_OK;
}
