// SPDX-License-Identifier: GPL-3.0-or-later
// The wave's Reynolds stress is -grad |w|^2 / 4 + Re[conj(curl w) (w_y, -w_x)] / 2. The gradient
// goes into the pressure, which avoids a large cancellation. The unknown is the mass flux
// w0 + drift, with drift = Re(conj(p) w) / 2c^2, because that has no divergence.
#include "models/effective/streaming.h"

#include "linalg/vector.h"
#include "models/effective/layers.h"
#include "models/effective/steady_flow.h"

static rayl_vector_field wave_force(rayl_arena *arena, const rayl_domain *domain,
                                    const rayl_wave *wave) {
  const rayl_vector_field force = rayl_domain_vector(arena, domain);
  for (int i = 0; wave->curl && i < domain->grid->points; i++) {
    force.first[i] = rayl_dot(wave->curl[i], wave->w.second[i]) / 2;
    force.second[i] = -rayl_dot(wave->curl[i], wave->w.first[i]) / 2;
  }
  return force;
}

// Eckart's force. A real fluid's viscous force on harmonic 1, nu [(1 + b) grad div w - curl curl
// w], acts on a density that varies, which leaves the mean of -p/c^2 times it.
static void add_absorption(const rayl_solution *solution, const rayl_wave *wave,
                           rayl_vector_field force) {
  const rayl_fluid *const fluid = &solution->problem->setup.fluid;
  const double omega = solution->problem->omega, c2 = rayl_square(fluid->c);
  const double complex of_gradient = fluid->nu * (1 + fluid->bulk) * RAYL_I * omega / c2;
  const double complex of_curl = -fluid->nu * RAYL_I / omega;
  for (int i = 0; i < solution->domain->grid->points; i++) {
    rayl_vector viscous = {of_gradient * wave->grad_p.first[i],
                           of_gradient * wave->grad_p.second[i]};
    if (wave->curl) {
      viscous.first += of_curl * wave->curl2_f.first[i];
      viscous.second += of_curl * wave->curl2_f.second[i];
    }
    force.first[i] -= rayl_dot(wave->p[i], viscous.first) / (2 * c2);
    force.second[i] -= rayl_dot(wave->p[i], viscous.second) / (2 * c2);
  }
}

static void add_drift(rayl_arena *arena, const rayl_solution *solution, const rayl_wave *wave,
                      rayl_steady_data *data) {
  const double scale = 0.5 / rayl_square(solution->problem->setup.fluid.c);
  double complex *const curl = rayl_grid_field(arena, solution->domain->grid);
  data->drift = rayl_domain_vector(arena, solution->domain);
  data->drift_curl = curl;
  for (int i = 0; i < solution->domain->grid->points; i++) {
    const double complex w1 = wave->w.first[i], w2 = wave->w.second[i];
    data->drift.first[i] = scale * rayl_dot(wave->p[i], w1);
    data->drift.second[i] = scale * rayl_dot(wave->p[i], w2);
    curl[i] = scale * (rayl_dot(wave->grad_p.first[i], w2) - rayl_dot(wave->grad_p.second[i], w1) +
                       (wave->curl ? rayl_dot(wave->p[i], wave->curl[i]) : 0));
  }
}

// Sets the mass flux on a wall, and returns the layer that goes with it. The far field slips so as
// to cancel the layer on the wall, and feeds its suction. As published there is no such layer.
static rayl_layer wall_condition(rayl_arena *arena, const rayl_solution *solution,
                                 const rayl_wave *wave, int side, rayl_steady_data *data) {
  const rayl_wall *const wall = solution->domain->walls[side];
  rayl_vector_field *const m = &data->on_wall[side];
  m->second = rayl_grid_trace(arena, solution->domain->grid, data->drift.second, side);
  if (solution->problem->settings.published) return (rayl_layer){0};

  const rayl_forced_layer forced = rayl_layer_forced(solution, wave, side, 0);
  rayl_vector_add(wall->count, 1, rayl_layer_slip(&forced), m->second);
  m->first = rayl_layer_suction(&forced, solution->problem);
  rayl_vector_scale(wall->count, wall->outward, m->first);
  return rayl_layer_complete(&forced, solution->problem, NULL);
}

// Judges the last flow found, loosely: a finer grid may yet find the steady state.
static rayl_status no_steady_state(rayl_solution *solution, rayl_vector_field w, double drive,
                                   bool has_pressure) {
  const double speed = rayl_domain_peak(solution->domain, w);
  rayl_solution_set_velocity(
      solution, 0, w,
      (rayl_criterion){.reference = speed * 1e-4 / solution->problem->settings.tolerance});
  solution->harmonics[0].v[0] = solution->harmonics[0].v[1] = NULL;
  return rayl_fail(RAYL_UNRESOLVED,
                   "no steady streaming was found beyond %.3g %% of the amplitude, where its "
                   "Reynolds number outside the layers is %.3g. The other fields stand%s. Lower "
                   "the amplitude, or use the time-domain model",
                   100 * sqrt(drive), rayl_streaming_reynolds(solution, speed),
                   has_pressure ? ", but for the mean pressure" : "");
}

rayl_status rayl_streaming_solve(rayl_solution *solution, const rayl_wave *wave,
                                 const rayl_solution *guess, double complex *pressure) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const double floor =
      RAYL_NOISE * rayl_second_order_scales(solution, wave->speed, wave->curl != NULL).velocity;
  rayl_steady_data data = {.advected = wave->medium.order == 2,
                           .force = wave_force(&scratch, domain, wave),
                           .least_speed = floor / solution->problem->settings.tolerance,
                           .pressure = pressure};
  rayl_layer layers[RAYL_SIDES] = {0};
  if (data.advected) {
    if (solution->problem->setup.fluid.real) add_absorption(solution, wave, data.force);
    add_drift(&scratch, solution, wave, &data);
    for (int side = 0; side < RAYL_SIDES; side++)
      if (domain->walls[side]) layers[side] = wall_condition(&scratch, solution, wave, side, &data);
    if (guess && guess->highest >= 0 && guess->harmonics[0].v[0] && guess->core_reynolds > 1) {
      data.guess = rayl_harmonic_velocity(&scratch, &guess->harmonics[0], domain);
      rayl_vector_add(domain->grid->points, 1, data.drift.first, data.guess.first);
      rayl_vector_add(domain->grid->points, 1, data.drift.second, data.guess.second);
    }
  } else {
    for (int side = 0; side < RAYL_SIDES; side++)
      layers[side] = rayl_layer_carried(solution, wave, side, 0).layer;
  }

  rayl_vector_field w;
  rayl_newton_outcome outcome;
  RAYL_TRY(rayl_steady_flow_solve(&scratch, solution->problem, domain, &data, &w, &outcome));
  if (!outcome.converged) return no_steady_state(solution, w, outcome.drive, pressure != NULL);

  rayl_solution_set_velocity(solution, 0, w,
                             (rayl_criterion){.floor = floor, .nonlinear = data.advected});
  RAYL_COPY(solution->harmonics[0].layers, layers, RAYL_SIDES);
  solution->solver_error = fmax(solution->solver_error, outcome.error);
  solution->core_reynolds = rayl_streaming_reynolds(solution, rayl_domain_peak(domain, w));
  solution->unknowns += 3 * (int)rayl_resolution_unknowns(&domain->grid->resolution);
  return RAYL_OK;
}
