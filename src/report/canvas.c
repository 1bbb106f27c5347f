// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/canvas.h"

#include "base/numbers.h"
#include "io/cells.h"

// The y direction, if the field is clearly stronger in that plane through the axis; otherwise x.
static int strongest_direction(const rayl_result *result, const double complex *field) {
  RAYL_SCRATCH(scratch);
  const int angles = result->connectivity.angles;
  double *const weights = RAYL_NEW(&scratch, double, angles), strength[2] = {0};
  for (int quarter = 0; field && quarter < 4; quarter++) {
    rayl_angle_weights(angles, quarter * RAYL_PI / 2, weights);
    for (int i = 0; i < result->grid.count; i += angles) {
      double complex value = 0;
      for (int a = 0; a < angles; a++) value += weights[a] * field[i + a];
      strength[quarter % 2] += result->weight[i] * rayl_abs2(value);
    }
  }
  return strength[1] > 1.5 * strength[0];
}

// The height of the ring that holds the most of the field, kept off the ends and off the cells'
// edges.
static double strongest_height(const rayl_result *result, const double complex *field) {
  const int angles = result->connectivity.angles;
  const double *const r = result->grid.position[0], *const z = result->grid.position[2];
  double low = INFINITY, high = -INFINITY, most = 0, best = z[0];
  for (int i = 0; i < result->grid.count; i += angles) {
    double strength = 0;
    for (int a = 0; a < angles; a++) strength += r[i] * (field ? rayl_abs2(field[i + a]) : 1);
    if (strength > (1 + 1e-6) * most) most = strength, best = z[i];
    low = fmin(low, z[i]), high = fmax(high, z[i]);
  }
  const double margin = 0.05 * (high - low);
  return fmin(fmax(best, low + margin), high - margin) + 1e-7 * margin;
}

int rayl_canvases_create(rayl_arena *arena, const rayl_result *result, const double complex *guide,
                         const char *length_units, rayl_canvas canvases[RAYL_MOST_CANVASES]) {
  if (rayl_result_dimension(result) == 2) {
    canvases[0] =
        (result->connectivity.across ? rayl_canvas_of_grid : rayl_canvas_of_mesh)(arena, result);
    return 1;
  }
  canvases[0] = rayl_canvas_through_axis(arena, result, strongest_direction(result, guide));
  canvases[1] =
      rayl_canvas_across_axis(arena, result, strongest_height(result, guide), length_units);
  return canvases[1].count ? 2 : 1;
}

double complex *rayl_canvas_sample(rayl_arena *arena, const rayl_canvas *canvas,
                                   const double complex *values) {
  if (!values) return NULL;
  double complex *const sampled = RAYL_NEW(arena, double complex, canvas->count);
  canvas->interpolate(canvas, values, sampled);
  return sampled;
}

double complex *rayl_canvas_sample_real(rayl_arena *arena, const rayl_canvas *canvas,
                                        const double *values) {
  if (!values) return NULL;
  RAYL_SCRATCH(scratch);
  const int count = canvas->result->grid.count;
  double complex *const widened = RAYL_NEW(&scratch, double complex, count);
  for (int i = 0; i < count; i++) widened[i] = values[i];
  return rayl_canvas_sample(arena, canvas, widened);
}

rayl_canvas_vector rayl_canvas_sample_vector(rayl_arena *arena, const rayl_canvas *canvas,
                                             double complex *const v[3]) {
  rayl_canvas_vector sampled;
  for (int c = 0; c < 3; c++) sampled.c[c] = rayl_canvas_sample(arena, canvas, v[c]);
  return sampled;
}

rayl_canvas_vector rayl_canvas_sample_real_vector(rayl_arena *arena, const rayl_canvas *canvas,
                                                  double *const v[3]) {
  rayl_canvas_vector sampled;
  for (int c = 0; c < 3; c++) sampled.c[c] = rayl_canvas_sample_real(arena, canvas, v[c]);
  return sampled;
}
