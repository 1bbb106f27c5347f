// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/sampling/probes.h"

#include "models/openings/beyond.h"

enum { BEYOND = -1 }; // the patch of a probe beyond an open side

rayl_status rayl_locate_probes(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_geometry *geometry, const rayl_place **places) {
  const rayl_case *const definition = problem->definition;
  rayl_place *const found = RAYL_NEW(arena, rayl_place, definition->probe_count);
  for (int i = 0; i < definition->probe_count; i++) {
    const double *const at = problem->setup.probes[i];
    if (rayl_geometry_locate(geometry, at, &found[i])) continue;
    found[i].patch = BEYOND;
    if (!rayl_is_beyond(problem, geometry, at))
      return rayl_fail(RAYL_INPUT, "%s:%d: probe %d at (%.9g, %.9g%s) is outside the domain",
                       definition->file, definition->lines.probes[i], i + 1, at[0], at[1],
                       geometry->dimension == 3 ? rayl_arena_format(arena, ", %.9g", at[2]) : "");
  }
  *places = found;
  return RAYL_OK;
}

void rayl_place_probes(const rayl_problem *problem, const rayl_samples *probes) {
  for (int c = 0; c < 3 && probes->position[c]; c++)
    for (int i = 0; i < probes->count; i++) probes->position[c][i] = problem->setup.probes[i][c];
}

rayl_samples rayl_sample_probes(rayl_arena *arena, const rayl_flow *flow,
                                const rayl_place *places) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = flow->solution->problem;
  const rayl_samples samples = rayl_samples_create(arena, flow, problem->definition->probe_count);
  if (samples.count == 0) return samples;
  const rayl_sampler sampler = rayl_sampler_create(&scratch, flow, NULL);
  for (int i = 0; i < samples.count; i++)
    if (places[i].patch == BEYOND)
      rayl_sample_beyond(flow->solution, problem->setup.probes[i], &samples, i);
    else
      rayl_sampler_evaluate(&sampler, places[i], &samples, i);
  rayl_place_probes(problem, &samples);
  return samples;
}
