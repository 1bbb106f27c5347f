// SPDX-License-Identifier: GPL-3.0-or-later
// What can be said about a problem before it is solved.
#pragma once

#include <stdio.h>

#include "discretisation/geometry.h"

// RAYL_INPUT if a particle starts outside the domain, or if there are too many.
rayl_status rayl_check_particles(const rayl_problem *problem, const rayl_geometry *geometry);

// Validates what needs numbers, and prints the scales of the problem and which models apply.
rayl_status rayl_check(const rayl_problem *problem, FILE *out, rayl_warnings *warnings);
