// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/time/parts.h"

#include <float.h>
#include <math.h>

#include "linalg/peak.h"

// Adds `peak` times the root mean square of the degrees of freedom first..end-1, in squares.
static void add_size(const rayl_space *space, int first, int end, double peak,
                     const double complex *load, const double complex *u, double *size) {
  const double square = creal(rayl_space_pair(space, first, end, load, u));
  *size = hypot(*size, peak * sqrt(fabs(square) / space->domain->volume));
}

rayl_flow_sizes rayl_parts_measure(const rayl_space *space, int k, const double complex *parts,
                                   const double complex *other, double complex *work) {
  rayl_term squares[RAYL_QUANTITIES];
  rayl_form mass = {.space = space, .terms = squares};
  RAYL_EACH_QUANTITY (q, rayl_space_values(space))
    squares[mass.count++] = (rayl_term){(rayl_quantity)q, (rayl_quantity)q, 1};

  const int size = space->size, *const start = space->scalar_start;
  double complex *const u = work, *const load = work + size;
  rayl_flow_sizes sizes = {0};
  for (int at = rayl_parts_first(k) * size; at < rayl_parts_count(k) * size; at += size) {
    for (int i = 0; i < size; i++) u[i] = parts[at + i] - (other ? other[at + i] : 0);
    const double peak = fmax(rayl_peak(size, u), DBL_MIN); // scales the squares into range
    for (int i = 0; i < size; i++) u[i] *= 1 / peak, load[i] = 0;
    rayl_form_apply(&mass, u, load);
    add_size(space, 0, start[0], peak, load, u, &sizes.velocity);
    for (int s = 0; s < space->plan.unknowns->scalar_count; s++)
      add_size(space, start[s], start[s + 1], peak, load, u, &sizes.scalars[s]);
  }
  return sizes;
}
