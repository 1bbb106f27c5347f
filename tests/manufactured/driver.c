// SPDX-License-Identifier: GPL-3.0-or-later
// Runs the nonlinear models of a generated case on a fixed grid, and prints numbers a line each.
//   driver TASK DEGREE MODES FIELDS [SCHEME STEPS...]
// FIELDS holds polynomials in x and y as fields.py writes them: a flow and the load that it needs.
#include <stdio.h>
#include <stdlib.h>

#include "../support/domain.h"
#include "base/files.h"
#include "linalg/vector.h"
#include "models/common/source.h"
#include "models/resolved/balance_equations.h"
#include "models/time/parts.h"
#include "models/time/period.h"

enum { HIGHEST = 6, POWERS = 12 };
enum { FLOW, LOAD };
typedef double complex polynomials[2][HIGHEST + 1][3][POWERS][POWERS]; // of vx, vy and p

static const rayl_quantity UNKNOWNS[] = {RAYL_V1, RAYL_V2, RAYL_P};
static const unsigned ALL = RAYL_BIT(RAYL_V1) | RAYL_BIT(RAYL_V2) | RAYL_BIT(RAYL_P) |
                            RAYL_BIT(RAYL_DIV) | RAYL_BIT(RAYL_CURL3);

static rayl_arena arena;
static rayl_problem problem;
static rayl_solution solution;
static rayl_linear_wave wave;
static rayl_balance balance;
static polynomials *given;

static void check(rayl_status status) {
  if (status == RAYL_OK) return;
  fprintf(stderr, "%s\n", rayl_failure());
  exit(1);
}

static rayl_fields sample(int kind, int k) {
  const rayl_points *const points = &solution.domain->points;
  rayl_fields fields = {0};
  for (int f = 0; f < 3; f++) {
    double complex *const values = fields.of[UNKNOWNS[f]] =
        rayl_domain_field(&arena, solution.domain);
    for (int i = 0; i < points->count; i++)
      for (int a = POWERS - 1; a >= 0; a--) {
        double complex in_y = 0;
        for (int b = POWERS - 1; b >= 0; b--)
          in_y = in_y * points->y[i] + (*given)[kind][k][f][a][b];
        values[i] = values[i] * points->x[i] + in_y;
      }
  }
  rayl_domain_to_local(solution.domain, rayl_fields_vector(&fields, RAYL_V1));
  return fields;
}

static void add_given_load(int k, double complex *load) {
  const rayl_fields fields = sample(LOAD, k);
  rayl_space_load(balance.spaces[k > 0], &fields, load);
}

// The largest relative error of vx, vy and p over the grid's points. Beyond 3 the flow has no
// harmonics.
static double error_of(int k, const double complex *u) {
  const int points = solution.domain->points.count;
  const rayl_fields found = rayl_space_evaluate(&arena, balance.spaces[k > 0], u, ALL);
  const rayl_fields exact = sample(FLOW, k), scale = sample(FLOW, rayl_min(k, 3));
  double error = 0;
  for (int f = 0; f < 3; f++) {
    const rayl_quantity q = UNKNOWNS[f];
    rayl_vector_add(points, -1, exact.of[q], found.of[q]);
    error =
        fmax(error, rayl_vector_norm(points, found.of[q]) / rayl_vector_norm(points, scale.of[q]));
  }
  return error;
}

static void use_given_wave(void) {
  double error;
  RAYL_ZERO(wave.load, wave.space->size);
  add_given_load(1, wave.load);
  check(rayl_flow_solve(&wave.flow, wave.load, 0, 1e-13, wave.u, &error));
}

static double complex *harmonic_in(double complex *u, int k) {
  return u + rayl_convolution_offset(&balance.convolution, k);
}

static double complex *solve_balance(const rayl_nonlinear *equations,
                                     rayl_newton_outcome *outcome) {
  double complex *const u = RAYL_NEW(&arena, double complex, equations->size);
  check(rayl_newton_continue(equations, 1e-11, false, u, outcome));
  if (!outcome->converged) check(rayl_fail(RAYL_UNRESOLVED, "Newton's method failed"));
  return u;
}

// The relative difference of the linearisation from a central difference of the residual.
static double linearisation_error(const rayl_nonlinear *equations, const double complex *u) {
  const int size = equations->size;
  const double length = 1e-2, accuracy = 1e-13;
  double complex *const du = RAYL_NEW(&arena, double complex, 4 * size), *const at = du + size;
  double complex *const f = at + size, *const df = f + size;
  for (int i = 0; i < size; i++) du[i] = u[i] * sin(1.0 + i * i);
  rayl_flow_centre(&balance.flows[0], du);
  check(equations->residual(equations->context, u, accuracy, f));
  check(equations->derivative(equations->context, du, accuracy, df));
  rayl_vector_add(size, -1, du, df);
  const double nonlinear_part = rayl_vector_norm(size, df);
  rayl_vector_add(size, 1, du, df);
  for (int sign = -1; sign <= 1; sign += 2) {
    for (int i = 0; i < size; i++) at[i] = u[i] + sign * length * du[i];
    check(equations->residual(equations->context, at, accuracy, f));
    rayl_vector_add(size, -sign / (2 * length), f, df);
  }
  return rayl_vector_norm(size, df) / nonlinear_part;
}

// Prints each harmonic's error, Newton's residuals, and the error of the linearisation.
static void recover_by_balance(void) {
  use_given_wave();
  rayl_nonlinear equations;
  check(rayl_balance_equations(&arena, &balance, HIGHEST, &equations));
  for (int k = 0; k <= HIGHEST; k++)
    if (k != 1) add_given_load(k, harmonic_in(balance.load, k));
  rayl_newton_outcome outcome;
  double complex *const u = solve_balance(&equations, &outcome);
  for (int k = 0; k <= HIGHEST; k++) printf("%g ", error_of(k, harmonic_in(u, k)));
  puts("");
  for (int i = 0; i < outcome.steps; i++) printf("%g ", outcome.residuals[i]);
  printf("\n%g\n", linearisation_error(&equations, u));
}

static void add_parts(const void *parts, double phase, double factor, double complex *load) {
  const int size = balance.spaces[0]->size;
  for (int i = 0; i < rayl_parts_count(HIGHEST); i++) {
    const int k = (i + 1) / 2;
    rayl_vector_add(size, factor * (i % 2 || k == 0 ? cos(k * phase) : sin(k * phase)),
                    (const double complex *)parts + i * size, load);
  }
}

static double complex *given_load_beyond_the_wave(void) {
  const rayl_space *const space = balance.spaces[0];
  double complex *const parts =
      RAYL_NEW(&arena, double complex, (rayl_parts_count(HIGHEST) * space->size));
  add_given_load(0, parts);
  for (int k = 2; k <= HIGHEST; k++) {
    double complex *const load = rayl_space_vector(&arena, wave.space);
    add_given_load(k, load);
    rayl_space_split(space, load, parts + rayl_parts_first(k) * space->size);
  }
  return parts;
}

static double complex *given_flow_at_start(void) {
  const rayl_space *const space = balance.spaces[0];
  double complex *const u = rayl_space_vector(&arena, space);
  double complex *const term = rayl_space_vector(&arena, space);
  for (int k = 0; k <= HIGHEST; k++) {
    const rayl_fields f = sample(FLOW, k);
    rayl_space_project(space, &f, term);
    rayl_vector_add(space->size, 1, term, u);
  }
  return u;
}

// Prints the errors of harmonics 0..3 in the second period after an exact start.
static void recover_by_stepping(int steps) {
  const rayl_space *const space = balance.spaces[0];
  rayl_stepper stepper;
  rayl_period period;
  rayl_period_end end = RAYL_PERIOD_DONE;
  check(rayl_stepper_create(&arena, &problem, space, &wave, steps, 1e-9, &stepper));
  stepper.add_load = add_parts, stepper.context = given_load_beyond_the_wave();
  check(rayl_period_create(&arena, &stepper, &period));
  double complex *const w = given_flow_at_start();
  rayl_vector_add(space->size, -1, stepper.wave, w);
  for (int n = 0; n < 2; n++) check(rayl_period_step(&period, NULL, w, &end));
  if (end != RAYL_PERIOD_DONE) check(rayl_fail(RAYL_UNRESOLVED, "the flow blew up"));

  double complex *const parts =
      RAYL_NEW(&arena, double complex, (rayl_parts_count(3) * space->size));
  double complex *const harmonic = rayl_space_vector(&arena, wave.space);
  rayl_period_analyze(&period, 3, parts);
  for (int k = 0; k <= 3; k++) {
    if (k > 0) rayl_space_join(space, parts + rayl_parts_first(k) * space->size, harmonic);
    printf("%g ", error_of(k, k > 0 ? harmonic : parts));
  }
  puts("");
}

// Prints the mean of p over that of |p| after each of 100 periods from rest, with crude solves.
static void watch_mass(int steps) {
  const rayl_space *const space = balance.spaces[0];
  rayl_stepper stepper;
  check(rayl_stepper_create(&arena, &problem, space, &wave, steps, 1e-2, &stepper));
  double complex *const w = rayl_space_vector(&arena, space);
  double complex *const u = rayl_space_vector(&arena, space);
  rayl_vector_add(space->size, -1, stepper.wave, w);
  for (int n = 0; n < 100; n++) {
    for (int step = 0; step < steps; step++) check(rayl_stepper_step(&stepper, step, w));
    rayl_stepper_flow(&stepper, 0, w, u);
    double complex *const p = rayl_space_evaluate(&arena, space, u, RAYL_BIT(RAYL_P)).of[RAYL_P];
    const double mean = creal(rayl_domain_mean(solution.domain, p));
    for (int i = 0; i < solution.domain->points.count; i++) p[i] = cabs(p[i]);
    printf("%g ", mean / creal(rayl_domain_mean(solution.domain, p)));
  }
  puts("");
}

// Prints the means over period and domain of the three terms of
//   f . v = nu (curl^2 + div^2) + div v (p^2 / c^2 - v^2) / 2.
static void energy_budget(void) {
  enum { TIMES = 3 * HIGHEST + 1 };
  const rayl_domain *const domain = solution.domain;
  const rayl_fluid *const fluid = &problem.setup.fluid;
  rayl_nonlinear equations;
  check(rayl_balance_equations(&arena, &balance, HIGHEST, &equations));
  rayl_newton_outcome outcome;
  double complex *const u = solve_balance(&equations, &outcome), *terms[3];
  rayl_fields harmonics[HIGHEST + 1];
  rayl_vector_field f;
  check(rayl_source_sample(&arena, &problem, domain, &f));
  for (int k = 0; k <= HIGHEST; k++)
    harmonics[k] = rayl_space_evaluate(&arena, balance.spaces[k > 0], harmonic_in(u, k), ALL);
  for (int t = 0; t < 3; t++) terms[t] = rayl_domain_field(&arena, domain);

  for (int n = 0; n < TIMES; n++)
    for (int i = 0; i < domain->points.count; i++) {
      const double phase = 2 * RAYL_PI * n / TIMES;
      double at[RAYL_QUANTITIES] = {0};
      for (int k = 0; k <= HIGHEST; k++)
        RAYL_EACH_QUANTITY (q, ALL) at[q] += creal(harmonics[k].of[q][i] * rayl_phase(-k * phase));
      const double v2 = rayl_square(at[RAYL_V1]) + rayl_square(at[RAYL_V2]);
      terms[0][i] +=
          creal((f.c[0][i] * at[RAYL_V1] + f.c[1][i] * at[RAYL_V2]) * rayl_phase(-phase));
      terms[1][i] += fluid->nu * (rayl_square(at[RAYL_CURL3]) + rayl_square(at[RAYL_DIV]));
      terms[2][i] += at[RAYL_DIV] * (rayl_square(at[RAYL_P] / fluid->c) - v2) / 2;
    }
  for (int t = 0; t < 3; t++) printf("%.17g ", creal(rayl_domain_mean(domain, terms[t])) / TIMES);
  puts("");
}

static int integer(const char *text) { return (int)strtol(text, NULL, 10); }

int main(int argc, char **argv) {
  size_t size = 0;
  if (argc < 5) return 2;
  given = (polynomials *)rayl_read_file(&arena, argv[4], &size);
  if (size != sizeof *given) return 2;

  rayl_settings settings = {.model = RAYL_MODEL_TIME_DOMAIN, .tolerance = 1e-11};
  if (argc > 5 && strcmp(argv[5], "imex") != 0) settings.time.scheme = RAYL_SCHEME_CRANK_NICOLSON;
  check(rayl_problem_bind(&arena, &rayl_generated_case, settings, 0, NULL, &problem));
  solution.arena = &arena, solution.problem = &problem;
  solution.domain = strip_domain(&arena, &problem, integer(argv[2]), integer(argv[3]));
  check(rayl_linear_wave_solve(&arena, &solution, &wave));
  balance = rayl_balance_create(&arena, &solution, &wave, HIGHEST);

  const bool stepping = strcmp(argv[1], "stepping") == 0;
  if (strcmp(argv[1], "balance") == 0) recover_by_balance();
  if (strcmp(argv[1], "energy") == 0) energy_budget();
  if (stepping) use_given_wave();
  for (int i = 6; i < argc; i++) (stepping ? recover_by_stepping : watch_mass)(integer(argv[i]));
  return 0;
}
