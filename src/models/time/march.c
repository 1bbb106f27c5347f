// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/time/march.h"

#include <limits.h>

static void allocate(rayl_arena *arena, rayl_march *march) {
  march->w = RAYL_NEW(arena, double complex, march->size);
  march->reference.w = RAYL_NEW(arena, double complex, march->size);
  march->reference.parts = RAYL_NEW(arena, double complex, (RAYL_JUDGED_PARTS * march->size));
  march->settling.anchor = RAYL_NEW(arena, double complex, (RAYL_JUDGED_PARTS * march->size));
}

rayl_march *rayl_march_create(rayl_arena *arena, const rayl_space *space, int steps) {
  rayl_march *const march = RAYL_NEW(arena, rayl_march, 1);
  march->geometry = space->domain->geometry, march->resolution = space->domain->resolution;
  march->size = space->size, march->judged = rayl_judged_fields(space), march->steps = steps;
  march->scalars = space->plan.unknowns->scalar_count;
  allocate(arena, march);
  rayl_settling_restart(&march->settling);
  return march;
}

// Where a saved array lives in a march: as integers or as doubles.
typedef struct {
  const char *name;
  int count;
  int *integers;
  void *doubles;
} slot;

enum { SLOTS = 23 };

// The names are those of checkpoint format 1. The first gives the others' counts.
static slot slot_of(rayl_march *m, int index) {
  // A damaged size must not overflow before it is refused.
  const int vector = 2 * rayl_min(m->size, INT_MAX / (2 * RAYL_JUDGED_PARTS));
  const int parts = RAYL_JUDGED_PARTS * vector;
  const slot slots[SLOTS] = {
      {"size", 1, &m->size, NULL},
      {"grid_best_error", 1, NULL, &m->refinement.best_error},
      {"grid_error_before", 1, NULL, &m->refinement.error_before},
      {"grid_best_unknowns", 1, NULL, &m->refinement.best_unknowns},
      {"grid_failures", 1, &m->refinement.failures, NULL},
      {"steps", 1, &m->steps, NULL},
      {"periods", 1, &m->periods, NULL},
      {"blow_ups", 1, &m->blow_ups, NULL},
      {"flow", vector, NULL, m->w},
      {"settling_periods", 1, &m->settling.periods, NULL},
      {"settling_error", 1, NULL, &m->settling.error},
      {"settling_anchor", parts, NULL, m->settling.anchor},
      {"settling_swing", m->judged, NULL, m->settling.swing},
      {"settling_swing_before", m->judged, NULL, m->settling.swing_before},
      {"settling_reach", m->judged, NULL, m->settling.tail},
      {"settling_least_swing", m->judged, NULL, m->settling.least_swing},
      {"settling_idle", 1, &m->settling.idle, NULL},
      {"reference_steps", 1, &m->reference.steps, NULL},
      {"reference_periods", 1, &m->reference.periods, NULL},
      {"reference_transient", 1, NULL, &m->reference.transient},
      {"reference_flow", vector, NULL, m->reference.w},
      {"reference_parts", parts, NULL, m->reference.parts},
      {"sinks", m->scalars - 1, NULL, m->sinks + 1},
  };
  return slots[index];
}

rayl_saved_state rayl_march_save(rayl_arena *arena, const rayl_march *march) {
  const rayl_saved_state resolution =
      rayl_resolution_save(arena, march->geometry, march->resolution);
  rayl_saved_array *const arrays = RAYL_NEW(arena, rayl_saved_array, SLOTS + resolution.count);
  RAYL_COPY(arrays, resolution.arrays, resolution.count);
  rayl_march copy = *march;
  int count = resolution.count;
  for (int s = 0; s < SLOTS; s++) {
    const slot from = slot_of(&copy, s);
    double *const values = RAYL_NEW(arena, double, from.count);
    for (int i = 0; i < from.count; i++)
      values[i] = from.integers ? from.integers[i] : ((const double *)from.doubles)[i];
    if (from.count > 0) arrays[count++] = (rayl_saved_array){from.name, from.count, values};
  }
  return (rayl_saved_state){count, arrays};
}

static bool fill(slot to, const rayl_saved_state *state) {
  if (to.count == 0) return true;
  const rayl_saved_array *from = state->arrays, *const end = from + state->count;
  while (from < end && strcmp(from->name, to.name) != 0) from++;
  if (from == end || from->count != to.count) return false;
  for (int i = 0; i < to.count; i++) {
    const double value = from->values[i];
    if (isnan(value) || (to.integers && !(value >= 0 && value <= INT_MAX))) return false;
    if (to.integers)
      to.integers[i] = (int)value;
    else
      ((double *)to.doubles)[i] = value;
  }
  return true;
}

static bool fill_slots(rayl_march *march, int first, int end, const rayl_saved_state *state) {
  while (first < end && fill(slot_of(march, first), state)) first++;
  return first == end;
}

static bool has_sound_counts(const rayl_march *march) {
  return march->steps >= 4 && march->steps <= INT_MAX / 8 && march->periods < INT_MAX &&
         (march->reference.steps == 0 ||
          (march->reference.steps >= 4 && march->reference.steps < march->steps));
}

// Whether the size is that of the problem's space at the march's resolution.
static bool match_space(const rayl_problem *problem, rayl_march *march) {
  RAYL_SCRATCH(scratch);
  if (rayl_resolution_measure(march->geometry, march->resolution).unknowns > march->size)
    return false;
  const rayl_domain *const domain =
      rayl_domain_create(&scratch, march->geometry, march->resolution);
  const rayl_space *const space =
      rayl_flow_space(&scratch, problem, domain,
                      rayl_full_equations(&scratch, problem, domain->dimension), true, 1);
  march->judged = rayl_judged_fields(space), march->scalars = space->plan.unknowns->scalar_count;
  return march->size == space->size;
}

static bool restore(rayl_arena *arena, const rayl_problem *problem, const rayl_saved_state *state,
                    rayl_march *march) {
  double numbers = 0; // bounds the memory that a wrong size could ask for
  for (int i = 0; i < state->count; i++) numbers += state->arrays[i].count;
  march->resolution = rayl_resolution_restore(arena, march->geometry, state);
  if (!march->resolution || !fill_slots(march, 0, 1, state) ||
      2.0 * RAYL_JUDGED_PARTS * march->size > fmin(numbers, INT_MAX) ||
      !match_space(problem, march))
    return false;
  allocate(arena, march);
  return fill_slots(march, 1, SLOTS, state) && has_sound_counts(march);
}

rayl_status rayl_march_resume(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_geometry *geometry, const rayl_march **march) {
  const rayl_checkpointer *const checkpointer = problem->checkpointer;
  *march = NULL;
  if (!checkpointer || !checkpointer->resumed) return RAYL_OK;
  rayl_march *const restored = RAYL_NEW(arena, rayl_march, 1);
  restored->geometry = geometry;
  if (!restore(arena, problem, checkpointer->resumed, restored))
    return rayl_fail(RAYL_INPUT, "'%s' is damaged. Remove it, and start again without --resume",
                     checkpointer->path);
  *march = restored;
  return RAYL_OK;
}

static void interpolate(const rayl_march *earlier, const rayl_equations *equations,
                        const rayl_space *space, double complex *w) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const from =
      rayl_domain_create(&scratch, earlier->geometry, earlier->resolution);
  const unsigned values = rayl_space_values(space);
  rayl_fields fields = rayl_space_evaluate(
      &scratch, rayl_space_create(&scratch, from, &space->plan), earlier->w, values);
  rayl_domain_to_cartesian(from, rayl_fields_vector(&fields, RAYL_V1));
  RAYL_EACH_QUANTITY (q, values)
    fields.of[q] = rayl_domain_transfer(&scratch, space->domain,
                                        rayl_domain_expand(&scratch, from, fields.of[q]));
  rayl_domain_to_local(space->domain, rayl_fields_vector(&fields, RAYL_V1));
  rayl_space_project(space, &fields, w);
  if (!(rayl_steady_null_space(space) & RAYL_PRESSURE_NULL_SPACE)) return;
  const double complex excess = rayl_flow_condensation(equations, space, w);
  rayl_space_add_constant(space, 0, -excess / equations->mass.linear[0], w);
}

void rayl_march_take_over(rayl_march *march, const rayl_equations *equations,
                          const rayl_space *space, const rayl_march *earlier) {
  if (march->resolution == earlier->resolution) {
    RAYL_SCRATCH(scratch);
    const rayl_saved_state state = rayl_march_save(&scratch, earlier);
    fill_slots(march, 0, SLOTS, &state);
    return;
  }
  interpolate(earlier, equations, space, march->w);
  RAYL_COPY(march->reference.w, march->w, march->size);
  march->steps = earlier->reference.steps ? earlier->reference.steps : earlier->steps;
  RAYL_COPY(march->sinks, earlier->sinks, RAYL_MAX_SCALARS);
  march->periods = earlier->periods, march->blow_ups = earlier->blow_ups;
  RAYL_COPY(march->settling.tail, earlier->settling.tail, RAYL_JUDGED_FIELDS);
}
