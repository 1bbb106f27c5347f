// SPDX-License-Identifier: GPL-3.0-or-later
// The strip's spaces and solver on their own, against polynomials in x and y.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "linalg/vector.h"
#include "strip/galerkin/solver.h"

static const rayl_unknowns FLOW = {true, 1, {{"pressure", "p", true}}};
static const rayl_unknowns SCALARS = {
    false, 3, {{"a", "a", false}, {"b", "b", false}, {"c", "c", false}}};
enum { VELOCITY = RAYL_BIT(RAYL_V1) | RAYL_BIT(RAYL_V2) };

// z = (hole + a) (stretch cos t + i sin t + lobe e^{i (lobes + 1) t}), with t from `start` on
typedef struct {
  rayl_map map;
  double hole, stretch, start;
  double complex lobe;
  int lobes;
} ellipse;

static void ellipse_row(const rayl_map *map, double a, double first, int count,
                        rayl_map_jet *jets) {
  const ellipse *const shape = (const ellipse *)map;
  const double r = shape->hole + a;
  for (int j = 0; j < count; j++) {
    const double t = shape->start + first + 2 * RAYL_PI * j / count, n = shape->lobes + 1;
    const double complex lobe = shape->lobe * rayl_phase(n * t);
    const double complex oval = rayl_complex(shape->stretch * cos(t), sin(t)), wall = oval + lobe;
    const double complex along = rayl_complex(-shape->stretch * sin(t), cos(t)) + RAYL_I * n * lobe;
    jets[j] = (rayl_map_jet){r * wall, wall, r * along, 0, along, -r * (oval + n * n * lobe)};
  }
}

static const rayl_domain *domain_on(rayl_arena *arena, ellipse wall, int degree, int modes) {
  ellipse *const shape = RAYL_NEW(arena, ellipse, 1);
  *shape = wall;
  shape->map = (rayl_map){.separable = wall.stretch == 1 && wall.lobe == 0,
                          .collapsed = wall.hole == 0,
                          .row = ellipse_row};
  const rayl_strip_resolution resolution = {2, {0, 0.4, 1}, {degree, degree}, modes};
  return rayl_domain_create(arena, rayl_strip_geometry_of_map(arena, &shape->map),
                            rayl_strip_resolution_keep(arena, &resolution));
}

static const rayl_domain *domain_of(rayl_arena *arena, double hole, double stretch, int degree,
                                    int modes) {
  return domain_on(arena, (ellipse){.hole = hole, .stretch = stretch}, degree, modes);
}

static rayl_form flow_on(rayl_arena *arena, const rayl_domain *domain, bool real,
                         double complex rate) {
  static const unsigned walls[] = {VELOCITY, VELOCITY};
  const rayl_term own[] = {{RAYL_V1, RAYL_V1, rate},  {RAYL_V2, RAYL_V2, rate},
                           {RAYL_DIV, RAYL_DIV, 0.1}, {RAYL_CURL3, RAYL_CURL3, 0.1},
                           {RAYL_DIV, RAYL_P, -1},    {RAYL_P, RAYL_P, rate},
                           {RAYL_P, RAYL_DIV, 1.5}};
  rayl_term *const terms = RAYL_NEW(arena, rayl_term, RAYL_LENGTH(own));
  RAYL_COPY(terms, own, RAYL_LENGTH(own));
  const rayl_space_plan plan = {&FLOW, real, .units = {1}, walls};
  return (rayl_form){rayl_space_create(arena, domain, &plan), RAYL_LENGTH(own), terms,
                     .null_space = rate == 0};
}

// Returns a vector with every mode and degree in it, and sets its load.
static const double complex *known_for(rayl_arena *arena, const rayl_form *form,
                                       double complex **load) {
  double complex *const known = rayl_space_vector(arena, form->space);
  for (int i = 0; i < form->space->size; i++) known[i] = rayl_phase(i * i);
  rayl_strip_clear_fixed(rayl_strip_space_of(form->space), form->null_space, known);
  rayl_form_apply(form, known, *load = rayl_space_vector(arena, form->space));
  return known;
}

static double error_of(const rayl_form *form, const double complex *known, double complex *found) {
  rayl_vector_add(form->space->size, -1, known, found);
  return rayl_vector_norm(form->space->size, found) / rayl_vector_norm(form->space->size, known);
}

// Recovers a known vector from its load with too few steps of GMRES for the modal solve.
static const rayl_strip_solver *recover(rayl_arena *arena, bool real, double complex rate,
                                        double price) {
  const rayl_form form = flow_on(arena, domain_of(arena, 0, 2, 5, 5), real, rate);
  rayl_strip_solver *const solver = (rayl_strip_solver *)rayl_solver_create(arena, &form);
  solver->most_iterations = 6, solver->preconditioner.price = price;
  double complex *load, *const found = rayl_space_vector(arena, form.space);
  const double complex *const known = known_for(arena, &form, &load);
  double error;
  assert_int_equal(rayl_solver_solve(&solver->base, NULL, load, 1e-9, found, &error), RAYL_OK);
  assert_true(error_of(&form, known, found) < 1e-10);
  return solver;
}

static void the_direct_solve_recovers_a_wave_and_a_stokes_flow(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  assert_non_null(recover(&arena, false, -3 * RAYL_I, INFINITY)->direct.factors);
  assert_non_null(recover(&arena, true, 0, INFINITY)->direct.factors);
}

static void a_stalled_iteration_turns_to_the_coupled_solve(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const rayl_strip_solver *const solver = recover(&arena, false, -3 * RAYL_I, 1e9);
  assert_non_null(solver->preconditioner.coupled);
  assert_null(solver->direct.factors);
}

static double coupled_error(const rayl_form *form) {
  RAYL_SCRATCH(arena);
  double complex *found;
  const double complex *const known = known_for(&arena, form, &found);
  rayl_coupled_solve(rayl_coupled_create(&arena, form), found);
  return error_of(form, known, found);
}

static double coupled_wave_error(const rayl_domain *domain, double complex k2) {
  RAYL_SCRATCH(arena);
  static const rayl_unknowns pressure = {false, 1, {{"pressure", "p", false}}};
  const rayl_term terms[] = {
      {RAYL_P, RAYL_P, -k2}, {RAYL_GRAD1, RAYL_GRAD1, 1}, {RAYL_GRAD2, RAYL_GRAD2, 1}};
  const rayl_space_plan plan = {&pressure, .units = {1}, (const unsigned[]){RAYL_BIT(RAYL_P), 0}};
  return coupled_error(&(rayl_form){rayl_space_create(&arena, domain, &plan), RAYL_LENGTH(terms),
                                    terms, .walls = NULL});
}

// Without terms on the wall, an ellipse couples a mode only to the next few of its parity.
static void the_coupled_solve_is_exact_on_an_ellipse(void **state) {
  (void)state;
  for (int holed = 0; holed < 2; holed++) {
    RAYL_SCRATCH(arena);
    const ellipse wall = {.hole = 0.3 * holed, .stretch = 1.7, .start = 0.4};
    const rayl_domain *const domain = domain_on(&arena, wall, 20, 14 + holed);
    assert_true(coupled_wave_error(domain, 150 - RAYL_I) < 1e-6);
    const rayl_form wave = flow_on(&arena, domain, false, -3 * RAYL_I);
    const rayl_form stokes = flow_on(&arena, domain, true, 0);
    assert_true(coupled_error(&wave) < 1e-6 && coupled_error(&stokes) < 1e-6);
  }
}

// An egg, three lobes, and an ellipse with lobes that leave it no mirror.
static void the_coupled_solve_leaves_little_out_on_other_shapes(void **state) {
  (void)state;
  const struct {
    ellipse wall;
    int stride;
    bool mirrored;
  } shapes[] = {{{.stretch = 1.3, .start = 0.4, .lobe = 0.1, .lobes = 1}, 1, true},
                {{.stretch = 1, .start = 0.4, .lobe = 0.04, .lobes = 3}, 3, true},
                {{.stretch = 1.3, .lobe = 0.03 * RAYL_I, .lobes = 4}, 2, false}};
  for (int i = 0; i < RAYL_LENGTH(shapes); i++) {
    RAYL_SCRATCH(arena);
    const rayl_domain *const domain = domain_on(&arena, shapes[i].wall, 6, 13);
    const rayl_coupling coupling = rayl_strip_coupling(domain->geometry);
    assert_int_equal(coupling.stride, shapes[i].stride);
    assert_int_equal(coupling.mirrored, shapes[i].mirrored);
    assert_true(coupled_wave_error(domain, 4 * RAYL_I) < 0.01);
  }
}

// v = (x^2 + 3y, xy - y)
static rayl_vector_field velocity_at(rayl_arena *arena, const rayl_points *at) {
  const rayl_vector_field v = rayl_vector_field_create(arena, 2, at->count);
  for (int i = 0; i < at->count; i++)
    v.c[0][i] = at->x[i] * at->x[i] + 3 * at->y[i], v.c[1][i] = (at->x[i] - 1) * at->y[i];
  return v;
}

static void check_strain(double stretch) {
  RAYL_SCRATCH(arena);
  const rayl_domain *const domain = domain_of(&arena, 0.5, stretch, 8, 8);
  const rayl_space *const space =
      rayl_space_create(&arena, domain, &(rayl_space_plan){&FLOW, .strain = true, .units = {1}});
  const rayl_vector_field v = velocity_at(&arena, &domain->points);
  rayl_domain_to_local(domain, v);
  double complex *const u = rayl_space_vector(&arena, space);
  rayl_space_project(space, &(rayl_fields){{v.c[0], v.c[1]}}, u);
  const rayl_fields e = rayl_space_evaluate(&arena, space, u,
                                            RAYL_BIT(RAYL_STRAIN11) | RAYL_BIT(RAYL_STRAIN22) |
                                                RAYL_BIT(RAYL_STRAIN12));

  for (int i = 0; i < domain->points.count; i++) {
    const double x = domain->points.x[i], y = domain->points.y[i];
    const double complex e1 = rayl_strip_domain_of(domain)->e1[i];
    const double complex deviator = rayl_complex((x + 1) / 2, (3 + y) / 2) * conj(e1 * e1);
    const double mean = (3 * x - 1) / 2;
    assert_true(cabs(e.of[RAYL_STRAIN11][i] - mean - creal(deviator)) < 1e-11);
    assert_true(cabs(e.of[RAYL_STRAIN22][i] - mean + creal(deviator)) < 1e-11);
    assert_true(cabs(e.of[RAYL_STRAIN12][i] - cimag(deviator)) < 1e-11);
  }
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const rayl_vector_field exact = velocity_at(&arena, &wall->points);
    const rayl_fields found = rayl_space_evaluate_wall(&arena, space, wall, u, VELOCITY);
    rayl_wall_to_frame(wall, exact);
    for (int c = 0; c < 2; c++)
      for (int j = 0; j < wall->points.count; j++)
        assert_true(cabs(found.of[RAYL_V1 + c][j] - exact.c[c][j]) < 1e-12);
  }
}

static void the_strain_and_the_traces_of_a_polynomial_are_exact(void **state) {
  (void)state;
  check_strain(1);
  check_strain(1.7);
}

// The harmonic function xy + x, three times over: with its values on both walls, with its flux and
// a null space, and with a Robin condition whose factor varies along the walls.
static void check_scalars(double stretch) {
  RAYL_SCRATCH(arena);
  const int A = RAYL_SCALAR(0), B = RAYL_SCALAR(1), C = RAYL_SCALAR(2);
  const rayl_domain *const domain = domain_of(&arena, 0.5, stretch, 6, 6);
  const rayl_space_plan plan = {&SCALARS, .units = {1, 30, 0.2},
                                (const unsigned[]){RAYL_BIT(A), RAYL_BIT(A)}};
  const rayl_space *const space = rayl_space_create(&arena, domain, &plan);
  double complex *const u = rayl_space_vector(&arena, space);
  double complex *const load = rayl_space_vector(&arena, space);
  rayl_term terms[6];
  for (int t = 0; t < RAYL_LENGTH(terms); t++) {
    const rayl_quantity gradient = (rayl_quantity)(RAYL_SCALAR(t / 2) + 1 + t % 2);
    terms[t] = (rayl_term){gradient, gradient, 1};
  }
  rayl_fields given[2] = {0};
  rayl_wall_term robin[2];
  for (int w = 0; w < 2; w++) {
    const rayl_points *const at = &domain->walls[w]->points;
    double complex *const factor = RAYL_NEW(&arena, double complex, at->count);
    rayl_fields flux = {0};
    given[w].of[A] = RAYL_NEW(&arena, double complex, at->count);
    flux.of[B] = RAYL_NEW(&arena, double complex, at->count);
    flux.of[C] = RAYL_NEW(&arena, double complex, at->count);
    for (int j = 0; j < at->count; j++) {
      factor[j] = 3 + at->y[j];
      given[w].of[A][j] = at->x[j] * (at->y[j] + 1);
      flux.of[B][j] = at->normal[0][j] * (at->y[j] + 1) + at->normal[1][j] * at->x[j];
      flux.of[C][j] = flux.of[B][j] + factor[j] * given[w].of[A][j];
    }
    robin[w] = (rayl_wall_term){(rayl_quantity)C, (rayl_quantity)C, factor};
    rayl_space_load_wall(space, domain->walls[w], &flux, load);
  }
  const rayl_wall_form walls[] = {{1, &robin[0]}, {1, &robin[1]}};
  const rayl_form form = {space, RAYL_LENGTH(terms), terms, walls, .null_space = RAYL_BIT(1)};
  rayl_space_constrain(space, given, u);
  double error;
  assert_int_equal(
      rayl_solver_solve(rayl_solver_create(&arena, &form), NULL, load, 1e-12, u, &error), RAYL_OK);
  rayl_space_remove_mean(space, 1, u);

  const rayl_fields found = rayl_space_evaluate(&arena, space, u, rayl_space_values(space));
  for (int s = 0; s < 3; s++)
    for (int i = 0; i < domain->points.count; i++)
      assert_true(cabs(found.of[RAYL_SCALAR(s)][i] -
                       domain->points.x[i] * (domain->points.y[i] + 1)) < 1e-10);
}

static void each_scalar_has_its_own_boundary_condition(void **state) {
  (void)state;
  check_scalars(1);
  check_scalars(1.3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_direct_solve_recovers_a_wave_and_a_stokes_flow),
      cmocka_unit_test(a_stalled_iteration_turns_to_the_coupled_solve),
      cmocka_unit_test(the_coupled_solve_is_exact_on_an_ellipse),
      cmocka_unit_test(the_coupled_solve_leaves_little_out_on_other_shapes),
      cmocka_unit_test(the_strain_and_the_traces_of_a_polynomial_are_exact),
      cmocka_unit_test(each_scalar_has_its_own_boundary_condition)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
