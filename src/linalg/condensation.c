// SPDX-License-Identifier: GPL-3.0-or-later
// Block elimination from the first element to the last: each hands its Schur complement
// D - C A^-1 B to the next. Pivoting stays within A, so one element is an ordinary band LU.
#include "linalg/condensation.h"

#include <stdbool.h>

#include "base/numbers.h"

typedef double complex interface_matrix[RAYL_WIDEST_INTERFACE][RAYL_WIDEST_INTERFACE];

// Moves B and C out of the band, and D into `schur`.
static void detach_end(rayl_arena *arena, const rayl_band *band, int shared,
                       rayl_condensed_element *element, interface_matrix schur) {
  const int own = band->size - shared;
  element->bandwidth = rayl_min(band->bandwidth, own);
  element->coupling = RAYL_NEW(arena, double complex, (element->bandwidth * shared));
  element->response = RAYL_NEW(arena, double complex, (own * shared));
  for (int e = 0; e < shared; e++) {
    for (int i = rayl_max(0, own + e - band->bandwidth); i < own; i++) {
      element->coupling[(i - own + element->bandwidth) * shared + e] =
          rayl_band_column(band, i)[own + e];
      element->response[i * shared + e] = rayl_band_column(band, own + e)[i];
    }
    for (int f = 0; f < shared; f++) schur[e][f] = rayl_band_column(band, own + f)[own + e];
  }
}

static void condense(const rayl_condensed_element *element, int shared, interface_matrix schur) {
  RAYL_SCRATCH(scratch);
  const int own = element->own.size;
  rayl_pair *const x = RAYL_NEW(&scratch, rayl_pair, own);
  for (int f = 0; f < shared; f++) {
    double complex *const column = element->response + f;
    for (int i = 0; i < own; i++)
      x[i] = (rayl_pair){creal(column[i * shared]), cimag(column[i * shared])};
    rayl_band_solve(&element->own, x);
    for (int i = 0; i < own; i++) column[i * shared] = rayl_complex(x[i][0], x[i][1]);
    for (int i = 0; i < element->bandwidth; i++)
      for (int e = 0; e < shared; e++)
        schur[e][f] -=
            element->coupling[i * shared + e] * column[(own - element->bandwidth + i) * shared];
  }
}

rayl_condensation rayl_condensation_factor(rayl_arena *arena, int count, int shared,
                                           const rayl_band *shapes, rayl_element_filler *fill,
                                           const void *context) {
  const rayl_condensation factors = {count, shared, RAYL_NEW(arena, rayl_condensed_element, count)};
  interface_matrix schur = {0};
  for (int l = 0; l < count; l++) {
    rayl_band band = shapes[l];
    fill(context, l, &band);
    const int left = band.size - 2 * shared;
    for (int e = 0; e < shared; e++)
      for (int f = 0; f < shared; f++) rayl_band_column(&band, left + f)[left + e] += schur[e][f];

    const bool last = l + 1 == count;
    if (!last) detach_end(arena, &band, shared, &factors.elements[l], schur), band.size -= shared;
    factors.elements[l].own = rayl_band_factor(arena, &band);
    if (!last) condense(&factors.elements[l], shared, schur);
  }
  return factors;
}

// The right end of element l, whose own unknowns start at x.
static rayl_pair *right_end(const rayl_condensation *factors, int l, rayl_pair *x) {
  const int after_left_end = l + 2 == factors->count ? factors->shared : 0;
  return x + factors->elements[l].own.size + factors->elements[l + 1].own.size - after_left_end -
         factors->shared;
}

RAYL_WIDE void rayl_condensation_solve(const rayl_condensation *factors, rayl_pair *x) {
  const int shared = factors->shared, last = factors->count - 1;
  for (int l = 0; l < last; x += factors->elements[l++].own.size) {
    const rayl_condensed_element *const element = &factors->elements[l];
    rayl_band_solve(&element->own, x);
    rayl_pair *const end = right_end(factors, l, x);
    const rayl_pair *const near = x + element->own.size - element->bandwidth;
    for (int i = 0; i < element->bandwidth; i++)
      for (int e = 0; e < shared; e++)
        rayl_pair_subtract(&end[e], element->coupling[i * shared + e], &near[i]);
  }
  rayl_band_solve(&factors->elements[last].own, x);
  for (int l = last - 1; l >= 0; l--) {
    const rayl_condensed_element *const element = &factors->elements[l];
    x -= element->own.size;
    const rayl_pair *const end = right_end(factors, l, x);
    for (int e = 0; e < shared; e++) {
      const rayl_pair known = end[e];
      for (int i = 0; i < element->own.size; i++)
        rayl_pair_subtract(&x[i], element->response[i * shared + e], &known);
    }
  }
}
