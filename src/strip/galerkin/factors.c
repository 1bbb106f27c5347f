// SPDX-License-Identifier: GPL-3.0-or-later
// The velocity is the Piola transform v = L (A z_a + T z_t) / J of its fluxes A and T, with L the
// domain's length.
#include "strip/galerkin/factors.h"

#include <float.h>

enum {
  A = RAYL_FLUX_ACROSS * RAYL_ORDERS,
  A_A = A + RAYL_D_ACROSS,
  A_T = A + RAYL_D_AROUND,
  T = RAYL_FLUX_AROUND * RAYL_ORDERS,
  T_A = T + RAYL_D_ACROSS,
  T_T = T + RAYL_D_AROUND,
};

// One of the points for which factors are tabulated.
typedef struct {
  rayl_arena *arena;
  rayl_factors *factors;
  int count, index;
} point;

// A factor that is zero at every point gets no table.
static inline void put(const point *at, int q, int jet, double value) {
  rayl_factors *const factors = at->factors;
  if (value == 0) return;
  if (!factors->of[q][jet]) {
    factors->of[q][jet] = RAYL_NEW(at->arena, double, at->count);
    factors->jets[q] |= RAYL_BIT(jet), factors->quantities[jet] |= RAYL_BIT(q);
  }
  factors->of[q][jet][at->index] = value;
}

static void put_scalar(const point *at, const rayl_metric *m, const rayl_space_plan *plan, int s) {
  const int q = RAYL_SCALAR(s), jet = rayl_scalar_variable(plan->unknowns, s) * RAYL_ORDERS;
  const double unit = plan->units[s];
  put(at, q, jet, unit);
  put(at, q + 1, jet + RAYL_D_ACROSS, unit / m->spacing);
  put(at, q + 1, jet + RAYL_D_AROUND, -unit * m->shear / m->area);
  put(at, q + 2, jet + RAYL_D_AROUND, unit / m->speed);
}

static void put_velocity(const point *at, const rayl_metric *m, double scale) {
  put(at, RAYL_V1, A, scale * m->spacing);
  put(at, RAYL_V2, A, scale * m->shear);
  put(at, RAYL_V2, T, scale * m->speed);
}

// Exactly zero where only rounding is left, so that a conformal map has no terms made of noise.
static double difference(double a, double b) {
  return fabs(a - b) <= 8 * DBL_EPSILON * fabs(a) ? 0 : a - b;
}

// A derivative of the velocity, by the jet.
typedef struct {
  double of[RAYL_FLUXES * RAYL_ORDERS];
} combination;

static const combination DIVERGENCE = {{[A_A] = 1, [T_T] = 1}}; // times J / L

// With G the metric tensor over J:  J curl v / L = (G12 A + G22 T)_a - (G11 A + G12 T)_t.
static combination curl_of(const rayl_map_jet *z, double area) {
  const double area_a = rayl_cross(z->aa, z->t) + rayl_cross(z->a, z->at);
  const double area_t = rayl_cross(z->at, z->t) + rayl_cross(z->a, z->tt);
  const double g11 = rayl_abs2(z->a) / area, g12 = rayl_dot(z->a, z->t) / area;
  const double g22 = rayl_abs2(z->t) / area;
  const double g11_t = difference(2 * rayl_dot(z->a, z->at), g11 * area_t) / area;
  const double g12_a = (rayl_dot(z->aa, z->t) + rayl_dot(z->a, z->at) - g12 * area_a) / area;
  const double g12_t =
      difference(rayl_dot(z->at, z->t), g12 * area_t - rayl_dot(z->a, z->tt)) / area;
  const double g22_a = difference(2 * rayl_dot(z->t, z->at), g22 * area_a) / area;
  return (combination){{[A] = g12_a - g11_t,
                        [A_A] = g12,
                        [A_T] = -g11,
                        [T] = g22_a - g12_t,
                        [T_A] = g22,
                        [T_T] = -g12}};
}

// The derivative of v along e2 gives two entries of its gradient, and div and curl the others:
//   J v_t / L = A_t z_a + T_t z_t + A (z_at - z_a J_t / J) + T (z_tt - z_t J_t / J).
static void put_strain(const point *at, const rayl_map_jet *z, const rayl_metric *m, double scale,
                       const combination *curl) {
  const double growth = (rayl_cross(z->at, z->t) + rayl_cross(z->a, z->tt)) / m->area;
  const double complex to_local = conj(rayl_metric_e1(z));
  const double complex along[RAYL_LENGTH(curl->of)] = {[A] = to_local * (z->at - growth * z->a),
                                                       [A_T] = rayl_complex(m->spacing, m->shear),
                                                       [T] = to_local * (z->tt - growth * z->t),
                                                       [T_T] = rayl_complex(0, m->speed)};
  for (int jet = 0; jet < RAYL_LENGTH(along); jet++) {
    const double stretch = cimag(along[jet]) / m->speed;
    put(at, RAYL_STRAIN11, jet, scale * (DIVERGENCE.of[jet] - stretch));
    put(at, RAYL_STRAIN22, jet, scale * stretch);
    put(at, RAYL_STRAIN12, jet, scale * (creal(along[jet]) / m->speed + curl->of[jet] / 2));
  }
}

void rayl_factors_of_domain(rayl_arena *arena, const rayl_strip_domain *domain,
                            const rayl_space_plan *plan, rayl_factors *factors) {
  point at = {arena, factors, domain->grid->rows * domain->metric_columns, 0};
  for (; at.index < at.count; at.index++) {
    const rayl_metric *const m = &domain->metric[at.index];
    for (int s = 0; s < plan->unknowns->scalar_count; s++) put_scalar(&at, m, plan, s);
    if (!plan->unknowns->has_velocity) continue;

    const double scale = domain->base.length / m->area;
    const combination curl = curl_of(&domain->jets[at.index], m->area);
    put_velocity(&at, m, scale);
    for (int jet = 0; jet < RAYL_LENGTH(curl.of); jet++) {
      put(&at, RAYL_DIV, jet, scale * DIVERGENCE.of[jet]);
      put(&at, RAYL_CURL3, jet, scale * curl.of[jet]);
    }
    if (plan->strain) put_strain(&at, &domain->jets[at.index], m, scale, &curl);
  }
}

void rayl_factors_of_wall(rayl_arena *arena, const rayl_strip_domain *domain,
                          const rayl_strip_wall *wall, const rayl_space_plan *plan,
                          rayl_factors *factors) {
  point at = {arena, factors, wall->base.points.count, 0};
  for (; at.index < at.count; at.index++) {
    const rayl_metric *const m = &wall->metric[at.index];
    if (plan->unknowns->has_velocity)
      put_velocity(&at, m, wall->outward * domain->base.length / m->area);
    for (int s = 0; s < plan->unknowns->scalar_count; s++) {
      const int q = RAYL_SCALAR(s), jet = rayl_scalar_variable(plan->unknowns, s) * RAYL_ORDERS;
      put(&at, q, jet, plan->units[s]);
      put(&at, q + 2, jet + RAYL_D_AROUND, wall->outward * plan->units[s] / m->speed);
    }
  }
}
