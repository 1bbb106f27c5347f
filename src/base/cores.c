// SPDX-License-Identifier: GPL-3.0-or-later
#define _GNU_SOURCE // sched_setaffinity
#include "base/cores.h"

#include <omp.h>
#include <sched.h>

#include "base/arena.h"

static cpu_set_t cores_of_places(void) {
  RAYL_SCRATCH(scratch);
  cpu_set_t cores;
  CPU_ZERO(&cores);
  for (int place = 0; place < omp_get_num_places(); place++) {
    const int count = omp_get_place_num_procs(place);
    int *const ids = RAYL_NEW(&scratch, int, count);
    omp_get_place_proc_ids(place, ids);
    for (int i = 0; i < count; i++) CPU_SET((size_t)ids[i], &cores);
  }
  return cores;
}

int rayl_cores_count(void) {
  const cpu_set_t cores = cores_of_places();
  return CPU_COUNT(&cores) ? CPU_COUNT(&cores) : omp_get_num_procs();
}

void rayl_cores_unbind(void) {
  // OpenMP binds a thread once, when it first needs its place. Asking has it do that now.
  if (omp_get_place_num() < 0) return;
  const cpu_set_t cores = cores_of_places();
  sched_setaffinity(0, sizeof cores, &cores);
}
