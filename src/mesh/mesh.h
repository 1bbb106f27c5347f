// SPDX-License-Identifier: GPL-3.0-or-later
// Spectral elements on a mesh of the section, times a Fourier series in a body of revolution.
#pragma once

#include "discretisation/geometry.h"
#include "geometry/section/section.h"

// A faulty section, or one with a feature too small to mesh, is RAYL_INPUT.
rayl_status rayl_mesh_geometry_create(rayl_arena *arena, const rayl_problem *problem,
                                      rayl_warnings *warnings, const rayl_geometry **geometry);

// The same for a section that is given. Its sides refer to the walls of `definition`.
rayl_status rayl_mesh_geometry_of_section(rayl_arena *arena, const rayl_case *definition,
                                          const rayl_section *section,
                                          const rayl_geometry **geometry);
