// SPDX-License-Identifier: GPL-3.0-or-later
// What follows from the pressure and the velocity of harmonic 1 outside the layers.
#pragma once

#include "models/effective/wave.h"

// Sets the temperature, the entropy, the condensation and the traces.
void rayl_far_field_complete(rayl_arena *arena, rayl_wave *wave);

// Sets the strain, which only the thermal terms of the mean need.
void rayl_far_field_add_strain(rayl_arena *arena, rayl_wave *wave);
