// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/adapt/spectrum.h"

#include <float.h>
#include <stdlib.h>

#include "linalg/peak.h"

static double share_of_volume(const rayl_mesh_domain *domain, int element) {
  const double *const weight = rayl_mesh_factors(domain, element).weight;
  double volume = 0;
  for (int j = 0; j < domain->azimuth.points; j++) volume += weight[j];
  return volume / domain->base.volume;
}

// Adds the squares of the coefficients a + twist b.
static double add_row(const rayl_mesh_domain *domain, const double complex *a, double complex twist,
                      const double complex *b, double scale, double share, double *by_degree) {
  const int n = domain->rule->count;
  double sum = 0;
  for (int j = 0; j < n; j++) {
    double along = 0;
    for (int i = 0; i < n; i++) {
      const double square = share * rayl_abs2(scale * (a[j * n + i] + twist * b[j * n + i]));
      by_degree[i] += square, along += square;
    }
    by_degree[n + j] += along, sum += along;
  }
  return sum;
}

// Of a vector of order m, v_x + i v_y has the order m + 1, and v_x - i v_y the order m - 1.
static double add_element(int components, const rayl_expansion *const *expansions, int element,
                          double scale, double *by_degree, double *by_order) {
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(expansions[0]->domain);
  const rayl_azimuth *const azimuth = &domain->azimuth;
  const double share = share_of_volume(domain, element);
  double total = 0;
  for (int c = 0; c < components; c++) {
    const int turn = components == 3 && c < 2 ? 1 - 2 * c : 0;
    const rayl_mesh_expansion *const a = rayl_mesh_expansion_of(expansions[turn ? 0 : c]);
    const rayl_mesh_expansion *const b = rayl_mesh_expansion_of(expansions[turn ? 1 : c]);
    for (int row = 0; row < azimuth->angles; row++) {
      if (!a->holds[row] && !b->holds[row]) continue;
      const int start = (element * azimuth->angles + row) * azimuth->points;
      const double sum =
          add_row(domain, a->coefficients + start, turn * RAYL_I, b->coefficients + start, scale,
                  turn ? share / 2 : share, by_degree);
      by_order[rayl_min(abs(rayl_azimuth_order(azimuth, row) - turn), azimuth->angles / 2)] += sum;
      total += sum;
    }
  }
  return total;
}

const rayl_spectrum *rayl_mesh_spectrum_create(rayl_arena *arena, int components,
                                               const rayl_expansion *const *expansions) {
  const rayl_domain *const base = expansions[0]->domain;
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(base);
  const int per_element = 2 * domain->rule->count, orders = domain->azimuth.angles / 2 + 1;
  double *const by_degree = RAYL_NEW(arena, double, (base->blocks * per_element));
  double *const by_order = RAYL_NEW(arena, double, orders);
  double peak = 0, total = 0; // the peak scales the squares into range
  for (int c = 0; c < components; c++)
    peak = fmax(peak,
                rayl_peak(base->points.count, rayl_mesh_expansion_of(expansions[c])->coefficients));
  for (int e = 0; peak >= DBL_MIN && !isinf(peak) && e < base->blocks; e++)
    if (!domain->in_disc[e])
      total +=
          add_element(components, expansions, e, 1 / peak, by_degree + e * per_element, by_order);
  for (int i = 0; total > 0 && i < base->blocks * per_element; i++) by_degree[i] /= total;
  for (int m = 0; total > 0 && m < orders; m++) by_order[m] /= total;
  rayl_mesh_spectrum *const spectrum = RAYL_NEW(arena, rayl_mesh_spectrum, 1);
  *spectrum =
      (rayl_mesh_spectrum){{base, isinf(peak) ? peak : peak * sqrt(total)}, by_degree, by_order};
  return &spectrum->base;
}

double rayl_mesh_spectrum_tail(const rayl_mesh_spectrum *spectrum, int element, int direction,
                               int first) {
  const int n = rayl_mesh_domain_of(spectrum->base.domain)->rule->count;
  double sum = 0;
  for (int k = n - 1; k >= rayl_max(first, 0); k--)
    sum += spectrum->by_degree[(2 * element + direction) * n + k];
  return sum;
}

rayl_decay rayl_mesh_spectrum_decay(rayl_arena *arena, const rayl_spectrum *base) {
  const rayl_mesh_spectrum *const spectrum = rayl_mesh_spectrum_of(base);
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(base->domain);
  const rayl_decay decay = {domain->degree + 1, domain->modes + 1,
                            RAYL_NEW(arena, double, domain->degree + 1),
                            RAYL_NEW(arena, double, domain->modes + 1)};
  for (int line = 0; line < 2 * base->domain->blocks; line++)
    for (int k = 0; k < decay.degree_count; k++)
      decay.by_degree[k] =
          fmax(decay.by_degree[k], sqrt(spectrum->by_degree[line * domain->rule->count + k]));
  for (int m = 0; m < decay.mode_count; m++) decay.by_mode[m] = sqrt(spectrum->by_order[m]);
  return decay;
}
