// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/threads.h"

#include <omp.h>
#include <stdio.h>

#include "base/cores.h"
#include "base/team.h"
#include "linalg/blas.h"

rayl_status rayl_threads_reserve(int *threads, bool quiet) {
  const int most = rayl_blas_most_threads();
  if (*threads > most) {
    if (!quiet)
      fprintf(stderr, "note: using %d threads, not %d: this OpenBLAS serves no more at once.\n",
              most, *threads);
    *threads = most;
  }
  return rayl_blas_prepare(*threads);
}

rayl_status rayl_threads_share_solves(int threads, bool quiet) {
  RAYL_TRY(rayl_threads_reserve(&threads, quiet));
  omp_set_num_threads(threads);
  if (threads == 1)
    rayl_cores_unbind();
  else
    rayl_team_begin();
  return RAYL_OK;
}
