// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/demand.h"

#include "models/common/solution.h"

void rayl_demand_layers(const rayl_problem *problem, int k, double faded, rayl_demand *demand) {
  const double delta = rayl_layer_thickness(problem);
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const double thermal = fluid->gamma == 1 ? delta : delta / sqrt(fluid->prandtl);
  demand->layers.thinnest = fmin(delta, thermal) / sqrt(k);
  demand->layers.thickest = fmax(delta, thermal);
  demand->layers.faded = faded;
}

// Products multiply the drive by itself, twice over where the flow feeds itself.
static int factors_of(const rayl_settings *settings) {
  if (!rayl_model_is_weak(settings->model)) return 5;
  if (!rayl_model_is_effective(settings->model))
    return settings->model == RAYL_MODEL_LINEAR ? 1 : 2;
  return settings->order == 0 || rayl_settings_bar_products(settings) ? 1 : 2 * settings->order;
}

bool rayl_corner_bars_products(const rayl_problem *problem, const rayl_geometry *geometry) {
  return rayl_model_is_effective(problem->settings.model) && geometry->widest_corner > RAYL_PI;
}

rayl_demand rayl_demand_of(const rayl_problem *problem, const rayl_geometry *geometry) {
  const rayl_settings *const settings = &problem->settings;
  const bool barred = rayl_corner_bars_products(problem, geometry);
  const int factors = barred ? 1 : factors_of(settings);
  const int k = !barred && rayl_model_has_field(settings, 2, false) ? 2 : 1;
  rayl_demand demand = {.tolerance = settings->tolerance,
                        .wavenumber = k * problem->omega / problem->setup.fluid.c,
                        .harmonic = k,
                        .factors = factors,
                        .mean_flow = factors > 1,
                        .driven = true};
  if (rayl_model_is_effective(settings->model)) return demand;

  // The mean flow magnifies what is left of a layer where its element ends by up to L / delta, and
  // the Lagrangian mean at least tenfold by its derivative.
  const double fading = k == 1 ? 1 : fmin(rayl_layer_thickness(problem) / geometry->across, 0.1);
  rayl_demand_layers(problem, k, fading * settings->tolerance, &demand);
  return demand;
}
