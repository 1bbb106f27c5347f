// SPDX-License-Identifier: GPL-3.0-or-later
#include "solver/identity.h"

#include <zlib.h>

#include "base/version.h"
#include "solver/options.h"

static void add(unsigned long *sum, const void *bytes, size_t size) {
  *sum = crc32_z(*sum, bytes, size);
}

static void add_text(unsigned long *sum, const char *text) { add(sum, text, strlen(text) + 1); }

// Field by field, as the options know them: the struct has padding.
static void add_settings(unsigned long *sum, rayl_settings settings) {
  const size_t start = offsetof(rayl_options, settings);
  settings.threads = 0;
  for (int i = 0; i < rayl_option_count; i++) {
    const rayl_option_row *const option = &rayl_option_table[i];
    if (option->offset >= start && option->offset < start + sizeof settings)
      add(sum, (const char *)&settings + (option->offset - start), option->size);
  }
}

static void add_span(unsigned long *sum, const rayl_span *span) {
  add_text(sum, span->name);
  const double shape[] = {span->count, span->from, span->to, span->logarithmic};
  add(sum, shape, sizeof shape);
  if (span->list) add(sum, span->list, (size_t)span->count * sizeof *span->list);
}

unsigned long rayl_study_identity(const rayl_study *study) {
  const rayl_case *const definition = study->definition;
  unsigned long sum = 0;
  add_text(&sum, RAYL_VERSION);
  add_text(&sum, definition->text);
  for (int side = 0; side < definition->wall_count; side++) {
    const rayl_outline *const outline = definition->walls[side].outline;
    if (outline) add(&sum, outline->points, (size_t)outline->count * sizeof *outline->points);
  }
  add_settings(&sum, study->sample.settings);
  for (int i = 0; i < study->fixed_count; i++) {
    add_text(&sum, study->fixed[i].name);
    add(&sum, &study->fixed[i].value, sizeof(double));
  }
  for (int s = 0; s < study->span_count; s++) add_span(&sum, &study->spans[s]);
  return sum;
}
