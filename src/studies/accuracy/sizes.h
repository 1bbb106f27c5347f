// SPDX-License-Identifier: GPL-3.0-or-later
// The sizes in a solution that decide what its model's simplifications cost.
#pragma once

#include "models/common/solution.h"
#include "studies/accuracy/corners.h"
#include "studies/accuracy/gains.h"

// Pressures count as velocities, p / (density c). Norms are those of L2 over the domain.
typedef struct {
  double norm[RAYL_FIELDS]; // NaN for a field that the result lacks
  double first, second;     // of harmonics 1 and 2, velocity and pressure together
  double square;            // the norm of |v1|^2 + |p1|^2
  double speed;             // the typical size of harmonic 1 where it is strong
  double mean_speed;        // the same of the mean flow
  double vorticity;         // the root mean square of what the source drives, curl f / omega
  rayl_gains gains;
} rayl_wave_sizes;

// It leaves the gains at 1.
rayl_wave_sizes rayl_wave_sizes_of(const rayl_solution *solution, const rayl_result *result);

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

typedef struct rayl_error_sizes {
  rayl_wave_sizes wave;
  rayl_wall_sizes walls; // only for an effective model
  double reynolds;       // of the streaming
} rayl_error_sizes;

// Those of a wave of the same shape that has these norms of p1, v1 and v0.
rayl_error_sizes rayl_error_sizes_scale(rayl_error_sizes sizes, double pressure, double velocity,
                                        double mean_flow);

// A term over the norm of its field. A field far below the terms that it is made of is one that
// symmetry forbids, in the full equations too.
static inline double rayl_share_of(double term, double norm) {
  return norm > 1e-7 * term ? term / norm : 0;
}
