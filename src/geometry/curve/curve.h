// SPDX-License-Identifier: GPL-3.0-or-later
// Closed curves as trigonometric series z(t) = sum c_k e^{ikt}.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/arena.h"

typedef struct {
  int modes;
  double complex *c; // c[-modes] to c[modes]
} rayl_curve;

typedef struct {
  double complex z, t, tt;
} rayl_curve_jet;

// All zero.
rayl_curve rayl_curve_create(rayl_arena *arena, int modes);

// A copy, cut or padded to `modes`.
rayl_curve rayl_curve_resize(rayl_arena *arena, rayl_curve curve, int modes);

// A view without the modes past the last that exceeds `threshold`. Mode 1 stays.
rayl_curve rayl_curve_chop(rayl_curve curve, double threshold);

// Replaces z(t) by z(-t).
void rayl_curve_reverse(rayl_curve curve);

// Replaces z(t) by z(t + shift).
void rayl_curve_advance(rayl_curve curve, double shift);

rayl_curve_jet rayl_curve_at(rayl_curve curve, double t);

// The root mean square distance from c_0.
double rayl_curve_size(rayl_curve curve);

// Transforms between curves and their values at t = 2 pi j / count.
typedef struct rayl_curve_grid rayl_curve_grid;
rayl_curve_grid *rayl_curve_grid_create(rayl_arena *arena, int count);

// The least power of two that is no less than `count`.
int rayl_curve_grid_size(int count);

// Writes derivative number `order`. The curve may have any number of modes.
void rayl_curve_sample(rayl_curve_grid *grid, rayl_curve curve, int order, double complex *values);

// Fills `curve`, which has at most count / 2 modes.
void rayl_curve_analyse(rayl_curve_grid *grid, const double complex *values, rayl_curve curve);

// As rayl_curve_sample, on a grid for this one use.
double complex *rayl_curve_values(rayl_arena *arena, rayl_curve curve, int order, int count);

typedef void rayl_curve_function(const void *context, int count, const double *t,
                                 double complex *z);

// The series of a periodic function, to rounding. False if some thousand modes do not reach that.
bool rayl_curve_approximate(rayl_arena *arena, rayl_curve_function *function, const void *context,
                            rayl_curve *curve);

// The same curve in another parametrisation: z(t + Re slide(t)). False as above.
bool rayl_curve_reparametrise(rayl_arena *arena, rayl_curve curve, rayl_curve slide,
                              rayl_curve *result);
