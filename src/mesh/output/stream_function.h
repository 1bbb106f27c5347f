// SPDX-License-Identifier: GPL-3.0-or-later
// The stream function of a plane flow, on an output grid.
#pragma once

#include "mesh/output/grid.h"

__typeof__(rayl_output_stream_function) rayl_mesh_stream_function;
