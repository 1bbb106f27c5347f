// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/solution.h"

#include <stdio.h>

#include "models/common/motion.h"
#include "models/common/null_space.h"

void rayl_solution_reset(rayl_solution *solution, const rayl_unknowns *fields, int highest) {
  rayl_arena *const arena = solution->arena;
  solution->fields = fields;
  solution->highest = highest;
  solution->harmonics = RAYL_NEW(arena, rayl_harmonic, highest + 1);
  for (int k = 0; k <= highest; k++)
    solution->harmonics[k].layers = RAYL_NEW(arena, rayl_layer, solution->domain->wall_count);
  solution->solver_error = 0;
  solution->unknowns = 0;
  solution->indicator =
      rayl_indicator_create(arena, solution->domain, solution->problem->settings.tolerance);
}

rayl_scales rayl_first_order_scales(const rayl_solution *solution, rayl_vector_field f,
                                    double speed) {
  const rayl_problem *const problem = solution->problem;
  const double velocity =
      fmax(speed, rayl_domain_vector_peak(solution->domain, f) / problem->omega);
  const double pressure = velocity * rayl_pressure_unit(problem, solution->domain);
  return (rayl_scales){pressure, velocity, pressure};
}

void rayl_scales_add_entropy(rayl_solution *solution, double entropy, rayl_scales *scales) {
  const rayl_problem *const problem = solution->problem;
  const double c = problem->setup.fluid.c, rise = (problem->setup.fluid.gamma - 1) * entropy;
  solution->heated_speed = fmax(rise, entropy) / c;
  scales->pressure = fmax(scales->pressure, rise);
  scales->diffusing = fmax(scales->diffusing, rise);
  // Uniform heat moves nothing. The velocity is then the rounding in the pressure's gradient,
  // unless the solve has set the constant apart.
  const double size = fmin(1, problem->omega * solution->domain->length / c);
  const bool compact = rayl_is_compact(problem, solution->domain);
  scales->velocity = fmax(scales->velocity, rise / c * (compact ? size : 1 / size));
}

void rayl_scales_add_outside_pressure(const rayl_solution *solution, const double complex *p,
                                      rayl_scales *scales) {
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  if (rayl_is_sealed(problem) || !rayl_is_compact(problem, domain)) return;
  const double pressure = rayl_domain_peak(domain, p);
  scales->pressure = fmax(scales->pressure, pressure);
  scales->velocity = fmax(scales->velocity, pressure / rayl_pressure_unit(problem, domain));
}

rayl_scales rayl_second_order_scales(const rayl_solution *solution, double speed,
                                     bool viscous_balance) {
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const double length = domain->length;
  const double diffusion = 100 * fluid->nu / length; // (2 pi)^2 and more
  double against = fmin(fluid->c, problem->omega * length * fmin(1, domain->slenderness));
  if (viscous_balance) against = fmin(against, diffusion);
  if (rayl_walls_move(problem) && !rayl_model_is_effective(problem->settings.model))
    against = fmin(against, problem->omega * rayl_layer_thickness(problem)); // they carry the layer
  // In a compact cavity the pressure all but cancels a force, and the products inherit the
  // rounding.
  const bool compact = rayl_is_compact(problem, domain);
  const double product = fmax(speed * (compact ? fmax(speed, solution->forced_speed) : speed),
                              rayl_square(solution->heated_speed));
  const double gain = viscous_balance ? fmax(1, problem->omega * length / diffusion) : 1;
  return (rayl_scales){product, product / against, product * gain};
}

static double judge(rayl_solution *solution, int k, const char *field,
                    const rayl_spectrum *spectrum, rayl_criterion criterion) {
  criterion.name = rayl_arena_format(solution->arena, "the %s of harmonic %d", field, k);
  rayl_indicator_add(solution->indicator, spectrum, criterion);
  return spectrum->size;
}

double rayl_solution_set_scalar(rayl_solution *solution, int k, int scalar,
                                const double complex *field, rayl_criterion criterion) {
  rayl_harmonic *const harmonic = &solution->harmonics[k];
  harmonic->scalars[scalar] = rayl_domain_expand(solution->arena, solution->domain, field);
  const rayl_spectrum *const spectrum =
      rayl_spectrum_create(solution->arena, 1, &harmonic->scalars[scalar]);
  if (scalar == 0) harmonic->spectrum = spectrum;
  return judge(solution, k, solution->fields->scalars[scalar].name, spectrum, criterion);
}

double rayl_solution_set_velocity(rayl_solution *solution, int k, rayl_vector_field v,
                                  rayl_criterion criterion) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const rayl_vector_field cartesian = rayl_vector_field_copy(&scratch, domain->points.count, 1, v);
  rayl_domain_to_cartesian(domain, cartesian);

  rayl_harmonic *const harmonic = &solution->harmonics[k];
  for (int c = 0; c < domain->dimension; c++) {
    rayl_domain_make_continuous(domain, cartesian.c[c]);
    harmonic->v[c] = rayl_domain_expand(solution->arena, domain, cartesian.c[c]);
  }
  const rayl_spectrum *const spectrum =
      rayl_spectrum_create(solution->arena, domain->dimension, harmonic->v);
  if (!harmonic->p) harmonic->spectrum = spectrum;
  if (k == 0) solution->mean_flow_floor = criterion.floor;
  return judge(solution, k, "velocity", spectrum, criterion);
}

rayl_vector_field rayl_harmonic_velocity(rayl_arena *arena, const rayl_harmonic *harmonic,
                                         const rayl_domain *domain) {
  rayl_vector_field v = {0};
  for (int c = 0; c < domain->dimension; c++)
    v.c[c] = rayl_domain_transfer(arena, domain, harmonic->v[c]);
  rayl_domain_to_local(domain, v);
  return v;
}

double rayl_resonant_rounding(const rayl_solution *solution, rayl_vector_field f, double wall_speed,
                              double speed) {
  const double drive =
      fmax(wall_speed, rayl_domain_vector_peak(solution->domain, f) / solution->problem->omega);
  return drive > 0 ? 2 * DBL_EPSILON * (speed / drive) : 0;
}

rayl_status rayl_solution_accept_solve(rayl_solution *solution, int k, double error) {
  solution->solver_error = fmax(solution->solver_error, error);
  if (error <= fmax(solution->problem->settings.tolerance, solution->domain->rounding))
    return RAYL_OK;
  const rayl_settings *const settings = &solution->problem->settings;
  const bool lossless = rayl_model_is_effective(settings->model) &&
                        (settings->order == 0 || (settings->published && k == 2));
  // The error is one sample of the rounding, and the next may be larger.
  const double reachable = pow(10, ceil(log10(3 * error)));
  char tolerance[48] = "";
  if (reachable < 1) snprintf(tolerance, sizeof tolerance, ", or use --tolerance %g", reachable);
  return rayl_fail(RAYL_UNRESOLVED,
                   "harmonic %d is %ssingular: rounding alone changes it by %.0e. Its frequency is "
                   "on a resonance with little damping. Change omega%s%s",
                   k, lossless ? "" : "nearly ", error, tolerance,
                   lossless ? ", or use a model with losses (order 1 or 2, and not `published`)"
                            : "");
}

double rayl_solution_solve_tolerance(const rayl_solution *solution) {
  const rayl_problem *const problem = solution->problem;
  // The solves on a preset are fitted, and a fit magnifies their noise.
  return fmax(problem->settings.tolerance / (problem->preset ? 1e4 : 100), 1e-13);
}

bool rayl_solution_is_provisional(const rayl_solution *solution) {
  const rayl_settings *const settings = &solution->problem->settings;
  return solution->indicator->above_floor &&
         rayl_indicator_reducible(solution->indicator, settings) > 10 * settings->tolerance;
}

double rayl_solution_error(const rayl_solution *solution) {
  return fmax(fmax(solution->indicator->error, solution->solver_error), 100 * DBL_EPSILON);
}

double rayl_streaming_reynolds(const rayl_solution *solution, double speed) {
  return speed * solution->domain->length / solution->problem->setup.fluid.nu;
}
