// SPDX-License-Identifier: GPL-3.0-or-later
// The pressure model has the force g = f - (i nu/omega) curl curl f at order 2. The velocity model,
// written for q = -(i c^2/omega) div v, is the same problem with g = f at every order.
#include "models/effective/first_harmonic.h"

#include "linalg/vector.h"
#include "models/common/null_space.h"
#include "models/common/source.h"
#include "models/effective/far_field.h"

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

// Sets the entropy that the case's heat leaves, and adds what follows from it to the force and to
// the data.
static rayl_status add_heat(rayl_arena *arena, rayl_wave *wave, rayl_vector_field *force,
                            rayl_helmholtz_data *data) {
  const rayl_domain *const domain = wave->motion.domain;
  const int count = domain->points.count;
  double complex *entropy;
  RAYL_TRY(rayl_heat_sample(arena, wave->motion.problem, domain, &entropy));
  if (!entropy) return RAYL_OK;
  const double complex per_heat = RAYL_I * wave->equations->heating / wave->medium.omega;
  for (int i = 0; i < count; i++) entropy[i] *= per_heat;
  wave->far.entropy = entropy;
  wave->far.grad_entropy = rayl_domain_gradient(arena, domain, entropy);
  const rayl_heat_terms terms =
      rayl_heat_sources(arena, &wave->medium, count, *force, entropy, wave->far.grad_entropy);
  *force = terms.force, data->flux = terms.flux, data->volume = terms.volume;
  return RAYL_OK;
}

static rayl_wall_sources wall_sources(rayl_arena *arena, const rayl_wave *wave,
                                      const rayl_wall *wall) {
  const rayl_problem *const problem = wave->motion.problem;
  const rayl_domain *const domain = wave->motion.domain;
  const int count = wall->points.count;
  const bool isothermal = rayl_is_isothermal(problem, wall);
  rayl_medium medium = wave->medium;
  if (!isothermal) medium.a = medium.a_viscous;
  const rayl_wall_sources sources = rayl_wave_wall_sources(
      arena, &medium, count, rayl_domain_trace_vector(arena, domain, wall, wave->far.f),
      wave->motion.velocity[wall->index]);
  if (isothermal && rayl_wave_is_heated(wave)) {
    const double complex *const pumped = rayl_heat_pumping(
        arena, &medium, count, rayl_layer_depths_on(arena, problem, &medium, wall),
        rayl_domain_trace(arena, domain, wall, wave->far.entropy),
        rayl_domain_trace_vector(arena, domain, wall, wave->far.grad_entropy));
    rayl_vector_add(count, 1, pumped, sources.pumped);
    rayl_vector_add(count, 1, pumped, sources.pumped_by_heat);
  }
  return sources;
}

// Returns what the walls pump in all. The swelling gives the share of their motion.
static double complex set_wall_sources(rayl_arena *arena, const rayl_wave *wave,
                                       rayl_wall_sources *sources) {
  const rayl_domain *const domain = wave->motion.domain;
  double complex net = wave->medium.omega * wave->medium.omega * wave->motion.swelling[1];
  for (int w = 0; w < domain->wall_count; w++) {
    sources[w] = wall_sources(arena, wave, domain->walls[w]);
    net += rayl_wall_integrate(domain->walls[w], sources[w].pumped_by_heat);
  }
  return net;
}

static rayl_status store(rayl_solution *solution, const rayl_wave *wave, double error) {
  const rayl_domain *const domain = solution->domain;
  const rayl_far_field *const far = &wave->far;
  const bool compact = rayl_is_compact(solution->problem, domain);
  rayl_scales scales = rayl_first_order_scales(solution, far->f, wave->speed);
  if (rayl_wave_is_heated(wave))
    rayl_scales_add_entropy(solution, rayl_domain_peak(domain, far->entropy), &scales);
  rayl_scales_add_outside_pressure(solution, wave->p, &scales);
  solution->forced_speed = scales.velocity;

  const double size = rayl_solution_set_pressure(
      solution, 1, wave->p, (rayl_criterion){.floor = RAYL_NOISE * scales.pressure});
  const double speed = rayl_solution_set_velocity(
      solution, 1, far->w, (rayl_criterion){.floor = RAYL_NOISE * scales.velocity});
  if (wave->theta)
    rayl_solution_set_scalar(solution, 1, 1, wave->theta,
                             (rayl_criterion){.floor = RAYL_NOISE * scales.diffusing});
  error = fmax(error, rayl_resonant_rounding(solution, far->f, wave->motion.speed, wave->speed));
  // A force without divergence leaves a pressure that is rounding alone, and no worse for it. So it
  // is with what uniform heat leaves beside the constant.
  const bool all_rounding =
      size <= RAYL_NOISE * scales.pressure ||
      (rayl_wave_is_heated(wave) && compact && speed <= RAYL_NOISE * scales.velocity);
  return rayl_solution_accept_solve(solution, 1, all_rounding ? 0 : error);
}

rayl_status rayl_wave_solve(rayl_arena *arena, rayl_solution *solution, rayl_wave *wave) {
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  rayl_far_field *const far = &wave->far;
  *wave = (rayl_wave){
      .equations = rayl_full_equations(solution->arena, problem, domain->dimension),
      .medium = rayl_medium_at(fluid, domain->dimension, problem->omega, problem->settings.order),
      .thermal = fluid->gamma != 1 && (!fluid->lacks || problem->definition->heat)};
  wave->state = rayl_state_of(wave->equations);
  solution->fields = &wave->equations->unknowns;

  rayl_vector_field force;
  RAYL_TRY(rayl_source_sample(arena, problem, domain, &far->f));
  RAYL_TRY(effective_force(arena, solution, wave, &force));
  RAYL_TRY(rayl_motion_sample(arena, problem, domain, &wave->motion));
  rayl_helmholtz_data data = {.flux = force,
                              .walls = RAYL_NEW(arena, rayl_wall_sources, domain->wall_count)};
  RAYL_TRY(add_heat(arena, wave, &force, &data));
  const double complex net = set_wall_sources(arena, wave, data.walls);
  data.net_pumped = &net;

  rayl_fields p;
  double error;
  RAYL_TRY(rayl_helmholtz_solve(arena, solution, &wave->medium, &data, &p, &error));
  far->p = wave->p = p.of[RAYL_P];
  far->grad_p = rayl_fields_vector(&p, RAYL_GRAD1);
  far->w = rayl_far_velocity(arena, &wave->medium, domain->points.count, force, far->grad_p);
  wave->speed = fmax(rayl_domain_vector_peak(domain, far->w), wave->motion.speed);
  rayl_far_field_complete(arena, wave);
  return store(solution, wave, error);
}
