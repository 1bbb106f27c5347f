// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/wall_check.h"

#include "linalg/vector.h"

// A miss counts once it is this many times the error of the model or of the solve.
static const double MODEL_MARGIN = 2, SOLVE_MARGIN = 100;

// A harmonic's velocity on a wall and in its frame, and the part of it outside the layers.
typedef struct {
  rayl_vector_field whole, far;
} wall_velocity;

static wall_velocity velocity_on(rayl_arena *arena, const rayl_solution *solution, int k,
                                 rayl_vector_field far, const rayl_wall *wall) {
  const int count = wall->points.count;
  wall_velocity v = {.far = rayl_domain_trace_vector(arena, solution->domain, wall, far)};
  v.whole = rayl_vector_field_copy(arena, count, 1, v.far);
  const rayl_layer *const layer = &solution->harmonics[k].layers[wall->index];
  const rayl_profile *const profiles[] = {layer->inward, layer->along, layer->around};
  for (int c = 0; c < 3 && v.whole.c[c]; c++) {
    for (int t = 0; profiles[c] && t < profiles[c]->count; t++)
      if (profiles[c]->terms[t].power == 0)
        rayl_vector_add(count, c == 0 ? -1 : 1, profiles[c]->terms[t].along, v.whole.c[c]);
    for (int j = 0; k == 0 && j < count; j++) v.whole.c[c][j] = creal(v.whole.c[c][j]);
  }
  return v;
}

// What the walls show of one harmonic, in units of the peak speed of harmonic 1.
typedef struct {
  double slip;         // the largest difference from the wall's own velocity
  double wavenumber;   // the largest on which a wall or the far field along it varies
  double area, square; // of the walls, and the integral of |layer|^2 over them
} findings;

static double difference(rayl_vector_field a, rayl_vector_field b, int point) {
  double length = 0;
  for (int c = 0; c < 3 && a.c[c]; c++)
    length = hypot(length, cabs(a.c[c][point] - (b.c[c] ? b.c[c][point] : 0)));
  return length;
}

static void add_wall(const rayl_wall *wall, wall_velocity v, rayl_vector_field given, double speed,
                     findings *found) {
  RAYL_SCRATCH(scratch);
  const rayl_vector_field slope = rayl_wall_differentiate_vector(&scratch, wall, v.far);
  found->wavenumber =
      fmax(found->wavenumber, rayl_vector_field_peak(wall->points.count, slope) / speed);
  for (int j = 0; j < wall->points.count; j++) {
    if (!wall->taper || wall->taper[j] == 1)
      found->slip = fmax(found->slip, difference(v.whole, given, j) / speed);
    for (int i = 0; i < wall->geometry->dimension - 1; i++)
      found->wavenumber = fmax(found->wavenumber, fabs(wall->curvature[i][j]));
    found->area += wall->weight[j];
    found->square += wall->weight[j] * rayl_square(difference(v.whole, v.far, j) / speed);
  }
}

// On a wall that moves, only harmonic 1 equals its velocity.
static findings inspect(const rayl_solution *solution, int k, double speed) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const rayl_vector_field far = rayl_harmonic_velocity(&scratch, &solution->harmonics[k], domain);
  findings found = {0};
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const rayl_case_wall *const boundary = &solution->problem->definition->walls[wall->boundary];
    const bool yields = boundary->kind != RAYL_WALL;
    if (!rayl_wall_has_layer(boundary) || ((boundary->velocity || yields) && k != 1)) continue;
    const wall_velocity v = velocity_on(&scratch, solution, k, far, wall);
    rayl_vector_field given = {{yields ? v.whole.c[0] : NULL}};
    if (boundary->velocity) {
      if (rayl_wall_velocity(&scratch, solution->problem, wall, &given) != RAYL_OK) continue;
      rayl_wall_to_frame(wall, given);
    }
    add_wall(wall, v, given, speed, &found);
  }
  return found;
}

static double peak_speed(const rayl_result *result, int k) {
  double complex *const *const v = result->grid.harmonics[k].v;
  return rayl_vector_field_peak(result->grid.count, (rayl_vector_field){{v[0], v[1], v[2]}});
}

// The far field's wall condition stands for a layer u e^{-s/ell}, whose square has the integral
// |u|^2 delta / 2. A layer that ends too soon is right on the wall, and shows only here. Returns
// the mismatch as a velocity along all the walls, in units of `speed`.
static double layer_mismatch(const rayl_result *result, const findings *walls, double speed) {
  const rayl_harmonic_samples *const h = &result->grid.harmonics[1];
  double found = 0;
  for (int c = 0; c < 3 && h->v[c]; c++)
    for (int i = 0; i < result->grid.count; i++)
      found += result->weight[i] * rayl_abs2((h->v[c][i] - h->far_v[c][i]) / speed);
  return fabs(sqrt(found / (walls->area * result->delta / 2)) - sqrt(walls->square / walls->area));
}

// The effective models' small parameter: delta over the least length on which the walls or harmonic
// 1 vary. Zero for a resolved model.
static double thinness(const rayl_solution *solution, const findings *walls) {
  const rayl_problem *const problem = solution->problem;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  if (!rayl_model_is_effective(problem->settings.model)) return 0;
  const double inside =
      fmax(sqrt(1 + fluid->bulk) * problem->omega / fluid->c, 1 / solution->domain->length);
  return rayl_layer_thickness(problem) * fmax(inside, walls->wavenumber);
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
  const rayl_settings *const settings = &solution->problem->settings;
  // At a re-entrant corner the velocity has no peak to count against.
  if (solution->domain->singular) return;

  // A field counts against the terms that it is made of, as it may vanish by symmetry.
  const double speed = fmax(peak_speed(result, 1), solution->forced_speed);
  if (speed < DBL_MIN / DBL_EPSILON) return;
  const findings first = inspect(solution, 1, speed);
  const double thin = thinness(solution, &first);
  judge(result, "velocity", 1, first.slip, pow(thin, settings->order + 1));
  if (thin > 0) judge(result, "boundary layer", 1, layer_mismatch(result, &first, speed), thin / 4);
  if (settings->published) return; // its harmonics 0 and 2 cross the walls

  const double product = rayl_second_order_scales(solution, speed, false).velocity;
  for (int k = 0; k <= rayl_min(solution->highest, 2); k += 2)
    if (result->grid.harmonics[k].v[0] && product > DBL_MIN / DBL_EPSILON)
      judge(result, "velocity", k, inspect(solution, k, fmax(peak_speed(result, k), product)).slip,
            thin);
}
