// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/fields.h"

#include "io/format.h"

static void set_attributes(rayl_h5 *h5, const char *object, json_t *values) {
  const char *key = NULL;
  json_t *value = NULL;
  json_object_foreach(values, key, value) {
    if (json_is_string(value)) rayl_h5_set_text(h5, object, key, json_string_value(value));
    if (json_is_real(value)) rayl_h5_set_number(h5, object, key, json_real_value(value));
    if (json_is_integer(value))
      rayl_h5_set_integer(h5, object, key, (int)json_integer_value(value));
    if (json_is_boolean(value)) rayl_h5_set_integer(h5, object, key, json_is_true(value));
  }
}

rayl_h5 *rayl_fields_header(rayl_arena *arena, const rayl_problem *problem, json_t *summary) {
  rayl_h5 *const h5 = rayl_h5_create(arena);
  set_attributes(h5, "/", summary);
  rayl_h5_group(h5, "parameters");
  set_attributes(h5, "parameters", json_object_get(summary, "parameters"));
  rayl_h5_text(h5, "case", problem->definition->text);
  return h5;
}

// Where a set of arrays goes.
typedef struct {
  rayl_arena *arena;
  rayl_h5 *h5;
  const char *group;
  rayl_h5_shape shape;
  double *closed; // for a grid: room for an array with its first column repeated at the end
} target;

enum { NO_HARMONIC = -1 };

static const char *path_of(const target *to, const char *name, int k) {
  return k == NO_HARMONIC ? rayl_arena_format(to->arena, "%s/%s", to->group, name)
                          : rayl_arena_format(to->arena, "%s/%s%d", to->group, name, k);
}

// The last column is `scale` times the first, plus `shift`.
static const void *closed(const target *to, rayl_h5_type type, const void *values, double scale,
                          double shift) {
  if (!to->closed || !values) return values;
  const int width = (int)type, length = (to->shape.columns - 1) * width;
  const double *from = values;
  double *row = to->closed;
  for (int i = 0; i < to->shape.rows; i++, from += length, row += length + width) {
    RAYL_COPY(row, from, length);
    for (int part = 0; part < width; part++) row[length + part] = scale * from[part] + shift;
  }
  return to->closed;
}

static void put(const target *to, const char *name, int k, rayl_h5_type type, const void *values,
                const char *units) {
  rayl_h5_array(to->h5, path_of(to, name, k), type, to->shape, closed(to, type, values, 1, 0),
                units);
}

static void put_samples(const target *to, const rayl_result *result, const rayl_samples *samples,
                        const rayl_units *units) {
  for (int c = 0; c < 3; c++) {
    const double advance = c == 0 ? result->connectivity.period : 0;
    rayl_h5_array(to->h5, path_of(to, rayl_position_keys[c], NO_HARMONIC), RAYL_H5_REAL, to->shape,
                  closed(to, RAYL_H5_REAL, samples->position[c], 1, advance), units->length);
    put(to, rayl_lagrangian_keys[c], NO_HARMONIC, RAYL_H5_REAL, samples->lagrangian[c],
        units->velocity);
  }
  for (int k = 0; k <= result->highest_harmonic; k++) {
    const rayl_harmonic_samples *const harmonic = &samples->harmonics[k];
    for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
      put(to, rayl_scalar_fields[s].key, k, RAYL_H5_COMPLEX, harmonic->scalars[s],
          units->scalars[s]);
    for (int c = 0; c < 3; c++) {
      put(to, rayl_velocity_keys[c], k, RAYL_H5_COMPLEX, harmonic->v[c], units->velocity);
      put(to, rayl_far_velocity_keys[c], k, RAYL_H5_COMPLEX, harmonic->far_v[c], units->velocity);
    }
  }
}

static void put_points(const target *to, const rayl_result *result, const rayl_units *units) {
  put_samples(to, result, &result->grid, units);
  put(to, "stream_function", NO_HARMONIC, RAYL_H5_REAL, result->stream_function, units->flux);
  rayl_h5_array(to->h5, path_of(to, "weight", NO_HARMONIC), RAYL_H5_REAL, to->shape,
                closed(to, RAYL_H5_REAL, result->weight, 0, 0), units->volume);
}

static void put_grid(target to, const rayl_result *result, const rayl_units *units) {
  const rayl_connectivity *const grid = &result->connectivity;
  to.shape = (rayl_h5_shape){grid->across, grid->around + 1};
  to.closed = RAYL_NEW(to.arena, double, (2 * to.shape.rows * to.shape.columns));
  put_points(&to, result, units);
  rayl_h5_set_number(to.h5, to.group, "period", grid->period);
  rayl_h5_set_integer(to.h5, to.group, "has_centre", grid->has_centre);
}

static void put_mesh(target to, const rayl_result *result, const rayl_units *units) {
  const rayl_connectivity *const mesh = &result->connectivity;
  to.shape = mesh->angles > 1 ? (rayl_h5_shape){result->grid.count / mesh->angles, mesh->angles}
                              : (rayl_h5_shape){0, result->grid.count};
  put_points(&to, result, units);
  rayl_h5_integers(to.h5, path_of(&to, "cells", NO_HARMONIC), (rayl_h5_shape){mesh->cell_count, 4},
                   (const int *)mesh->cells);
  rayl_h5_integers(to.h5, path_of(&to, "wall_edges", NO_HARMONIC),
                   (rayl_h5_shape){mesh->wall_edge_count, 2}, (const int *)mesh->wall_edges);
}

static void put_decay(target to, const rayl_result *result) {
  for (int k = 0; result->measures && k <= result->highest_harmonic; k++) {
    const rayl_harmonic_measures *const measures = &result->measures[k];
    to.shape.columns = measures->degree_count;
    put(&to, "by_degree", k, RAYL_H5_REAL, measures->by_degree, NULL);
    to.shape.columns = measures->mode_count;
    put(&to, "by_mode", k, RAYL_H5_REAL, measures->by_mode, NULL);
  }
}

static void put_histories(target to, const rayl_result *result, const rayl_units *units) {
  const rayl_histories *const histories = &result->histories;
  to.shape.columns = histories->count;
  put(&to, "time", NO_HARMONIC, RAYL_H5_REAL, histories->time, units->time);
  to.shape.rows = result->probes.count;
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
    put(&to, rayl_scalar_fields[s].key, NO_HARMONIC, RAYL_H5_REAL, histories->scalars[s],
        units->scalars[s]);
  for (int c = 0; c < 3; c++)
    put(&to, rayl_velocity_keys[c], NO_HARMONIC, RAYL_H5_REAL, histories->v[c], units->velocity);
}

static void put_power(const target *to, const double *power) {
  rayl_h5_group(to->h5, to->group);
  for (int term = 0; term < RAYL_POWER_TERMS; term++)
    rayl_h5_set_number(to->h5, to->group, rayl_power_names[term].key, power[term]);
}

static void put_paths(target to, const rayl_paths *paths, const rayl_units *units) {
  to.shape.columns = paths->samples;
  put(&to, "time", NO_HARMONIC, RAYL_H5_REAL, paths->time, units->time);
  to.shape.rows = paths->count;
  for (int c = 0; c < 3; c++)
    put(&to, rayl_position_keys[c], NO_HARMONIC, RAYL_H5_REAL, paths->position[c], units->length);
  rayl_h5_set_number(to.h5, to.group, "critical_radius", paths->critical_radius);
}

void rayl_fields_add_run(rayl_h5 *h5, const char *group, const rayl_result *result, bool si) {
  RAYL_SCRATCH(scratch);
  const rayl_units units = rayl_units_of(si, rayl_result_dimension(result));
  if (*group) rayl_h5_group(h5, group);
  rayl_h5_set_integer(h5, *group ? group : "/", "highest_harmonic", result->highest_harmonic);
  target to = {.arena = &scratch, .h5 = h5};
  const bool structured = result->connectivity.across > 0;
  to.group = rayl_arena_format(&scratch, "%s%s", group, structured ? "grid" : "mesh");
  if (result->grid.count) (structured ? put_grid : put_mesh)(to, result, &units);
  to.group = rayl_arena_format(&scratch, "%sdecay", group);
  put_decay(to, result);
  to.group = rayl_arena_format(&scratch, "%spower", group);
  if (result->power) put_power(&to, result->power);
  to.group = rayl_arena_format(&scratch, "%sparticles", group);
  if (result->paths.count) put_paths(to, &result->paths, &units);
  if (!result->probes.count) return;
  to.group = rayl_arena_format(&scratch, "%shistories", group);
  put_histories(to, result, &units);
  to.group = rayl_arena_format(&scratch, "%sprobes", group);
  to.shape.columns = result->probes.count;
  put_samples(&to, result, &result->probes, &units);
  put(&to, "spl", NO_HARMONIC, RAYL_H5_REAL, result->sound.level, "dB");
  put(&to, "distortion", NO_HARMONIC, RAYL_H5_REAL, result->sound.distortion, NULL);
}

rayl_status rayl_fields_write(rayl_transaction *transaction, rayl_h5 *h5) {
  size_t size = 0;
  RAYL_TRY(rayl_h5_finish(h5, &size));
  return rayl_transaction_write(transaction, RAYL_FIELDS_FILE, h5->image, size);
}
