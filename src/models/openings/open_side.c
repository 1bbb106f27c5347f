// SPDX-License-Identifier: GPL-3.0-or-later
// Between the axis and slip planes the map is exact. A baffle's layers go on beyond the arc, where
// they take power and couple the harmonics. The map has that to first order in their thickness.
#include "models/openings/open_side.h"

#include <lapacke.h>

#include "base/numbers.h"
#include "equations/equations.h"

typedef struct {
  const rayl_medium *medium;
  const rayl_form *form;
  const rayl_arc *arc;
  rayl_free_wave free;
  rayl_layer_depths depths; // of a plane wall
} setting;

static bool is_baffle(const setting *s, int end) {
  return s->arc->ends[end] && s->arc->ends[end]->kind == RAYL_WALL && s->medium->order > 0;
}

// `slope` is the radial derivative of the pressure over the pressure.
static void quantities_at(const setting *s, const rayl_arc_harmonic *harmonic, double complex slope,
                          double angle, double theta, double complex q[RAYL_QUANTITIES]) {
  const double r = s->arc->radius;
  const double complex k2 = s->free.k * s->free.k;
  double complex y[3];
  rayl_arc_harmonic_at(s->arc, harmonic, angle, theta, y);
  const double complex gradient[] = {slope * y[0], y[1] / r, y[2] / r};
  RAYL_ZERO(q, RAYL_QUANTITIES);
  q[RAYL_P] = y[0], q[RAYL_THETA] = s->free.temperature * y[0];
  for (int c = 0; c < 3; c++) {
    q[RAYL_GRAD1 + c] = gradient[c], q[RAYL_THETA + 1 + c] = s->free.temperature * gradient[c];
    q[RAYL_V1 + c] = s->free.velocity * gradient[c];
  }
  q[RAYL_DIV] = -k2 * s->free.velocity * y[0];
  q[RAYL_STRAIN11] = q[RAYL_DIV] - (s->arc->dimension - 1) / r * q[RAYL_V1] +
                     harmonic->eigenvalue / (r * r) * s->free.velocity * y[0];
  q[RAYL_STRAIN12] = (slope - 1 / r) * q[RAYL_V2], q[RAYL_STRAIN13] = (slope - 1 / r) * q[RAYL_V3];

  // A baffle's viscous layer shears the arc.
  for (int end = 0; end < 2; end++) {
    const double depth = r * (end ? s->arc->sweep - angle : angle);
    if (is_baffle(s, end))
      q[RAYL_STRAIN12] +=
          (end ? -0.5 : 0.5) * q[RAYL_V1] / s->medium->ell * cexp(-depth / s->medium->ell);
  }
}

// The flux of an effective model's layer where the arc ends on a baffle, times the radius there.
static double complex rim_load(const setting *s, int end, const rayl_arc_harmonic *harmonic,
                               double complex slope, double theta) {
  if (!is_baffle(s, end) || s->form->space->plan.unknowns->has_velocity) return 0;
  double complex y[3];
  rayl_arc_harmonic_at(s->arc, harmonic, end * s->arc->sweep, theta, y);
  return -s->depths.beta_along[0] * slope * y[0] * (s->arc->dimension == 3 ? s->arc->radius : 1);
}

// The integral of harmonic i's loads on the rims against harmonic j.
static double complex over_rims(const setting *s, const rayl_arc_harmonic *harmonics,
                                const double complex *slope, int i, int j) {
  double complex sum = 0, y[3];
  for (int end = 0; end < 2; end++) {
    const double complex load = rim_load(s, end, &harmonics[i], slope[i], 0);
    if (load == 0) continue;
    rayl_arc_harmonic_at(s->arc, &harmonics[j], end * s->arc->sweep, 0, y);
    sum += load * y[0] * (s->arc->dimension == 3 ? 2 * RAYL_PI : 1);
  }
  return sum;
}

static rayl_outgoing sample(rayl_arena *arena, const setting *s, rayl_arc_harmonic harmonic,
                            double complex slope) {
  const rayl_domain *const domain = s->form->space->domain;
  const rayl_outgoing wave = rayl_outgoing_create(arena, domain);
  for (int i = 0; i < s->arc->side_count; i++) {
    const rayl_wall *const wall = rayl_wall_on_side(domain, s->arc->sides[i]);
    for (int j = 0; j < wall->points.count; j++) {
      const double angle = rayl_arc_angle(s->arc, rayl_wall_position(wall, j));
      const double theta = wall->points.theta[j];
      const double complex rims[] = {rim_load(s, 0, &harmonic, slope, theta),
                                     rim_load(s, 1, &harmonic, slope, theta)};
      double complex q[RAYL_QUANTITIES];
      quantities_at(s, &harmonic, slope, angle, theta, q);
      rayl_outgoing_set(arena, s->form, wall, j, q, &wave);
      rayl_outgoing_add_rims(arena, wall, j, angle / s->arc->sweep, s->arc->sweep * s->arc->radius,
                             rims, &wave);
    }
  }
  return wave;
}

// Adds B, the integral of beta grad p_i . grad p_j + theta k^2 p_i p_j over a baffle beyond the
// arc. The path leaves the real axis, so that the waves die out on it, and its nodes are even in
// log y.
static void add_baffle(const setting *s, int end, int count, const rayl_arc_harmonic *harmonics,
                       double complex *b) {
  RAYL_SCRATCH(scratch);
  const rayl_arc *const arc = s->arc;
  const rayl_layer_depths depths = s->depths;
  const double complex k = s->free.k, direction = rayl_phase(RAYL_PI / 4 - carg(k));
  const double complex theta = arc->ends[end]->adiabatic || !depths.theta ? 0 : depths.theta[0];
  double complex *const f = RAYL_NEW(&scratch, double complex, 2 * count), *const slope = f + count;
  const double step = 0.4, first = 1e-5 * fmin(arc->radius, 1 / cabs(k));
  for (int node = 0; first * exp(step * node) * cabs(k) < 20; node++) {
    const double complex y = direction * first * exp(step * node), r = arc->radius + y;
    const double complex weight = step * y * (arc->dimension == 3 ? 2 * RAYL_PI * r : 1);
    rayl_arc_radial(arc, count, harmonics, k, r, f, slope);
    for (int i = 0; i < count; i++) {
      double complex on_baffle[3];
      rayl_arc_harmonic_at(arc, &harmonics[i], end * arc->sweep, 0, on_baffle);
      f[i] *= on_baffle[0], slope[i] *= on_baffle[0];
    }
    const double complex beta = depths.beta_along[0];
    const double complex of_values = theta * k * k + beta * rayl_square(harmonics[0].m) / (r * r);
    for (int i = 0; i < count; i++)
      for (int j = 0; j < count; j++)
        b[i * count + j] += weight * (beta * slope[i] * slope[j] + of_values * f[i] * f[j]);
  }
}

int rayl_open_side_waves(rayl_arena *arena, const rayl_medium *medium, const rayl_form *form,
                         const rayl_arc *arc, int m, double tolerance,
                         const rayl_outgoing **waves) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = form->space->domain;
  const setting s = {medium, form, arc, rayl_free_wave_of(medium),
                     rayl_layer_depths_at(&scratch, medium, 1, NULL, NULL)};
  const rayl_arc_harmonic *harmonics;
  const int count =
      rayl_arc_harmonics(&scratch, arc, domain, cabs(s.free.k), tolerance, m, &harmonics);
  double complex *const f = RAYL_NEW(&scratch, double complex, 2 * count), *const slope = f + count;
  double complex *const gram = RAYL_NEW(&scratch, double complex, (count * count));
  rayl_arc_radial(arc, count, harmonics, s.free.k, arc->radius, f, slope);
  for (int end = 0; end < 2; end++)
    if (is_baffle(&s, end)) add_baffle(&s, end, count, harmonics, gram);

  // The map from the pressure to its slope is L + B, with L diagonal. A flow's traction is the
  // pressure, so its Gram matrix goes as L + B. An effective model's is the slope, which gives L -
  // B.
  const double area =
      arc->dimension == 3 ? 4 * arc->sweep * rayl_square(arc->radius) : arc->sweep * arc->radius;
  const double sign = form->space->plan.unknowns->has_velocity ? 1 : -1;
  rayl_outgoing *const made = RAYL_NEW(arena, rayl_outgoing, 2 * count), *const tests =
                                                                             made + count;
  for (int i = 0; i < count; i++) {
    rayl_arc_harmonic turned = harmonics[i];
    turned.m = -m;
    made[i] = sample(arena, &s, harmonics[i], slope[i]);
    tests[i] = sample(&scratch, &s, turned, slope[i]);
    rayl_dual_add(&scratch, form, 1, tests[i].traction, tests[i].dual);
    const double complex norm = rayl_walls_product(domain, tests[i].dual, made[i].values) -
                                over_rims(&s, harmonics, slope, i, i);
    for (int j = 0; j < count; j++)
      gram[i * count + j] = norm * ((i == j) + sign * gram[i * count + j] / (slope[i] * area)) +
                            over_rims(&s, harmonics, slope, i, j) +
                            over_rims(&s, harmonics, slope, j, i);
  }
  int *const pivots = RAYL_NEW(&scratch, int, count);
  LAPACKE_zgetrf(LAPACK_ROW_MAJOR, count, count, gram, count, pivots);
  LAPACKE_zgetri(LAPACK_ROW_MAJOR, count, gram, count, pivots);
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++)
      if (gram[i * count + j] != 0)
        rayl_dual_add(arena, form, gram[i * count + j], tests[j].traction, made[i].dual);
  *waves = made;
  return count;
}
