// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/power/power.h"

#include "linalg/vector.h"
#include "models/common/source.h"
#include "studies/power/sound.h"
#include "studies/power/terms.h"
#include "studies/walls/walls.h"

static rayl_status sample_wave(rayl_arena *arena, const rayl_solution *solution,
                               rayl_driven_wave *wave) {
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const rayl_harmonic *const first = &solution->harmonics[1];
  *wave = (rayl_driven_wave){.solution = solution,
                             .medium = rayl_medium_at(&problem->setup.fluid, domain->dimension,
                                                      problem->omega, problem->settings.order),
                             .p = rayl_domain_transfer(arena, domain, first->p)};
  for (int c = 0; c < domain->dimension; c++)
    wave->v.c[c] = rayl_domain_transfer(arena, domain, first->v[c]);
  rayl_source_curls curls;
  RAYL_TRY(rayl_source_sample(arena, problem, domain, &wave->f));
  RAYL_TRY(rayl_source_sample_curls(arena, problem, domain, &curls));
  rayl_domain_to_cartesian(domain, wave->f);
  wave->curl_f = curls.curl;
  if (wave->curl_f.c[0]) rayl_domain_to_cartesian(domain, wave->curl_f);
  wave->equations = rayl_full_equations(arena, problem, domain->dimension);
  RAYL_TRY(rayl_heat_sample(arena, problem, domain, &wave->heat));
  if (wave->heat) rayl_vector_scale(domain->points.count, wave->equations->heating, wave->heat);
  return rayl_motion_sample(arena, problem, domain, &wave->motion);
}

// What leaves through the openings, and into impedances and membranes.
static double escaping(const rayl_case *definition, const rayl_result *result) {
  double power = 0;
  for (int b = 0; b < definition->wall_count; b++) {
    const rayl_wall_totals *const totals = rayl_walls_find(result, definition->walls[b].name);
    if (totals && definition->walls[b].kind != RAYL_WALL) power += fmax(totals->power, 0);
  }
  return power;
}

static double *budget(rayl_arena *arena, const rayl_driven_wave *wave,
                      const rayl_harmonic_measures *norms) {
  const rayl_problem *const problem = wave->solution->problem;
  const rayl_domain *const domain = wave->solution->domain;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  double *const power = RAYL_NEW(arena, double, RAYL_POWER_TERMS);
  power[RAYL_HARMONIC_LOSS] = power[RAYL_WALL_HEAT] = NAN;
  RAYL_SCRATCH(scratch);
  if (problem->definition->source)
    power[RAYL_SOURCE_INPUT] = rayl_power_in_domain(
        domain, rayl_power_of_sound(&scratch, &wave->medium, domain->points.count, wave->f, wave->v,
                                    wave->p)
                    .source_input);
  // The norms hold an effective model's layers too.
  power[RAYL_STORED_ENERGY] = (rayl_square(norms->velocity_l2) +
                               rayl_square(norms->pressure_l2 / (fluid->density * fluid->c))) /
                              4;
  if (rayl_model_is_effective(problem->settings.model))
    rayl_power_add_effective(wave, power);
  else
    rayl_power_add_resolved(wave, power);

  for (int term = 0; term < RAYL_Q_FACTOR; term++) power[term] *= fluid->density;
  return power;
}

static void move_to_bulk(double *power, double thermal) {
  power[RAYL_WALL_THERMAL_LOSS] -= thermal, power[RAYL_BULK_THERMAL_LOSS] += thermal;
}

void rayl_power_reopen(rayl_result *result) {
  move_to_bulk(result->power, -result->thermal_excess);
  result->thermal_excess = 0;
}

void rayl_power_conclude(const rayl_problem *problem, rayl_result *result) {
  double *const power = result->power;
  // Where the layers fill the cavity, a resolved model overstates the bulk's share.
  if (!rayl_model_is_effective(problem->settings.model))
    move_to_bulk(power, result->thermal_excess = fmin(power[RAYL_WALL_THERMAL_LOSS], 0));
  double lost = 0;
  for (int term = RAYL_WALL_VISCOUS_LOSS; term <= RAYL_TRANSFER; term++) lost += power[term];
  lost += escaping(problem->definition, result);
  power[RAYL_Q_FACTOR] = lost > 0 ? problem->omega * power[RAYL_STORED_ENERGY] / lost : NAN;
}

rayl_status rayl_power_measure(rayl_arena *arena, const rayl_solution *solution,
                               rayl_result *result) {
  if (result->highest_harmonic < 1) return RAYL_OK;
  RAYL_SCRATCH(scratch);
  rayl_driven_wave wave;
  RAYL_TRY(sample_wave(&scratch, solution, &wave));
  wave.result = result;
  result->power = budget(arena, &wave, &result->measures[1]);
  rayl_power_conclude(solution->problem, result);
  if (result->probes.count)
    result->sound = rayl_sound_at_probes(arena, &solution->problem->setup.fluid, result);
  return RAYL_OK;
}
