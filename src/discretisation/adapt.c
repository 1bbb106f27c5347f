// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/adapt.h"

#include <math.h>

#include "base/progress.h"

// A fast wave or a narrow peak shows no decay until it is resolved. So a small domain is never
// given up, and a large one only after it has grown this much without progress.
static const double SMALL = 2e4, SMALL_TO_SAMPLE = 2e5, FRUITLESS_GROWTH = 10;

// Rounding is blamed only once a refinement has failed to help.
static bool is_resolved(const rayl_adaptation *adaptation, const rayl_indicator *indicator) {
  return indicator->error <= fmax(indicator->tolerance, adaptation->sufficient) ||
         (!indicator->above_floor && indicator->error > adaptation->past.error_before / 4);
}

static rayl_status refine(rayl_arena *arena, rayl_adaptation *adaptation, double seconds,
                          const rayl_indicator *indicator, const rayl_resolution **resolution) {
  const rayl_settings *const settings = adaptation->settings;
  const double unknowns = rayl_resolution_measure(adaptation->geometry, *resolution).unknowns;
  const double error = rayl_indicator_reducible(indicator, settings);
  rayl_refinement *const past = &adaptation->past;
  past->error_before = indicator->error;
  RAYL_TRY(rayl_indicator_propose(arena, indicator, settings, resolution));
  if (past->best_unknowns == 0 || error < past->best_error / 4)
    past->best_error = error, past->best_unknowns = unknowns;
  if (unknowns >
      fmax(adaptation->sampling ? SMALL_TO_SAMPLE : SMALL, FRUITLESS_GROWTH * past->best_unknowns))
    return rayl_fail(RAYL_UNRESOLVED, "refinement no longer lowers its error of %.1e", error);
  RAYL_TRY(
      rayl_resolution_admit(arena, adaptation->geometry, settings, adaptation->fields, resolution));
  const double growth =
      rayl_resolution_measure(adaptation->geometry, *resolution).unknowns / unknowns;
  rayl_progress_expect(seconds * growth, "A larger --tolerance needs a coarser grid.");
  return RAYL_OK;
}

rayl_status rayl_adapt(rayl_arena *arena, rayl_adaptation *adaptation,
                       const rayl_resolution *resolution) {
  for (rayl_arena *before = NULL;;) {
    const double start = rayl_progress_seconds();
    rayl_arena *const own = rayl_arena_child(arena);
    const rayl_domain *const domain = rayl_domain_create(own, adaptation->geometry, resolution);
    const rayl_indicator *indicator = NULL;
    const rayl_status status = adaptation->attempt(adaptation->context, own, domain, &indicator);
    if (!indicator) return status;
    if (before) rayl_arena_release(before);
    before = own;

    if (status != RAYL_OK &&
        (status != RAYL_UNRESOLVED || ++adaptation->past.failures > adaptation->second_chances))
      return status;
    if (indicator->overflow || is_resolved(adaptation, indicator)) return status;
    const char *const cause = rayl_arena_format(arena, "%s", rayl_failure());
    const double seconds = rayl_progress_seconds() - start;
    if (refine(arena, adaptation, seconds, indicator, &resolution) == RAYL_OK) continue;
    if (status != RAYL_OK) return rayl_fail(status, "%s", cause);
    if (!indicator->above_floor) return RAYL_OK;
    adaptation->unresolved = indicator;
    return RAYL_UNRESOLVED;
  }
}
