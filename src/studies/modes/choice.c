// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/modes/choice.h"

#include "models/effective/helmholtz.h"

static int order_of(const rayl_problem *problem) {
  return rayl_model_is_effective(problem->settings.model) ? problem->settings.order : 2;
}

static rayl_medium medium_at(const rayl_problem *problem, double omega, int order) {
  return rayl_medium_at(&problem->setup.fluid, problem->definition->dimension, omega, order);
}

// omega^2 = a omega0^2 + wall, where a is linear in omega.
double complex rayl_mode_estimate(const rayl_problem *problem, rayl_mode_origin origin,
                                  double share) {
  const rayl_medium medium = medium_at(problem, origin.omega, order_of(problem));
  const double complex bulk = share * share * (medium.a - 1) * origin.omega / 2;
  return bulk + csqrt(bulk * bulk + rayl_square(origin.omega) + share * origin.wall);
}

static rayl_mode_origin origin_of(const rayl_problem *problem, const rayl_lossless *lossless,
                                  int index) {
  rayl_mode_origin origin = {index, lossless->omegas[index], 0};
  if (order_of(problem) == 0) return origin;
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = lossless->space;
  const rayl_medium medium = medium_at(problem, origin.omega, 1);
  rayl_form walls = rayl_helmholtz_form(&scratch, problem, space, &medium);
  walls.count = 0;
  const double complex *const u = rayl_lossless_shape(&scratch, lossless, index);
  double complex *const load = rayl_space_vector(&scratch, space);
  rayl_form_apply(&walls, u, load);
  origin.wall =
      rayl_square(problem->setup.fluid.c) * rayl_space_pair(space, 0, space->size, load, u);
  return origin;
}

// The least distance from problem->omega for sign -1, and the largest for sign 1.
static double distance(const rayl_problem *problem, const rayl_mode_choice *choice, int index,
                       double sign) {
  const rayl_mode_origin origin = choice->origins[index];
  return cabs(rayl_mode_estimate(problem, origin, 1) - problem->omega) +
         sign * (rayl_mode_doubt(origin) + choice->lossless->error * origin.omega);
}

// Keeps the `count` least values, in order.
static void keep_least(int count, double *least, double value) {
  int at = count;
  for (; at > 0 && least[at - 1] > value; at--)
    if (at < count) least[at] = least[at - 1];
  if (at < count) least[at] = value;
}

// Estimates the modes from the top down to `*first`, as far as they matter: damping raises no
// frequency. Widens choice->radius, and returns the top that would leave out no candidate.
static double survey(const rayl_problem *problem, int count, rayl_mode_choice *choice, int *first) {
  RAYL_SCRATCH(scratch);
  const rayl_lossless *const lossless = choice->lossless;
  double *const least = RAYL_NEW(&scratch, double, count);
  for (int i = 0; i < count; i++) least[i] = INFINITY;
  double pull = 0; // the share of its frequency that a mode about the top may lose
  *first = lossless->count;
  for (int j = lossless->count - 1; j >= 0; *first = j--) {
    const double omega = lossless->omegas[j];
    if (omega < problem->omega - fmax(choice->radius, least[count - 1])) break;
    choice->origins[j] = origin_of(problem, lossless, j);
    keep_least(count, least, distance(problem, choice, j, 1));
    if (omega > lossless->top / 2)
      pull = fmax(pull, 2 * rayl_mode_doubt(choice->origins[j]) / omega);
  }
  choice->radius = fmax(choice->radius, least[count - 1]);
  return (problem->omega + choice->radius) / fmax(1 - pull - lossless->error, 0);
}

// Whether modes j and j + 1 are so close that only together they span a stable subspace.
static bool inseparable(const rayl_lossless *lossless, int j) {
  const double omega = lossless->omegas[j], spacing = lossless->top / lossless->count;
  return lossless->omegas[j + 1] - omega < fmax(lossless->error * omega, spacing / 30);
}

// Keeps the candidates. Unless the geometry is separable, damping mixes them with their neighbours,
// so all that lie between them or very close stay too.
static void trim(const rayl_problem *problem, int first, rayl_mode_choice *choice) {
  const rayl_lossless *const lossless = choice->lossless;
  const bool mixing = !lossless->space->domain->geometry->separable;
  int last = lossless->count - 1;
  if (first > last) return;
  while (distance(problem, choice, first, -1) > choice->radius) first++;
  while (distance(problem, choice, last, -1) > choice->radius) last--;
  while (mixing && last + 1 < lossless->count && inseparable(lossless, last)) last++;
  for (; mixing && first > 0 && inseparable(lossless, first - 1); first--)
    choice->origins[first - 1] = origin_of(problem, lossless, first - 1);
  for (int j = first; j <= last; j++)
    if (mixing || distance(problem, choice, j, -1) <= choice->radius)
      choice->origins[choice->count++] = choice->origins[j];
}

// Above this lossless frequency the losses in the bulk alone stop a mode from oscillating.
static double critical_omega(const rayl_problem *problem) {
  const rayl_medium medium = medium_at(problem, problem->omega, order_of(problem));
  return 2 * problem->omega / cabs(medium.a - 1);
}

// The volume, the walls' area and the mean distance across.
typedef struct {
  double volume, surface, across;
} cavity;

// The volume is the integral of y n_y over the walls.
static cavity cavity_of(const rayl_geometry *geometry) {
  RAYL_SCRATCH(scratch);
  const rayl_wall *const *walls = NULL;
  const int count = rayl_geometry_walls(&scratch, geometry, &walls);
  cavity sum = {0};
  for (int w = 0; w < count; w++)
    for (int j = 0; j < walls[w]->points.count; j++) {
      const double weight = walls[w]->weight[j];
      sum.volume += weight * walls[w]->points.y[j] * walls[w]->frame[0][1][j];
      sum.surface += weight;
      sum.across += weight * walls[w]->across[j];
    }
  sum.across /= sum.surface;
  return sum;
}

// Weyl's law counts (area k^2 + perimeter k) / (4 pi) modes below the wavenumber k, or in three
// dimensions volume k^3 / (6 pi^2) + surface k^2 / (16 pi).
static double modes_below(cavity of, int dimension, double k) {
  if (dimension == 2) return (of.volume * k + of.surface) * k / (4 * RAYL_PI);
  return (of.volume * k / (6 * RAYL_PI) + of.surface / 16) * k * k / RAYL_PI;
}

// A short channel has a mode for each half wave across. One more wavelength along the walls takes
// in a mode that clings to them, the most damped kind.
static double first_top(const rayl_problem *problem, const rayl_geometry *geometry, int count) {
  const cavity of = cavity_of(geometry);
  const int dimension = geometry->dimension;
  const double c = problem->setup.fluid.c, k = problem->omega / c;
  const double enough = modes_below(of, dimension, k) + count;
  double low = k, high = k + (count + 1) * RAYL_PI / of.across;
  for (int halving = 0; halving < 30; halving++) {
    const double middle = (low + high) / 2;
    *(modes_below(of, dimension, middle) < enough ? &low : &high) = middle;
  }
  const double perimeter = dimension == 2 ? of.surface : sqrt(RAYL_PI * of.surface);
  return c * (high + fmin(2 * RAYL_PI / perimeter, high / 2));
}

rayl_status rayl_mode_choose(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_geometry *geometry, int count, double radius,
                             rayl_mode_choice *choice) {
  const double critical = critical_omega(problem);
  const double start = fmin(first_top(problem, geometry, count) + radius, critical);
  int first;
  for (double top = start;;) {
    *choice = (rayl_mode_choice){.radius = radius};
    if (rayl_lossless_find(arena, problem, geometry, top, &choice->lossless) != RAYL_OK)
      return rayl_fail(RAYL_UNRESOLVED,
                       "the modes up to omega = %.4g cannot be listed: %s. Lower --near or "
                       "--count, and check c, the viscosity and the units of length",
                       top, rayl_failure());
    choice->origins = RAYL_NEW(arena, rayl_mode_origin, choice->lossless->count);
    const double needed = survey(problem, count, choice, &first);
    if (needed <= top || top == critical) break;
    if (isinf(needed) && top > 8 * start)
      return rayl_fail(RAYL_UNRESOLVED,
                       "the layers fill the cavity even at omega = %.4g, so the damping is too "
                       "strong to tell which modes are nearest. Check the viscosity and the units",
                       top);
    top = fmin(fmin(1.05 * needed, 1.5 * top), critical);
  }
  trim(problem, first, choice);
  return RAYL_OK;
}
