// SPDX-License-Identifier: GPL-3.0-or-later
// The pressure model has the force g = f - (i nu/omega) curl curl f at order 2. The velocity model,
// written for q = -(i c^2/omega) div v, is the same problem with g = f at every order.
#include "models/effective/wave.h"

#include "models/common/source.h"

// The far field takes viscosity as a small correction, also where the source has fine eddies.
static void check_width(rayl_solution *solution, rayl_vector_field f, rayl_vector_field curl2) {
  const rayl_problem *const problem = solution->problem;
  const double viscous = problem->setup.fluid.nu * rayl_domain_vector_peak(solution->domain, curl2);
  if (viscous > 0.1 * problem->omega * rayl_domain_vector_peak(solution->domain, f))
    rayl_warn(
        &solution->warnings,
        "the source's rotational part varies within a few thicknesses of the layer. The "
        "effective models assume that it does not: use the linear or the harmonic-balance model");
}

// Sets g, and the curl of w, which is (i/omega) curl g.
static rayl_status effective_force(rayl_arena *arena, rayl_solution *solution, rayl_wave *wave,
                                   rayl_vector_field *g) {
  const rayl_problem *const problem = solution->problem;
  const rayl_medium *const medium = &wave->medium;
  const int count = solution->domain->points.count;
  rayl_source_curls curls = {0};
  *g = wave->far.f;
  if (medium->order > 0)
    RAYL_TRY(rayl_source_sample_curls(arena, problem, solution->domain, &curls));
  if (!curls.curl.c[2]) return RAYL_OK;
  check_width(solution, wave->far.f, curls.curl2);

  if (medium->order == 2 && problem->settings.model == RAYL_MODEL_PRESSURE) {
    *g = rayl_damped_force(arena, medium, count, wave->far.f, curls.curl2);
    curls.curl = rayl_damped_curl(arena, medium, count, curls.curl, curls.curl3);
  }
  wave->far.curl2_f = curls.curl2;
  wave->far.curl_w = rayl_far_vorticity(arena, medium, count, curls.curl);
  return RAYL_OK;
}

static rayl_wave_trace trace(rayl_arena *arena, const rayl_wave *wave, const rayl_wall *wall) {
  const rayl_domain *const domain = wave->motion.domain;
  const rayl_vector_field v = wave->motion.velocity[wall->index];
  const rayl_wall_flow far =
      rayl_wall_flow_of(arena, domain, wall, wave->far.w, wave->p, wave->far.curl_w);
  if (!v.c[0]) return (rayl_wave_trace){far, far.v.c[1], NULL};
  double complex *const slip = RAYL_NEW(arena, double complex, wall->points.count);
  for (int j = 0; j < wall->points.count; j++) slip[j] = far.v.c[1][j] - v.c[1][j];
  return (rayl_wave_trace){far, slip, rayl_wall_differentiate_vector(arena, wall, v).c[1]};
}

// Returns what the walls pump in all, with their own share from the swelling.
static double complex set_wall_sources(rayl_arena *arena, const rayl_wave *wave,
                                       rayl_wall_sources *sources) {
  const rayl_domain *const domain = wave->motion.domain;
  const rayl_medium *const medium = &wave->medium;
  double complex net = (1 + medium->a - medium->a_viscous) * medium->omega * medium->omega *
                       wave->motion.swelling[1];
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    sources[w] = rayl_wave_wall_sources(arena, medium, wall->points.count,
                                        rayl_domain_trace_vector(arena, domain, wall, wave->far.f),
                                        wave->motion.velocity[w]);
    net += rayl_wall_integrate(wall, sources[w].pumped_by_force);
  }
  return net;
}

rayl_status rayl_wave_solve(rayl_arena *arena, rayl_solution *solution, rayl_wave *wave) {
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  rayl_far_field *const far = &wave->far;
  *wave = (rayl_wave){.medium = rayl_medium_at(&problem->setup.fluid, domain->dimension,
                                               problem->omega, problem->settings.order),
                      .traces = RAYL_NEW(arena, rayl_wave_trace, domain->wall_count)};
  rayl_helmholtz_data data = {.walls = RAYL_NEW(arena, rayl_wall_sources, domain->wall_count)};
  RAYL_TRY(rayl_source_sample(arena, problem, domain, &far->f));
  RAYL_TRY(effective_force(arena, solution, wave, &data.flux));
  RAYL_TRY(rayl_motion_sample(arena, problem, domain, &wave->motion));
  const double complex net = set_wall_sources(arena, wave, data.walls);
  data.net_pumped = &net;

  rayl_fields p;
  double error;
  RAYL_TRY(rayl_helmholtz_solve(arena, solution, &wave->medium, &data, &p, &error));
  far->p = wave->p = p.of[RAYL_P];
  far->grad_p = rayl_fields_vector(&p, RAYL_GRAD1);
  far->w = rayl_far_velocity(arena, &wave->medium, domain->points.count, data.flux, far->grad_p);
  wave->speed = fmax(rayl_domain_vector_peak(domain, far->w), wave->motion.speed);
  for (int w = 0; w < domain->wall_count; w++)
    wave->traces[w] = trace(arena, wave, domain->walls[w]);

  const rayl_scales scales = rayl_first_order_scales(solution, far->f, wave->speed);
  solution->forced_speed = scales.velocity;
  const double size = rayl_solution_set_pressure(
      solution, 1, wave->p, (rayl_criterion){.floor = RAYL_NOISE * scales.pressure});
  rayl_solution_set_velocity(solution, 1, far->w,
                             (rayl_criterion){.floor = RAYL_NOISE * scales.velocity});
  error = fmax(error, rayl_resonant_rounding(solution, far->f, wave->motion.speed, wave->speed));
  // A force without divergence leaves a pressure that is rounding alone, and no worse for it.
  return rayl_solution_accept_solve(solution, 1, size <= RAYL_NOISE * scales.pressure ? 0 : error);
}
