// SPDX-License-Identifier: GPL-3.0-or-later
// Rational fits to the samples of a line, which stand in for the solver between them.
#pragma once

#include "linalg/rational.h"
#include "studies/sweep/sample.h"

// Two fits of the same samples. The finer has one degree more, and gives the values. The distance
// between them is about the error of the rougher.
typedef struct {
  rayl_rational rough, fine;
} rayl_fit_pair;

// The linear values have a complex fit. The real fit of the quadratic ones needs twice the degree,
// and so sets the number of solves. Both hold the watched values: the complex fit is by far the
// better, and shows where the real one has missed a faint resonance.
typedef struct {
  const rayl_sampling *sampling;
  rayl_fit_pair linear, quadratic;
  double *values, *scales; // at the last x that was asked for
  double *work;
} rayl_surrogate;

// One that has no fit yet.
rayl_surrogate rayl_surrogate_create(rayl_arena *arena, const rayl_sampling *sampling);

// Fits four samples or more, among them all of the last call.
void rayl_surrogate_fit(rayl_arena *arena, rayl_surrogate *surrogate, int count,
                        const rayl_sample *samples, double tolerance);

// The relative errors of the watched values, and of those that a row is made of.
typedef struct {
  double watched, row;
} rayl_surrogate_error;

// Sets the values and scales at x, writes them over the sampling's result, and estimates their
// error.
rayl_surrogate_error rayl_surrogate_evaluate(const rayl_surrogate *surrogate, double x);

// The true error at a sample that has not been fitted.
rayl_surrogate_error rayl_surrogate_test(const rayl_surrogate *surrogate,
                                         const rayl_sample *sample);

// About the gain at omega, as omega |dp / d omega| / 2|p|, and its flank.
rayl_gains rayl_surrogate_gains(const rayl_surrogate *surrogate, double x);
