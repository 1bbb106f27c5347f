// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/guess.h"

#include "strip/map/wall_modes.h"
#include "strip/survey.h"

enum { SAMPLES = 64, TAIL = 3 };
enum { HIGHEST_FORESEEN = 64 }; // beyond this mode, a guess that is too fine could exceed a limit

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

// One element for layers of very different thicknesses would need a high degree. So the thicker
// ones get elements of their own, and `layers` is left with the rest.
static void add_outer_layers(rayl_strip_resolution *resolution,
                             rayl_layer_scale layers[RAYL_SIDES]) {
  static const double STEP = 3;
  while (layers[1].thickest > STEP * layers[1].thinnest) {
    rayl_layer_scale outer[RAYL_SIDES];
    for (int side = 0; side < RAYL_SIDES; side++) {
      outer[side] = layers[side], outer[side].thinnest = layers[side].thickest;
      layers[side].thickest = fmax(layers[side].thickest / STEP, layers[side].thinnest);
    }
    rayl_strip_add_layers(resolution, outer);
  }
}

void rayl_strip_guess_layers(const rayl_map *map, const rayl_demand *demand,
                             rayl_strip_resolution *resolution) {
  if (demand->layers.thickest == 0) return;
  rayl_layer_scale layers[RAYL_SIDES] = {0};
  for (int side = map->collapsed; side < RAYL_SIDES; side++) {
    const stretch wall = stretch_along(map, side);
    layers[side] = (rayl_layer_scale){demand->layers.thinnest / wall.most_spacing,
                                      demand->layers.thickest / wall.least_spacing,
                                      log(5 / demand->layers.faded)};
  }
  if (demand->many_frequencies) add_outer_layers(resolution, layers);
  rayl_strip_add_layers(resolution, layers);
}

// On a separable map only the drives bring in modes. A few strong ones are multiplied by the
// products; a long decaying spectrum hardly grows.
static int modes_of_products(const rayl_geometry *geometry, int factors,
                             const rayl_strip_drives *drives) {
  const int needed = drives->resolution.modes, drive = rayl_max(needed - TAIL, 1);
  if (factors <= 1) return needed;
  const int spread = TAIL + (drive <= 6 ? factors : drive < 16 ? 2 : 1) * drive + (factors == 2);
  if (!geometry->separable || drives->single_mode > HIGHEST_FORESEEN) return spread;

  // The square of one wave has the mode 2m, and the square's advection 4m. The indicator looks as
  // far beyond the last mode as the gap before it. Around a circle a vector has one mode more.
  const int m = rayl_max(drives->single_mode - (geometry->period == 0), 1);
  return rayl_max(spread, factors == 2 ? 4 * m : 4 * m + 1 + rayl_max(2 * m, TAIL + 1));
}

// The map mixes the modes, so any wave that fits may be there. Layers and slip follow the wall's
// direction, but a resolved layer rounds off a bend that is tighter than itself. The constants are
// fitted to runs.
static int modes_on_region(const rayl_map *map, const rayl_demand *demand) {
  enum { MOST_BENDS = 63 };
  const double tolerance = demand->tolerance, speed = stretch_along(map, 1).most_speed;
  const int round = terms_in_wave(demand->wavenumber * speed, tolerance / 10);
  if (round > RAYL_MAX_MODES) return round;
  const int waves = rayl_map_wave_modes(map, demand->wavenumber, tolerance / 10, 2 * round + 16);
  const double layer = demand->layers.thinnest;
  if (layer == 0 && demand->factors <= 1) return waves + TAIL - 1;
  const double rounded = layer > 0 ? 0.27 * log(1 / tolerance) * sqrt(speed / layer) : INFINITY;
  const int bends = (int)fmin(rayl_map_tangent_modes(map, tolerance, MOST_BENDS), rounded);
  return rayl_max(rayl_max(waves, bends) + TAIL - 1, demand->factors > 1 ? bends + waves / 2 : 0);
}

static void add_waves(const rayl_map *map, const rayl_demand *demand,
                      rayl_strip_resolution *resolution) {
  const double wavenumber = demand->wavenumber, tolerance = demand->tolerance / 10;
  for (int e = 0; e < resolution->elements; e++) {
    const double left = resolution->breaks[e], right = resolution->breaks[e + 1];
    const double length = (right - left) * stretch_along(map, (left + right) / 2).most_across;
    resolution->degree[e] = rayl_max(resolution->degree[e] + 2 * rayl_max(demand->harmonic, 1),
                                     terms_in_wave(wavenumber * length / 2, tolerance) + TAIL);
  }
  // The response to a uniform force has the Cartesian mode 2.
  if (demand->driven) resolution->modes = rayl_max(resolution->modes, 2 + TAIL);
  if (map->separable) return;
  const int least = demand->at_least ? rayl_strip_resolution_of(demand->at_least)->modes : 0;
  resolution->modes = rayl_max(rayl_max(resolution->modes, least), modes_on_region(map, demand));
}

rayl_status rayl_strip_guess(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_geometry *geometry, const rayl_demand *demand,
                             const rayl_resolution **resolution) {
  const rayl_map *const map = rayl_strip_map(geometry);
  rayl_strip_resolution own =
      rayl_strip_single(RAYL_LEAST_DEGREE - 2, map->separable ? demand->order + TAIL : 0);
  if (demand->driven) {
    rayl_strip_drives drives;
    RAYL_TRY(rayl_strip_survey(problem, geometry, demand->tolerance, &drives));
    own = problem->settings.resolution.degree ? rayl_strip_single(RAYL_LEAST_DEGREE, 0)
                                              : drives.resolution;
    own.modes = modes_of_products(geometry, demand->factors, &drives);
  }
  add_waves(map, demand, &own);
  rayl_strip_guess_layers(map, demand, &own);
  *resolution = rayl_strip_resolution_keep(arena, &own);
  return RAYL_OK;
}
