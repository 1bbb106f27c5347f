// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "io/resonances.h"
#include "library/job.h"
#include "models/sampling/sampler.h"
#include "options/options.h"

struct rayl_outcome {
  rayl_arena arena;
  rayl_job *job;
  rayl_command command;
  bool no_fields; // to be saved
  rayl_problem problem;
  json_t *summary;
  const char *summary_text;

  rayl_solution solution; // of a run
  rayl_result result;
  const rayl_flow *flow; // made when a field is first evaluated

  rayl_resonances resonances;
};

// Whether it is resolved, its warnings and its time.
static inline const rayl_result *rayl_verdict_of(const rayl_outcome *outcome) {
  return outcome->command == RAYL_COMMAND_RUN ? &outcome->result : &outcome->resonances.common;
}
