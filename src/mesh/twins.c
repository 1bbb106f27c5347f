// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/twins.h"

#include "base/keyed.h"
#include "base/numbers.h"
#include "linalg/lists.h"

// Elements share a matrix if their geometric factors differ by no more than this.
static const double ALIKE = 1e-11;

static double complex gradient(const rayl_geometric_factors *g, int coordinate, int point) {
  return rayl_complex(g->inverse[coordinate][0][point], g->inverse[coordinate][1][point]);
}

// Completes the twin if its symmetry takes the element `first` onto `own`.
static bool matches(int n, const rayl_geometric_factors *first, const rayl_geometric_factors *own,
                    rayl_twin *twin) {
  const int symmetry = twin->symmetry;
  const bool mirrored = __builtin_parity((unsigned)symmetry);
  // A body of revolution can only be mirrored along its axis.
  double complex turn = first->over_r[0] != 0 ? 1 : 0;
  for (int k = 0; k < n * n; k++) {
    const int at = rayl_symmetry_apply(symmetry, n, k);
    if (fabs(first->weight[k] - own->weight[at]) > ALIKE * first->weight[k] ||
        fabs(first->over_r[k] - own->over_r[at]) > ALIKE * first->over_r[k])
      return false;
    for (int i = 0; i < 2; i++) {
      const double complex from = mirrored ? conj(gradient(first, i, k)) : gradient(first, i, k);
      const double complex to =
          gradient(own, i ^ (symmetry >> 2), at) * (symmetry >> i & 1 ? -1 : 1);
      if (turn == 0) turn = to / from / cabs(to / from);
      if (rayl_size(to - turn * from) > ALIKE * rayl_size(to)) return false;
    }
  }
  const double sign = mirrored ? -1 : 1;
  twin->turned = mirrored || turn != 1;
  twin->turn[0][0] = creal(turn), twin->turn[0][1] = -sign * cimag(turn);
  twin->turn[1][0] = cimag(turn), twin->turn[1][1] = sign * creal(turn);
  return true;
}

// Among the `count` unique elements so far, which are no larger than this one. The key is the
// volume.
static rayl_twin find(int n, const double *factors, rayl_keyed own, int count,
                      const rayl_keyed *unique) {
  const rayl_geometric_factors g = rayl_factors_of(factors, n * n, own.index);
  for (int j = count - 1; j >= 0 && unique[j].key >= (1 - ALIKE) * own.key; j--) {
    const rayl_geometric_factors first = rayl_factors_of(factors, n * n, unique[j].index);
    for (rayl_twin twin = {.element = unique[j].index}; twin.symmetry < RAYL_SQUARE_SYMMETRIES;
         twin.symmetry++)
      if (matches(n, &first, &g, &twin)) return twin;
  }
  return (rayl_twin){.element = own.index};
}

const rayl_twin *rayl_twins_find(rayl_arena *arena, int elements, int n, const double *factors) {
  RAYL_SCRATCH(scratch);
  rayl_twin *const twins = RAYL_NEW(arena, rayl_twin, elements);
  rayl_keyed *const sorted = RAYL_NEW(&scratch, rayl_keyed, elements), *const unique = sorted;
  for (int e = 0; e < elements; e++) {
    sorted[e].index = e;
    for (int k = 0; k < n * n; k++) sorted[e].key += rayl_factors_of(factors, n * n, e).weight[k];
  }
  rayl_keyed_sort(elements, sorted);
  for (int i = 0, found = 0; i < elements; i++) {
    const rayl_keyed next = sorted[i];
    twins[next.index] = find(n, factors, next, found, unique);
    if (twins[next.index].element == next.index) unique[found++] = next;
  }
  return twins;
}

// The symmetry tells whether there is a mirror, and the first column then tells the turn.
static bool lie_alike(const rayl_twin *a, const rayl_twin *b) {
  const double complex turn[2] = {a->turned ? rayl_complex(a->turn[0][0], a->turn[1][0]) : 1,
                                  b->turned ? rayl_complex(b->turn[0][0], b->turn[1][0]) : 1};
  return a->symmetry == b->symmetry && rayl_size(turn[0] - turn[1]) <= ALIKE;
}

const int *rayl_twins_translations(rayl_arena *arena, int elements, const rayl_twin *twins) {
  RAYL_SCRATCH(scratch);
  int *const kind = RAYL_NEW(arena, int, elements);
  int *const first = rayl_list_of(&scratch, elements);
  int *const next = rayl_list_of(&scratch, elements);
  for (int e = 0; e < elements; e++) {
    int *link = &first[twins[e].element];
    while (*link >= 0 && !lie_alike(&twins[*link], &twins[e])) link = &next[*link];
    if (*link < 0) *link = e;
    kind[e] = *link;
  }
  return kind;
}
