// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/job.h"

#include <stdlib.h>

const char *rayl_job_log(const rayl_job *job) { return job->log; }

bool rayl_job_parameter(const rayl_job *job, int index, const char **name, double *value) {
  if (index < 0 || index >= job->definition->parameter_count) return false;
  *name = job->definition->parameters[index].name;
  *value = job->definition->parameters[index].value;
  return true;
}

void rayl_job_free(rayl_job *job) {
  if (!job || --job->users > 0) return;
  rayl_arena_release(&job->arena);
  free(job);
}
