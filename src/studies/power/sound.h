// SPDX-License-Identifier: GPL-3.0-or-later
// The level and the distortion of the sound at the probes.
#pragma once

#include "case/fluid.h"
#include "io/result.h"

rayl_sound rayl_sound_at_probes(rayl_arena *arena, const rayl_fluid *fluid,
                                const rayl_result *result);
