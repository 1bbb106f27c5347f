// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/compare.h"

#include "models/sampling/tabulate.h"

// Integrals of squares. The wider type keeps tiny and huge fields from leaving the range.
typedef struct {
  long double difference, reference;
} squares;

typedef struct {
  squares whole, pressure[3], velocity[3], lagrangian;
} integrals;

static long double abs2(double complex z) {
  return (long double)creal(z) * creal(z) + (long double)cimag(z) * cimag(z);
}

static void add_value(squares *sum, double weight, double complex model, double complex reference) {
  sum->difference += weight * abs2(model - reference);
  sum->reference += weight * abs2(reference);
}

// A field that the model lacks counts as zero.
static void add(squares *sum, double weight, const double complex *model,
                const double complex *reference, int i) {
  if (reference) add_value(sum, weight, model ? model[i] : 0, reference[i]);
}

static double relative(bool exists, squares sum) {
  if (!exists) return NAN;
  return sum.difference == 0 ? 0 : (double)sqrtl(sum.difference / sum.reference);
}

// Over a period, harmonic k > 0 has half its squared modulus as its mean square.
static void add_harmonic(integrals *sums, double weight, int k, const rayl_harmonic_samples *model,
                         const rayl_harmonic_samples *reference, int i) {
  add(&sums->whole, k ? weight / 2 : weight, model->p, reference->p, i);
  if (k > 2) return;
  add(&sums->pressure[k], weight, model->p, reference->p, i);
  for (int c = 0; c < 3; c++) add(&sums->velocity[k], weight, model->v[c], reference->v[c], i);
}

static integrals integrate(const rayl_flow *model, const rayl_flow *reference) {
  RAYL_SCRATCH(scratch);
  const rayl_output_grid *const grid =
      rayl_output_grid_of(&scratch, reference->solution, model->solution->domain);
  const rayl_sampler samplers[] = {rayl_sampler_create(&scratch, model, grid),
                                   rayl_sampler_create(&scratch, reference, grid)};
  const rayl_samples at[] = {rayl_samples_create(&scratch, model, grid->block_size),
                             rayl_samples_create(&scratch, reference, grid->block_size)};
  const rayl_harmonic_samples none = {.p = NULL};
  integrals sums = {0};
  for (int block = 0; block < grid->blocks; block++) {
    for (int n = 0; n < 2; n++) rayl_sampler_evaluate_block(&samplers[n], block, &at[n], 0);
    for (int i = 0; i < grid->block_size; i++) {
      const double weight = grid->weight[block * grid->block_size + i];
      if (weight == 0) continue;
      for (int k = 0; k <= reference->solution->highest; k++)
        add_harmonic(&sums, weight, k, k <= model->solution->highest ? &at[0].harmonics[k] : &none,
                     &at[1].harmonics[k], i);
      for (int c = 0; c < 3 && at[0].lagrangian[c] && at[1].lagrangian[c]; c++)
        add_value(&sums.lagrangian, weight, at[0].lagrangian[c][i], at[1].lagrangian[c][i]);
    }
  }
  return sums;
}

rayl_distances rayl_compare(const rayl_flow *model, const rayl_flow *reference) {
  const integrals sums = integrate(model, reference);
  const rayl_solution *const a = model->solution, *const b = reference->solution;
  rayl_distances distances = {
      .whole = relative(true, sums.whole),
      .lagrangian = relative(model->has_mean_flow && reference->has_mean_flow, sums.lagrangian)};
  for (int k = 0; k <= 2; k++) {
    const bool shared = k <= a->highest && k <= b->highest;
    distances.pressure[k] =
        relative(shared && a->harmonics[k].p && b->harmonics[k].p, sums.pressure[k]);
    distances.velocity[k] =
        relative(shared && a->harmonics[k].v[0] && b->harmonics[k].v[0], sums.velocity[k]);
  }
  return distances;
}
