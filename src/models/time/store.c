// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/time/store.h"

#include "models/sampling/tabulate.h"
#include "models/time/parts.h"

// Harmonics above 2 matter while they reach a tenth of the error that harmonic 2 may have.
static int highest_that_matters(const rayl_period *period, const double complex *parts, int most) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = period->stepper.space;
  const rayl_problem *const problem = period->stepper.problem;
  double complex *const work = RAYL_NEW(&scratch, double complex, 2 * space->size);
  double least = 0;
  int highest = rayl_min(most, 2);
  for (int k = 2; k <= most && k <= highest + 2; k++) {
    const rayl_flow_sizes sizes = rayl_parts_measure(space, k, parts, NULL, work);
    const double size = hypot(sizes.pressure / problem->setup.fluid.c, sizes.velocity);
    if (k == 2) least = size * problem->settings.tolerance / 10;
    if (size > least) highest = k;
  }
  return highest;
}

void rayl_period_store_harmonics(const rayl_period *period, const rayl_linear_wave *wave,
                                 rayl_solution *solution) {
  RAYL_SCRATCH(scratch);
  const rayl_settings *const settings = &solution->problem->settings;
  const rayl_space *const space = period->stepper.space;
  const int sampled = rayl_max((period->samples - 1) / 2, 2);
  const int most =
      settings->harmonics ? settings->harmonics : rayl_min(sampled, settings->limits.harmonics);
  double complex *const parts =
      RAYL_NEW(&scratch, double complex, (rayl_parts_count(most) * space->size));
  rayl_period_analyze(period, most, parts);

  const int highest = settings->harmonics ? most : highest_that_matters(period, parts, most);
  double complex **const harmonics = RAYL_NEW(&scratch, double complex *, highest + 1);
  harmonics[0] = parts;
  for (int k = 1; k <= highest; k++) {
    harmonics[k] = rayl_space_vector(&scratch, wave->space);
    rayl_space_join(space, parts + rayl_parts_first(k) * space->size, harmonics[k]);
  }
  double *const sizes = RAYL_NEW(&scratch, double, highest + 1);
  rayl_linear_wave_store(wave, solution, highest, (const rayl_space *const[]){space, wave->space},
                         harmonics, sizes);
  solution->unknowns = wave->space->size;
}

static double value_at(rayl_cursor *probe, const rayl_expansion *field) {
  double complex value;
  rayl_cursor_evaluate(probe, field, &value);
  return creal(value);
}

static void store_sample(const rayl_period *period, int sample, rayl_cursor *const *probes,
                         const rayl_histories *histories) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = period->stepper.space;
  const int count = period->stepper.problem->definition->probe_count;
  const unsigned quantities = rayl_space_values(space);
  double complex *const u = rayl_space_vector(&scratch, space);
  rayl_period_sample(period, sample, u);
  const rayl_fields fields = rayl_space_evaluate(&scratch, space, u, quantities);
  rayl_domain_to_cartesian(space->domain, rayl_fields_vector(&fields, RAYL_V1));
  const rayl_expansion *series[RAYL_QUANTITIES] = {0};
  RAYL_EACH_QUANTITY (q, quantities)
    series[q] = rayl_domain_expand(&scratch, space->domain, fields.of[q]);
  for (int i = 0, at = sample; i < count; i++, at += histories->count) {
    double scalars[RAYL_MAX_SCALARS] = {0};
    for (int s = 0; s < space->plan.unknowns->scalar_count; s++)
      scalars[s] = value_at(probes[i], series[RAYL_SCALAR(s)]);
    for (int f = 0; f < RAYL_SCALAR_FIELDS; f++)
      if (histories->scalars[f])
        histories->scalars[f][at] = rayl_observe(period->stepper.equations, f, scalars);
    for (int c = 0; c < 3 && histories->v[c]; c++)
      histories->v[c][at] = value_at(probes[i], series[RAYL_V1 + c]);
  }
}

rayl_status rayl_period_store_histories(const rayl_period *period, int periods,
                                        rayl_solution *solution) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const int count = period->samples, probe_count = problem->definition->probe_count;
  if (count * probe_count == 0) return RAYL_OK;
  const rayl_place *places;
  RAYL_TRY(rayl_locate_probes(&scratch, problem, domain->geometry, &places));
  rayl_cursor **const probes = RAYL_NEW(&scratch, rayl_cursor *, probe_count);
  for (int i = 0; i < probe_count; i++) {
    probes[i] = rayl_cursor_create(&scratch, domain, NULL);
    rayl_cursor_move_to(probes[i], places[i]);
  }

  rayl_histories *const histories = &solution->histories;
  *histories = (rayl_histories){.count = count, .time = RAYL_NEW(solution->arena, double, count)};
  for (int f = 0; f < RAYL_SCALAR_FIELDS; f++)
    if (rayl_observable_is_known(period->stepper.equations, solution, f, 1))
      histories->scalars[f] = RAYL_NEW(solution->arena, double, (count * probe_count));
  for (int c = 0; c < domain->dimension; c++)
    histories->v[c] = RAYL_NEW(solution->arena, double, (count * probe_count));
  for (int n = 0; n < count; n++) {
    histories->time[n] = 2 * RAYL_PI / problem->omega * (periods + (double)n / count);
    store_sample(period, n, probes, histories);
  }
  return RAYL_OK;
}
