// SPDX-License-Identifier: GPL-3.0-or-later
#include "options/span.h"

#include <limits.h>
#include <math.h>

#include "base/parse.h"

static int count_of(const char *text, char separator) {
  int count = 1;
  for (; *text; text++) count += *text == separator;
  return count;
}

// Cuts the first word off *rest.
static const char *next_word(char **rest) {
  char *const word = *rest, *const end = word + strcspn(word, ",:");
  *rest = *end ? end + 1 : end;
  *end = '\0';
  return word;
}

static rayl_status read_list(rayl_arena *arena, char *rest, rayl_span *span) {
  span->count = count_of(rest, ',');
  double *const list = RAYL_NEW(arena, double, span->count);
  span->list = list;
  for (int i = 0; i < span->count; i++) RAYL_TRY(rayl_parse_number(next_word(&rest), &list[i]));
  return RAYL_OK;
}

static rayl_status read_range(char *rest, rayl_span *span) {
  double count = 0;
  span->logarithmic = count_of(rest, ':') == 4;
  RAYL_TRY(rayl_parse_number(next_word(&rest), &span->from));
  RAYL_TRY(rayl_parse_number(next_word(&rest), &span->to));
  RAYL_TRY(rayl_parse_number(next_word(&rest), &count));
  if (count != floor(count) || count < (span->from == span->to ? 1 : 2) || count > INT_MAX)
    return rayl_fail(RAYL_INPUT,
                     "FROM:TO:COUNT ends with the number of points, from 2 to %d, not %.10g.",
                     INT_MAX, count);
  span->count = (int)count;
  if (!span->logarithmic) return RAYL_OK;
  if (strcmp(rest, "log") != 0)
    return rayl_fail(RAYL_INPUT, "only 'log' can follow FROM:TO:COUNT, not '%s'.", rest);
  if (span->from <= 0 || span->to <= 0)
    return rayl_fail(RAYL_INPUT, "both ends of a range with 'log' must be positive.");
  return RAYL_OK;
}

rayl_status rayl_span_parse(rayl_arena *arena, const char *text, rayl_span *span) {
  char *const name = rayl_arena_format(arena, "%s", text), *const equals = strchr(name, '=');
  const int parts = count_of(text, ':');
  if (!equals || equals == name || parts == 2 || parts > 4 || (parts > 1 && strchr(text, ',')))
    return rayl_fail(RAYL_INPUT,
                     "needs a list such as eps=0.08,0.04, or FROM:TO:COUNT such as "
                     "omega=14:16:41, not '%s'.",
                     text);
  *equals = '\0';
  *span = (rayl_span){.name = name};
  return parts == 1 ? read_list(arena, equals + 1, span) : read_range(equals + 1, span);
}
