// SPDX-License-Identifier: GPL-3.0-or-later
// What the products of harmonic 1 add to the state of the fluid at harmonics 0 and 2. The effective
// models solve those for the enthalpy H, which drives the flow, and for Kirchhoff's temperature K,
// which drives the heat. The unknowns of the full equations, and the other properties, follow.
#pragma once

#include "equations/equations.h"
#include "models/common/profile.h"

// A quadratic form in p and theta of harmonic 1.
typedef struct {
  double of[2][2];
} rayl_quadratic;

typedef struct {
  rayl_quadratic p;            // p - H
  rayl_quadratic theta;        // theta - K
  rayl_quadratic entropy;      // the entropy, less K - H
  rayl_quadratic condensation; // the condensation, less gamma H - (gamma - 1) K
  rayl_quadratic isentropic;   // the condensation, less H - (gamma - 1) times the entropy
} rayl_state;

rayl_state rayl_state_of(const rayl_equations *equations);

// Adds `factor` times harmonic k of a form at `count` points. first[1] is NULL without theta.
void rayl_quadratic_add(rayl_quadratic form, double factor, int k, int count,
                        const double complex *const first[2], double complex *sum);

// Likewise for the terms that decay, where `a` is b as the first factor of a product.
void rayl_quadratic_add_layer(rayl_quadratic form, double complex factor, rayl_profile *const a[2],
                              rayl_profile *const b[2], rayl_profile *sum);
