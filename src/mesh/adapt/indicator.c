// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/adapt/indicator.h"

// Even in a ring around a corner, the error falls by this much with each degree.
static const double SLOWEST_RATE = 0.9, FASTEST_RATE = 0.15;

// A velocity that is the gradient of a pressure misses about the next term after the tail. Across
// a layer it has the full degree, and misses the term after that.
static const double SAFETY = 1.5;

rayl_indicator *rayl_mesh_indicator_create(rayl_arena *arena, const rayl_domain *domain,
                                           double tolerance) {
  rayl_mesh_indicator *const indicator = RAYL_NEW(arena, rayl_mesh_indicator, 1);
  indicator->base = (rayl_indicator){.domain = domain, .tolerance = tolerance};
  indicator->local = RAYL_NEW(arena, rayl_local_error, 2 * domain->blocks);
  return &indicator->base;
}

static double add_section(rayl_mesh_indicator *indicator, const rayl_mesh_spectrum *spectrum,
                          double weight) {
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(spectrum->base.domain);
  const int first = domain->degree - 1;
  double total = 0;
  for (int line = 0; line < 2 * domain->base.blocks; line++) {
    const double tail = rayl_mesh_spectrum_tail(spectrum, line / 2, line % 2, first);
    if (tail == 0) continue;
    const double before = rayl_mesh_spectrum_tail(spectrum, line / 2, line % 2, first - 2);
    const double rate = fmin(fmax(pow(tail / before, 0.25), FASTEST_RATE), SLOWEST_RATE);
    const bool thin = domain->thin[line / 2] & RAYL_BIT(line % 2);
    const double square = tail * rayl_square(weight * fmin(1, SAFETY * rate * (thin ? rate : 1)));
    total += square;
    if (square > indicator->local[line].square)
      indicator->local[line] = (rayl_local_error){square, rate};
  }
  return sqrt(total);
}

// A field that feeds itself has ended only if its highest orders are small.
static double azimuthal_tail(const rayl_mesh_spectrum *spectrum, bool nonlinear) {
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(spectrum->base.domain);
  const int guard = nonlinear ? domain->resolution->guard : 0;
  double sum = 0;
  for (int m = domain->modes; m > domain->modes - guard && m >= 0; m--)
    sum += spectrum->by_order[m];
  return sqrt(sum);
}

void rayl_mesh_indicator_add(rayl_indicator *base, const rayl_spectrum *any,
                             rayl_criterion criterion) {
  rayl_mesh_indicator *const indicator = (rayl_mesh_indicator *)base;
  const rayl_mesh_spectrum *const spectrum = rayl_mesh_spectrum_of(any);
  const double weight = any->size / fmax(any->size, criterion.reference);
  const double section = add_section(indicator, spectrum, weight);
  const double around = weight * azimuthal_tail(spectrum, criterion.nonlinear);
  const double error = fmax(section, around);
  indicator->section = fmax(indicator->section, section);
  indicator->around = fmax(indicator->around, around);
  if (error > base->error) base->error = error, base->worst = criterion.name;
  if (error > base->tolerance && error > weight * fmax(criterion.floor / any->size, base->noise))
    base->above_floor = true;
}

double rayl_mesh_indicator_reducible(const rayl_indicator *base, const rayl_settings *settings) {
  const rayl_mesh_indicator *const indicator = (const rayl_mesh_indicator *)base;
  return fmax(settings->resolution.degree ? 0 : indicator->section,
              settings->resolution.modes ? 0 : indicator->around);
}
