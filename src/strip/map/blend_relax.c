// SPDX-License-Identifier: GPL-3.0-or-later
// Let u and v be the derivatives across and around, each in units of those of a polar map of the
// same area, and J = u x v. The distortion at a point,
//   e = ((1 - b) (|u|^2 + |v|^2) + b (1 + J^2)) / 2J,
// is least for that polar map and infinite at a fold. We minimise the logarithm of the mean of e^2
// plus a penalty on the changes that grows exponentially with their mode and degree, which keeps
// the map's spectrum short. While the map folds, the divisor J is replaced by the positive
// (J + sqrt(J^2 + slack^2)) / 2, and the slack is taken in step by step.
#include "strip/map/blend_relax.h"

#include <stdlib.h>

#include "base/numbers.h"
#include "geometry/curve/measures.h"
#include "strip/map/descent.h"

enum { MOST_UNFOLDINGS = 12 };
static const double AREA_WEIGHT = 0.02;   // b
static const double PENALTY_GROWTH = 1e5; // from the first mode to the last

// The factors of the terms in u and in v.
typedef struct {
  double across[RAYL_MAX_BLEND_TERMS], around[RAYL_MAX_BLEND_TERMS];
} row_factors;

// A function of t on the grid, and its derivative.
typedef struct {
  double complex *value, *slope;
} sampled;

// The unknowns are one curve for each term of the blend: for a wall the slide along it, for a
// centre the shift, and for a bend the bend. Lengths are in units of `size`.
struct rayl_relaxation {
  rayl_blend straight;
  rayl_curve walls[RAYL_SIDES]; // chopped, shifted and scaled
  double size, slack, least_jacobian;
  int modes, terms, unknowns, rows, count;
  row_factors *factors;
  rayl_curve_grid *grid;
  double complex *changes;
  double *penalty, *unit; // by unknown; the descent sees changes / unit
  sampled term[RAYL_MAX_BLEND_TERMS], pull[RAYL_MAX_BLEND_TERMS]; // pull: d energy / d term
  sampled wall_rate[RAYL_SIDES];                                  // d term / d slide
  double complex *u, *v;
  rayl_curve spectrum;
};

static bool slides(const rayl_relaxation *self, int term) {
  return term == RAYL_OUTER || (term == RAYL_INNER && !self->straight.collapsed);
}

static rayl_curve loop_of(const rayl_relaxation *self, double complex *unknowns, int term) {
  return (rayl_curve){self->modes, unknowns + term * (2 * self->modes + 1) + self->modes};
}

static void sample_terms(rayl_relaxation *self) {
  for (int j = 0; j < self->terms; j++) {
    const sampled term = self->term[j];
    rayl_curve_sample(self->grid, loop_of(self, self->changes, j), 0, term.value);
    rayl_curve_sample(self->grid, loop_of(self, self->changes, j), 1, term.slope);
    for (int i = 0; slides(self, j) && i < self->count; i++) {
      const double t = 2 * RAYL_PI * i / self->count + creal(term.value[i]);
      const double pace = 1 + creal(term.slope[i]);
      const rayl_curve_jet jet = rayl_curve_at(self->walls[j], t);
      term.value[i] = jet.z;
      term.slope[i] = pace * jet.t;
      self->wall_rate[j].value[i] = jet.t;
      self->wall_rate[j].slope[i] = pace * jet.tt;
    }
  }
}

// Returns the sum of e^2 along a row, and replaces u and v by its gradient.
static double distortion(rayl_relaxation *self) {
  const double b = AREA_WEIGHT, slack2 = rayl_square(self->slack);
  double sum = 0, least = self->least_jacobian;
  for (int i = 0; i < self->count; i++) {
    const double complex u = self->u[i], v = self->v[i];
    const double jacobian = rayl_cross(u, v), root = sqrt(jacobian * jacobian + slack2);
    const double inverse = jacobian > 0 ? 1 / (jacobian + root) : (root - jacobian) / slack2;
    const double e =
        ((1 - b) * (rayl_abs2(u) + rayl_abs2(v)) + b * (1 + jacobian * jacobian)) * inverse;
    const double stretch = 4 * e * (1 - b) * inverse;
    const double swell = 2 * e * (2 * b * jacobian * inverse - e / root);
    self->u[i] = stretch * u + swell * rayl_complex(cimag(v), -creal(v));
    self->v[i] = stretch * v + swell * rayl_complex(-cimag(u), creal(u));
    sum += e * e;
    least = jacobian < least ? jacobian : least;
  }
  self->least_jacobian = least;
  return sum;
}

static void add(int count, double factor, const double complex *from, double complex *to) {
  for (int i = 0; i < count; i++) to[i] += factor * from[i];
}

static double total_distortion(rayl_relaxation *self) {
  const int count = self->count;
  double sum = 0;
  self->least_jacobian = INFINITY;
  for (int j = 0; j < self->terms; j++) {
    RAYL_ZERO(self->pull[j].value, count);
    RAYL_ZERO(self->pull[j].slope, count);
  }
  for (const row_factors *row = self->factors; row < self->factors + self->rows; row++) {
    RAYL_ZERO(self->u, count);
    RAYL_ZERO(self->v, count);
    for (int j = 0; j < self->terms; j++) {
      add(count, row->across[j], self->term[j].value, self->u);
      add(count, row->around[j], self->term[j].slope, self->v);
    }
    sum += distortion(self);
    for (int j = 0; j < self->terms; j++) {
      add(count, row->across[j], self->u, self->pull[j].value);
      add(count, row->around[j], self->v, self->pull[j].slope);
    }
  }
  return sum;
}

// The transpose of sample_terms for one term, divided by the number of samples.
static void gather_pull(rayl_relaxation *self, int term, rayl_curve gradient) {
  const sampled pull = self->pull[term];
  for (int i = 0; slides(self, term) && i < self->count; i++) {
    const sampled rate = self->wall_rate[term];
    pull.value[i] = rayl_dot(pull.value[i], rate.value[i]) + rayl_dot(pull.slope[i], rate.slope[i]);
    pull.slope[i] = rayl_dot(pull.slope[i], rate.value[i]);
  }
  rayl_curve_analyse(self->grid, pull.value, gradient);
  rayl_curve_analyse(self->grid, pull.slope, self->spectrum);
  for (int k = -self->modes; k <= self->modes; k++)
    gradient.c[k] -= RAYL_I * k * self->spectrum.c[k];
}

static void set_changes(rayl_relaxation *self, const double complex *x) {
  for (int n = 0; n < self->unknowns; n++) self->changes[n] = self->unit[n] * x[n];
  sample_terms(self);
}

static double energy(void *context, const double *x, double *real_gradient) {
  rayl_relaxation *const self = context;
  double complex *const gradient = (double complex *)real_gradient;
  set_changes(self, (const double complex *)x);
  const double sum = total_distortion(self);
  if (!isfinite(sum)) return INFINITY;
  for (int j = 0; j < self->terms; j++) gather_pull(self, j, loop_of(self, gradient, j));
  double value = log(sum);
  for (int n = 0; n < self->unknowns; n++) {
    value += self->penalty[n] * rayl_abs2(self->changes[n]);
    gradient[n] =
        self->unit[n] * (self->count / sum * gradient[n] + 2 * self->penalty[n] * self->changes[n]);
  }
  return value;
}

// Sets the penalties, and units in which the energy is about equally curved in every unknown.
static void stiffen(rayl_relaxation *self, double stiffness) {
  for (int j = 0, n = 0; j < self->terms; j++) {
    double across = 0, around = 0;
    for (int row = 0; row < self->rows; row++) {
      across += rayl_square(self->factors[row].across[j]) / self->rows;
      around += rayl_square(self->factors[row].around[j]) / self->rows;
    }
    const double degree = (double)rayl_max(0, j - RAYL_SIDES) / (self->terms - RAYL_SIDES);
    const double reach = slides(self, j) ? rayl_square(rayl_curve_size(self->walls[j])) : 1;
    for (int k = -self->modes; k <= self->modes; k++, n++) {
      const double mode = (double)abs(k) / self->modes;
      const double curvature = reach * (across + k * k * around);
      self->penalty[n] = stiffness * curvature * pow(PENALTY_GROWTH, hypot(mode, degree));
      const bool fixed = j == RAYL_INNER && self->straight.collapsed && k != 0;
      self->unit[n] = fixed ? 0 : 1 / sqrt(curvature + self->penalty[n]);
    }
  }
}

static void descend(rayl_relaxation *self, double tolerance, int steps) {
  RAYL_SCRATCH(scratch);
  double complex *const x = RAYL_NEW(&scratch, double complex, self->unknowns);
  for (int n = 0; n < self->unknowns; n++)
    if (self->unit[n] > 0) x[n] = self->changes[n] / self->unit[n];
  rayl_descend(energy, self, 2 * self->unknowns, (double *)x, tolerance, steps);
  set_changes(self, x);
  total_distortion(self);
}

static bool unfold(rayl_relaxation *self) {
  self->slack = 1;
  descend(self, 0, 0);
  for (int round = 0; round < MOST_UNFOLDINGS && self->least_jacobian <= 0; round++) {
    descend(self, 1e-3, 100);
    self->slack /= 2;
  }
  self->slack = 0;
  return self->least_jacobian > 0;
}

bool rayl_relaxation_run(rayl_arena *arena, rayl_relaxation *self, double stiffness,
                         rayl_blend *relaxed) {
  stiffen(self, stiffness);
  if (!unfold(self)) return false;
  descend(self, 1e-8, 200);
  *relaxed = self->straight;
  relaxed->count = self->terms;
  for (int j = 0; j < self->terms; j++) {
    const rayl_curve change = loop_of(self, self->changes, j);
    if (slides(self, j)) {
      if (!rayl_curve_reparametrise(arena, self->straight.terms[j], change, &relaxed->terms[j]))
        return false;
      continue;
    }
    const rayl_curve term = rayl_curve_resize(arena, change, j == RAYL_INNER ? 0 : self->modes);
    for (int k = -term.modes; k <= term.modes; k++) term.c[k] *= self->size;
    if (j == RAYL_INNER) term.c[0] += self->straight.terms[j].c[0];
    relaxed->terms[j] = term;
  }
  return true;
}

static void place_walls(rayl_arena *arena, rayl_relaxation *self) {
  const rayl_curve *const walls = self->straight.terms;
  self->size = rayl_curve_size(walls[RAYL_OUTER]);
  for (int side = 0; side < RAYL_SIDES; side++) {
    const int modes = rayl_curve_chop(walls[side], 1e-6 * rayl_curve_size(walls[side])).modes;
    const rayl_curve wall = self->walls[side] = rayl_curve_resize(arena, walls[side], modes);
    wall.c[0] -= walls[RAYL_INNER].c[0];
    for (int k = -modes; k <= modes; k++) wall.c[k] /= self->size;
  }
}

static void place_rows(rayl_arena *arena, rayl_relaxation *self) {
  const bool collapsed = self->straight.collapsed;
  const rayl_curve inner = self->walls[RAYL_INNER], outer = self->walls[RAYL_OUTER];
  const double area = rayl_curve_area(outer) - rayl_curve_area(inner);
  const double from = collapsed ? 0 : rayl_curve_length(inner) / (2 * RAYL_PI);
  const double to = collapsed ? sqrt(area / RAYL_PI) : rayl_curve_length(outer) / (2 * RAYL_PI);
  const double width = area / (RAYL_PI * (from + to));
  self->rows = 2 * self->terms + 1;
  self->factors = RAYL_NEW(arena, row_factors, self->rows);
  for (int row = 0; row < self->rows; row++) {
    const double across = fmax(1e-9, (1 - cos(RAYL_PI * row / (self->rows - 1))) / 2);
    const double s = rayl_blend_grade(self->straight.grading, across).value;
    rayl_blend_factor factors[RAYL_MAX_BLEND_TERMS];
    rayl_blend_factors(self->terms, s, factors);
    for (int j = 0; j < self->terms; j++) {
      self->factors[row].across[j] = factors[j].first / width;
      self->factors[row].around[j] = factors[j].value / (from + s * (to - from));
    }
  }
}

static sampled sampled_create(rayl_arena *arena, int count) {
  return (sampled){RAYL_NEW(arena, double complex, count), RAYL_NEW(arena, double complex, count)};
}

rayl_relaxation *rayl_relaxation_create(rayl_arena *arena, const rayl_blend *straight, int modes,
                                        int bends) {
  rayl_relaxation *const self = RAYL_NEW(arena, rayl_relaxation, 1);
  self->straight = *straight;
  self->modes = modes;
  self->terms = RAYL_SIDES + bends;
  self->unknowns = self->terms * (2 * modes + 1);
  place_walls(arena, self);
  place_rows(arena, self);
  int band = modes;
  for (int side = 0; side < RAYL_SIDES; side++) {
    const rayl_curve wall = self->walls[side];
    band = rayl_max(band, rayl_curve_chop(wall, 1e-4 * rayl_curve_size(wall)).modes);
  }
  self->count = rayl_curve_grid_size(4 * band);
  self->grid = rayl_curve_grid_create(arena, self->count);
  self->changes = RAYL_NEW(arena, double complex, self->unknowns);
  self->penalty = RAYL_NEW(arena, double, self->unknowns);
  self->unit = RAYL_NEW(arena, double, self->unknowns);
  for (int j = 0; j < self->terms; j++) {
    self->term[j] = sampled_create(arena, self->count);
    self->pull[j] = sampled_create(arena, self->count);
    if (slides(self, j)) self->wall_rate[j] = sampled_create(arena, self->count);
  }
  self->u = RAYL_NEW(arena, double complex, self->count);
  self->v = RAYL_NEW(arena, double complex, self->count);
  self->spectrum = rayl_curve_create(arena, modes);
  return self;
}
