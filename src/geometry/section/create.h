// SPDX-License-Identifier: GPL-3.0-or-later
// From a case to its section.
#pragma once

#include "geometry/section/section.h"

// For any shape but the periodic channel. A faulty one is RAYL_INPUT, with the line and the place.
// The section reads `problem->values` for as long as it lives.
rayl_status rayl_section_create(rayl_arena *arena, const rayl_problem *problem,
                                rayl_warnings *warnings, rayl_section *section);
