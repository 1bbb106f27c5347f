// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/map/blend.h"

#include "base/numbers.h"

// Planning a transform costs about as much as summing this many terms.
enum { DIRECT_TERMS = 4000 };

typedef struct {
  rayl_map map;
  rayl_blend blend;
} blend_map;

rayl_blend_factor rayl_blend_grade(double grading, double across) {
  if (grading == 0) return (rayl_blend_factor){across, 1, 0};
  const double rise = expm1(grading * across), whole = expm1(grading);
  const double slope = grading * (rise + 1) / whole;
  return (rayl_blend_factor){rise / whole, slope, grading * slope};
}

void rayl_blend_factors(int count, double s, rayl_blend_factor *factors) {
  factors[RAYL_INNER] = (rayl_blend_factor){1 - s, -1, 0};
  factors[RAYL_OUTER] = (rayl_blend_factor){s, 1, 0};
  // The bends obey Chebyshev's recurrence, which starts from T_{-1} = T_1.
  const double x = 2 * s - 1;
  rayl_blend_factor now = {s * (1 - s), -x, -2};
  rayl_blend_factor before = {x * now.value, 2 * now.value - x * x, -6 * x};
  for (int j = RAYL_SIDES; j < count; j++) {
    factors[j] = now;
    now = (rayl_blend_factor){2 * x * now.value - before.value,
                              2 * x * now.first + 4 * now.value - before.first,
                              2 * x * now.second + 8 * now.first - before.second};
    before = factors[j];
  }
}

// With derivatives in a.
static void graded_factors(const rayl_blend *blend, double across, rayl_blend_factor *factors) {
  const rayl_blend_factor s = rayl_blend_grade(blend->grading, across);
  rayl_blend_factors(blend->count, s.value, factors);
  for (int j = 0; j < blend->count; j++) {
    factors[j].second = factors[j].second * s.first * s.first + factors[j].first * s.second;
    factors[j].first *= s.first;
  }
}

int rayl_blend_modes(const rayl_blend *blend) {
  int modes = 0;
  for (int j = 0; j < blend->count; j++) modes = rayl_max(modes, blend->terms[j].modes);
  return modes;
}

void rayl_blend_lines(const rayl_blend *blend, double across, int orders, const rayl_curve *lines) {
  rayl_blend_factor factors[RAYL_MAX_BLEND_TERMS];
  graded_factors(blend, across, factors);
  for (int n = 0; n < orders; n++) {
    RAYL_ZERO(lines[n].c - lines[n].modes, 2 * lines[n].modes + 1);
    for (int j = 0; j < blend->count; j++) {
      const rayl_curve term = blend->terms[j];
      const double factor = n == 0   ? factors[j].value
                            : n == 1 ? factors[j].first
                                     : factors[j].second;
      for (int k = -term.modes; k <= term.modes; k++) lines[n].c[k] += factor * term.c[k];
    }
  }
}

static void summed_row(const rayl_blend *blend, double across, double first, int count,
                       rayl_map_jet *jets) {
  rayl_blend_factor factors[RAYL_MAX_BLEND_TERMS];
  graded_factors(blend, across, factors);
  for (int i = 0; i < count; i++) {
    rayl_map_jet sum = {0};
    for (int j = 0; j < blend->count; j++) {
      const rayl_curve_jet term = rayl_curve_at(blend->terms[j], first + 2 * RAYL_PI * i / count);
      sum.z += factors[j].value * term.z;
      sum.t += factors[j].value * term.t;
      sum.tt += factors[j].value * term.tt;
      sum.a += factors[j].first * term.z;
      sum.at += factors[j].first * term.t;
      sum.aa += factors[j].second * term.z;
    }
    jets[i] = sum;
  }
}

static void transformed_row(const rayl_blend *blend, double across, double first, int count,
                            rayl_map_jet *jets) {
  RAYL_SCRATCH(scratch);
  rayl_curve_grid *const grid = rayl_curve_grid_create(&scratch, count);
  rayl_curve lines[3];
  for (int n = 0; n < 3; n++) lines[n] = rayl_curve_create(&scratch, rayl_blend_modes(blend));
  rayl_blend_lines(blend, across, 3, lines);
  double complex *d[3][3]; // by the order in a, then in t
  for (int n = 0; n < 3; n++) {
    if (first != 0) rayl_curve_advance(lines[n], first);
    for (int m = 0; n + m < 3; m++) {
      d[n][m] = RAYL_NEW(&scratch, double complex, count);
      rayl_curve_sample(grid, lines[n], m, d[n][m]);
    }
  }
  for (int i = 0; i < count; i++)
    jets[i] = (rayl_map_jet){.z = d[0][0][i],
                             .t = d[0][1][i],
                             .tt = d[0][2][i],
                             .a = d[1][0][i],
                             .at = d[1][1][i],
                             .aa = d[2][0][i]};
}

static void row(const rayl_map *map, double across, double first, int count, rayl_map_jet *jets) {
  const rayl_blend *const blend = &((const blend_map *)map)->blend;
  double terms = 0;
  for (int j = 0; j < blend->count; j++) terms += blend->terms[j].modes + 4;
  if (count == 1 || count * terms < DIRECT_TERMS)
    summed_row(blend, across, first, count, jets);
  else
    transformed_row(blend, across, first, count, jets);
}

rayl_map *rayl_blend_map(rayl_arena *arena, const rayl_blend *blend) {
  blend_map *const self = RAYL_NEW(arena, blend_map, 1);
  self->map = (rayl_map){.collapsed = blend->collapsed, .row = row};
  self->blend = *blend;
  for (int j = 0; j < blend->count; j++)
    self->blend.terms[j] = rayl_curve_resize(arena, blend->terms[j], blend->terms[j].modes);
  return &self->map;
}
