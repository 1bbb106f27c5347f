// SPDX-License-Identifier: GPL-3.0-or-later
// The wave's Reynolds stress is -grad |w|^2 / 4 + Re[conj(curl w) (w_y, -w_x)] / 2. The gradient
// goes into the pressure, which avoids a large cancellation. The unknown is the mass flux
// w0 + drift, with drift = Re(conj(p) w) / 2c^2, because that has no divergence.
#include "models/effective/streaming.h"

#include "linalg/vector.h"
#include "models/effective/layers.h"
#include "models/effective/steady_flow.h"

// Sets the mass flux on a wall, and returns the layer that goes with it. The far field slips so as
// to cancel the layer on the wall, and feeds its suction. As published there is no such layer.
static rayl_layer wall_condition(rayl_arena *arena, const rayl_solution *solution,
                                 const rayl_wave *wave, const rayl_wall *wall,
                                 rayl_steady_data *data) {
  rayl_vector_field *const m = &data->on_wall[wall->index];
  *m = rayl_domain_trace_vector(arena, solution->domain, wall, data->drift);
  RAYL_ZERO(m->c[0], wall->points.count);
  if (solution->problem->settings.published) return (rayl_layer){0};

  const rayl_forced_layer forced = rayl_layer_forced(solution, wave, wall, 0);
  rayl_vector_add(wall->points.count, 1, rayl_layer_slip(&forced), m->c[1]);
  m->c[0] = rayl_layer_suction(&forced, solution->problem);
  return rayl_layer_complete(&forced, solution->problem, NULL);
}

// Judges the last flow found, loosely: a finer grid may yet find the steady state.
static rayl_status no_steady_state(rayl_solution *solution, rayl_vector_field w, double drive,
                                   bool has_pressure) {
  const double speed = rayl_domain_vector_peak(solution->domain, w);
  rayl_solution_set_velocity(
      solution, 0, w,
      (rayl_criterion){.reference = speed * 1e-4 / solution->problem->settings.tolerance});
  RAYL_ZERO(solution->harmonics[0].v, 3);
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
  const int count = domain->points.count;
  const double floor =
      RAYL_NOISE *
      rayl_second_order_scales(solution, wave->speed, rayl_wave_has_curl(wave)).velocity;
  rayl_steady_data data = {
      .equations = rayl_streaming_equations(&scratch, wave->medium.fluid, domain->dimension),
      .advected = wave->medium.order == 2,
      .force = rayl_streaming_force(&scratch, &wave->medium, count, wave->far),
      .on_wall = RAYL_NEW(&scratch, rayl_vector_field, domain->wall_count),
      .least_speed = floor / solution->problem->settings.tolerance,
      .pressure = pressure};
  rayl_layer *const layers = RAYL_NEW(solution->arena, rayl_layer, domain->wall_count);
  if (data.advected) {
    const rayl_wave_drift drift = rayl_wave_drift_of(&scratch, &wave->medium, count, wave->far);
    data.drift = drift.flux, data.drift_curl = drift.curl;
    for (int i = 0; i < domain->wall_count; i++)
      layers[i] = wall_condition(&scratch, solution, wave, domain->walls[i], &data);
    if (guess && guess->highest >= 0 && guess->harmonics[0].v[0] && guess->core_reynolds > 1) {
      data.guess = rayl_harmonic_velocity(&scratch, &guess->harmonics[0], domain);
      rayl_vector_field_add(count, 1, data.drift, data.guess);
    }
  } else {
    for (int i = 0; i < domain->wall_count; i++)
      layers[i] = rayl_layer_carried(solution, wave, domain->walls[i], 0).layer;
  }

  rayl_vector_field w;
  rayl_newton_outcome outcome;
  RAYL_TRY(rayl_steady_flow_solve(&scratch, solution->problem, domain, &data, &w, &outcome));
  if (!outcome.converged) return no_steady_state(solution, w, outcome.drive, pressure != NULL);

  rayl_solution_set_velocity(solution, 0, w,
                             (rayl_criterion){.floor = floor, .nonlinear = data.advected});
  solution->harmonics[0].layers = layers;
  solution->solver_error = fmax(solution->solver_error, outcome.error);
  solution->core_reynolds = rayl_streaming_reynolds(solution, rayl_domain_vector_peak(domain, w));
  solution->unknowns += (domain->dimension + 1) *
                        (int)rayl_resolution_measure(domain->geometry, domain->resolution).unknowns;
  return RAYL_OK;
}
