// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/domain.h"

#include "base/numbers.h"
#include "discretisation/method.h"
#include "linalg/peak.h"
#include "linalg/vector.h"

static const rayl_domain_methods *methods(const rayl_domain *domain) {
  return domain->geometry->method->domain;
}

rayl_vector_field rayl_vector_field_create(rayl_arena *arena, int dimension, int count) {
  rayl_vector_field field = {0};
  for (int c = 0; c < dimension; c++) field.c[c] = RAYL_NEW(arena, double complex, count);
  return field;
}

rayl_vector_field rayl_vector_field_copy(rayl_arena *arena, int count, double complex factor,
                                         rayl_vector_field field) {
  rayl_vector_field copy = {0};
  for (int c = 0; c < 3; c++) {
    if (!field.c[c]) continue;
    copy.c[c] = RAYL_UNSET(arena, double complex, count);
    for (int i = 0; i < count; i++) copy.c[c][i] = factor * field.c[c][i];
  }
  return copy;
}

void rayl_vector_field_add(int count, double complex factor, rayl_vector_field from,
                           rayl_vector_field to) {
  for (int c = 0; c < 3; c++)
    if (from.c[c]) rayl_vector_add(count, factor, from.c[c], to.c[c]);
}

double rayl_vector_field_peak(int count, rayl_vector_field field) {
  double peak = 0;
  for (int c = 0; c < 3 && field.c[c]; c++) peak = fmax(peak, rayl_peak(count, field.c[c]));
  return peak;
}

const rayl_domain *rayl_domain_create(rayl_arena *arena, const rayl_geometry *geometry,
                                      const rayl_resolution *resolution) {
  return geometry->method->domain->create(arena, geometry, resolution);
}

double complex *rayl_domain_field(rayl_arena *arena, const rayl_domain *domain) {
  return RAYL_NEW(arena, double complex, domain->points.count);
}

double complex *rayl_domain_constant(rayl_arena *arena, const rayl_domain *domain,
                                     double complex value) {
  double complex *const field = rayl_domain_field(arena, domain);
  for (int i = 0; i < domain->points.count; i++) field[i] = value;
  return field;
}

rayl_vector_field rayl_domain_vector(rayl_arena *arena, const rayl_domain *domain) {
  return rayl_vector_field_create(arena, domain->dimension, domain->points.count);
}

void rayl_domain_to_local(const rayl_domain *domain, rayl_vector_field field) {
  methods(domain)->to_local(domain, field);
}

void rayl_domain_to_cartesian(const rayl_domain *domain, rayl_vector_field field) {
  methods(domain)->to_cartesian(domain, field);
}

void rayl_domain_make_continuous(const rayl_domain *domain, double complex *field) {
  if (methods(domain)->make_continuous) methods(domain)->make_continuous(domain, field);
}

rayl_vector_field rayl_domain_gradient(rayl_arena *arena, const rayl_domain *domain,
                                       const double complex *field) {
  return methods(domain)->gradient(arena, domain, field);
}

// Summed by blocks, which keeps the rounding small.
double complex rayl_domain_mean(const rayl_domain *domain, const double complex *field) {
  double complex integral = 0;
  for (int block = 0, i = 0; block < domain->blocks; block++) {
    double complex sum = 0;
    for (int j = 0; j < domain->block_size; j++, i++) sum += domain->weight[i] * field[i];
    integral += sum;
  }
  return integral / domain->volume;
}

double rayl_domain_peak(const rayl_domain *domain, const double complex *field) {
  const int count = domain->points.count;
  const double anywhere = rayl_peak(count, field);
  if (!domain->singular || isinf(anywhere)) return anywhere;
  double peak = 0;
  for (int first = 0, end = 0; first < count; first = ++end) {
    while (end < count && !domain->singular[end]) end++;
    if (end > first) peak = fmax(peak, rayl_peak(end - first, field + first));
  }
  return peak;
}

double rayl_domain_vector_peak(const rayl_domain *domain, rayl_vector_field field) {
  double peak = 0;
  for (int c = 0; c < 3 && field.c[c]; c++) peak = fmax(peak, rayl_domain_peak(domain, field.c[c]));
  return peak;
}

double complex *rayl_domain_trace(rayl_arena *arena, const rayl_domain *domain,
                                  const rayl_wall *wall, const double complex *field) {
  return methods(domain)->trace(arena, domain, wall, field);
}

rayl_vector_field rayl_domain_trace_vector(rayl_arena *arena, const rayl_domain *domain,
                                           const rayl_wall *wall, rayl_vector_field field) {
  return methods(domain)->trace_vector(arena, domain, wall, field);
}

const rayl_expansion *rayl_domain_expand(rayl_arena *arena, const rayl_domain *domain,
                                         const double complex *field) {
  return methods(domain)->expand(arena, domain, field);
}

double complex *rayl_domain_transfer(rayl_arena *arena, const rayl_domain *domain,
                                     const rayl_expansion *expansion) {
  return methods(domain)->transfer(arena, domain, expansion);
}
