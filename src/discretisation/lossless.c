// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/lossless.h"

#include "base/numbers.h"
#include "discretisation/adapt.h"

static const double ENTRIES_PER_UNKNOWN = 16, MOST_ENTRIES = 2e9;
enum { JUDGED = 12 };

const rayl_space *rayl_lossless_space(rayl_arena *arena, const rayl_domain *domain, bool real) {
  static const rayl_unknowns pressure = {.scalar_count = 1, .scalars = {{"pressure", "p", false}}};
  return rayl_space_create(arena, domain,
                           &(rayl_space_plan){.unknowns = &pressure, .real = real, .units = {1}});
}

rayl_status rayl_lossless_check_size(const rayl_problem *problem, double entries) {
  const int limit = problem->settings.limits.unknowns;
  if (entries <= fmin(ENTRIES_PER_UNKNOWN * limit, MOST_ENTRIES)) return RAYL_OK;
  return rayl_fail(RAYL_UNRESOLVED,
                   "it would take the memory of %.3g unknowns, and the limit is %d "
                   "(--max-unknowns raises it)",
                   entries / ENTRIES_PER_UNKNOWN, limit);
}

// The highest modes are the hardest to resolve.
static const rayl_indicator *judge(rayl_arena *arena, const rayl_lossless *lossless,
                                   double tolerance) {
  const rayl_domain *const domain = lossless->space->domain;
  rayl_indicator *const indicator = rayl_indicator_create(arena, domain, tolerance);
  for (int j = rayl_max(lossless->count - JUDGED, 0); j < lossless->count; j++) {
    RAYL_SCRATCH(scratch);
    const rayl_fields fields = rayl_space_evaluate(
        &scratch, lossless->space, rayl_lossless_shape(&scratch, lossless, j), RAYL_BIT(RAYL_P));
    const rayl_expansion *const p = rayl_domain_expand(&scratch, domain, fields.of[RAYL_P]);
    rayl_indicator_add(indicator, rayl_spectrum_create(&scratch, 1, &p),
                       (rayl_criterion){.name = "a mode"});
  }
  return indicator;
}

static rayl_status attempt(void *context, rayl_arena *arena, const rayl_domain *domain,
                           const rayl_indicator **indicator) {
  const rayl_lossless_search *const search = context;
  RAYL_TRY(search->solve(arena, search->problem, domain, search->lossless));
  *indicator = judge(arena, search->lossless, search->tolerance);
  search->lossless->error = fmax(100 * rayl_square((*indicator)->error), search->least_error);
  return RAYL_OK;
}

rayl_status rayl_lossless_refine(rayl_arena *arena, const rayl_geometry *geometry,
                                 rayl_lossless_search search) {
  const double k = search.lossless->top / search.problem->setup.fluid.c;
  const rayl_demand demand = {.tolerance = search.first_tolerance,
                              .wavenumber = k,
                              .harmonic = 1,
                              .factors = 1,
                              .order = (int)fmin(k * search.radius, 1e7)};
  const rayl_settings unconstrained = {.limits = search.problem->settings.limits};
  rayl_adaptation adaptation = {.geometry = geometry,
                                .settings = &unconstrained,
                                .fields = 1,
                                .attempt = attempt,
                                .context = &search,
                                .past = rayl_refinement_start()};
  const rayl_resolution *resolution;
  RAYL_TRY(rayl_resolution_guess(arena, search.problem, geometry, &demand, &resolution));
  RAYL_TRY(rayl_resolution_admit(arena, geometry, &unconstrained, 1, &resolution));
  return rayl_adapt(arena, &adaptation, resolution);
}
