// SPDX-License-Identifier: GPL-3.0-or-later
// The unknown is the head p2 + w . w / 4. Its wall condition is harmonic 1's at 2 omega, with the
// flux that the layer pumps. The two published variants have no losses and no force.
#include "models/effective/second_harmonic.h"

#include "models/effective/layers.h"

static rayl_second_sources interior(rayl_arena *arena, const rayl_solution *solution,
                                    const rayl_wave *wave) {
  const rayl_settings *const settings = &solution->problem->settings;
  const int count = solution->domain->points.count;
  rayl_far_field far = wave->far;
  if (settings->published && settings->model == RAYL_MODEL_VELOCITY)
    return rayl_published_velocity_sources(arena, &wave->medium, count, far);
  if (settings->published) far.curl_w = (rayl_vector_field){0};
  return rayl_second_harmonic_sources(arena, &wave->medium, count, far);
}

static double complex *published_pumping(rayl_arena *arena, const rayl_wave *wave,
                                         const rayl_wall *wall) {
  const rayl_wall_flow *const flow = &wave->traces[wall->index].far;
  const rayl_far_field far = {.p = flow->condensation, .w = flow->v, .curl_w = flow->curl};
  return rayl_published_pumping(arena, &wave->medium, wall->points.count, far,
                                rayl_wall_differentiate_vector(arena, wall, flow->v));
}

static double complex *pumping(const rayl_problem *problem, const rayl_forced_layer *forced) {
  double complex *const pumped = rayl_layer_suction(forced, problem);
  for (int j = 0; j < forced->along->wall->points.count; j++)
    pumped[j] *= 2 * RAYL_I * problem->omega;
  return pumped;
}

// A layer only moves mass along its wall, so the net flux is what the walls' motion displaces.
static double complex net_pumping(const rayl_problem *problem, const rayl_wave *wave) {
  const double complex swept = rayl_motion_swept(&wave->motion, 2, wave->p);
  return rayl_square(2 * problem->omega) *
         (wave->motion.swelling[2] + swept / rayl_square(problem->setup.fluid.c));
}

rayl_status rayl_second_harmonic_solve(rayl_solution *solution, const rayl_wave *wave) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const bool published = problem->settings.published;
  const int count = domain->points.count;
  const rayl_medium medium = rayl_medium_at(&problem->setup.fluid, domain->dimension,
                                            2 * problem->omega, published ? 0 : 2);
  const rayl_second_sources sources = interior(&scratch, solution, wave);
  const double complex net = net_pumping(problem, wave);
  const rayl_helmholtz_data data = {.flux = sources.flux,
                                    .volume = sources.volume,
                                    .walls =
                                        RAYL_NEW(&scratch, rayl_wall_sources, domain->wall_count),
                                    .net_pumped = published ? NULL : &net};
  rayl_forced_layer *const forced = RAYL_NEW(&scratch, rayl_forced_layer, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (!published) {
      forced[w] = rayl_layer_forced(solution, wave, wall, 2);
      data.walls[w].pumped = pumping(problem, &forced[w]);
      data.walls[w].slip_force = rayl_domain_trace_vector(&scratch, domain, wall, sources.force);
    } else if (problem->settings.model == RAYL_MODEL_PRESSURE) {
      data.walls[w].pumped = published_pumping(&scratch, wave, wall);
    }
  }

  rayl_fields head;
  double error;
  RAYL_TRY(rayl_helmholtz_solve(&scratch, solution, &medium, &data, &head, &error));
  const rayl_vector_field v = rayl_far_velocity(&scratch, &medium, count, sources.force,
                                                rayl_fields_vector(&head, RAYL_GRAD1));
  double complex *const p = sources.kinetic;
  for (int i = 0; i < count; i++) p[i] = head.of[RAYL_P][i] - sources.kinetic[i];

  const rayl_scales scales = rayl_second_order_scales(solution, wave->speed, false);
  rayl_solution_set_pressure(solution, 2, p,
                             (rayl_criterion){.floor = RAYL_NOISE * scales.pressure});
  rayl_solution_set_velocity(solution, 2, v,
                             (rayl_criterion){.floor = RAYL_NOISE * scales.velocity});
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const double complex *const slip = rayl_domain_trace_vector(&scratch, domain, wall, v).c[1];
    const rayl_layer viscous = published ? rayl_layer_free(solution->arena, problem, wall, slip)
                                         : rayl_layer_complete(&forced[w], problem, slip);
    solution->harmonics[2].layers[w] = rayl_layer_with_thermal(
        viscous, &medium, rayl_domain_trace(&scratch, domain, wall, head.of[RAYL_P]));
  }
  return rayl_solution_accept_solve(solution, 2, error);
}
