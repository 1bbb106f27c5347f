// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/checkpoint.h"

#include <errno.h>

#include "base/files.h"
#include "geometry/section/digest.h"
#include "io/folder.h"
#include "io/format.h"
#include "io/h5.h"

#define NEXT_STEP "Repeat the command that began it, or leave out --resume to start over"

// A number that the run's course depends on, kept as an attribute of `group`.
typedef struct {
  const char *group, *name;
  double value;
} mark;

typedef struct {
  int count;
  mark *marks;
} identity;

static identity identity_of(rayl_arena *arena, const rayl_problem *problem) {
  const rayl_settings *const s = &problem->settings;
  const rayl_case *const definition = problem->definition;
  const mark settings[] = {
      {"settings", "omega", problem->omega},
      {"settings", "tolerance", s->tolerance},
      {"settings", "no-thermal", s->no_thermal},
      {"settings", "harmonics", s->harmonics},
      {"settings", "max-harmonics", s->limits.harmonics},
      {"settings", "degree", s->resolution.degree},
      {"settings", "modes", s->resolution.modes},
      {"settings", "scheme", s->time.scheme},
      {"settings", "steps", s->time.steps},
      {"settings", "periods", s->time.periods},
      {"settings", "from-rest", s->time.from_rest},
  };
  const int parameters = definition->parameter_count, others = sizeof settings / sizeof *settings;
  mark *const marks = RAYL_NEW(arena, mark, parameters + others);
  for (int i = 0; i < parameters; i++)
    marks[i] = (mark){"parameters", definition->parameters[i].name, problem->values[i]};
  RAYL_COPY(marks + parameters, settings, others);
  return (identity){parameters + others, marks};
}

static const char *const OUTLINES[RAYL_SIDES] = {"outlines/inner", "outlines/outer"};

static int outline_walls(const rayl_problem *problem) {
  return problem->definition->shape == RAYL_REGION ? RAYL_SIDES : 0;
}

static void put_identity(rayl_arena *arena, rayl_h5 *h5, const rayl_problem *problem) {
  rayl_h5_set_integer(h5, "/", "format", RAYL_FORMAT);
  rayl_h5_text(h5, "case", problem->definition->text);
  rayl_h5_group(h5, "parameters");
  rayl_h5_group(h5, "settings");
  const identity own = identity_of(arena, problem);
  for (const mark *m = own.marks; m < own.marks + own.count; m++)
    rayl_h5_set_number(h5, m->group, m->name, m->value);
  if (problem->definition->loop_count)
    rayl_h5_set_number(h5, "/", "shape", (double)rayl_section_digest(0, problem));
  for (int side = 0; side < outline_walls(problem); side++) {
    const rayl_outline *const outline = problem->definition->walls[side].outline;
    if (outline)
      rayl_h5_array(h5, OUTLINES[side], RAYL_H5_REAL, (rayl_h5_shape){outline->count, 2},
                    outline->points, NULL);
  }
}

static rayl_status put(const char *folder, const void *bytes, size_t size, bool adopt) {
  RAYL_SCRATCH(scratch);
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&scratch, folder, RAYL_CHECKPOINT, &transaction));
  if (adopt) rayl_transaction_adopt(transaction, RAYL_CHECKPOINT_FILE, bytes, size);
  RAYL_TRY(rayl_transaction_write(transaction, RAYL_CHECKPOINT_FILE, bytes, size));
  return rayl_transaction_commit(transaction);
}

rayl_status rayl_checkpoint_write(const char *folder, const rayl_problem *problem,
                                  const rayl_saved_state *state) {
  RAYL_SCRATCH(scratch);
  rayl_h5 *const h5 = rayl_h5_create(&scratch);
  put_identity(&scratch, h5, problem);
  const char *contents = "";
  for (const rayl_saved_array *array = state->arrays; array < state->arrays + state->count;
       array++) {
    rayl_h5_array(h5, rayl_arena_format(&scratch, "state/%s", array->name), RAYL_H5_REAL,
                  (rayl_h5_shape){0, array->count}, array->values, NULL);
    contents = rayl_arena_format(&scratch, "%s%s\n", contents, array->name);
  }
  rayl_h5_text(h5, "contents", contents);
  size_t size = 0;
  RAYL_TRY(rayl_h5_finish(h5, &size));
  return put(folder, h5->image, size, false);
}

rayl_status rayl_checkpoint_adopt(const char *folder) {
  RAYL_SCRATCH(scratch);
  const char *const path = rayl_arena_format(&scratch, "%s/" RAYL_CHECKPOINT_FILE, folder);
  size_t size = 0;
  const char *const bytes = rayl_read_file(&scratch, path, &size);
  if (!bytes) return rayl_fail(RAYL_INPUT, "cannot read '%s': %s.", path, strerror(errno));
  return put(folder, bytes, size, true);
}

static bool has_outline(rayl_h5 *h5, const char *path, const rayl_outline *outline) {
  RAYL_SCRATCH(scratch);
  rayl_h5_shape shape;
  const double *const points = rayl_h5_get_array(&scratch, h5, path, RAYL_H5_REAL, &shape);
  bool same = points && shape.rows == outline->count && shape.columns == 2;
  for (int i = 0; same && i < 2 * outline->count; i++)
    same = points[i] == outline->points[i / 2][i % 2];
  return same;
}

// A read that failed is for the caller to notice.
static rayl_status check_identity(rayl_h5 *h5, const char *path, const rayl_problem *problem) {
  RAYL_SCRATCH(scratch);
  const rayl_case *const definition = problem->definition;
  if (strcmp(rayl_h5_get_text(&scratch, h5, "case"), definition->text) != 0)
    return rayl_fail(RAYL_INPUT, "'%s' is of another case, or %s has changed since. " NEXT_STEP,
                     path, definition->file);
  for (int side = 0; side < outline_walls(problem); side++) {
    const rayl_outline *const outline = definition->walls[side].outline;
    if (outline && !has_outline(h5, OUTLINES[side], outline))
      return rayl_fail(RAYL_INPUT, "'%s' is of another outline than %s has now. " NEXT_STEP, path,
                       outline->file);
  }
  const identity own = identity_of(&scratch, problem);
  for (const mark *m = own.marks; m < own.marks + own.count; m++) {
    const double stored = rayl_h5_get_number(h5, m->group, m->name);
    if (stored != m->value)
      return rayl_fail(RAYL_INPUT, "'%s' is of other %s: it has %s = %.15g, not %.15g. " NEXT_STEP,
                       path, m->group, m->name, stored, m->value);
  }
  if (definition->loop_count &&
      rayl_h5_get_number(h5, "/", "shape") != (double)rayl_section_digest(0, problem))
    return rayl_fail(RAYL_INPUT,
                     "'%s' is of another shape than the files of %s have now. " NEXT_STEP, path,
                     definition->file);
  return RAYL_OK;
}

static rayl_saved_state get_state(rayl_arena *arena, rayl_h5 *h5) {
  enum { MOST_ARRAYS = 256 };
  rayl_saved_array *const arrays = RAYL_NEW(arena, rayl_saved_array, MOST_ARRAYS);
  char *const contents = rayl_arena_format(arena, "%s", rayl_h5_get_text(arena, h5, "contents"));
  char *rest = NULL;
  int count = 0;
  for (const char *name = strtok_r(contents, "\n", &rest); name && count < MOST_ARRAYS;
       name = strtok_r(NULL, "\n", &rest)) {
    rayl_h5_shape shape;
    const double *const values = rayl_h5_get_array(
        arena, h5, rayl_arena_format(arena, "state/%s", name), RAYL_H5_REAL, &shape);
    h5->failed |= !values || shape.rows != 0;
    arrays[count++] = (rayl_saved_array){name, shape.columns, values};
  }
  return (rayl_saved_state){count, arrays};
}

rayl_status rayl_checkpoint_read(rayl_arena *arena, const char *path, const rayl_problem *problem,
                                 rayl_saved_state *state) {
  RAYL_SCRATCH(scratch);
  rayl_h5 *h5 = NULL;
  RAYL_TRY(rayl_h5_open(&scratch, path, &h5));
  *state = get_state(arena, h5);
  const rayl_status status = check_identity(h5, path, problem);
  return h5->failed ? rayl_refuse_damaged(path) : status;
}
