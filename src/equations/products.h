// SPDX-License-Identifier: GPL-3.0-or-later
// Nonlinear terms N(u) at points: what is left of a function of the fields without its value at
// rest and its linear part. Neither is ever formed, so N is accurate however weak the sound is.
#pragma once

#include "case/fluid.h"
#include "equations/quantity.h"

// Beside the quantities of the unknowns, a kernel may read the heat that the case releases.
enum { RAYL_HEAT = RAYL_QUANTITIES, RAYL_INPUTS };

// Arrays are indexed [quantity][point]. Those outside the two sets are not touched and may be NULL.
typedef struct {
  unsigned reads, writes;
  bool reads_heat; // u[RAYL_HEAT], in W/m^3 at that instant
  int degree;      // as a polynomial, or 0 if it is none

  void (*terms)(const rayl_fluid *fluid, int count, const double *const *u, double *const *out);
  // The exact derivative of `terms` at u in the direction du, with the heat held fixed.
  void (*linearised)(const rayl_fluid *fluid, int count, const double *const *u,
                     const double *const *du, double *const *out);
  // The part of `terms` that is of second order in the amplitude.
  void (*quadratic)(const rayl_fluid *fluid, int count, const double *const *u, double *const *out);
} rayl_products;

// Adds harmonic k = 0 or 2 of the quadratic part, for fields that have only the harmonic `first`.
// An input that is NULL is zero.
void rayl_products_add_second_order(const rayl_products *products, const rayl_fluid *fluid, int k,
                                    int count, double complex *const *first,
                                    double complex *const *out);

// The number of samples in a period that keeps aliases out of harmonics 0..highest of the terms.
// If they are no polynomial, it does so up to their cubic part.
int rayl_products_samples(const rayl_products *products, int highest);

// Adds harmonics 0..highest of the terms to out[k], for fields with the harmonics u[0..highest].
// An input that is NULL is zero, and an output that is NULL is left out. Either may be a whole
// harmonic.
void rayl_products_add_harmonics(const rayl_products *products, const rayl_fluid *fluid,
                                 int highest, int count, double complex *const *const *u,
                                 double complex *const *const *out);

// The same for their derivative in the direction du, which has the same harmonics. Without du,
// for the terms themselves.
void rayl_products_add_linearised(const rayl_products *products, const rayl_fluid *fluid,
                                  int highest, int count, double complex *const *const *u,
                                  double complex *const *const *du,
                                  double complex *const *const *out);
