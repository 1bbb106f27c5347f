// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/guess.h"

#include "models/common/motion.h"
#include "models/common/solution.h"

enum { SAMPLES = 64 };

typedef struct {
  double least_spacing, most_spacing, most_across, most_speed;
} stretch;

static stretch stretch_along(const rayl_map *map, double across) {
  rayl_map_jet jets[SAMPLES];
  const int count = map->separable ? 1 : SAMPLES;
  map->row(map, across, 0, count, jets);
  stretch found = {.least_spacing = INFINITY};
  for (int j = 0; j < count; j++) {
    const rayl_metric metric = rayl_metric_at(&jets[j]);
    found = (stretch){
        fmin(found.least_spacing, metric.spacing), fmax(found.most_spacing, metric.spacing),
        fmax(found.most_across, cabs(jets[j].a)), fmax(found.most_speed, metric.speed)};
  }
  return found;
}

// The n beyond which J_n(z) is below the tolerance, from its bound (z/2)^n / n!, or for large z
// from its Airy form. It is how many modes or degrees the wave e^{i z x} has.
static int terms_in_wave(double z, double tolerance) {
  const double airy = z + cbrt(z / 2) * pow(1.5 * log(1 / tolerance), 2.0 / 3);
  if (z > 10) return (int)fmin(ceil(airy), 1e7);
  int n = 0;
  for (double bound = 1; bound > tolerance;) bound *= z / (2 * ++n);
  return n;
}

void rayl_guess_layers(const rayl_problem *problem, const rayl_map *map, int k, double tolerance,
                       rayl_resolution *resolution) {
  const double delta = rayl_layer_thickness(problem);
  rayl_layer_scale layers[RAYL_SIDES] = {0};
  for (int side = map->collapsed; side < RAYL_SIDES; side++) {
    const stretch wall = stretch_along(map, side);
    layers[side] = (rayl_layer_scale){delta / sqrt(k) / wall.most_spacing,
                                      delta / wall.least_spacing, log(5 / tolerance)};
  }
  rayl_resolution_add_layers(resolution, layers);
}

// On a separable map only the source brings in modes. A few strong ones are multiplied by the
// products, twice over where the flow feeds itself; a long decaying spectrum hardly grows.
static int modes_from_source(const rayl_settings *settings, int needed) {
  const int beyond = 3, source = rayl_max(needed - beyond, 1);
  const bool effective = rayl_model_is_effective(settings->model);
  if (effective ? settings->order == 0 : settings->model == RAYL_MODEL_LINEAR) return needed;
  const int factors = !effective ? 5 : settings->order == 2 ? 4 : 2;
  return beyond + (source <= 6 ? factors : source < 16 ? 2 : 1) * source;
}

void rayl_guess_resolution(const rayl_problem *problem, const rayl_map *map,
                           rayl_resolution *resolution) {
  const rayl_settings *const settings = &problem->settings;
  const bool effective = rayl_model_is_effective(settings->model);
  const int k = (effective ? settings->order == 2 : settings->model != RAYL_MODEL_LINEAR) ? 2 : 1;
  const double wavenumber = k * problem->omega / problem->setup.fluid.c;
  const double tolerance = settings->tolerance / 10;

  for (int e = 0; e < resolution->elements; e++) {
    const double left = resolution->breaks[e], right = resolution->breaks[e + 1];
    const double length = (right - left) * stretch_along(map, (left + right) / 2).most_across;
    resolution->degree[e] = rayl_max(resolution->degree[e] + 2 * k,
                                     terms_in_wave(wavenumber * length / 2, tolerance) + 3);
  }
  resolution->modes = modes_from_source(settings, resolution->modes);
  if (!map->separable) { // the map mixes the modes, so any wave that fits may be there
    const int wave = terms_in_wave(wavenumber * stretch_along(map, 1).most_speed, tolerance);
    resolution->modes = rayl_max(resolution->modes, wave + wave / 4);
  }
  if (effective) return;

  // The Lagrangian mean magnifies what is left of a layer where its element ends: some tenfold by
  // its derivative, and by L / delta if a wall carries the layer.
  const double across = cabs(rayl_map_at(map, 1, 0).z - rayl_map_at(map, 0, 0).z);
  const double thinness = rayl_layer_thickness(problem) / across;
  const double fading = k == 1 ? 1 : rayl_walls_move(problem) ? fmin(thinness, 0.1) : 0.1;
  rayl_guess_layers(problem, map, k, fading * settings->tolerance, resolution);
}
