// SPDX-License-Identifier: GPL-3.0-or-later
// The rest of this module is generated.
#include "equations/effective.h"

const rayl_unknowns rayl_helmholtz_unknowns = {.scalar_count = 1,
                                               .scalars = {{.name = "pressure", .symbol = "p"}}};
