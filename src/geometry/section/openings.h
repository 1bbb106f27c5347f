// SPDX-License-Identifier: GPL-3.0-or-later
// The shapes that ports, open sides, membranes and radiating ends must have.
#pragma once

#include "geometry/section/section.h"

// A side of another shape is RAYL_INPUT, with the reason.
rayl_status rayl_openings_validate(const rayl_section *section, const rayl_case *definition);
