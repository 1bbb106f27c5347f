// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/map/descent.h"

#include <cblas.h>
#include <stdbool.h>

#include "base/arena.h"
#include "base/numbers.h"

enum { MEMORY = 10, MOST_HALVINGS = 40 };

// The latest moves and the changes of the gradient that they caused, in a ring.
typedef struct {
  int count, stored;
  double *move[MEMORY], *change[MEMORY], curvature[MEMORY];
} history;

// Multiplies by the estimate of the inverse Hessian, in Nocedal's two loops.
static void precondition(const history *past, double *v) {
  const int count = past->count, oldest = rayl_max(0, past->stored - MEMORY);
  if (past->stored == 0) {
    cblas_dscal(count, 1 / fmax(1, cblas_dnrm2(count, v, 1)), v, 1);
    return;
  }
  double share[MEMORY] = {0};
  for (int step = past->stored - 1; step >= oldest; step--) {
    const int i = step % MEMORY;
    share[i] = cblas_ddot(count, past->move[i], 1, v, 1) / past->curvature[i];
    cblas_daxpy(count, -share[i], past->change[i], 1, v, 1);
  }
  const int last = (past->stored - 1) % MEMORY;
  const double change2 = cblas_ddot(count, past->change[last], 1, past->change[last], 1);
  cblas_dscal(count, past->curvature[last] / change2, v, 1);
  for (int step = oldest; step < past->stored; step++) {
    const int i = step % MEMORY;
    const double back = cblas_ddot(count, past->change[i], 1, v, 1) / past->curvature[i];
    cblas_daxpy(count, share[i] - back, past->move[i], 1, v, 1);
  }
}

typedef struct {
  double *x, *gradient, value;
} sample;

static void remember(history *past, sample from, sample to) {
  double curvature = 0;
  for (int j = 0; j < past->count; j++)
    curvature += (to.x[j] - from.x[j]) * (to.gradient[j] - from.gradient[j]);
  if (!(curvature > 0)) return;
  const int i = past->stored++ % MEMORY;
  past->curvature[i] = curvature;
  for (int j = 0; j < past->count; j++) {
    past->move[i][j] = to.x[j] - from.x[j];
    past->change[i][j] = to.gradient[j] - from.gradient[j];
  }
}

// Steps against `uphill`, by as much as meets Armijo's rule.
static bool search(rayl_objective *objective, void *context, int count, sample from,
                   const double *uphill, sample *to) {
  const double slope = cblas_ddot(count, uphill, 1, from.gradient, 1);
  if (!(slope > 1e-13 * from.value)) return false;
  for (int halving = 0; halving < MOST_HALVINGS; halving++) {
    const double length = ldexp(1, -halving);
    for (int j = 0; j < count; j++) to->x[j] = from.x[j] - length * uphill[j];
    to->value = objective(context, to->x, to->gradient);
    if (to->value <= from.value - 1e-4 * length * slope) return true;
  }
  return false;
}

void rayl_descend(rayl_objective *objective, void *context, int count, double *x, double tolerance,
                  int steps) {
  RAYL_SCRATCH(scratch);
  history past = {.count = count};
  for (int i = 0; i < MEMORY; i++) {
    past.move[i] = RAYL_NEW(&scratch, double, count);
    past.change[i] = RAYL_NEW(&scratch, double, count);
  }
  sample now = {x, RAYL_NEW(&scratch, double, count), 0};
  sample next = {RAYL_NEW(&scratch, double, count), RAYL_NEW(&scratch, double, count), 0};
  double *const uphill = RAYL_NEW(&scratch, double, count);
  now.value = objective(context, x, now.gradient);
  double milestone = now.value;
  for (int step = 1; step <= steps; step++) {
    RAYL_COPY(uphill, now.gradient, count);
    precondition(&past, uphill);
    if (!search(objective, context, count, now, uphill, &next)) return;
    remember(&past, now, next);
    RAYL_COPY(now.x, next.x, count);
    RAYL_COPY(now.gradient, next.gradient, count);
    now.value = next.value;
    if (step % MEMORY != 0) continue;
    if (milestone - now.value < tolerance * now.value) return;
    milestone = now.value;
  }
}
