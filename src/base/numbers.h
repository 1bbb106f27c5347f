// SPDX-License-Identifier: GPL-3.0-or-later
// Small numerical helpers.
#pragma once

#include <complex.h>
#include <math.h>
#include <stdbool.h>

#define RAYL_PI 3.14159265358979323846
#define RAYL_LENGTH(array) ((int)(sizeof(array) / sizeof *(array)))

// complex.h's I is a float, and glibc hides CMPLX from clang.
#define RAYL_I ((double complex)I)
static inline double complex rayl_complex(double re, double im) {
  return __builtin_complex(re, im);
}

static inline int rayl_min(int a, int b) { return a < b ? a : b; }
static inline int rayl_max(int a, int b) { return a > b ? a : b; }
static inline double rayl_square(double a) { return a * a; }
static inline double rayl_abs2(double complex a) {
  return creal(a) * creal(a) + cimag(a) * cimag(a);
}

// Within a factor sqrt(2) of the modulus, without a root or an overflow.
static inline double rayl_size(double complex a) { return fabs(creal(a)) + fabs(cimag(a)); }

static inline bool rayl_are_zero(int count, const double *values) {
  for (int i = 0; i < count; i++)
    if (values[i] != 0) return false;
  return true;
}

// e^{i angle}
static inline double complex rayl_phase(double angle) {
  return rayl_complex(cos(angle), sin(angle));
}

// Re(conj(a) b) of two amplitudes: twice the mean of their product over a period.
static inline double rayl_inner(double complex a, double complex b) { return creal(conj(a) * b); }

// Points of the plane are complex numbers x + iy.
static inline double rayl_dot(double complex a, double complex b) { return rayl_inner(a, b); }
static inline double rayl_cross(double complex a, double complex b) { return cimag(conj(a) * b); }

// Four doubles anywhere in memory, as one vector of the processor.
typedef double rayl_quad __attribute__((vector_size(4 * sizeof(double)), aligned(8), may_alias));

// For a kernel that its callers specialise, by constant arguments or by wider vectors.
#define RAYL_INLINE __attribute__((always_inline)) static inline

// Compiles a hot function for wider vectors too; the loader picks what the processor has.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__AVX2__)
#define RAYL_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define RAYL_WIDE
#endif

// The same with fused multiply-adds, for a static function whose last bits may depend on the
// processor, as those of BLAS do.
#if !defined(__x86_64__) || !defined(__GLIBC__) || defined(__FMA__)
#define RAYL_FUSED_CLONES
#else
#define RAYL_FUSED_CLONES __attribute__((target_clones("avx512f", "fma", "default")))
#endif
#if defined(__clang__)
#define RAYL_FUSED RAYL_FUSED_CLONES
#else
#define RAYL_FUSED RAYL_FUSED_CLONES __attribute__((optimize("fp-contract=fast")))
#endif
