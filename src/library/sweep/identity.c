// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/sweep/identity.h"

#include <zlib.h>

#include "geometry/section/digest.h"
#include "options/options.h"

// A later release resumes the sweeps of an earlier one, so what the first one summed must not
// change.
static const char *const FIRST_RELEASE = "0.1.0";
static const int MODEL_NUMBERS[RAYL_MODELS] = {
    [RAYL_MODEL_PRESSURE] = 0,         [RAYL_MODEL_VELOCITY] = 1,    [RAYL_MODEL_LINEAR] = 2,
    [RAYL_MODEL_HARMONIC_BALANCE] = 3, [RAYL_MODEL_TIME_DOMAIN] = 4, [RAYL_MODEL_SECOND_ORDER] = 5};

static void add(unsigned long *sum, const void *bytes, size_t size) {
  *sum = crc32_z(*sum, bytes, size);
}

static void add_text(unsigned long *sum, const char *text) { add(sum, text, strlen(text) + 1); }

// Field by field, as the options know them: the struct has padding.
static void add_settings(unsigned long *sum, rayl_settings settings) {
  const size_t start = offsetof(rayl_options, settings);
  const size_t end = start + offsetof(rayl_settings, judging);
  settings.threads = 0, settings.model = (rayl_model)MODEL_NUMBERS[settings.model];
  for (int i = 0; i < rayl_option_count; i++) {
    const rayl_option_row *const option = &rayl_option_table[i];
    if (option->offset >= start && option->offset < end)
      add(sum, (const char *)&settings + (option->offset - start), option->size);
  }
  const double judging[] = {settings.judging.automatic, settings.judging.verify,
                            settings.judging.fields, settings.judging.accuracy};
  if (judging[0] + judging[1] + judging[2] + judging[3] > 0) add(sum, judging, sizeof judging);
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
  add_text(&sum, FIRST_RELEASE);
  add_text(&sum, definition->text);
  for (int side = 0; side < definition->wall_count; side++) {
    const rayl_outline *const outline = definition->walls[side].outline;
    if (outline) add(&sum, outline->points, (size_t)outline->count * sizeof *outline->points);
  }
  sum = rayl_section_digest(sum, &study->sample);
  add_settings(&sum, study->sample.settings);
  for (int i = 0; i < study->fixed_count; i++) {
    add_text(&sum, study->fixed[i].name);
    add(&sum, &study->fixed[i].value, sizeof(double));
  }
  for (int s = 0; s < study->span_count; s++) add_span(&sum, &study->spans[s]);
  return sum;
}
