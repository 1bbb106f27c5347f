// SPDX-License-Identifier: GPL-3.0-or-later
// Joins the elements of a result's mesh, each of which has its own copy of the points on its edges.
#pragma once

#include "io/result.h"

// Numbers the distinct points of the section in their order, and returns how many there are.
// `vertex` has room for each point's number.
int rayl_weld(const rayl_result *result, int *vertex);
