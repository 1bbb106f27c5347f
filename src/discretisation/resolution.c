// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/resolution.h"

#include <float.h>
#include <math.h>

#include "discretisation/method.h"

rayl_status rayl_resolution_guess(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_geometry *geometry, const rayl_demand *demand,
                                  const rayl_resolution **resolution) {
  return geometry->method->resolution->guess(arena, problem, geometry, demand, resolution);
}

const rayl_resolution *rayl_resolution_retune(rayl_arena *arena, const rayl_problem *problem,
                                              const rayl_geometry *geometry,
                                              const rayl_demand *demand,
                                              const rayl_resolution *resolution) {
  const rayl_resolution_methods *const own = geometry->method->resolution;
  return own->retune ? own->retune(arena, problem, geometry, demand, resolution) : resolution;
}

rayl_status rayl_resolution_admit(rayl_arena *arena, const rayl_geometry *geometry,
                                  const rayl_settings *settings, int fields,
                                  const rayl_resolution **resolution) {
  return geometry->method->resolution->admit(arena, geometry, settings, fields, resolution);
}

const rayl_resolution *rayl_resolution_smooth(rayl_arena *arena, const rayl_geometry *geometry,
                                              const rayl_resolution *resolution) {
  return geometry->method->resolution->smooth(arena, geometry, resolution);
}

rayl_resolution_size rayl_resolution_measure(const rayl_geometry *geometry,
                                             const rayl_resolution *resolution) {
  return geometry->method->resolution->measure(geometry, resolution);
}

rayl_saved_state rayl_resolution_save(rayl_arena *arena, const rayl_geometry *geometry,
                                      const rayl_resolution *resolution) {
  return geometry->method->resolution->save(arena, geometry, resolution);
}

const rayl_resolution *rayl_resolution_restore(rayl_arena *arena, const rayl_geometry *geometry,
                                               const rayl_saved_state *state) {
  return geometry->method->resolution->restore(arena, geometry, state);
}

static const rayl_indicator_methods *methods(const rayl_domain *domain) {
  return domain->geometry->method->indicator;
}

const rayl_spectrum *rayl_spectrum_create(rayl_arena *arena, int components,
                                          const rayl_expansion *const *expansions) {
  return methods(expansions[0]->domain)->spectrum(arena, components, expansions);
}

rayl_decay rayl_spectrum_decay(rayl_arena *arena, const rayl_spectrum *spectrum) {
  return methods(spectrum->domain)->decay(arena, spectrum);
}

rayl_indicator *rayl_indicator_create(rayl_arena *arena, const rayl_domain *domain,
                                      double tolerance) {
  return methods(domain)->create(arena, domain, tolerance);
}

void rayl_indicator_add(rayl_indicator *indicator, const rayl_spectrum *spectrum,
                        rayl_criterion criterion) {
  if (indicator->overflow) return;
  if (!isfinite(spectrum->size)) {
    indicator->error = INFINITY, indicator->worst = criterion.name;
    indicator->overflow = true, indicator->above_floor = false;
  } else if (spectrum->size > fmax(criterion.floor, DBL_MIN / DBL_EPSILON)) {
    methods(indicator->domain)->add(indicator, spectrum, criterion);
  }
}

double rayl_indicator_reducible(const rayl_indicator *indicator, const rayl_settings *settings) {
  return methods(indicator->domain)->reducible(indicator, settings);
}

rayl_status rayl_indicator_propose(rayl_arena *arena, const rayl_indicator *indicator,
                                   const rayl_settings *settings,
                                   const rayl_resolution **resolution) {
  return methods(indicator->domain)->propose(arena, indicator, settings, resolution);
}
