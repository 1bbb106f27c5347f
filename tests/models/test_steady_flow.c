// SPDX-License-Identifier: GPL-3.0-or-later
// The steady flow solver between two circles, against exact and manufactured flows.
#include "models/effective/steady_flow.h"

#include <omp.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/numbers.h"
#include "discretisation/wall.h"
#include "support/domain.h"

// Vectors are x + iy.
typedef struct {
  double complex w, force, drift;
  double drift_curl;
} flow_point;
typedef flow_point flow_formula(double complex z, double nu);

// A biharmonic stream function in mode 3, Couette flow, and a source in the hole.
static flow_point stokes(double complex z, double nu) {
  (void)nu;
  const double r = cabs(z), theta = carg(z);
  const double powers[] = {3, -3, 5, -1}, weights[] = {0.3, -1, -0.05, 0.7};
  double complex polar = 0.2 / r + RAYL_I * (0.5 * r - 1 / r);
  for (int n = 0; n < RAYL_LENGTH(powers); n++)
    polar += weights[n] * pow(r, powers[n] - 1) *
             rayl_complex(3 * cos(3 * theta), -powers[n] * sin(3 * theta));
  return (flow_point){.w = polar * z / r};
}

// Plane shear waves, plus `swelling` times a potential flow whose divergence the drift cancels.
// The force has a gradient added, which only the pressure may feel.
static flow_point manufactured(double complex z, double nu, double swelling) {
  const double complex waves[] = {rayl_complex(1.5, 0.5), rayl_complex(-0.4, 2), 0.8};
  const double complex outflow = swelling * z * rayl_abs2(z);
  flow_point at = {outflow, z, (3 * RAYL_I - 1) * outflow, 12 * swelling * rayl_abs2(z)};
  double curl = 0;
  for (int n = 0; n < RAYL_LENGTH(waves); n++) {
    const double phase = rayl_dot(waves[n], z) + n, k2 = rayl_abs2(waves[n]);
    const double complex w = -RAYL_I * waves[n] * cos(phase) / 4;
    at.w += w;
    at.force += nu * k2 * w;
    curl += k2 * sin(phase) / 4;
  }
  at.force += curl * RAYL_I * at.w;
  return at;
}

static flow_point shearing(double complex z, double nu) { return manufactured(z, nu, 0); }
static flow_point drifting(double complex z, double nu) { return manufactured(z, nu, 0.05); }

// Newton's residual passes over the rows in order. The first lies almost on the inner wall, so the
// speed there follows the drive.
static struct {
  const rayl_products *products;
  int rows, calls;
  double slowest, latest;
} watched;

static void terms(const rayl_fluid *fluid, int count, const double *const *u, double *const *out) {
  watched.products->terms(fluid, count, u, out);
  if (watched.calls++ % watched.rows) return;
  watched.latest = hypot(u[RAYL_V1][0], u[RAYL_V2][0]);
  watched.slowest = fmin(watched.slowest, watched.latest);
}

static void store(rayl_vector_field field, int i, double complex z, double complex vector) {
  const double complex polar = vector * conj(z) / cabs(z);
  field.c[0][i] = creal(polar), field.c[1][i] = cimag(polar);
}

static double complex position(const rayl_domain *domain, int i) {
  return rayl_complex(domain->points.x[i], domain->points.y[i]);
}

static rayl_steady_data sample(rayl_arena *arena, const rayl_domain *domain, flow_formula *formula,
                               double nu) {
  double complex *const drift_curl = rayl_domain_field(arena, domain);
  const rayl_steady_data data = {.advected = formula != stokes,
                                 .force = rayl_domain_vector(arena, domain),
                                 .drift = rayl_domain_vector(arena, domain),
                                 .drift_curl.c[2] = drift_curl,
                                 .on_wall = RAYL_NEW(arena, rayl_vector_field, domain->wall_count)};
  for (int i = 0; i < domain->points.count; i++) {
    const double complex z = position(domain, i);
    const flow_point at = formula(z, nu);
    store(data.force, i, z, at.force);
    store(data.drift, i, z, at.drift);
    drift_curl[i] = at.drift_curl;
  }
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_points *const points = &domain->walls[w]->points;
    const rayl_vector_field m = data.on_wall[w] = rayl_vector_field_create(arena, 2, points->count);
    for (int j = 0; j < points->count; j++) {
      const flow_point at = formula(rayl_complex(points->x[j], points->y[j]), nu);
      m.c[0][j] = creal(at.w + at.drift), m.c[1][j] = cimag(at.w + at.drift);
    }
    rayl_wall_to_frame(domain->walls[w], m);
  }
  return data;
}

static void assert_recovered(flow_formula *formula, double nu) {
  RAYL_SCRATCH(scratch);
  static const rayl_case_wall walls[RAYL_SIDES];
  static const rayl_case definition = {
      .shape = RAYL_ANNULUS, .dimension = 2, .wall_count = RAYL_SIDES, .walls = walls};
  const rayl_problem problem = {.definition = &definition,
                                .settings = {.tolerance = 1e-11},
                                .setup = {.inner = 1, .outer = 2, .fluid = {.c = 1, .nu = nu}}};
  const rayl_domain *const domain = strip_domain(&scratch, &problem, 22, 22);
  rayl_equations equations = *rayl_streaming_equations(&scratch, &problem.setup.fluid, 2);
  rayl_products watching = *(watched.products = equations.products);
  watching.terms = terms, equations.products = &watching;
  rayl_steady_data data = sample(&scratch, domain, formula, nu);
  data.equations = &equations;
  watched.rows = domain->blocks, watched.calls = 0, watched.slowest = INFINITY;

  rayl_vector_field w;
  rayl_newton_outcome outcome;
  assert_int_equal(rayl_steady_flow_solve(&scratch, &problem, domain, &data, &w, &outcome),
                   RAYL_OK);
  assert_true(outcome.converged);
  double error = 0;
  for (int i = 0; i < domain->points.count; i++) {
    const double complex z = position(domain, i), got = w.c[0][i] + RAYL_I * w.c[1][i];
    error = fmax(error, cabs(got * z / cabs(z) - formula(z, nu).w));
  }
  error /= rayl_domain_vector_peak(domain, w);
  print_message("Reynolds number %.0f: error %.1e\n", rayl_domain_vector_peak(domain, w) / nu,
                error);
  assert_true(error < 1e-10);
}

static void stokes_flow_is_exact(void **state) {
  (void)state;
  assert_recovered(stokes, 0.3);
}

static void a_manufactured_flow_is_recovered_from_a_cold_start(void **state) {
  (void)state;
  assert_recovered(drifting, 0.1);
  assert_true(watched.slowest > 0.9 * watched.latest);
}

static void a_fast_flow_is_reached_by_continuation(void **state) {
  (void)state;
  assert_recovered(shearing, 0.002);
  assert_true(watched.slowest < 0.5 * watched.latest);
}

int main(void) {
  omp_set_num_threads(1); // keeps the rows in order
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(stokes_flow_is_exact),
      cmocka_unit_test(a_manufactured_flow_is_recovered_from_a_cold_start),
      cmocka_unit_test(a_fast_flow_is_reached_by_continuation),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
