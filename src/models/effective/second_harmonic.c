// SPDX-License-Identifier: GPL-3.0-or-later
// The unknown is the head: the enthalpy of harmonic 2 plus w . w / 4. Its wall condition is
// harmonic 1's at 2 omega, with the flux that the layer pumps. The two published variants have no
// losses and no force.
#include "models/effective/second_harmonic.h"

#include "linalg/vector.h"
#include "models/common/null_space.h"
#include "models/effective/forced_layer.h"

typedef struct {
  rayl_medium medium;
  rayl_second_sources sources;
  double complex *offset; // Kirchhoff's temperature less the head; NULL unless the wave is thermal
  rayl_layer_sum *layers; // one for each wall, without the free layers of the far field
} second_harmonic;

static rayl_second_sources interior(rayl_arena *arena, const rayl_solution *solution,
                                    const rayl_wave *wave) {
  const rayl_settings *const settings = &solution->problem->settings;
  const int count = solution->domain->points.count;
  rayl_far_field far = wave->far;
  if (settings->published && settings->model == RAYL_MODEL_VELOCITY)
    return rayl_published_velocity_sources(arena, &wave->medium, count, far);
  if (settings->published) far.curl_w = (rayl_vector_field){0};
  double complex *const condensed = rayl_domain_field(arena, solution->domain);
  rayl_wave_add_state(wave, wave->state.isentropic, 1, 2, condensed);
  return rayl_second_harmonic_sources(arena, &wave->medium, count, far, condensed);
}

static double complex *temperature_offset(const rayl_wave *wave, rayl_second_sources sources) {
  rayl_vector_add(wave->motion.domain->points.count, -1, sources.kinetic, sources.entropy);
  rayl_wave_add_state(wave, wave->state.entropy, -1, 2, sources.entropy);
  return sources.entropy;
}

static double complex *published_pumping(rayl_arena *arena, const rayl_wave *wave,
                                         const rayl_wall *wall) {
  const rayl_wall_flow *const flow = &wave->traces[wall->index].far;
  const rayl_far_field far = {.p = flow->condensation, .w = flow->v, .curl_w = flow->curl};
  return rayl_published_pumping(arena, &wave->medium, wall->points.count, far,
                                rayl_wall_differentiate_vector(arena, wall, flow->v));
}

// Returns the mass that the wall's layer holds.
static double complex set_wall(rayl_arena *arena, const rayl_solution *solution,
                               const rayl_wave *wave, const rayl_wall *wall,
                               const second_harmonic *second, rayl_wall_sources *sources) {
  const rayl_domain *const domain = solution->domain;
  const rayl_settings *const settings = &solution->problem->settings;
  if (settings->published) {
    second->layers[wall->index] = rayl_layer_sum_create(arena, wall);
    if (settings->model == RAYL_MODEL_PRESSURE)
      sources->pumped = published_pumping(arena, wave, wall);
    return 0;
  }
  const rayl_forced_layer forced = rayl_layer_forced(
      arena, solution, wave, wall, 2,
      second->offset ? rayl_domain_trace(arena, domain, wall, second->offset) : NULL);
  second->layers[wall->index] = forced.layer;
  sources->pumped = forced.velocity.c[0];
  for (int j = 0; j < wall->points.count; j++) sources->pumped[j] *= RAYL_I * second->medium.omega;
  sources->slip_force = rayl_domain_trace_vector(arena, domain, wall, second->sources.force);
  return forced.stored;
}

// Adds the free layers that stop the far field's velocity along the wall, and its head. As
// published, no fluid crosses them.
static rayl_layer complete_layer(const rayl_solution *solution, const second_harmonic *second,
                                 const rayl_wall *wall, rayl_vector_field v,
                                 const double complex *head) {
  const rayl_layer_sum sum = second->layers[wall->index];
  rayl_arena *const arena = sum.p->arena;
  const rayl_medium *const medium = &second->medium;
  rayl_vector_field slip = rayl_domain_trace_vector(arena, solution->domain, wall, v);
  slip.c[0] = NULL;
  const rayl_vector_profile stop = rayl_vector_profile_create(arena, wall);
  rayl_vector_profile_add_term(stop, -1, slip, 0, 1 / medium->ell);
  rayl_vector_profile_add(sum.v, 1, stop);
  if (!solution->problem->settings.published)
    rayl_profile_add(sum.v.c[0], -medium->ell, rayl_surface_divergence(stop));
  if (medium->ell_thermal != 0 && rayl_is_isothermal(solution->problem, wall)) {
    double complex *const theta = rayl_domain_trace(arena, solution->domain, wall, head);
    rayl_vector_scale(wall->points.count, -1, theta);
    rayl_layer_add_thermal(sum, medium, theta);
  }
  return rayl_layer_keep(solution->arena, sum);
}

// Returns whether the velocity is more than rounding.
static bool store(rayl_solution *solution, const rayl_wave *wave, const second_harmonic *second,
                  const rayl_fields *solved) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const int count = domain->points.count;
  const double complex *const head = solved->of[RAYL_P];
  const rayl_vector_field v =
      rayl_far_velocity(&scratch, &second->medium, count, second->sources.force,
                        rayl_fields_vector(solved, RAYL_GRAD1));
  const rayl_scales scales = rayl_second_order_scales(solution, wave->speed, false);
  const rayl_criterion scalar = {.floor = RAYL_NOISE * scales.pressure};
  double complex *const p = second->sources.kinetic;
  for (int i = 0; i < count; i++) p[i] = head[i] - second->sources.kinetic[i];
  rayl_wave_add_state(wave, wave->state.p, 1, 2, p);
  rayl_solution_set_pressure(solution, 2, p, scalar);
  const double speed = rayl_solution_set_velocity(
      solution, 2, v, (rayl_criterion){.floor = RAYL_NOISE * scales.velocity});
  if (wave->thermal) {
    double complex *const theta = second->offset;
    rayl_vector_add(count, 1, head, theta);
    rayl_wave_add_state(wave, wave->state.theta, 1, 2, theta);
    rayl_solution_set_scalar(solution, 2, 1, theta, scalar);
  }
  for (int w = 0; w < domain->wall_count; w++)
    if (rayl_has_layer(solution->problem, domain->walls[w]))
      solution->harmonics[2].layers[w] =
          complete_layer(solution, second, domain->walls[w], v, head);
  return speed > RAYL_NOISE * scales.velocity;
}

rayl_status rayl_second_harmonic_solve(rayl_solution *solution, const rayl_wave *wave) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const bool published = problem->settings.published;
  second_harmonic second = {
      .medium = rayl_medium_at(fluid, domain->dimension, 2 * problem->omega, published ? 0 : 2),
      .sources = interior(&scratch, solution, wave),
      .layers = RAYL_NEW(&scratch, rayl_layer_sum, domain->wall_count)};
  if (wave->thermal) second.offset = temperature_offset(wave, second.sources);

  // A layer only moves mass along its wall, so the net flux is what the walls' motion displaces and
  // what the layers hold.
  double complex net =
      wave->motion.swelling[2] +
      rayl_motion_swept(&wave->motion, 2, wave->condensation) / rayl_square(fluid->c);
  const rayl_helmholtz_data data = {.flux = second.sources.flux,
                                    .volume = second.sources.volume,
                                    .walls =
                                        RAYL_NEW(&scratch, rayl_wall_sources, domain->wall_count),
                                    .net_pumped = published ? NULL : &net};
  for (int w = 0; w < domain->wall_count; w++)
    if (rayl_has_layer(problem, domain->walls[w]))
      net += set_wall(&scratch, solution, wave, domain->walls[w], &second, &data.walls[w]);
  net *= rayl_square(2 * problem->omega);

  rayl_fields head;
  double error;
  RAYL_TRY(rayl_helmholtz_solve(&scratch, solution, &second.medium, &data, &head, &error));
  // In a compact cavity the solve gives only what varies, and that may be nothing.
  if (!store(solution, wave, &second, &head) && rayl_is_compact(problem, domain)) error = 0;
  return rayl_solution_accept_solve(solution, 2, error);
}
