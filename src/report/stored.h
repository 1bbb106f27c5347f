// SPDX-License-Identifier: GPL-3.0-or-later
// Reads a result folder. What is missing, damaged or of a newer format is RAYL_INPUT.
#pragma once

#include <math.h>

#include "io/format.h"
#include "io/h5.h"
#include "io/json.h"
#include "io/result.h"

typedef struct {
  json_t *summary;
  const char *folder, *summary_path, *fields_path;
  const char *command, *case_file, *model, *case_text;
  bool resolved, si;
  rayl_units units;
  rayl_h5 *h5;
} rayl_stored;

// Checks all that rayl_summary_header and rayl_fields_header write.
rayl_status rayl_stored_open(rayl_arena *arena, const char *folder, rayl_stored *stored);

// The arrays that rayl_fields_add_run wrote under `group`. The other members stay zero.
rayl_status rayl_stored_run(rayl_arena *arena, const rayl_stored *stored, const char *group,
                            rayl_result *result);

// The numbers of an object with that many digits, as in "a = 1, b = 2.5".
const char *rayl_stored_list(rayl_arena *arena, json_t *object, int digits);

// NaN for null, or for a value that is missing.
static inline double rayl_stored_number(const json_t *value) {
  return json_is_number(value) ? json_number_value(value) : NAN;
}

static inline double rayl_stored_member(const json_t *object, const char *key) {
  return rayl_stored_number(json_object_get(object, key));
}
