// SPDX-License-Identifier: GPL-3.0-or-later
// Calculus, transfer, output and lossless modes on meshes, against formulas.
#include <gsl/gsl_sf_bessel.h>

#include "linalg/vector.h"
#include "mesh/fixture.h"

static const test_wave WAVE = {1, {0.9, -0.7, 0.5}};

static double miss(int count, const double complex *a, const double complex *b) {
  double worst = 0;
  for (int i = 0; i < count; i++) worst = fmax(worst, cabs(a[i] - b[i]));
  return worst;
}

static const rayl_domain *domain_on(rayl_arena *arena, const char *name, double thinnest) {
  const rayl_geometry *const geometry = test_geometry(arena, name);
  return test_domain(arena, geometry, 12, geometry->dimension == 3 ? 11 : 0, 1, thinnest);
}

static void gradients_and_traces(void **state) {
  (void)state;
  const char *const names[] = {"tooth", "ring", "half"};
  for (int i = 0; i < RAYL_LENGTH(names); i++) {
    RAYL_SCRATCH(arena);
    const rayl_domain *const domain = domain_on(&arena, names[i], 0);
    const rayl_vector_field slope =
        rayl_domain_gradient(&arena, domain, test_waves_at(&arena, &domain->points, 1, &WAVE, -1));
    for (int w = 0; w < domain->wall_count; w++) {
      const rayl_wall *const wall = domain->walls[w];
      const double complex *const p = test_waves_at(&arena, &wall->points, 1, &WAVE, -1);
      rayl_vector_field exact = {0};
      for (int c = 0; c < domain->dimension; c++)
        exact.c[c] = test_waves_at(&arena, &wall->points, 1, &WAVE, c);
      rayl_wall_to_frame(wall, exact);
      const rayl_vector_field trace = rayl_domain_trace_vector(&arena, domain, wall, slope);
      const int count = wall->points.count;
      for (int c = 0; c < domain->dimension; c++)
        assert_below(miss(count, trace.c[c], exact.c[c]), 1e-7);
      assert_below(miss(count, rayl_wall_differentiate(&arena, wall, p), exact.c[1]), 1e-7);
      if (exact.c[2])
        assert_below(miss(count, rayl_wall_differentiate_around(&arena, wall, p), exact.c[2]),
                     1e-7);
    }
  }
}

static void fields_pass_to_a_restored_mesh_and_to_points(void **state) {
  (void)state;
  const char *const names[] = {"fillets", "half"};
  for (int i = 0; i < RAYL_LENGTH(names); i++) {
    RAYL_SCRATCH(arena);
    const rayl_domain *const domain = domain_on(&arena, names[i], 0);
    const rayl_geometry *const geometry = domain->geometry;
    const rayl_expansion *const expansion =
        rayl_domain_expand(&arena, domain, test_waves_at(&arena, &domain->points, 1, &WAVE, -1));
    const rayl_domain *const layered = test_domain(&arena, geometry, 4, 2 * i, 0.7, 1e-3);
    const rayl_saved_state saved = rayl_resolution_save(&arena, geometry, layered->resolution);
    const rayl_domain *const other =
        rayl_domain_create(&arena, geometry, rayl_resolution_restore(&arena, geometry, &saved));
    assert_null(rayl_resolution_restore(&arena, geometry, &(rayl_saved_state){1, saved.arrays}));
    assert_int_equal(other->points.count, layered->points.count);
    assert_below(miss(other->points.count, rayl_domain_transfer(&arena, other, expansion),
                      test_waves_at(&arena, &layered->points, 1, &WAVE, -1)),
                 1e-9);

    const double points[][3] = {{-0.3, -0.4, 0.2 * i}, {0, 0, -0.5 * i}};
    rayl_cursor *const cursor = rayl_cursor_create(&arena, domain, NULL);
    for (int j = 0; j <= i; j++) {
      const double *const x = points[j];
      rayl_place place;
      double complex value;
      assert_true(rayl_geometry_locate(geometry, x, &place));
      rayl_cursor_move_to(cursor, place);
      rayl_cursor_evaluate(cursor, expansion, &value);
      assert_below(cabs(value - rayl_phase(0.9 * x[0] - 0.7 * x[1] + 0.5 * x[2])), 1e-9);
    }
  }
}

// A vortex around the hole has psi = -log r, which is zero on the outer wall.
static void stream_function_around_a_hole(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const rayl_domain *const domain = domain_on(&arena, "ring", 0);
  const rayl_output_grid *const grid =
      rayl_output_grid_create(&arena, domain, NULL, &(rayl_settings){0}, NULL);
  rayl_cursor *const cursor = rayl_cursor_create(&arena, domain, grid);
  const int count = grid->blocks * grid->block_size;
  double complex *const flux = RAYL_NEW(&arena, double complex, count);
  double area = 0, worst = 0;
  for (int i = 0; i < count; i++) {
    const int j = i % grid->block_size;
    if (j == 0) rayl_cursor_move_to_block(cursor, i / grid->block_size);
    flux[i] = RAYL_I / rayl_complex(cursor->position[0][j], -cursor->position[1][j]);
    area += grid->weight[i];
  }
  const double *const psi = rayl_output_stream_function(&arena, grid, flux, NULL);
  for (int i = 0; i < count; i++) worst = fmax(worst, fabs(psi[i] - log(cabs(flux[i]))));
  assert_below(fabs(area - 0.75 * RAYL_PI), 1e-12);
  assert_below(worst, 1e-8);
}

// The unit ball's are the roots of j_l', 2l + 1 times each.
static void no_mode_of_a_ball_is_missed(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const rayl_problem problem = {.setup.fluid.c = 1, .settings.limits.unknowns = 1000000};
  const rayl_lossless *found;
  assert_int_equal(rayl_lossless_find(&arena, &problem, test_geometry(&arena, "half"), 6.2, &found),
                   RAYL_OK);
  const int degrees[] = {1, 2, 0, 3, 4, 1};
  int j = 0;
  for (const int *l = degrees; l < degrees + RAYL_LENGTH(degrees); l++)
    for (int copy = 0; copy <= 2 * *l; copy++, j++) {
      assert_true(j < found->count);
      const double k = found->omegas[j];
      assert_below(fabs(*l / k * gsl_sf_bessel_jl(*l, k) - gsl_sf_bessel_jl(*l + 1, k)), 1e-5);
    }
  assert_int_equal(found->count, j);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(gradients_and_traces),
                                     cmocka_unit_test(fields_pass_to_a_restored_mesh_and_to_points),
                                     cmocka_unit_test(stream_function_around_a_hole),
                                     cmocka_unit_test(no_mode_of_a_ball_is_missed)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
