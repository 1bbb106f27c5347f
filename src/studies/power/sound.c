// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/power/sound.h"

#include "base/numbers.h"
#include "linalg/peak.h"

// Sound pressure levels refer to 20 µPa in a gas and to 1 µPa in a liquid.
static const double IN_GAS = 20e-6, IN_LIQUID = 1e-6, LIGHTEST_LIQUID = 100;

rayl_sound rayl_sound_at_probes(rayl_arena *arena, const rayl_fluid *fluid,
                                const rayl_result *result) {
  const rayl_samples *const probes = &result->probes;
  rayl_sound sound = {0};
  if (fluid->si) {
    sound.reference = fluid->density < LIGHTEST_LIQUID ? IN_GAS : IN_LIQUID;
    sound.level = RAYL_NEW(arena, double, probes->count);
  }
  if (result->highest_harmonic >= 2 && probes->harmonics[2].p)
    sound.distortion = RAYL_NEW(arena, double, probes->count);
  // On a node of harmonic 1 there is nothing to compare with.
  const double noise = fmin(result->estimated_error, 1e-2) *
                       rayl_peak(result->grid.count, result->grid.harmonics[1].p);
  for (int i = 0; i < probes->count; i++) {
    const double first = cabs(probes->harmonics[1].p[i]);
    double higher = 0;
    for (int k = 2; sound.distortion && k <= result->highest_harmonic; k++)
      higher = hypot(higher, cabs(probes->harmonics[k].p[i]));
    if (sound.distortion) sound.distortion[i] = first > noise ? higher / first : NAN;
    if (sound.level) sound.level[i] = 20 * log10(hypot(first, higher) / sqrt(2) / sound.reference);
  }
  return sound;
}
