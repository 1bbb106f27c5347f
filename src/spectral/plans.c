// SPDX-License-Identifier: GPL-3.0-or-later
// Plans are estimated, not measured: measuring takes longer than most solves, and would let the
// rounding vary from run to run.
#include "spectral/plans.h"

#include "base/arena.h"

pthread_mutex_t rayl_planner_mutex = PTHREAD_MUTEX_INITIALIZER;

typedef struct entry {
  const struct entry *next;
  rayl_plan_kind kind;
  int length, lanes;
  fftw_plan plan;
} entry;

static fftw_plan create(rayl_plan_kind kind, int length, int lanes) {
  RAYL_SCRATCH(scratch);
  double complex *const in = RAYL_NEW(&scratch, double complex, (length * lanes));
  double complex *const out = RAYL_NEW(&scratch, double complex, (length * lanes));
  const fftw_iodim along = {length, lanes, lanes}, beside = {lanes, 1, 1};
  const fftw_r2r_kind cosine = FFTW_REDFT10;
  switch (kind) {
  case RAYL_PLAN_REAL_FORWARD:
    return fftw_plan_guru_dft_r2c(1, &along, 1, &beside, (double *)in, out, FFTW_ESTIMATE);
  case RAYL_PLAN_REAL_BACKWARD:
    return fftw_plan_guru_dft_c2r(1, &along, 1, &beside, in, (double *)out, FFTW_ESTIMATE);
  case RAYL_PLAN_COSINE:
    return fftw_plan_guru_r2r(1, &along, 1, &beside, (double *)in, (double *)out, &cosine,
                              FFTW_ESTIMATE);
  default:
    return fftw_plan_guru_dft(1, &along, 1, &beside, in, out,
                              kind == RAYL_PLAN_FORWARD ? FFTW_FORWARD : FFTW_BACKWARD,
                              FFTW_ESTIMATE);
  }
}

fftw_plan rayl_plan(rayl_plan_kind kind, int length, int lanes) {
  static rayl_arena memory;
  static const entry *known;
  RAYL_SCRATCH(lock);
  rayl_arena_lock(&lock, &rayl_planner_mutex);
  const entry *found = known;
  while (found && (found->kind != kind || found->length != length || found->lanes != lanes))
    found = found->next;
  if (!found) {
    entry *const added = RAYL_NEW(&memory, entry, 1);
    *added = (entry){known, kind, length, lanes, create(kind, length, lanes)};
    found = known = added;
  }
  return found->plan;
}

int rayl_plan_length(int least) {
  for (int length = least < 2 ? 2 : least + least % 2;; length += 2) {
    int rest = length;
    for (int factor = 2; factor <= 5; factor++)
      while (rest % factor == 0) rest /= factor;
    if (rest == 1) return length;
  }
}
