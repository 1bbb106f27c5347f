// SPDX-License-Identifier: GPL-3.0-or-later
// This needs no BLAS, so reports can use it without the address space that OpenBLAS reserves.
#pragma once

#include <complex.h>

// The largest modulus, or infinity if a value is not finite.
double rayl_peak(int count, const double complex *values);
