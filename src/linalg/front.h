// SPDX-License-Identifier: GPL-3.0-or-later
// A dense symmetric matrix, real or complex, whose first unknowns are to be eliminated.
//
// Its lower triangle lies in panels of 8 real or 4 complex rows. A panel has one line of the cache
// for each column up to its diagonal, so products and substitutions read it as it lies. BLAS would
// first copy it into such panels, which at these sizes costs as much as the arithmetic.
#pragma once

#include <stddef.h>

#include "linalg/entry.h"

// The doubles in one column of a panel.
enum { RAYL_PANEL_LINE = 8 };

typedef struct {
  int lanes; // the doubles in an entry
  int size, pivots;
} rayl_front;

static inline int rayl_panel_height(int lanes) { return RAYL_PANEL_LINE >> (lanes - 1); }

static inline int rayl_panel_of(int lanes, int row) { return lanes == 1 ? row >> 3 : row >> 2; }

static inline int rayl_panels_for(int lanes, int rows) {
  return rayl_panel_of(lanes, rows + rayl_panel_height(lanes) - 1);
}

static inline size_t rayl_panel_start(int lanes, int panel) {
  return (size_t)(RAYL_PANEL_LINE / 2 * rayl_panel_height(lanes) * panel) * (size_t)(panel + 1);
}

// Of an entry on or below the diagonal, in doubles.
static inline size_t rayl_front_at(int lanes, int row, int column) {
  return rayl_panel_start(lanes, rayl_panel_of(lanes, row)) +
         (size_t)(RAYL_PANEL_LINE * column + (lanes * row & (RAYL_PANEL_LINE - 1)));
}

// In doubles.
static inline size_t rayl_front_size(rayl_front front) {
  return rayl_panel_start(front.lanes, rayl_panels_for(front.lanes, front.size));
}

// How many tasks share a pass over a front's entries, for threads that have nothing else to do.
int rayl_front_tasks(rayl_front front);

void rayl_front_clear(rayl_front front, double *matrix);

// The front without the whole panels of its pivots. It has the same Schur complement.
rayl_front rayl_front_remainder(rayl_front front);
void rayl_front_copy_remainder(rayl_front front, const double *matrix, double *remainder);

// Adds the Schur complement of an eliminated front to a matrix, where its rows are `rows`.
void rayl_front_add_schur(rayl_front front, const double *eliminated, const int *rows,
                          double *matrix);
