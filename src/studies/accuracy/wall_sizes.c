// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/accuracy/wall_sizes.h"

#include "models/common/motion.h"

typedef struct {
  rayl_wall_sizes sizes;
  double wave, gradient; // of |w|^2 and of |grad w|^2
} wall_sums;

// The layers' energy per area that reaches the facing wall. With no gap it is all of it.
static double energy_across(const rayl_problem *problem, double slip, double squeeze, double gap) {
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const double delta = rayl_layer_thickness(problem), viscous = delta * slip * exp(-gap / delta);
  if (fluid->gamma == 1) return viscous;
  const double thermal = delta / sqrt(fluid->prandtl);
  return viscous + (fluid->gamma - 1) * thermal * squeeze * exp(-gap / thermal);
}

typedef struct {
  rayl_vector_field velocity, pressure_gradient;
  const double complex *pressure;
} far_field;

static void add_wall(const rayl_solution *solution, const rayl_wall *wall, const far_field *far,
                     rayl_vector_field motion, wall_sums *sums) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const double c = problem->setup.fluid.c, k = problem->omega / c;
  const bool isothermal = !problem->definition->walls[wall->boundary].adiabatic;
  const double complex *const p =
      rayl_domain_trace(&scratch, solution->domain, wall, far->pressure);
  const double complex *const normal_gradient =
      rayl_domain_trace_vector(&scratch, solution->domain, wall, far->pressure_gradient).c[0];
  const rayl_vector_field w =
      rayl_domain_trace_vector(&scratch, solution->domain, wall, far->velocity);
  const rayl_vector_field along = rayl_wall_differentiate_vector(&scratch, wall, w);
  const rayl_vector_field around =
      w.c[2] ? rayl_wall_differentiate_vector_around(&scratch, wall, w) : (rayl_vector_field){0};
  const rayl_vector_field stretching =
      motion.c[0] ? rayl_wall_differentiate_vector(&scratch, wall, motion) : (rayl_vector_field){0};
  double *const slips = RAYL_NEW(&scratch, double, wall->points.count);
  double *const squeezes = RAYL_NEW(&scratch, double, wall->points.count);
  for (int j = 0; j < wall->points.count; j++) {
    const double weight = wall->weight[j] * (wall->taper ? wall->taper[j] : 1);
    const double squeeze = rayl_abs2(p[j] / c),
                 flow = rayl_square_at(w.c, j) + rayl_square_at(motion.c, j);
    const double gradient = rayl_square_at(along.c, j) + rayl_square_at(around.c, j) +
                            rayl_square_at(stretching.c, j) + k * k * squeeze;
    const double curvature =
        fabs(wall->curvature[0][j]) + (w.c[2] ? fabs(wall->curvature[1][j]) : 0);
    double slip = 0;
    for (int t = 1; t < 3 && w.c[t]; t++)
      slip += rayl_abs2(w.c[t][j] - (motion.c[0] ? motion.c[t][j] : 0));
    sums->sizes.slip += weight * slip;
    sums->sizes.tapered += (wall->weight[j] - weight) * slip;
    sums->sizes.slipping += weight * slip * gradient;
    sums->sizes.area += weight;
    sums->sizes.squeeze += isothermal ? weight * squeeze : 0;
    sums->sizes.curvature += weight * (flow + squeeze) * curvature * curvature;
    sums->sizes.steepening += weight * flow * gradient;
    sums->sizes.pumping += weight * rayl_abs2(w.c[0][j]) * gradient;
    sums->sizes.pressing += weight * slip * rayl_abs2(k * normal_gradient[j] / c);
    sums->sizes.rocking += weight * slip * rayl_abs2(along.c[0][j]);
    sums->wave += weight * (flow + squeeze);
    sums->gradient += weight * gradient;
    slips[j] = slip, squeezes[j] = squeeze;
    const double cooled = isothermal ? squeeze : 0;
    sums->sizes.crowded += wall->weight[j] * energy_across(problem, slip, cooled, wall->across[j]);
    sums->sizes.bent += wall->weight[j] * energy_across(problem, slip, cooled, 0) *
                        rayl_square(rayl_layer_thickness(problem) * curvature);
  }
  rayl_corner_sizes_add(problem, wall, slips, squeezes, &sums->sizes.corners);
}

rayl_wall_sizes rayl_wall_sizes_of(const rayl_solution *solution) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const rayl_harmonic *const first = &solution->harmonics[1];
  const double complex *const p = rayl_domain_transfer(&scratch, domain, first->p);
  const far_field far = {.velocity = rayl_harmonic_velocity(&scratch, first, domain),
                         .pressure_gradient = rayl_domain_gradient(&scratch, domain, p),
                         .pressure = p};
  rayl_motion motion;
  (void)rayl_motion_sample(&scratch, solution->problem, domain, &motion); // as it did for the solve
  wall_sums sums = {0};
  for (int w = 0; w < domain->wall_count; w++)
    if (solution->problem->definition->walls[domain->walls[w]->boundary].kind == RAYL_WALL)
      add_wall(solution, domain->walls[w], &far, motion.velocity[w], &sums);
  if (sums.sizes.tapered > 0) sums.sizes.tapered /= sums.sizes.tapered + sums.sizes.slip;
  if (sums.wave > 0) {
    sums.sizes.wavenumber = sqrt(sums.gradient / sums.wave);
    sums.sizes.curvature = sqrt(sums.sizes.curvature / sums.wave);
  }
  return sums.sizes;
}
