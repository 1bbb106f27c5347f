// SPDX-License-Identifier: GPL-3.0-or-later
// The faults that show only when all the loops of a section are known.
#pragma once

#include "geometry/section/section.h"

// RAYL_INPUT, with the line and the place. `given` has an entry for each loop.
rayl_status rayl_section_validate(const rayl_section *section, const rayl_case *definition,
                                  const rayl_case_loop *given);
