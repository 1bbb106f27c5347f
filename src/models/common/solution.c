// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/solution.h"

#include <stdio.h>

#include "models/common/level.h"

void rayl_solution_reset(rayl_solution *solution, int highest) {
  solution->highest = highest;
  solution->harmonics = RAYL_NEW(solution->arena, rayl_harmonic, highest + 1);
  solution->solver_error = 0;
  solution->unknowns = 0;
  solution->verdict = rayl_verdict_create(&solution->domain->grid->resolution,
                                          solution->problem->settings.tolerance);
}

rayl_scales rayl_first_order_scales(const rayl_solution *solution, rayl_vector_field f,
                                    double speed) {
  const rayl_problem *const problem = solution->problem;
  const double velocity = fmax(speed, rayl_domain_peak(solution->domain, f) / problem->omega);
  return (rayl_scales){velocity * rayl_impedance(problem, solution->domain), velocity};
}

rayl_scales rayl_second_order_scales(const rayl_solution *solution, double speed,
                                     bool viscous_balance) {
  const rayl_problem *const problem = solution->problem;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const double length = solution->domain->length;
  double against = fmin(fluid->c, problem->omega * fmin(length, solution->domain->area / length));
  if (viscous_balance) against = fmin(against, 100 * fluid->nu / length); // (2 pi)^2 and more
  if (rayl_walls_move(problem) && !rayl_model_is_effective(problem->settings.model))
    against = fmin(against, problem->omega * rayl_layer_thickness(problem)); // they carry the layer
  // In a compact cavity the pressure all but cancels a force, and the products inherit the
  // rounding.
  const bool compact = rayl_is_compact(problem, solution->domain);
  const double product = speed * (compact ? fmax(speed, solution->forced_speed) : speed);
  return (rayl_scales){product, product / against};
}

double rayl_solution_set_pressure(rayl_solution *solution, int k, const double complex *p,
                                  rayl_criterion criterion) {
  rayl_harmonic *const harmonic = &solution->harmonics[k];
  harmonic->p = rayl_series_create(solution->arena, solution->domain->grid, p);
  harmonic->spectrum = rayl_spectrum_create(solution->arena, 1, &harmonic->p);
  criterion.name = rayl_arena_format(solution->arena, "the pressure of harmonic %d", k);
  rayl_verdict_add(&solution->verdict, &harmonic->spectrum, criterion);
  return harmonic->spectrum.size;
}

double rayl_solution_set_velocity(rayl_solution *solution, int k, rayl_vector_field v,
                                  rayl_criterion criterion) {
  RAYL_SCRATCH(scratch);
  const rayl_grid *const grid = solution->domain->grid;
  const rayl_vector_field cartesian = rayl_domain_vector(&scratch, solution->domain);
  RAYL_COPY(cartesian.first, v.first, grid->points);
  RAYL_COPY(cartesian.second, v.second, grid->points);
  rayl_domain_to_cartesian(solution->domain, cartesian);

  rayl_harmonic *const harmonic = &solution->harmonics[k];
  harmonic->v[0] = rayl_series_create(solution->arena, grid, cartesian.first);
  harmonic->v[1] = rayl_series_create(solution->arena, grid, cartesian.second);
  const rayl_spectrum spectrum = rayl_spectrum_create(solution->arena, 2, harmonic->v);
  if (!harmonic->p) harmonic->spectrum = spectrum;
  if (k == 0) solution->mean_flow_floor = criterion.floor;
  criterion.name = rayl_arena_format(solution->arena, "the velocity of harmonic %d", k);
  rayl_verdict_add(&solution->verdict, &spectrum, criterion);
  return spectrum.size;
}

rayl_vector_field rayl_harmonic_velocity(rayl_arena *arena, const rayl_harmonic *harmonic,
                                         const rayl_domain *domain) {
  const rayl_vector_field v = {rayl_series_sample(arena, harmonic->v[0], domain->grid),
                               rayl_series_sample(arena, harmonic->v[1], domain->grid)};
  rayl_domain_to_local(domain, v);
  return v;
}

double rayl_resonant_rounding(const rayl_solution *solution, rayl_vector_field f, double wall_speed,
                              double speed) {
  const double drive =
      fmax(wall_speed, rayl_domain_peak(solution->domain, f) / solution->problem->omega);
  return drive > 0 ? 2 * DBL_EPSILON * (speed / drive) : 0;
}

// What rounding may do to a solve away from any resonance. Across a long thin domain, and across a
// thin element, the flow is the small difference of much larger terms.
static double ordinary_rounding(const rayl_domain *domain) {
  const double slenderness = domain->area / rayl_square(domain->length);
  double growth = fmax(1, rayl_square(slenderness / 100));
  for (int e = 0; e < domain->grid->resolution.elements; e++)
    growth = fmax(growth, 0.01 / domain->grid->elements[e].width);
  return fmin(1e-11 * growth, 1e-5);
}

rayl_status rayl_solution_accept_solve(rayl_solution *solution, int k, double error) {
  solution->solver_error = fmax(solution->solver_error, error);
  if (error <= fmax(solution->problem->settings.tolerance, ordinary_rounding(solution->domain)))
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
  return fmax(solution->problem->settings.tolerance / 100, 1e-13);
}

bool rayl_solution_is_provisional(const rayl_solution *solution) {
  const rayl_settings *const settings = &solution->problem->settings;
  const double far_off = 10 * settings->tolerance;
  return solution->verdict.above_floor &&
         ((!settings->resolution.degree && solution->verdict.across > far_off) ||
          (!settings->resolution.modes && solution->verdict.around > far_off));
}

double rayl_solution_error(const rayl_solution *solution) {
  return fmax(fmax(rayl_verdict_error(&solution->verdict), solution->solver_error),
              100 * DBL_EPSILON);
}

double rayl_layer_thickness(const rayl_problem *problem) {
  return sqrt(2 * problem->setup.fluid.nu / problem->omega);
}

double rayl_streaming_reynolds(const rayl_solution *solution, double speed) {
  return speed * solution->domain->length / solution->problem->setup.fluid.nu;
}
