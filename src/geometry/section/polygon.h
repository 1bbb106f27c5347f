// SPDX-License-Identifier: GPL-3.0-or-later
// The sides of a case's polygon, with its corners rounded where it asks for that.
#pragma once

#include "base/warnings.h"
#include "case/problem.h"
#include "geometry/section/loop.h"

// The loop is in the case's direction, and still to be closed.
rayl_status rayl_polygon_create(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_case_loop *given, rayl_warnings *warnings,
                                rayl_loop *loop);
