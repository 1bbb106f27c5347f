// SPDX-License-Identifier: GPL-3.0-or-later
// The narrowest gap of a section: the shortest straight line through the fluid that meets a wall at
// a right angle at both ends. A re-entrant corner has every normal between those of its sides, and
// the axis and the planes of symmetry are mirrors.
#pragma once

#include "geometry/section/section.h"

// Infinite if there is no such line, as in a triangle. Writes one of its ends to `at`.
double rayl_section_gap(const rayl_section *section, const rayl_case_wall *walls,
                        double complex *at);
