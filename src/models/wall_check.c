// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/wall_check.h"

#include "models/common/motion.h"

// A miss counts once it is this many times the error of the model or of the solve.
static const double MODEL_MARGIN = 2, SOLVE_MARGIN = 100;

typedef struct {
  const rayl_solution *solution;
  const rayl_result *result;
  const rayl_wall *walls[RAYL_SIDES];     // at the columns of the result's grid
  rayl_vector_field velocity[RAYL_SIDES]; // theirs, Cartesian; NULL at rest
} wall_samples;

static int on_wall(const rayl_result *result, int side, int column) {
  return side * (result->across - 1) * result->around + column;
}

static double peak_speed(const rayl_result *result, int k) {
  const rayl_harmonic_samples *const h = &result->grid.harmonics[k];
  return fmax(rayl_peak(result->grid.count, h->vx), rayl_peak(result->grid.count, h->vy));
}

// The largest difference between harmonic k and a wall's velocity. On a wall that moves, only
// harmonic 1 equals it.
static double greatest_slip(const wall_samples *samples, int k) {
  const rayl_result *const result = samples->result;
  const rayl_harmonic_samples *const h = &result->grid.harmonics[k];
  double slip = 0;
  for (int side = 0; side < RAYL_SIDES; side++) {
    const rayl_vector_field v = samples->velocity[side];
    if (!samples->walls[side] || (v.first && k != 1)) continue;
    for (int j = 0; j < result->around; j++) {
      const int i = on_wall(result, side, j);
      slip = fmax(slip, fmax(cabs(h->vx[i] - (v.first ? v.first[j] : 0)),
                             cabs(h->vy[i] - (v.first ? v.second[j] : 0))));
    }
  }
  return slip;
}

// |v1 - w1|^2 at a point, in units of `speed`.
static double layer_square(const rayl_result *result, int i, double speed) {
  const rayl_harmonic_samples *const h = &result->grid.harmonics[1];
  return rayl_abs2((h->vx[i] - h->far_vx[i]) / speed) +
         rayl_abs2((h->vy[i] - h->far_vy[i]) / speed);
}

// The far field's wall condition stands for a layer u e^{-s/ell}, whose square has the integral
// |u|^2 delta / 2. A layer that ends too soon is right on the wall, and shows only here. Returns
// the mismatch as a velocity along all the walls, in units of `speed`.
static double layer_mismatch(const wall_samples *samples, double speed) {
  const rayl_result *const result = samples->result;
  double found = 0, assumed = 0, volume = 0;
  for (int i = 0; i < result->grid.count; i++)
    found += result->weight[i] * layer_square(result, i, speed);
  for (int side = 0; side < RAYL_SIDES; side++)
    for (int j = 0; samples->walls[side] && j < result->around; j++) {
      const double share =
          samples->walls[side]->metric[j].speed * RAYL_PI / result->around * result->delta;
      assumed += share * layer_square(result, on_wall(result, side, j), speed);
      volume += share;
    }
  return fabs(sqrt(found / volume) - sqrt(assumed / volume));
}

// The effective models' small parameter: delta over the least length on which the walls or harmonic
// 1 vary. Zero for a resolved model.
static double thinness(const wall_samples *samples, double speed) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = samples->solution->problem;
  const rayl_result *const result = samples->result;
  if (!rayl_model_is_effective(problem->settings.model)) return 0;
  const rayl_domain *const domain = samples->solution->domain;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  double wavenumber = fmax(sqrt(1 + fluid->bulk) * problem->omega / fluid->c, 1 / domain->length);
  const rayl_harmonic_samples *const h = &result->grid.harmonics[1];
  for (int side = 0; side < RAYL_SIDES; side++) {
    const rayl_wall *const wall = samples->walls[side];
    if (!wall) continue;
    const double complex *const components[] = {h->far_vx, h->far_vy};
    for (int c = 0; c < 2; c++) {
      const double complex *const slope =
          rayl_wall_differentiate(&scratch, wall, components[c] + on_wall(result, side, 0));
      wavenumber = fmax(wavenumber, rayl_peak(wall->count, slope) / speed);
    }
    for (int j = 0; j < wall->count; j++) wavenumber = fmax(wavenumber, fabs(wall->curvature[j]));
  }
  return result->delta * wavenumber;
}

static void judge(rayl_result *result, const char *what, int k, double miss, double model_error) {
  const double allowed = MODEL_MARGIN * model_error + SOLVE_MARGIN * result->estimated_error;
  if (miss > allowed)
    rayl_warn(&result->warnings,
              "the %s of harmonic %d misses its wall condition by %.1e of the peak velocity, where "
              "the model allows %.0e. Do not trust the velocity near the walls: compare it with "
              "that of another model",
              what, k, miss, allowed);
}

void rayl_wall_check(const rayl_solution *solution, rayl_result *result) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_map *const map = solution->domain->map;
  wall_samples samples = {.solution = solution, .result = result};
  for (int side = 0; side < RAYL_SIDES; side++) {
    samples.walls[side] = rayl_wall_create(&scratch, map, side, result->around);
    if (problem->definition->walls[side].velocity &&
        rayl_wall_velocity(&scratch, problem, map, side, result->around, &samples.velocity[side]) !=
            RAYL_OK)
      return;
  }

  // A field counts against the terms that it is made of, as it may vanish by symmetry.
  const double speed = fmax(peak_speed(result, 1), solution->forced_speed);
  if (speed < DBL_MIN / DBL_EPSILON) return;
  const double thin = thinness(&samples, speed);
  judge(result, "velocity", 1, greatest_slip(&samples, 1) / speed,
        pow(thin, problem->settings.order + 1));
  if (thin > 0) judge(result, "boundary layer", 1, layer_mismatch(&samples, speed), thin / 4);
  if (problem->settings.published) return; // its harmonics 0 and 2 cross the walls

  const double product = rayl_second_order_scales(solution, speed, false).velocity;
  for (int k = 0; k <= rayl_min(solution->highest, 2); k += 2)
    if (result->grid.harmonics[k].vx && product > DBL_MIN / DBL_EPSILON)
      judge(result, "velocity", k,
            greatest_slip(&samples, k) / fmax(peak_speed(result, k), product), thin);
}
