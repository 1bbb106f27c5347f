// SPDX-License-Identifier: GPL-3.0-or-later
// The parts of the strip's method. Each is defined in the file of its name.
#pragma once

#include "discretisation/method.h"

extern const rayl_resolution_methods rayl_strip_resolution_methods;
extern const rayl_indicator_methods rayl_strip_indicator_methods;
extern const rayl_domain_methods rayl_strip_domain_methods;
extern const rayl_wall_methods rayl_strip_wall_methods;
extern const rayl_space_methods rayl_strip_space_methods;
extern const rayl_solver_methods rayl_strip_solver_methods;
extern const rayl_output_methods rayl_strip_output_methods;
