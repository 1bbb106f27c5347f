// SPDX-License-Identifier: GPL-3.0-or-later
// Fields on a result's grid as a VTK XML file, for ParaView.
#pragma once

#include "io/folder.h"
#include "io/result.h"

typedef struct rayl_paraview rayl_paraview;

rayl_paraview *rayl_paraview_create(rayl_arena *arena, const rayl_result *result);

// A real vector, a scalar if it has one component, or nothing. The values must outlive the file.
void rayl_paraview_add(rayl_paraview *file, const char *name, double *const components[3]);

// Each of its fields with that number: "p0" for a mean, otherwise "p1_re" and "p1_im".
void rayl_paraview_add_harmonic(rayl_paraview *file, int number,
                                const rayl_harmonic_samples *harmonic);

rayl_status rayl_paraview_write(const rayl_paraview *file, rayl_transaction *transaction);
