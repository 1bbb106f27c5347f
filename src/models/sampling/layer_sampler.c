// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/sampling/layer_sampler.h"

struct rayl_layer_sampler {
  const rayl_layer_table *table;
  const rayl_cursor *cursor;
  rayl_foot *feet;
  double *window, *window_slope;
  double complex *shapes;       // [shape][point]
  double complex *coefficients; // [term][point]
  double (*evaluated_at)[2];    // the feet that those are for
  double complex *parts;        // [part][point]
};

rayl_layer_sampler *rayl_layer_sampler_create(rayl_arena *arena, const rayl_layer_table *table,
                                              const rayl_cursor *cursor) {
  const int count = cursor->count;
  rayl_layer_sampler *const sampler = RAYL_NEW(arena, rayl_layer_sampler, 1);
  *sampler = (rayl_layer_sampler){
      .table = table,
      .cursor = cursor,
      .feet = RAYL_NEW(arena, rayl_foot, count),
      .window = RAYL_NEW(arena, double, count),
      .window_slope = RAYL_NEW(arena, double, count),
      .shapes = RAYL_NEW(arena, double complex, (table->shape_count * count)),
      .coefficients = RAYL_NEW(arena, double complex, (table->coefficients.functions * count)),
      .evaluated_at = rayl_arena_allocate(arena, (size_t)count, sizeof(double[2])),
      .parts = RAYL_NEW(arena, double complex, (RAYL_LAYER_PARTS * count))};
  for (int j = 0; j < count; j++) sampler->evaluated_at[j][0] = NAN;
  return sampler;
}

static bool is_reached(const rayl_layer_sampler *sampler, int j) {
  return sampler->feet[j].distance < sampler->table->depth;
}

// The cut-off is an error function: 1 to rounding up to 0.3 of its distance, and 0 from 1 on.
static void set_depth(const rayl_layer_sampler *sampler, int j) {
  const rayl_layer_table *const table = sampler->table;
  const double centre = 0.65, width = 0.06, s = sampler->feet[j].distance;
  const bool reached = is_reached(sampler, j);
  const double x = reached ? (s / table->cutoff - centre) / width : 0;
  const bool fading = reached && x > -6;
  sampler->window[j] = fading ? erfc(x) / 2 : reached;
  sampler->window_slope[j] = fading ? -exp(-x * x) / (sqrt(RAYL_PI) * width * table->cutoff) : 0;
  double complex decays[table->rate_count];
  for (int i = 0; i < table->rate_count; i++) decays[i] = reached ? cexp(-table->rates[i] * s) : 0;
  for (int i = 0; i < table->shape_count; i++) {
    double complex value = decays[table->shapes[i].rate];
    for (int n = 0; reached && n < table->shapes[i].power; n++) value *= s;
    sampler->shapes[i * sampler->cursor->count + j] = value;
  }
}

static void repeat_depth(const rayl_layer_sampler *sampler, int j) {
  const int count = sampler->cursor->count;
  sampler->window[j] = sampler->window[j - 1];
  sampler->window_slope[j] = sampler->window_slope[j - 1];
  for (int i = j; i < sampler->table->shape_count * count; i += count)
    sampler->shapes[i] = sampler->shapes[i - 1];
}

bool rayl_layer_sampler_move(rayl_layer_sampler *sampler) {
  const rayl_layer_table *const table = sampler->table;
  const rayl_foot *const feet = sampler->feet;
  const int count = sampler->cursor->count;
  if (!rayl_cursor_feet(sampler->cursor, table->wall, table->depth, sampler->feet)) return false;
  bool same_feet = true;
  for (int j = 0; j < count; j++) {
    (j > 0 && feet[j].distance == feet[j - 1].distance ? repeat_depth : set_depth)(sampler, j);
    same_feet &= !is_reached(sampler, j) || (feet[j].at[0] == sampler->evaluated_at[j][0] &&
                                             feet[j].at[1] == sampler->evaluated_at[j][1]);
  }
  if (same_feet) return true;
  rayl_wall_evaluate(&table->coefficients, count, feet, sampler->coefficients);
  for (int j = 0; j < count; j++) {
    sampler->evaluated_at[j][0] = is_reached(sampler, j) ? feet[j].at[0] : NAN;
    sampler->evaluated_at[j][1] = feet[j].at[1];
  }
  return true;
}

RAYL_FUSED static void sum_part(const rayl_layer_sampler *sampler, int k, int part) {
  const int count = sampler->cursor->count;
  const int *const first = sampler->table->first_term + k * RAYL_LAYER_PARTS + part;
  double complex *restrict const sum = sampler->parts + part * count;
  RAYL_ZERO(sum, count);
  for (int t = first[0]; t < first[1]; t++) {
    const double complex *const shape = sampler->shapes + sampler->table->shape_of[t] * count;
    const double complex *const coefficient = sampler->coefficients + t * count;
    for (int j = 0; j < count; j++) sum[j] += shape[j] * coefficient[j];
  }
}

static bool has_terms(const rayl_layer_sampler *sampler, int k, int part, int parts) {
  const int *const first = sampler->table->first_term + k * RAYL_LAYER_PARTS + part;
  return first[parts] > first[0];
}

void rayl_layer_sampler_add_scalar(const rayl_layer_sampler *sampler, int k, int scalar,
                                   double complex *to) {
  const int part = RAYL_LAYER_SCALARS + scalar, count = sampler->cursor->count;
  if (!has_terms(sampler, k, part, 1)) return;
  sum_part(sampler, k, part);
  const double complex *const sum = sampler->parts + part * count;
  for (int j = 0; j < count; j++) to[j] += sampler->window[j] * (k == 0 ? creal(sum[j]) : sum[j]);
}

// From the foot's frame to Cartesian components.
static inline void turn(const rayl_foot *foot, int dimension, const double complex local[3],
                        double complex cartesian[3]) {
  for (int c = 0; c < dimension; c++) {
    cartesian[c] = foot->frame[0][c] * local[0];
    for (int axis = 1; axis < dimension; axis++) cartesian[c] += foot->frame[axis][c] * local[axis];
  }
}

// Of the velocity u, as [component][direction] in the foot's frame. Along t, n' = kappa t and
// t' = -kappa n. A step parallel to the wall at the distance s is 1 - kappa s times as long as that
// of its foot.
static inline void find_gradient(const rayl_layer_sampler *sampler, int dimension, int j,
                                 const double complex u[3], double complex gradient[3][3]) {
  const rayl_foot *const foot = &sampler->feet[j];
  const int count = sampler->cursor->count;
  const double window = sampler->window[j], *const kappa = foot->curvature;
  const double complex turning[3] = {-kappa[0] * u[1], kappa[0] * u[0], 0};
  for (int c = 0; c < dimension; c++) {
    const double complex *const part = sampler->parts + c * count + j;
    gradient[c][0] = -window * part[RAYL_LAYER_D_INWARD * count] - sampler->window_slope[j] * u[c];
    gradient[c][1] =
        window / (1 - kappa[0] * foot->distance) * (part[RAYL_LAYER_D_ALONG * count] + turning[c]);
    if (dimension == 3)
      gradient[c][2] = window / (1 - kappa[1] * foot->distance) * part[RAYL_LAYER_D_AROUND * count];
  }
}

RAYL_INLINE void add_velocity(const rayl_layer_sampler *sampler, int dimension, int k,
                              const rayl_velocities *to) {
  const int count = sampler->cursor->count;
  const bool with_gradient = k > 0 && to->gradient[0][0];
  for (int vector = 0; vector < (with_gradient ? 1 + dimension : 1); vector++)
    for (int axis = 0; axis < dimension; axis++) sum_part(sampler, k, 3 * vector + axis);
  for (int j = 0; j < count; j++) {
    const rayl_foot *const foot = &sampler->feet[j];
    const double window = sampler->window[j];
    if (window == 0) continue;
    double complex u[3] = {0}, v[3], local[3][3], half_turned[3][3], gradient[3][3];
    for (int c = 0; c < dimension; c++)
      u[c] = sampler->parts[(RAYL_LAYER_VELOCITY + c) * count + j];
    turn(foot, dimension, u, v);
    for (int c = 0; c < dimension; c++) to->v[c][j] += window * (k == 0 ? creal(v[c]) : v[c]);
    if (!with_gradient) continue;

    find_gradient(sampler, dimension, j, u, local);
    for (int c = 0; c < dimension; c++) turn(foot, dimension, local[c], half_turned[c]);
    for (int d = 0; d < dimension; d++) {
      for (int c = 0; c < dimension; c++) u[c] = half_turned[c][d];
      turn(foot, dimension, u, gradient[d]);
    }
    for (int c = 0; c < dimension; c++)
      for (int d = 0; d < dimension; d++) to->gradient[c][d][j] += gradient[d][c];
  }
}

void rayl_layer_sampler_add_velocity(const rayl_layer_sampler *sampler, int k,
                                     const rayl_velocities *to) {
  if (!has_terms(sampler, k, RAYL_LAYER_VELOCITY, 3)) return;
  if (sampler->cursor->domain->dimension == 2) // so that the loops unroll
    add_velocity(sampler, 2, k, to);
  else
    add_velocity(sampler, 3, k, to);
}
