// SPDX-License-Identifier: GPL-3.0-or-later
// Between one azimuthal order's values at the nodes of an element and quantities at its points.
// The arrays have the space's lanes.
#pragma once

#include "mesh/space/space.h"

// The nodal values, in the equations' units. False if all are zero.
bool rayl_element_gather(const rayl_mesh_space *space, int element, int m, const double complex *u,
                         double *nodal);
void rayl_element_scatter(const rayl_mesh_space *space, int element, int m, const double *nodal,
                          double complex *load);

void rayl_element_evaluate(const rayl_mesh_space *space, int element, int m, unsigned quantities,
                           const double *nodal, double *const *values);

// Sets `nodal` to the integrals against the conjugates of the test functions.
void rayl_element_integrate(const rayl_mesh_space *space, int element, int m, unsigned quantities,
                            double *const *values, double *nodal);
