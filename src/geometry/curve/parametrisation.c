// SPDX-License-Identifier: GPL-3.0-or-later
// Newton's method on the parametrisation. A small slide f(t) along the curve adds f z' + f^2 z'' /
// 2 to z, so the roughness is quadratic in f; the best slide is then made exactly.
#include "geometry/curve/parametrisation.h"

#include <cblas.h>
#include <float.h>
#include <lapacke.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "geometry/curve/measures.h"

enum { FEWEST_SLIDE_MODES = 3, MOST_SLIDE_MODES = 96, MOST_STEPS = 12 };

// An ellipse is fixed by its centroid and second moments: with w = c_1 e^{it} + c_-1 e^{-it} and
// c_1 real, the means of |w|^2 and w^2 over the area are (c_1^2 + |c_-1|^2) / 2 and c_1 c_-1.
static bool as_ellipse(rayl_arena *arena, rayl_curve curve, rayl_curve *ellipse) {
  RAYL_SCRATCH(scratch);
  const int count = rayl_curve_grid_size(4 * curve.modes + 1);
  const double complex *const z = rayl_curve_values(&scratch, curve, 0, count);
  const double complex *const dz = rayl_curve_values(&scratch, curve, 1, count);
  const double complex centre = rayl_curve_centroid(curve);
  const double area = rayl_curve_area(curve);
  double complex square = 0;
  double norm = 0;
  for (int j = 0; j < count; j++) {
    const double complex w = z[j] - centre;
    const double share = rayl_cross(w, dz[j]) * RAYL_PI / (2 * count * area);
    square += share * w * w;
    norm += share * rayl_abs2(w);
  }
  const double forward = sqrt(norm + area / (2 * RAYL_PI));
  const double complex backward = square / forward;
  const double tolerance = 64 * DBL_EPSILON * (cabs(centre) + forward) * forward;
  for (int j = 0; j < count; j++) {
    const double complex w = z[j] - centre;
    if (!(fabs(cabs(forward * w - backward * conj(w)) - area / RAYL_PI) <= tolerance)) return false;
  }
  *ellipse = rayl_curve_create(arena, 1);
  ellipse->c[-1] = backward;
  ellipse->c[0] = centre;
  ellipse->c[1] = forward;
  return true;
}

static double weight(int k) { return k * ((double)k * k - 1); }

static double complex coefficient(rayl_curve curve, int k) {
  return abs(k) <= curve.modes ? curve.c[k] : 0;
}

static double roughness(rayl_curve curve) {
  double sum = 0;
  for (int k = -curve.modes; k <= curve.modes; k++) sum += rayl_abs2(weight(k) * curve.c[k]);
  return sum;
}

// Adds the part of the roughness from f^2 z'' / 2: the mean of q f^2, with q = (weight^2 z) . z''.
static void add_second_order(rayl_curve curve, int modes, double *matrix, int width) {
  RAYL_SCRATCH(scratch);
  const rayl_curve q = rayl_curve_create(&scratch, 2 * modes);
  for (int k = -curve.modes; k <= curve.modes; k++)
    for (int l = rayl_max(-curve.modes, k - q.modes); l <= rayl_min(curve.modes, k + q.modes);
         l++) {
      const double complex term = -rayl_square(weight(k) * l) / 2 * conj(curve.c[k]) * curve.c[l];
      q.c[l - k] += term;
      q.c[k - l] += conj(term);
    }
  for (int l = 1; l <= modes; l++) {
    double *const re = matrix + (2 * l - 2) * width, *const im = re + width;
    for (int m = 1; m <= l; m++) {
      const double complex difference = q.c[l - m] / 2, sum = q.c[l + m] / 2;
      re[2 * m - 2] += creal(difference + sum);
      re[2 * m - 1] += cimag(sum - difference);
      im[2 * m - 2] += cimag(sum + difference);
      im[2 * m - 1] += creal(difference - sum);
    }
  }
}

// The last column holds the right-hand side. False, with `slide` untouched, unless it is a minimum.
static bool solve(double *matrix, int width, rayl_curve slide) {
  double *const right = matrix + (width - 1) * width;
  if (LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'U', width - 1, 1, matrix, width, right, width) != 0)
    return false;
  for (int m = 1; m <= slide.modes; m++)
    slide.c[m] = rayl_complex(right[2 * m - 2], right[2 * m - 1]);
  return true;
}

// f = Re sum_{m > 0} f_m e^{imt}; zero where the problem is singular.
static rayl_curve best_slide(rayl_arena *arena, rayl_curve curve, int modes) {
  const int reach = curve.modes + modes;
  const int height = 2 * reach + 1, unknowns = 2 * modes, width = unknowns + 1;
  double complex *const columns = RAYL_NEW(arena, double complex, (height * width));
  for (int k = -reach; k <= reach; k++) {
    double complex *const row = columns + reach + k;
    for (int m = 1; m <= modes; m++) {
      const double complex up = weight(k) * (k - m) / 2 * coefficient(curve, k - m);
      const double complex down = weight(k) * (k + m) / 2 * coefficient(curve, k + m);
      row[(2 * m - 2) * height] = RAYL_I * (up + down);
      row[(2 * m - 1) * height] = down - up;
    }
    row[unknowns * height] = -weight(k) * coefficient(curve, k);
  }
  double *const normal = RAYL_NEW(arena, double, (width * width));

  cblas_dsyrk(CblasColMajor, CblasUpper, CblasTrans, width, 2 * height, 1, (double *)columns,
              2 * height, 0, normal, width);
  const rayl_curve slide = rayl_curve_create(arena, modes);
  double *const hessian = RAYL_NEW(arena, double, (width * width));
  RAYL_COPY(hessian, normal, width * width);
  add_second_order(curve, modes, hessian, width);
  if (!solve(hessian, width, slide)) solve(normal, width, slide); // Gauss-Newton, far from the goal
  return slide;
}

// The largest |f'|.
static double steepness(rayl_curve slide) {
  RAYL_SCRATCH(scratch);
  const int count = rayl_curve_grid_size(8 * slide.modes);
  const double complex *const slope = rayl_curve_values(&scratch, slide, 1, count);
  double largest = 0;
  for (int j = 0; j < count; j++) largest = fmax(largest, fabs(creal(slope[j])));
  return largest;
}

static void scale(rayl_curve curve, double factor) {
  for (int k = -curve.modes; k <= curve.modes; k++) curve.c[k] *= factor;
}

// False once no slide helps.
static bool improve(rayl_arena *arena, int modes, double least_slope, rayl_curve *curve) {
  RAYL_SCRATCH(scratch);
  const rayl_curve slide =
      best_slide(&scratch, rayl_curve_chop(*curve, 1e-10 * rayl_curve_size(*curve)), modes);
  const double slope = steepness(slide);
  if (slope < least_slope) return false;
  scale(slide, fmin(1, 0.5 / slope));
  for (int attempt = 0; attempt < 4; attempt++) {
    rayl_curve trial;
    if (rayl_curve_reparametrise(arena, *curve, slide, &trial) &&
        roughness(trial) < (1 + 1e-9) * roughness(*curve)) {
      *curve = trial;
      return true;
    }
    scale(slide, 0.5);
  }
  return false;
}

rayl_curve rayl_curve_smoothest_parameter(rayl_arena *arena, rayl_curve curve) {
  curve = rayl_curve_resize(arena, curve, curve.modes);
  // The long slides first: a large slide with many modes leaves ripples beyond them.
  const bool ellipse = curve.modes == 1 || as_ellipse(arena, curve, &curve);
  for (int modes = FEWEST_SLIDE_MODES; !ellipse && modes <= MOST_SLIDE_MODES; modes *= 2) {
    const double least_slope = modes < MOST_SLIDE_MODES ? 1e-2 : 1e-7;
    for (int step = 0; step < MOST_STEPS; step++)
      if (!improve(arena, modes, least_slope, &curve)) break;
  }
  rayl_curve_advance(curve, -carg(curve.c[1]));
  return curve;
}
