// SPDX-License-Identifier: GPL-3.0-or-later
// Arithmetic on complex vectors.
#pragma once

#include <complex.h>
#include <stdbool.h>

void rayl_vector_zero(int size, double complex *x);

// y += factor x
void rayl_vector_add(int size, double complex factor, const double complex *x, double complex *y);

void rayl_vector_scale(int size, double factor, double complex *x);

// Conjugates x.
double complex rayl_vector_dot(int size, const double complex *x, const double complex *y);

double rayl_vector_norm(int size, const double complex *x);

// Takes from x its parts along `count` orthonormal vectors, and returns the length of the rest,
// which it then scales to 1.
double rayl_orthonormalize(int size, int count, double complex *const *basis, double complex *x);

// The same, with those parts and then that length in `parts`. With `real` the vectors count as
// pairs of reals.
void rayl_vector_decompose(int size, bool real, int count, double complex *const *basis,
                           double complex *x, double complex *parts);
