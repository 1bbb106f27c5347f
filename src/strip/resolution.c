// SPDX-License-Identifier: GPL-3.0-or-later
// The strip's resolutions under the user's choices and the limits, and in checkpoints.
#include <limits.h>

#include "strip/guess.h"
#include "strip/methods.h"

static rayl_status admit(rayl_arena *arena, const rayl_geometry *geometry,
                         const rayl_settings *settings, int fields,
                         const rayl_resolution **resolution) {
  rayl_strip_resolution own = *rayl_strip_resolution_of(*resolution);
  const int degree = settings->resolution.degree, modes = settings->resolution.modes;
  own.modes = modes ? modes : rayl_max(own.modes, RAYL_LEAST_MODES);
  for (int e = 0; e < own.elements; e++)
    own.degree[e] = degree ? degree : rayl_max(own.degree[e], RAYL_LEAST_DEGREE);

  const double unknowns = fields * rayl_strip_unknowns(&own);
  if (unknowns > settings->limits.unknowns)
    return rayl_fail(RAYL_UNRESOLVED,
                     "it would take %.3g unknowns, and the limit is %d (--max-unknowns raises it)",
                     unknowns, settings->limits.unknowns);
  if (own.modes > RAYL_MAX_MODES)
    return rayl_fail(RAYL_UNRESOLVED, "it would take more than %d Fourier modes", RAYL_MAX_MODES);
  if (!degree && !rayl_strip_split(&own, geometry->separable))
    return rayl_fail(RAYL_UNRESOLVED, "it would take more than %d elements", RAYL_MAX_ELEMENTS);
  *resolution = rayl_strip_resolution_keep(arena, &own);
  return RAYL_OK;
}

static const rayl_resolution *smooth(rayl_arena *arena, const rayl_geometry *geometry,
                                     const rayl_resolution *resolution) {
  const rayl_strip_resolution *const solved = rayl_strip_resolution_of(resolution);
  double degree = RAYL_LEAST_DEGREE;
  for (int e = 0; e < solved->elements; e++)
    degree += 1.5 * solved->degree[e] * fmin(1, 4 * (solved->breaks[e + 1] - solved->breaks[e]));
  rayl_strip_resolution even =
      rayl_strip_single((int)degree, rayl_min(4 * solved->modes / 3 + 1, RAYL_MAX_MODES));
  return rayl_strip_resolution_keep(arena,
                                    rayl_strip_split(&even, geometry->separable) ? &even : solved);
}

static rayl_resolution_size measure(const rayl_geometry *geometry,
                                    const rayl_resolution *resolution) {
  (void)geometry;
  const rayl_strip_resolution *const own = rayl_strip_resolution_of(resolution);
  return (rayl_resolution_size){own->elements, rayl_strip_highest_degree(own), own->modes,
                                rayl_strip_unknowns(own)};
}

static rayl_saved_array saved_integers(rayl_arena *arena, const char *name, int count,
                                       const int *integers) {
  double *const values = RAYL_NEW(arena, double, count);
  for (int i = 0; i < count; i++) values[i] = integers[i];
  return (rayl_saved_array){name, count, values};
}

// The names are those of checkpoint format 1.
static rayl_saved_state save(rayl_arena *arena, const rayl_geometry *geometry,
                             const rayl_resolution *resolution) {
  (void)geometry;
  enum { ARRAYS = 4 };
  const rayl_strip_resolution *const own = rayl_strip_resolution_of(
      rayl_strip_resolution_keep(arena, rayl_strip_resolution_of(resolution)));
  rayl_saved_array *const arrays = RAYL_NEW(arena, rayl_saved_array, ARRAYS);
  arrays[0] = saved_integers(arena, "elements", 1, &own->elements);
  arrays[1] = (rayl_saved_array){"breaks", own->elements + 1, own->breaks};
  arrays[2] = saved_integers(arena, "degrees", own->elements, own->degree);
  arrays[3] = saved_integers(arena, "modes", 1, &own->modes);
  return (rayl_saved_state){ARRAYS, arrays};
}

static const double *find(const rayl_saved_state *state, const char *name, int count) {
  for (const rayl_saved_array *array = state->arrays; array < state->arrays + state->count; array++)
    if (strcmp(array->name, name) == 0) return array->count == count ? array->values : NULL;
  return NULL;
}

static bool restore_integers(const rayl_saved_state *state, const char *name, int count, int least,
                             int most, int *integers) {
  const double *const values = find(state, name, count);
  for (int i = 0; values && i < count; i++) {
    if (!(values[i] >= least && values[i] <= most)) return false;
    integers[i] = (int)values[i];
  }
  return values != NULL;
}

static const rayl_resolution *restore(rayl_arena *arena, const rayl_geometry *geometry,
                                      const rayl_saved_state *state) {
  (void)geometry;
  const int highest_degree = INT_MAX / (2 * RAYL_MAX_ELEMENTS); // their sum must not overflow
  rayl_strip_resolution own = {0};
  if (!restore_integers(state, "elements", 1, 1, RAYL_MAX_ELEMENTS, &own.elements) ||
      !restore_integers(state, "degrees", own.elements, 2, highest_degree, own.degree) ||
      !restore_integers(state, "modes", 1, 1, RAYL_MAX_MODES, &own.modes))
    return NULL;
  const double *const breaks = find(state, "breaks", own.elements + 1);
  if (!breaks || breaks[0] != 0 || breaks[own.elements] != 1) return NULL;
  for (int e = 0; e < own.elements; e++)
    if (!(breaks[e] < breaks[e + 1])) return NULL;
  RAYL_COPY(own.breaks, breaks, own.elements + 1);
  return rayl_strip_resolution_keep(arena, &own);
}

const rayl_resolution_methods rayl_strip_resolution_methods = {.guess = rayl_strip_guess,
                                                               .admit = admit,
                                                               .smooth = smooth,
                                                               .measure = measure,
                                                               .save = save,
                                                               .restore = restore};
