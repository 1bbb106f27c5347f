// SPDX-License-Identifier: GPL-3.0-or-later
// The terms of the budget over the mean density, each from an integral of its own. A function here
// adds to power[rayl_power_term].
#pragma once

#include "equations/equations.h"
#include "equations/power.h"
#include "models/common/motion.h"
#include "models/common/solution.h"

// Harmonic 1 and what drives it, at the points of the solution's domain. Vectors are Cartesian.
typedef struct {
  const rayl_solution *solution;
  rayl_medium medium;
  rayl_vector_field f, curl_f, v;
  double complex *p;
  const rayl_equations *equations;
  double complex *heat; // as it loads the energy equation; or NULL
  rayl_motion motion;
  const rayl_result *result; // with its walls measured
} rayl_driven_wave;

// The integral of a density, which may be NULL, over the domain or along a wall.
double rayl_power_in_domain(const rayl_domain *domain, const double *density);
double rayl_power_on_wall(const rayl_wall *wall, const double *density);

// Adds the integrals of all that there are.
void rayl_power_add(int count, const double *weight, rayl_power_densities densities, double *power);

// The integrals of rayl_power_of_vorticity and of rayl_power_of_straining.
double rayl_vorticity_loss(const rayl_driven_wave *wave);
double rayl_straining_loss(const rayl_driven_wave *wave, const rayl_wall *wall,
                           rayl_vector_field v);

// All terms but the source's work on `v` and the energy of the sound.
void rayl_power_add_effective(const rayl_driven_wave *wave, double *power);
void rayl_power_add_resolved(const rayl_driven_wave *wave, double *power);
