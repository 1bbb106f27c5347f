// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/sampling/measures.h"

#include "linalg/peak.h"

static double norm(const rayl_result *result, const double complex *values) {
  if (!values) return 0;
  const double peak = rayl_peak(result->grid.count, values);
  if (peak < DBL_MIN || isinf(peak)) return peak;
  double sum = 0;
  for (int i = 0; i < result->grid.count; i++)
    sum += result->weight[i] * rayl_abs2(values[i] * (1 / peak));
  return peak * sqrt(sum);
}

static double *normalized(int count, double *sizes) {
  double largest = DBL_MIN;
  for (int n = 0; n < count; n++) largest = fmax(largest, sizes[n]);
  for (int n = 0; n < count; n++) sizes[n] /= largest;
  return sizes;
}

rayl_harmonic_measures rayl_harmonic_measure(rayl_arena *arena, const rayl_result *result,
                                             const rayl_harmonic_samples *h,
                                             const rayl_spectrum *spectrum) {
  rayl_harmonic_measures measures = {.velocity_l2 = 0};
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++) measures.scalar_l2[s] = norm(result, h->scalars[s]);
  for (int c = 0; c < 3; c++)
    measures.velocity_l2 = hypot(measures.velocity_l2, norm(result, h->v[c]));
  if (rayl_harmonic_is_empty(h)) return measures;
  const rayl_decay decay = rayl_spectrum_decay(arena, spectrum);
  measures.degree_count = decay.degree_count, measures.mode_count = decay.mode_count;
  measures.by_degree = normalized(decay.degree_count, decay.by_degree);
  measures.by_mode = normalized(decay.mode_count, decay.by_mode);
  return measures;
}

static bool is_in_a_disc(const rayl_domain *domain, const rayl_samples *grid, int i) {
  const double x = grid->position[0][i], y = grid->position[1][i];
  const double complex z =
      domain->dimension == 3 ? rayl_complex(hypot(x, y), grid->position[2][i]) : rayl_complex(x, y);
  for (const rayl_disc *disc = domain->discs; disc < domain->discs + domain->disc_count; disc++)
    if (rayl_abs2(z - disc->centre) < rayl_square(disc->radius)) return true;
  return false;
}

// Where a wall's velocity jumps, the resolved harmonics from 2 on have no finite norm.
static void measure_outside_discs(rayl_arena *arena, const rayl_solution *solution,
                                  rayl_result *result) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  rayl_result outside = *result;
  outside.weight = RAYL_NEW(&scratch, double, result->grid.count);
  for (int i = 0; i < result->grid.count; i++)
    if (!is_in_a_disc(domain, &result->grid, i)) outside.weight[i] = result->weight[i];
  const double whole = result->measures[2].velocity_l2;
  for (int k = 2; k <= solution->highest; k++)
    result->measures[k] = rayl_harmonic_measure(arena, &outside, &result->grid.harmonics[k],
                                                solution->harmonics[k].spectrum);
  if (result->measures[2].velocity_l2 < 0.995 * whole)
    rayl_warn(
        &result->warnings,
        "the wall's velocity jumps at (%.4g, %.4g). Near such a point harmonics 0 and 2 depend on "
        "how a real piston is sealed, and the norms of harmonic 2 leave out a disc of radius %.2g. "
        "Let the velocity fall smoothly to its neighbour's, if that part matters",
        creal(domain->discs[0].centre), cimag(domain->discs[0].centre), domain->discs[0].radius);
}

// The peak of the Lagrangian mean. The mean at a fixed point would not do: near a moving wall it is
// far larger, and carries nothing.
static double tracer_speed(const rayl_domain *domain, const rayl_samples *grid) {
  double peak = 0;
  double *const *const mean = grid->lagrangian;
  for (int i = 0; mean[0] && i < grid->count; i++) {
    const double most = fabs(mean[0][i]) + fabs(mean[1][i]) + (mean[2] ? fabs(mean[2][i]) : 0);
    if (most <= peak) continue; // spares most of the roots
    const double speed = hypot(hypot(mean[0][i], mean[1][i]), mean[2] ? mean[2][i] : 0);
    if (speed > peak && !is_in_a_disc(domain, grid, i)) peak = speed;
  }
  return peak;
}

void rayl_result_measure(rayl_arena *arena, const rayl_solution *solution, rayl_result *result) {
  result->measures = RAYL_NEW(arena, rayl_harmonic_measures, solution->highest + 1);
  for (int k = 0; k <= solution->highest; k++)
    result->measures[k] = rayl_harmonic_measure(arena, result, &result->grid.harmonics[k],
                                                solution->harmonics[k].spectrum);
  if (solution->domain->disc_count && solution->highest >= 2 &&
      !rayl_model_is_effective(solution->problem->settings.model))
    measure_outside_discs(arena, solution, result);
  result->streaming_reynolds =
      rayl_streaming_reynolds(solution, tracer_speed(solution->domain, &result->grid));
}
