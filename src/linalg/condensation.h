// SPDX-License-Identifier: GPL-3.0-or-later
// Static condensation of elements that are joined end to end, each with a band matrix. The last
// 2 `shared` unknowns of an element are those of its left end and of its right end, which is the
// next one's left. A vector holds each element's unknowns in turn, with a shared end in the later
// element.
#pragma once

#include "linalg/band.h"

enum { RAYL_WIDEST_INTERFACE = 5 };

typedef struct {
  rayl_band_lu own;         // A, of the element's matrix [A B; C D] with D the shared right end
  int bandwidth;            // the last columns of C are the ones that are not zero
  double complex *coupling; // those columns, [column][shared]
  double complex *response; // A^-1 B, [unknown][shared]
} rayl_condensed_element;

typedef struct {
  int count, shared;
  rayl_condensed_element *elements;
} rayl_condensation;

// Writes the matrix of an element within the band, whose size and bandwidth are set.
typedef void rayl_element_filler(const void *context, int element, const rayl_band *band);

// shapes[element] has the size and bandwidth of each, and storage, which may be shared, to work in.
rayl_condensation rayl_condensation_factor(rayl_arena *arena, int count, int shared,
                                           const rayl_band *shapes, rayl_element_filler *fill,
                                           const void *context);

// Overwrites the right-hand sides with the solutions.
void rayl_condensation_solve(const rayl_condensation *factors, rayl_pair *x);
