// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/stored.h"

#include <errno.h>
#include <unistd.h>

#include "base/files.h"
#include "base/numbers.h"

static rayl_status read_summary(rayl_arena *arena, const char *folder, rayl_stored *stored) {
  size_t size = 0;
  const char *const path = stored->summary_path;
  const char *text = rayl_read_file(arena, path, &size);
  if (!text)
    return rayl_fail(RAYL_INPUT,
                     "no result in '%s' (" RAYL_SUMMARY_FILE ": %s). Name a folder that "
                     "'rayl run' wrote.",
                     folder, strerror(errno));
  const size_t mark = strncmp(text, "\uFEFF", 3) == 0 ? 3 : 0; // left by an editor
  json_t *const summary = rayl_json_keep(arena, json_loadb(text + mark, size - mark, 0, NULL));
  RAYL_TRY(rayl_check_format(path, rayl_stored_member(summary, "format")));

  const char *units = NULL;
  int resolved = 0;
  if (json_unpack(summary, "{ss ss ss ss sb s{} s[]}", "command", &stored->command, "case",
                  &stored->case_file, "model", &stored->model, "units", &units, "resolved",
                  &resolved, "parameters", "warnings") != 0)
    return rayl_refuse_damaged(path);
  stored->summary = summary;
  stored->resolved = resolved;
  stored->si = strcmp(units, "SI") == 0;
  stored->units = rayl_units_of(stored->si, rayl_stored_member(summary, "dimension") == 3 ? 3 : 2);
  return RAYL_OK;
}

rayl_status rayl_stored_open(rayl_arena *arena, const char *folder, rayl_stored *stored) {
  *stored = (rayl_stored){.folder = folder,
                          .summary_path = rayl_arena_format(arena, "%s/" RAYL_SUMMARY_FILE, folder),
                          .fields_path = rayl_arena_format(arena, "%s/" RAYL_FIELDS_FILE, folder)};
  RAYL_TRY(read_summary(arena, folder, stored));
  if (access(stored->fields_path, F_OK) != 0 && errno == ENOENT)
    return rayl_fail(RAYL_INPUT,
                     "cannot read '%s': it is missing. Run the case again, without --no-fields.",
                     stored->fields_path);
  RAYL_TRY(rayl_h5_open(arena, stored->fields_path, &stored->h5));
  stored->case_text = rayl_h5_get_text(arena, stored->h5, "case");
  // No two runs take the same time to the last digit.
  const double seconds = rayl_h5_get_number(stored->h5, "/", "solve_seconds");
  if (stored->h5->failed) return rayl_refuse_damaged(stored->fields_path);
  if (seconds != rayl_stored_member(stored->summary, "solve_seconds"))
    return rayl_fail(RAYL_INPUT, "'%s' and '%s' are not of the same run. Run the case again.",
                     stored->summary_path, stored->fields_path);
  return RAYL_OK;
}

const char *rayl_stored_list(rayl_arena *arena, json_t *object, int digits) {
  const char *list = "", *name = NULL;
  const json_t *value = NULL;
  json_object_foreach(object, name, value) {
    list = rayl_arena_format(arena, "%s%s%s = %.*g", list, *list ? ", " : "", name, digits,
                             rayl_stored_number(value));
  }
  return list;
}

// A group whose arrays have one shape: that of the first to be read.
typedef struct {
  rayl_arena *arena;
  rayl_h5 *h5;
  const char *group;
  rayl_h5_shape shape;
  bool closed; // the last column repeats the first, and is dropped
} source;

static source source_of(rayl_arena *arena, const rayl_stored *stored, const char *group,
                        const char *name) {
  return (source){arena, stored->h5, rayl_arena_format(arena, "%s%s", group, name),
                  .closed = strcmp(name, "grid") == 0};
}

static void *get(source *from, const char *name, rayl_h5_type type) {
  rayl_h5_shape shape;
  double *const values =
      rayl_h5_get_array(from->arena, from->h5,
                        rayl_arena_format(from->arena, "%s/%s", from->group, name), type, &shape);
  if (!values) return NULL;
  if (!from->shape.columns) from->shape = shape;
  from->h5->failed |= shape.rows != from->shape.rows || shape.columns != from->shape.columns;
  const size_t width = (size_t)type, kept = width * (size_t)(shape.columns - 1);
  for (size_t row = 1; from->closed && row < (size_t)shape.rows; row++)
    memmove(values + row * kept, values + row * (kept + width), kept * sizeof *values);
  return values;
}

static void *get_harmonic(source *from, const char *name, int k, rayl_h5_type type) {
  return get(from, rayl_arena_format(from->arena, "%s%d", name, k), type);
}

// Whether a vector has no components, or as many as the positions.
#define IS_WHOLE(v, position) (!(v)[0] == !(v)[1] && !(v)[2] == !((v)[0] && (position)[2]))

static void get_samples(source *from, int highest_harmonic, rayl_samples *samples) {
  double *const *const position = samples->position;
  for (int c = 0; c < 3; c++) {
    samples->position[c] = get(from, rayl_position_keys[c], RAYL_H5_REAL);
    samples->lagrangian[c] = get(from, rayl_lagrangian_keys[c], RAYL_H5_REAL);
  }
  samples->harmonics = RAYL_NEW(from->arena, rayl_harmonic_samples, highest_harmonic + 1);
  bool whole = IS_WHOLE(position, position) && IS_WHOLE(samples->lagrangian, position);
  for (int k = 0; k <= highest_harmonic; k++) {
    rayl_harmonic_samples *const h = &samples->harmonics[k];
    for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
      h->scalars[s] = get_harmonic(from, rayl_scalar_fields[s].key, k, RAYL_H5_COMPLEX);
    for (int c = 0; c < 3; c++) {
      h->v[c] = get_harmonic(from, rayl_velocity_keys[c], k, RAYL_H5_COMPLEX);
      h->far_v[c] = get_harmonic(from, rayl_far_velocity_keys[c], k, RAYL_H5_COMPLEX);
    }
    whole &= IS_WHOLE(h->v, position) && IS_WHOLE(h->far_v, position);
  }
  from->h5->failed |= !whole || (from->shape.columns && !position[0]);
}

// False if the group has none, or is damaged.
static bool get_points(source *from, rayl_result *result) {
  rayl_samples *const grid = &result->grid;
  get_samples(from, result->highest_harmonic, grid);
  result->stream_function = get(from, "stream_function", RAYL_H5_REAL);
  result->weight = get(from, "weight", RAYL_H5_REAL);
  if (!from->shape.columns || from->h5->failed) return false;
  grid->count = rayl_max(from->shape.rows, 1) * (from->shape.columns - from->closed);
  bool placed = grid->position[0] && result->weight;
  for (int c = 0; c < 3 && grid->position[c]; c++)
    for (int i = 0; i < grid->count; i++) placed &= isfinite(grid->position[c][i]) != 0;
  from->h5->failed |= !placed;
  return placed;
}

static void get_grid(source from, rayl_result *result) {
  if (!get_points(&from, result)) return;
  rayl_connectivity *const grid = &result->connectivity;
  grid->across = from.shape.rows, grid->around = from.shape.columns - 1;
  grid->period = rayl_h5_get_number(from.h5, from.group, "period");
  grid->has_centre = rayl_h5_get_number(from.h5, from.group, "has_centre") != 0;
  from.h5->failed |=
      grid->across < 2 || grid->around < 1 || !isfinite(grid->period) || result->grid.position[2];
}

// A table of `width` indices a row, each below `limit`.
static void *get_indices(source from, const char *name, int width, int limit, int *rows) {
  from.shape = (rayl_h5_shape){0};
  const double *const values = get(&from, name, RAYL_H5_REAL);
  from.h5->failed |= values && (from.shape.columns != width || from.shape.rows == 0);
  *rows = from.h5->failed ? 0 : from.shape.rows;
  int *const indices = RAYL_NEW(from.arena, int, (*rows * width));
  for (int i = 0; values && i < *rows * width; i++) {
    const bool valid = values[i] >= 0 && values[i] < limit;
    indices[i] = valid ? (int)values[i] : 0;
    from.h5->failed |= !valid;
  }
  return indices;
}

static void get_mesh(source from, rayl_result *result) {
  if (!get_points(&from, result)) return;
  rayl_connectivity *const mesh = &result->connectivity;
  mesh->angles = from.shape.rows ? from.shape.columns : 1;
  const int points = result->grid.count / mesh->angles;
  mesh->cells = get_indices(from, "cells", 4, points, &mesh->cell_count);
  mesh->wall_edges = get_indices(from, "wall_edges", 2, points, &mesh->wall_edge_count);
  from.h5->failed |=
      mesh->cell_count == 0 || (mesh->angles > 1) != (result->grid.position[2] != NULL);
}

static void get_decay(source from, rayl_result *result) {
  result->measures = RAYL_NEW(from.arena, rayl_harmonic_measures, result->highest_harmonic + 1);
  for (int k = 0; k <= result->highest_harmonic; k++) {
    rayl_harmonic_measures *const measures = &result->measures[k];
    source degrees = from, modes = from;
    measures->by_degree = get_harmonic(&degrees, "by_degree", k, RAYL_H5_REAL);
    measures->degree_count = degrees.shape.columns;
    measures->by_mode = get_harmonic(&modes, "by_mode", k, RAYL_H5_REAL);
    measures->mode_count = modes.shape.columns;
  }
}

static void get_histories(source from, rayl_result *result) {
  rayl_histories *const histories = &result->histories;
  histories->time = get(&from, "time", RAYL_H5_REAL);
  if (!histories->time) return;
  histories->count = from.shape.columns;
  from.shape.rows = result->probes.count;
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
    histories->scalars[s] = get(&from, rayl_scalar_fields[s].key, RAYL_H5_REAL);
  for (int c = 0; c < 3; c++) histories->v[c] = get(&from, rayl_velocity_keys[c], RAYL_H5_REAL);
}

static void get_paths(source from, int dimension, rayl_paths *paths) {
  source times = from;
  paths->time = get(&times, "time", RAYL_H5_REAL);
  if (!paths->time) return;
  for (int c = 0; c < dimension; c++) {
    paths->position[c] = get(&from, rayl_position_keys[c], RAYL_H5_REAL);
    from.h5->failed |= !paths->position[c];
  }
  paths->count = from.shape.rows, paths->samples = from.shape.columns;
  from.h5->failed |= paths->samples != times.shape.columns;
}

rayl_status rayl_stored_run(rayl_arena *arena, const rayl_stored *stored, const char *group,
                            rayl_result *result) {
  const double highest =
      rayl_h5_get_number(stored->h5, rayl_arena_format(arena, "/%s", group), "highest_harmonic");
  if (!(highest >= -1 && highest <= 1e6)) return rayl_refuse_damaged(stored->fields_path);
  *result = (rayl_result){.highest_harmonic = (int)highest};
  get_grid(source_of(arena, stored, group, "grid"), result);
  if (!result->grid.count) get_mesh(source_of(arena, stored, group, "mesh"), result);
  get_decay(source_of(arena, stored, group, "decay"), result);
  source probes = source_of(arena, stored, group, "probes");
  get_samples(&probes, result->highest_harmonic, &result->probes);
  result->probes.count = probes.shape.columns;
  get_histories(source_of(arena, stored, group, "histories"), result);
  get_paths(source_of(arena, stored, group, "particles"), rayl_result_dimension(result),
            &result->paths);
  return stored->h5->failed ? rayl_refuse_damaged(stored->fields_path) : RAYL_OK;
}
