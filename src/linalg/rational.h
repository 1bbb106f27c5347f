// SPDX-License-Identifier: GPL-3.0-or-later
// Several functions of a real x as rational ones with one denominator, in barycentric form:
//   r(x) = sum w_j f_j / (x - x_j)  /  sum w_j / (x - x_j).
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/arena.h"

typedef struct {
  double x;
  const double *values;
  const double *scales; // against which each value's error counts here
} rayl_rational_sample;

typedef struct {
  int functions; // the values of a sample, of which a complex function has two
  // Complex functions get complex weights. Real weights give each pole a mirror image, and so take
  // twice the degree.
  bool complex_valued;
  int count;
  rayl_rational_sample *support;
  double complex *weights;
  double misfit; // the largest, at the other samples
} rayl_rational;

// The AAA algorithm. It starts from the support points of `earlier`, a fit to some of these samples
// or an empty one, and takes more until the others are met to `tolerance`, or it has `most`. That
// must leave a sample over.
rayl_rational rayl_rational_fit(rayl_arena *arena, const rayl_rational *earlier, int count,
                                const rayl_rational_sample *samples, double tolerance, int most);

void rayl_rational_evaluate(const rayl_rational *fit, double x, double *values);

// The factor of each support point's values at x. They serve any other function with the same
// poles.
void rayl_rational_shares(const rayl_rational *fit, double x, double complex *shares);

// The largest difference between two sets of values, over the scales. NaN counts as infinite.
double rayl_scaled_distance(int count, const double *a, const double *b, const double *scales);

// The zeros of the denominator; for real functions those above the real axis. Returns their number.
int rayl_rational_poles(rayl_arena *arena, const rayl_rational *fit, double complex **poles);

// The residue of each complex function at one of the poles.
void rayl_rational_residues(const rayl_rational *fit, double complex pole, double *residues);
