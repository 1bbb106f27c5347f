// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/accuracy/gains.h"

#include "linalg/peak.h"
#include "linalg/vector.h"
#include "models/common/null_space.h"
#include "studies/modes/operator.h"

static const double FAINT = 1e-8; // harmonic 3 over harmonic 1, without its gain
static const double ROUGH = 1e-2; // the accuracy of a solve

double rayl_field_norm(const rayl_domain *domain, const double complex *field) {
  double sum = 0;
  for (int i = 0; i < domain->points.count; i++) sum += domain->weight[i] * rayl_abs2(field[i]);
  return sqrt(sum);
}

// At order 2 a membrane's terms are not quite symmetric, which makes the factors five times as
// dear. Its own layers damp far more than the bulk does.
static int order_for(const rayl_case *definition) {
  for (int b = 0; b < definition->wall_count; b++)
    if (definition->walls[b].kind == RAYL_MEMBRANE) return 1;
  return 2;
}

bool rayl_is_below_resonances(const rayl_problem *problem, const rayl_domain *domain) {
  return rayl_is_compact_and_sealed(problem, domain);
}

double complex *rayl_wave_response(rayl_arena *arena, const rayl_problem *problem,
                                   const rayl_domain *domain, int k, double accuracy,
                                   const double complex *shape) {
  RAYL_SCRATCH(scratch);
  rayl_problem effective = *problem;
  effective.settings.model = RAYL_MODEL_PRESSURE,
  effective.settings.order = order_for(problem->definition);
  const double omega = k * effective.omega;
  if (rayl_is_below_resonances(problem, domain)) return NULL;
  const rayl_mode_operator op = rayl_mode_operator_create(&scratch, &effective, domain);
  double complex *const u = rayl_space_vector(&scratch, op.space);
  rayl_space_load(op.space, &(rayl_fields){{[RAYL_P] = (double complex *)shape}}, u);
  rayl_form form;
  if (rayl_mode_operator_at(&scratch, &op, omega, &form) != RAYL_OK ||
      rayl_solver_invert(rayl_solver_create(&scratch, &form), accuracy, u) != RAYL_OK)
    return NULL;
  rayl_vector_scale(op.space->size, rayl_square(omega / effective.setup.fluid.c), u);
  return rayl_space_evaluate(arena, op.space, u, RAYL_BIT(RAYL_P)).of[RAYL_P];
}

// `*quadrature` is the share of the response that is the source, a quarter period apart.
static double gain_for(const rayl_problem *problem, const rayl_domain *domain, int k,
                       const double complex *shape, double *quadrature) {
  RAYL_SCRATCH(scratch);
  const double complex *const p = rayl_wave_response(&scratch, problem, domain, k, ROUGH, shape);
  if (!p) return 1;
  const double cause = rayl_field_norm(domain, shape), effect = rayl_field_norm(domain, p);
  for (int i = 0; quadrature && effect > 0 && i < domain->points.count; i++)
    *quadrature += domain->weight[i] * cimag(conj(shape[i]) * p[i]) / (effect * cause);
  return fmax(1, effect / cause);
}

double rayl_gain_for(const rayl_problem *problem, const rayl_domain *domain, int k,
                     const double complex *shape) {
  return gain_for(problem, domain, k, shape, NULL);
}

// A resonance's frequency has the square of its field's error, so half the degree places it to the
// tolerance. On a mesh that is many times cheaper.
const rayl_domain *rayl_rough_domain(rayl_arena *arena, const rayl_problem *problem,
                                     const rayl_domain *domain) {
  const rayl_geometry *const geometry = domain->geometry;
  const rayl_resolution *resolution = domain->resolution;
  if (!geometry->section) return domain;
  const int degree = rayl_resolution_measure(geometry, resolution).degree;
  rayl_settings settings = problem->settings;
  settings.resolution.degree = degree / 2 + 2;
  if (settings.resolution.degree > degree - 2 ||
      rayl_resolution_admit(arena, geometry, &settings, 1, &resolution) != RAYL_OK)
    return domain;
  return rayl_domain_create(arena, geometry, resolution);
}

// Scales a field to a peak of 1. False if it vanishes.
static bool normalise(int count, double complex *field) {
  const double peak = rayl_peak(count, field);
  if (!(peak > DBL_MIN)) return false;
  rayl_vector_scale(count, 1 / peak, field);
  return true;
}

// Without a harmonic 2, the square of harmonic 1 stands for its shape. Harmonic 3 is not tried
// where even a sharp resonance would leave it faint.
rayl_gains rayl_gains_of(rayl_arena *arena, const rayl_solution *solution, double mach,
                         bool higher) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = rayl_rough_domain(&scratch, problem, solution->domain);
  const int count = domain->points.count;
  rayl_gains gains = {
      {1, 1, 1}, 1, count, rayl_domain_transfer(arena, domain, solution->harmonics[1].p)};
  double complex *const first =
      RAYL_COPY(RAYL_UNSET(&scratch, double complex, count), gains.pressure, count);
  double quadrature = 0;
  if (normalise(count, first)) gains.at[0] = gain_for(problem, domain, 1, first, &quadrature);
  gains.flank = sqrt(fmax(0, 1 - rayl_square(quadrature)));
  if (!higher) return gains;

  const bool has_second = solution->highest >= 2;
  double complex *const shape =
      has_second ? rayl_domain_transfer(&scratch, domain, solution->harmonics[2].p)
                 : RAYL_UNSET(&scratch, double complex, count);
  for (int i = 0; i < count && !has_second; i++) shape[i] = first[i] * first[i];
  if (normalise(count, shape)) gains.at[1] = rayl_gain_for(problem, domain, 2, shape);
  if (!has_second || !(mach * mach * gains.at[1] > FAINT)) return gains;
  for (int i = 0; i < count; i++) shape[i] *= first[i];
  if (normalise(count, shape)) gains.at[2] = rayl_gain_for(problem, domain, 3, shape);
  return gains;
}
