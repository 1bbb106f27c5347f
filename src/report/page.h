// SPDX-License-Identifier: GPL-3.0-or-later
// report.html, built from the top down. Every string is text, never markup. The first failure is
// remembered, and rayl_page_finish returns it.
#pragma once

#include <math.h>

#include "io/folder.h"
#include "report/figure.h"

typedef struct rayl_page rayl_page;

rayl_page *rayl_page_create(rayl_arena *arena, rayl_transaction *transaction, const char *title);

void rayl_page_section(rayl_page *page, const char *heading);

typedef enum { RAYL_PLAIN, RAYL_GOOD, RAYL_WARNING, RAYL_ALARM, RAYL_LISTING } rayl_tone;
RAYL_PRINTF(3, 4) void rayl_page_text(rayl_page *page, rayl_tone tone, const char *format, ...);

// A row of cells, up to NULL. Rows in succession make a table, of which the first is the head.
void rayl_page_row(rayl_page *page, const char *const *cells);

// A cell with seven digits, or a dash for what is not finite.
static inline const char *rayl_page_number(rayl_arena *arena, double value) {
  return isfinite(value) ? rayl_arena_format(arena, "%.6e", value) : "–";
}

// The same with that many digits, and an exponent only where it needs one.
static inline const char *rayl_page_rounded(rayl_arena *arena, int digits, double value) {
  return isfinite(value) ? rayl_arena_format(arena, "%.*g", digits, value) : "–";
}

// Has every later figure carry these words, so that they stay with it outside the page.
void rayl_page_stamp(rayl_page *page, const char *words);

// Shows a figure, and saves it as figures/NAME.png and figures/NAME.pdf.
void rayl_page_figure(rayl_page *page, const char *name, rayl_figure figure, const char *caption);

// Shows `count` frames in a loop.
void rayl_page_animation(rayl_page *page, int count,
                         rayl_figure (*draw)(rayl_arena *arena, const void *context, int frame),
                         const void *context, const char *caption);

rayl_status rayl_page_finish(rayl_page *page);
