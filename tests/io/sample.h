// SPDX-License-Identifier: GPL-3.0-or-later
// Results made from formulas, which tests/support/stored.py repeats.
#pragma once

#include "case/problem.h"
#include "io/result.h"

// "ring", "disk", "channel" (in SI units, with histories), "blown" (a ring with NaN and infinity)
// or "empty" (a run that ended before any field). "ell" is a mesh of three squares, in SI units and
// with a temperature and walls, and "revolved" is that mesh turned about its left side.
void sample_create(rayl_arena *arena, const char *kind, rayl_problem *problem, rayl_result *result);

// A new empty folder, which the arena removes.
const char *sample_folder(rayl_arena *arena);
