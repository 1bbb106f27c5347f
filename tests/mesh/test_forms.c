// SPDX-License-Identifier: GPL-3.0-or-later
// Solves on meshes against plane waves, which in a body of revolution hold every azimuthal order.
#include "linalg/vector.h"
#include "mesh/fixture.h"

#include <assert.h>

static const rayl_unknowns PRESSURE = {.scalar_count = 1};
static const rayl_unknowns FLOW = {true, 1, {{.multiplier = true}}};
static const double OBLIQUE[2][3] = {{0.6, 0.8, 0}, {0.48, 0.64, 0.6}};
static const double ACROSS[2][3] = {{-0.8, 0.6, 0}, {0.36, 0.48, -0.8}};

static test_wave wave_along(const double direction[3], double complex amplitude, double complex k) {
  return (test_wave){amplitude, {k * direction[0], k * direction[1], k * direction[2]}};
}

static double complex *solve(rayl_arena *arena, const rayl_form *form, const double complex *load,
                             const rayl_fields *on_walls) {
  double complex *const u = rayl_space_vector(arena, form->space);
  if (on_walls) rayl_space_constrain(form->space, on_walls, u);
  double error;
  assert_int_equal(rayl_solver_solve(rayl_solver_create(arena, form), NULL, load, 1e-9, u, &error),
                   RAYL_OK);
  assert_below(error, 1e-7);
  return u;
}

// laplace p + k^2 p = 0, with dp/dn - i p and beta times the gradient along the wall given.
static double helmholtz_error(const char *name, int degree, int modes, double longest) {
  RAYL_SCRATCH(arena);
  const rayl_domain *const domain =
      test_domain(&arena, test_geometry(&arena, name), degree, modes, longest, 0);
  const rayl_space *const space =
      rayl_space_create(&arena, domain, &(rayl_space_plan){.unknowns = &PRESSURE, .units = {3}});
  const double k = 2;
  const double complex beta = rayl_complex(0.1, -0.2);
  const test_wave wave = wave_along(OBLIQUE[domain->dimension - 2], 1, k);
  double complex *const load = rayl_space_vector(&arena, space);
  rayl_wall_form *const forms = RAYL_NEW(&arena, rayl_wall_form, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const int count = wall->points.count;
    rayl_vector_field slope = {0};
    assert(domain->dimension == 2 || domain->dimension == 3);
    for (int c = 0; c < domain->dimension; c++)
      slope.c[c] = test_waves_at(&arena, &wall->points, 1, &wave, c);
    rayl_wall_to_frame(wall, slope);
    double complex *const p = test_waves_at(&arena, &wall->points, 1, &wave, -1);
    double complex *const factors = RAYL_NEW(&arena, double complex, 2 * count);
    for (int j = 0; j < count; j++) {
      factors[j] = -RAYL_I, factors[count + j] = beta;
      p[j] = slope.c[0][j] - RAYL_I * p[j];
      for (int c = 1; c < domain->dimension; c++) slope.c[c][j] *= beta;
    }
    rayl_space_load_wall(
        space, wall,
        &(rayl_fields){{[RAYL_P] = p, [RAYL_GRAD2] = slope.c[1], [RAYL_GRAD3] = slope.c[2]}}, load);
    rayl_wall_term *const terms = RAYL_NEW(&arena, rayl_wall_term, 3);
    terms[0] = (rayl_wall_term){RAYL_P, RAYL_P, factors};
    terms[1] = (rayl_wall_term){RAYL_GRAD2, RAYL_GRAD2, factors + count};
    terms[2] = (rayl_wall_term){RAYL_GRAD3, RAYL_GRAD3, factors + count};
    forms[w] = (rayl_wall_form){domain->dimension, terms};
  }
  const rayl_term terms[] = {{RAYL_P, RAYL_P, -k * k},
                             {RAYL_GRAD1, RAYL_GRAD1, 1},
                             {RAYL_GRAD2, RAYL_GRAD2, 1},
                             {RAYL_GRAD3, RAYL_GRAD3, 1}};
  const rayl_form form = {
      .space = space, .count = 1 + domain->dimension, .terms = terms, .walls = forms};
  const rayl_fields found =
      rayl_space_evaluate(&arena, space, solve(&arena, &form, load, NULL), RAYL_BIT(RAYL_P));
  double complex *const exact = test_waves_at(&arena, &domain->points, 1, &wave, -1);
  return test_distance(domain, 1, &found.of[RAYL_P], &exact);
}

static void helmholtz_converges_exponentially(void **state) {
  (void)state;
  const char *const names[] = {"ell", "tooth", "ring", "fillets", "half"};
  for (int i = 0; i < RAYL_LENGTH(names); i++) {
    const int modes = strcmp(names[i], "half") == 0 ? 14 : 0;
    const double coarse = helmholtz_error(names[i], 5, modes, 1);
    const double fine = helmholtz_error(names[i], 10, modes, 1);
    assert_below(fine, 1e-8);
    assert_below(fine / coarse, 1e-3);
  }
}

// rate v - nu laplace v + grad p = 0 and rate p + div v = 0, as curl curl or with the strain.
static int flow_terms(int dimension, double complex rate, double nu, bool strain,
                      rayl_term *terms) {
  int count = 0;
  for (unsigned c = 0; c < (unsigned)dimension; c++)
    terms[count++] = (rayl_term){RAYL_V1 + c, RAYL_V1 + c, rate};
  for (unsigned q = RAYL_CURL1; q <= RAYL_STRAIN23; q++) {
    const bool plane =
        q == RAYL_CURL3 || q == RAYL_STRAIN11 || q == RAYL_STRAIN22 || q == RAYL_STRAIN12;
    if ((plane || dimension == 3) && strain == (q > RAYL_CURL3))
      terms[count++] = (rayl_term){q, q, nu * (q >= RAYL_STRAIN12 ? 4 : strain ? 2 : 1)};
  }
  terms[count++] = (rayl_term){RAYL_DIV, RAYL_DIV, strain ? -nu : nu};
  terms[count++] = (rayl_term){RAYL_DIV, RAYL_P, -1};
  terms[count++] = (rayl_term){RAYL_P, RAYL_DIV, 1};
  terms[count++] = (rayl_term){RAYL_P, RAYL_P, rate};
  return count;
}

typedef struct {
  test_wave v[3][2], p;
  bool real; // the flow is their real part
} flow;

static rayl_vector_field velocity_at(rayl_arena *arena, const flow *exact, int dimension,
                                     const rayl_points *points) {
  rayl_vector_field v = {0};
  for (int c = 0; c < dimension; c++) {
    v.c[c] = test_waves_at(arena, points, 2, exact->v[c], -1);
    for (int i = 0; exact->real && i < points->count; i++) v.c[c][i] = creal(v.c[c][i]);
  }
  return v;
}

static const rayl_space *flow_space(rayl_arena *arena, const rayl_domain *domain, bool real) {
  const int count = rayl_section_of(domain->geometry)->side_count;
  unsigned *const masks = RAYL_NEW(arena, unsigned, count);
  for (int s = 0; s < count; s++) masks[s] = rayl_components(RAYL_V1, domain->dimension);
  return rayl_space_create(
      arena, domain,
      &(rayl_space_plan){.unknowns = &FLOW, .real = real, .units = {7}, .dirichlet = masks});
}

static double velocity_error(const rayl_form *form, const double complex *load, const flow *exact) {
  RAYL_SCRATCH(arena);
  const rayl_domain *const domain = form->space->domain;
  rayl_fields *const on_walls = RAYL_NEW(&arena, rayl_fields, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_vector_field v =
        velocity_at(&arena, exact, domain->dimension, &domain->walls[w]->points);
    rayl_wall_to_frame(domain->walls[w], v);
    rayl_fields_set_vector(&on_walls[w], RAYL_V1, v);
  }
  const rayl_fields found = rayl_space_evaluate(
      &arena, form->space, solve(&arena, form, load, on_walls), rayl_space_values(form->space));
  rayl_domain_to_cartesian(domain, rayl_fields_vector(&found, RAYL_V1));
  return test_distance(domain, domain->dimension, found.of,
                       velocity_at(&arena, exact, domain->dimension, &domain->points).c);
}

static void sound_and_shear_waves(void **state) {
  (void)state;
  const char *const names[] = {"ell", "wedge", "disk", "half"};
  for (int i = 0; i < RAYL_LENGTH(names); i++) {
    RAYL_SCRATCH(arena);
    const rayl_geometry *const geometry = test_geometry(&arena, names[i]);
    const int d = geometry->dimension;
    const rayl_domain *const domain =
        test_domain(&arena, geometry, 8, d == 3 ? 10 : 0, 1, d == 3 ? 0 : 1e-5);
    const double nu = 0.7;
    const double complex rate = -RAYL_I, sound = csqrt(-rate * rate / (1 + nu * rate));
    flow exact = {0};
    for (int c = 0; c < d; c++) {
      exact.v[c][0] = wave_along(OBLIQUE[d - 2], OBLIQUE[d - 2][c], sound);
      exact.v[c][1] = wave_along(ACROSS[d - 2], OBLIQUE[d - 2][c], csqrt(-rate / nu));
    }
    rayl_term terms[16];
    const rayl_form form = {.space = flow_space(&arena, domain, false),
                            .count = flow_terms(d, rate, nu, i % 2, terms),
                            .terms = terms};
    const double error = velocity_error(&form, rayl_space_vector(&arena, form.space), &exact);
    assert_below(error, 3e-7);
  }
}

// A shear wave and its force, beside a gradient that is a million times as strong.
static void stokes_flow_ignores_a_gradient(void **state) {
  (void)state;
  const char *const names[] = {"tooth", "ring", "half"};
  for (int i = 0; i < RAYL_LENGTH(names); i++) {
    RAYL_SCRATCH(arena);
    const rayl_geometry *const geometry = test_geometry(&arena, names[i]);
    const int d = geometry->dimension;
    assert(d == 2 || d == 3);
    const rayl_domain *const domain =
        test_domain(&arena, geometry, 8, d == 3 ? 9 : 0, 1, d == 3 ? 0 : 1e-3);
    flow exact = {.real = true};
    for (int c = 0; c < d; c++) exact.v[c][0] = wave_along(ACROSS[d - 2], OBLIQUE[d - 2][c], 1);
    rayl_term terms[16];
    const rayl_form form = {.space = flow_space(&arena, domain, true),
                            .count = flow_terms(d, 0, 1, false, terms),
                            .terms = terms,
                            .null_space = 1};
    const test_wave gradient = wave_along(OBLIQUE[d - 2], 1e6, 9);
    rayl_fields data = {{[RAYL_DIV] = test_waves_at(&arena, &domain->points, 1, &gradient, -1)}};
    const rayl_vector_field force = velocity_at(&arena, &exact, d, &domain->points);
    rayl_domain_to_local(domain, force);
    rayl_fields_set_vector(&data, RAYL_V1, force);
    double complex *const load = rayl_space_vector(&arena, form.space);
    rayl_space_load(form.space, &data, load);
    const double error = velocity_error(&form, load, &exact);
    assert_below(error, 3e-7);
  }
}

// A rigid rotation has no strain, so it passes a round wall that holds only its normal velocity.
static void rotation_slips_along_a_round_wall(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const rayl_domain *const domain = test_domain(&arena, test_geometry(&arena, "ring"), 9, 0, 1, 0);
  const unsigned masks[] = {RAYL_BIT(RAYL_V1), rayl_components(RAYL_V1, 2)};
  const rayl_space *const space = rayl_space_create(
      &arena, domain, &(rayl_space_plan){.unknowns = &FLOW, .real = true, .dirichlet = masks});
  rayl_fields on_walls[2] = {0};
  on_walls[1].of[RAYL_V2] = rayl_domain_constant(&arena, domain, -0.5);
  rayl_term terms[16];
  const rayl_form form = {
      .space = space, .count = flow_terms(2, 0, 1, true, terms), .terms = terms, .null_space = 1};
  const rayl_fields found = rayl_space_evaluate(
      &arena, space, solve(&arena, &form, rayl_space_vector(&arena, space), on_walls),
      RAYL_BIT(RAYL_CURL3));
  double complex *const two = rayl_domain_constant(&arena, domain, 2);
  assert_below(test_distance(domain, 1, &found.of[RAYL_CURL3], &two), 1e-7);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(helmholtz_converges_exponentially),
                                     cmocka_unit_test(sound_and_shear_waves),
                                     cmocka_unit_test(stokes_flow_ignores_a_gradient),
                                     cmocka_unit_test(rotation_slips_along_a_round_wall)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
