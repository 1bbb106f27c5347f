// SPDX-License-Identifier: GPL-3.0-or-later
// The Dirichlet-to-Neumann map of an open arc: its outgoing waves, with their tractions and duals.
#pragma once

#include "models/openings/exterior.h"
#include "models/openings/outgoing.h"

// For the azimuthal order m. Returns their number.
int rayl_open_side_waves(rayl_arena *arena, const rayl_medium *medium, const rayl_form *form,
                         const rayl_arc *arc, int m, double tolerance, const rayl_outgoing **waves);
