// SPDX-License-Identifier: GPL-3.0-or-later
// The sizes along the walls that decide what an effective model's wall conditions cost.
#pragma once

#include "models/common/solution.h"
#include "studies/accuracy/corners.h"

// Integrals along the walls, of the far field w and p of an effective model, and of its slip U.
typedef struct {
  double area;
  double slip, squeeze; // of |U|^2, and of |p|^2 at isothermal walls
  double wavenumber;    // of the far field along the walls, their curvature included
  double curvature;     // a mean, weighted with the far field
  double steepening;    // of |w|^2 |grad w|^2, with the wall's velocity and p among w
  double slipping;      // the same with U for |w|
  double pumping;       // the same with the normal velocity for |w|
  double pressing;      // of |U|^2 k^2 |dp/dn|^2, as a force or a wall presses on the layer
  double rocking;       // of |U|^2 |dw/dt . n|^2, as the far field shears the layer
  double tapered;       // the share of the slip that ends at corners, weighted with |U|^2
  double crowded;       // of the layers' energy, times the part that reaches the facing wall
  double bent;          // of that energy, times the square of delta times the curvature
  rayl_corner_sizes corners;
} rayl_wall_sizes;

rayl_wall_sizes rayl_wall_sizes_of(const rayl_solution *solution);
