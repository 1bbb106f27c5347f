// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/nonlocal.h"

static void conjugate(int count, double complex *values) {
  for (int i = 0; i < count; i++) values[i] = conj(values[i]);
}

static rayl_sparse_vector compress(rayl_arena *arena, int size, const double complex *vector) {
  int count = 0;
  for (int i = 0; i < size; i++) count += vector[i] != 0;
  int *const at = RAYL_NEW(arena, int, count);
  double complex *const values = RAYL_NEW(arena, double complex, count);
  for (int i = 0, n = 0; i < size; i++)
    if (vector[i] != 0) at[n] = i, values[n++] = vector[i];
  return (rayl_sparse_vector){count, at, values};
}

static bool is_empty(const rayl_fields *fields) {
  for (int q = 0; q < RAYL_QUANTITIES; q++)
    if (fields->of[q]) return false;
  return true;
}

rayl_sparse_vector rayl_wall_load(rayl_arena *arena, const rayl_space *space,
                                  const rayl_fields *on_walls) {
  RAYL_SCRATCH(scratch);
  double complex *const load = rayl_space_vector(&scratch, space);
  for (int w = 0; w < space->domain->wall_count; w++)
    if (!is_empty(&on_walls[w]))
      rayl_space_load_wall(space, space->domain->walls[w], &on_walls[w], load);
  return compress(arena, space->size, load);
}

// A load has the conjugate of its test function, so this is the conjugate of the conjugates' load.
rayl_sparse_vector rayl_wall_integral(rayl_arena *arena, const rayl_space *space,
                                      const rayl_fields *on_walls) {
  RAYL_SCRATCH(scratch);
  double complex *const load = rayl_space_vector(&scratch, space);
  for (int w = 0; w < space->domain->wall_count; w++) {
    const int count = space->domain->walls[w]->points.count;
    if (is_empty(&on_walls[w])) continue;
    rayl_fields fields = {0};
    for (int q = 0; q < RAYL_QUANTITIES; q++) {
      if (!on_walls[w].of[q]) continue;
      fields.of[q] = RAYL_NEW(&scratch, double complex, count);
      for (int j = 0; j < count; j++) fields.of[q][j] = space->measure * conj(on_walls[w].of[q][j]);
    }
    rayl_space_load_wall(space, space->domain->walls[w], &fields, load);
  }
  conjugate(space->size, load);
  return compress(arena, space->size, load);
}

void rayl_sparse_add(double complex factor, rayl_sparse_vector x, double complex *y) {
  for (int n = 0; n < x.count; n++) y[x.at[n]] += factor * x.values[n];
}

double complex rayl_sparse_apply(rayl_sparse_vector functional, const double complex *u) {
  double complex sum = 0;
  for (int n = 0; n < functional.count; n++) sum += functional.values[n] * u[functional.at[n]];
  return sum;
}
