// SPDX-License-Identifier: GPL-3.0-or-later
// The next resolution: deeper grading at singular corners, and then the cheapest mixture of a
// higher degree and local splitting that should meet the tolerance.
#pragma once

#include "mesh/adapt/indicator.h"

__typeof__(rayl_indicator_propose) rayl_mesh_propose;
