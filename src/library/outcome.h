// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "io/json.h"
#include "library/rayl.h"
#include "models/sampling/sampler.h"
#include "solver/commands.h"

struct rayl_outcome {
  rayl_arena arena;
  rayl_command command;
  rayl_problem problem;
  json_t *summary;
  const char *summary_text;

  rayl_solution solution; // of a run
  rayl_result result;
  const rayl_flow *flow; // made when a field is first evaluated

  rayl_resonances resonances;
};
