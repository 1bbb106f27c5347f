// SPDX-License-Identifier: GPL-3.0-or-later
// Makes a blend more nearly conformal, and unfolds it, by bending it and sliding along its walls.
#pragma once

#include "strip/map/blend.h"

typedef struct rayl_relaxation rayl_relaxation;

// Starts from a blend without bends. The changes have `modes` modes, and there are `bends` bends.
rayl_relaxation *rayl_relaxation_create(rayl_arena *arena, const rayl_blend *straight, int modes,
                                        int bends);

// Goes on from the last result. The greater the `stiffness`, the smaller and smoother the changes.
// False if the map still folds; true is no proof that it does not.
bool rayl_relaxation_run(rayl_arena *arena, rayl_relaxation *relaxation, double stiffness,
                         rayl_blend *relaxed);
