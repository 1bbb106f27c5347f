// SPDX-License-Identifier: GPL-3.0-or-later
// The wave's Reynolds stress is -grad |w|^2 / 4 + Re[conj(curl w) (w_y, -w_x)] / 2. The gradient
// goes into the pressure, which avoids a large cancellation. The unknown is the mass flux
// w0 + drift, with drift = Re(conj(s) w) / 2c^2 of the condensation s, because that has no
// divergence.
#include "models/effective/streaming.h"

#include "linalg/vector.h"
#include "models/effective/forced_layer.h"
#include "models/effective/steady_flow.h"

// Sets the mass flux on a wall, and the layer that goes with it. The far field slips so as to
// cancel the layer on the wall, and feeds its suction. At order 1 there is only the layer that the
// wall carries, and as published there is none.
static rayl_layer wall_condition(rayl_arena *arena, const rayl_solution *solution,
                                 const rayl_wave *wave, const rayl_wall *wall,
                                 rayl_steady_data *data, rayl_streaming *streaming) {
  RAYL_SCRATCH(scratch);
  const int count = wall->points.count;
  if (!data->advected)
    return rayl_layer_keep(solution->arena,
                           rayl_layer_carried(&scratch, solution, wave, wall, 0).layer);
  rayl_vector_field *const m = &data->on_wall[wall->index];
  *m = rayl_domain_trace_vector(arena, solution->domain, wall, data->drift);
  RAYL_ZERO(m->c[0], count);
  for (int c = 1; wall->taper && c < wave->medium.dimension; c++)
    for (int j = 0; j < count; j++) m->c[c][j] *= wall->taper[j];
  if (solution->problem->settings.published) return (rayl_layer){0};

  const rayl_forced_layer forced = rayl_layer_forced(&scratch, solution, wave, wall, 0, NULL);
  rayl_vector_field_add(count, 1, forced.velocity, *m);
  if (wave->thermal) {
    double complex *const kirchhoff = RAYL_NEW(arena, double complex, count);
    RAYL_COPY(kirchhoff, forced.kirchhoff, count);
    streaming->kirchhoff[wall->index] = kirchhoff;
  }
  return rayl_layer_keep(solution->arena, forced.layer);
}

// The terms of order 2 in the fluid.
static void add_absorption(rayl_arena *arena, const rayl_wave *wave, rayl_steady_data *data) {
  const int count = wave->motion.domain->points.count;
  const rayl_wave_drift drift = rayl_wave_drift_of(arena, &wave->medium, count, wave->far);
  data->drift = drift.flux, data->drift_curl = drift.curl;
  if (wave->thermal)
    rayl_vector_field_add(
        count, 1, rayl_warm_viscosity_force(arena, &wave->medium, count, wave->far), data->force);
}

// Judges the last flow found, loosely: a finer grid may yet find the steady state.
static rayl_status no_steady_state(rayl_solution *solution, rayl_vector_field w, double drive,
                                   bool has_pressure) {
  const double speed = rayl_domain_vector_peak(solution->domain, w);
  rayl_solution_set_velocity(
      solution, 0, w,
      (rayl_criterion){.reference = speed * 1e-4 / solution->problem->settings.tolerance});
  for (int c = 0; c < 3; c++) solution->harmonics[0].v[c] = NULL;
  return rayl_fail(RAYL_UNRESOLVED,
                   "no steady streaming was found beyond %.3g %% of the amplitude, where its "
                   "Reynolds number outside the layers is %.3g. The other fields stand%s. Lower "
                   "the amplitude, or use the time-domain model",
                   100 * sqrt(drive), rayl_streaming_reynolds(solution, speed),
                   has_pressure ? ", but for the mean pressure" : "");
}

rayl_status rayl_streaming_solve(rayl_arena *arena, rayl_solution *solution, const rayl_wave *wave,
                                 const rayl_solution *guess, rayl_streaming *streaming) {
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const int count = domain->points.count;
  const bool advected = wave->medium.order == 2, stirred = rayl_wave_stirs(wave);
  const double floor =
      RAYL_NOISE * rayl_second_order_scales(solution, wave->speed, stirred).velocity;
  // q is as large as the wave's mean pressure if the wave stirs, and otherwise delta^2 of it.
  const bool needs_q = advected && stirred && !problem->settings.published;
  *streaming = (rayl_streaming){
      .q = needs_q ? rayl_domain_field(arena, domain) : NULL,
      .kirchhoff = wave->thermal ? RAYL_NEW(arena, double complex *, domain->wall_count) : NULL};
  rayl_steady_data data = {
      .equations = rayl_streaming_equations(arena, wave->medium.fluid, domain->dimension),
      .advected = advected,
      .force = rayl_streaming_force(arena, &wave->medium, count, wave->far),
      .on_wall = RAYL_NEW(arena, rayl_vector_field, domain->wall_count),
      .least_speed = floor / problem->settings.tolerance,
      .pressure = streaming->q};
  if (advected) add_absorption(arena, wave, &data);
  rayl_layer *const layers = RAYL_NEW(solution->arena, rayl_layer, domain->wall_count);
  for (int i = 0; i < domain->wall_count; i++)
    if (rayl_has_layer(problem, domain->walls[i]))
      layers[i] = wall_condition(arena, solution, wave, domain->walls[i], &data, streaming);
  if (advected && guess && guess->highest >= 0 && guess->harmonics[0].v[0] &&
      guess->core_reynolds > 1) {
    data.guess = rayl_harmonic_velocity(arena, &guess->harmonics[0], domain);
    rayl_vector_field_add(count, 1, data.drift, data.guess);
  }

  rayl_vector_field w;
  rayl_newton_outcome outcome;
  RAYL_TRY(rayl_steady_flow_solve(arena, problem, domain, &data, &w, &outcome));
  if (!outcome.converged)
    return no_steady_state(solution, w, outcome.drive, needs_q || (advected && wave->thermal));

  rayl_solution_set_velocity(solution, 0, w,
                             (rayl_criterion){.floor = floor, .nonlinear = advected});
  solution->harmonics[0].layers = layers;
  solution->solver_error = fmax(solution->solver_error, outcome.error);
  solution->core_reynolds = rayl_streaming_reynolds(solution, rayl_domain_vector_peak(domain, w));
  solution->unknowns += (domain->dimension + 1) *
                        (int)rayl_resolution_measure(domain->geometry, domain->resolution).unknowns;
  rayl_vector_field_add(count, 1, data.drift, w);
  streaming->flux = w;
  return RAYL_OK;
}
