// SPDX-License-Identifier: GPL-3.0-or-later
// Arithmetic on complex vectors.
#pragma once

#include <complex.h>

void rayl_vector_zero(int size, double complex *x);

// y += factor x
void rayl_vector_add(int size, double complex factor, const double complex *x, double complex *y);

void rayl_vector_scale(int size, double factor, double complex *x);

// Conjugates x.
double complex rayl_vector_dot(int size, const double complex *x, const double complex *y);

double rayl_vector_norm(int size, const double complex *x);
