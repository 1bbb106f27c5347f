// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/result.h"

#include <math.h>

const struct rayl_scalar_field rayl_scalar_fields[RAYL_SCALAR_FIELDS] = {
    [RAYL_PRESSURE] = {"p", "pressure_l2", "p", "pressure", "Pressure"},
    [RAYL_TEMPERATURE] = {"t", "temperature_l2", "T", "temperature", "Temperature"},
};

const struct rayl_power_name rayl_power_names[RAYL_POWER_TERMS] = {
    [RAYL_SOURCE_INPUT] = {"source_input", "put in by the source"},
    [RAYL_WALL_INPUT] = {"wall_input", "put in by the walls"},
    [RAYL_WALL_VISCOUS_LOSS] = {"wall_viscous_loss", "lost at the walls, viscous"},
    [RAYL_WALL_THERMAL_LOSS] = {"wall_thermal_loss", "lost at the walls, thermal"},
    [RAYL_BULK_VISCOUS_LOSS] = {"bulk_viscous_loss", "lost in the bulk, viscous"},
    [RAYL_BULK_THERMAL_LOSS] = {"bulk_thermal_loss", "lost in the bulk, thermal"},
    [RAYL_TRANSFER] = {"transfer", "passed to other harmonics"},
    [RAYL_HARMONIC_LOSS] = {"harmonic_loss", "lost by other harmonics"},
    [RAYL_WALL_HEAT] = {"wall_heat", "mean heat through the walls"},
    [RAYL_STORED_ENERGY] = {"stored_energy", "stored energy"},
    [RAYL_Q_FACTOR] = {"q_factor", "Q"},
};

double rayl_vector_amplitude(double complex *const v[3], int point) {
  if (!v[0]) return 0;
  double length = cabs(v[0][point]);
  for (int c = 1; c < 3 && v[c]; c++) length = hypot(length, cabs(v[c][point]));
  return length;
}

static bool all_finite(const void *numbers, int count) {
  const double *const values = numbers;
  if (!values) return true;
  double poison = 0; // 0 x is NaN for what is not finite
#pragma omp simd reduction(+ : poison) simdlen(8)
  for (int i = 0; i < count; i++) poison += 0 * values[i];
  return poison == 0;
}

static bool samples_are_finite(const rayl_samples *samples, int highest_harmonic) {
  const int count = samples->count;
  bool finite = true;
  for (int k = 0; count && k <= highest_harmonic; k++) {
    const rayl_harmonic_samples *const h = &samples->harmonics[k];
    for (int s = 0; s < RAYL_SCALAR_FIELDS; s++) finite &= all_finite(h->scalars[s], 2 * count);
    for (int c = 0; c < 3; c++) finite &= all_finite(h->v[c], 2 * count);
  }
  for (int c = 0; c < 3; c++) finite &= all_finite(samples->lagrangian[c], count);
  return finite;
}

static bool is_finite(const rayl_result *result) {
  for (int k = 0; k <= result->highest_harmonic; k++) {
    const rayl_harmonic_samples has = rayl_result_fields(result, k);
    for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
      if (has.scalars[s] && !isfinite(result->measures[k].scalar_l2[s])) return false;
    if (has.v[0] && !isfinite(result->measures[k].velocity_l2)) return false;
  }
  return samples_are_finite(&result->probes, result->highest_harmonic) &&
         samples_are_finite(&result->grid, result->highest_harmonic);
}

void rayl_result_conclude(rayl_arena *arena, rayl_status status, rayl_result *result) {
  if (status != RAYL_OK) {
    result->resolved = false;
    if (!result->failure) result->failure = rayl_arena_format(arena, "%s", rayl_failure());
  } else if (!is_finite(result)) {
    result->resolved = false;
    result->estimated_error = INFINITY;
    result->failure = "the solution overflows double precision. Lower the amplitude, or choose "
                      "other units.";
  } else if (!result->resolved && !result->failure) {
    result->failure = "the tolerance was not reached. Raise it, or raise the resolution.";
  }
}
