// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/expansion.h"

const rayl_expansion *rayl_mesh_expand(rayl_arena *arena, const rayl_domain *base,
                                       const double complex *field) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(base);
  const rayl_azimuth *const azimuth = &domain->azimuth;
  const rayl_line_map *const to_legendre = &domain->rule->to_legendre;
  double complex *const coefficients = rayl_domain_field(arena, base);
  double complex *const orders = RAYL_NEW(&scratch, double complex, base->block_size);
  bool *const holds = RAYL_NEW(arena, bool, azimuth->angles);
  for (int e = 0; e < base->blocks; e++) {
    rayl_azimuth_analyze(azimuth, field + e * base->block_size, orders);
    rayl_azimuth_clear_noise(azimuth, 1, &orders);
    for (int row = 0; row < azimuth->angles; row++) {
      const double complex *const order = orders + row * azimuth->points;
      bool any = false;
      for (int j = 0; j < azimuth->points && !any; j++) any = order[j] != 0;
      if (!any) continue;
      holds[row] = true;
      rayl_tensor_apply(to_legendre, to_legendre, 2, (const double *)order,
                        (double *)(coefficients + e * base->block_size + row * azimuth->points));
    }
  }
  rayl_mesh_expansion *const expansion = RAYL_NEW(arena, rayl_mesh_expansion, 1);
  *expansion = (rayl_mesh_expansion){{base}, coefficients, holds};
  return &expansion->base;
}

rayl_mesh_sampler rayl_mesh_sampler_create(rayl_arena *arena, const rayl_mesh_domain *domain,
                                           int count, int angles) {
  rayl_mesh_sampler sampler = {
      .domain = domain,
      .count = count,
      .angles = angles,
      .elements = RAYL_NEW(arena, int, count),
      .polynomials = RAYL_NEW(arena, double, (2 * count * domain->rule->count)),
      .phases = RAYL_NEW(arena, double complex, (angles * domain->azimuth.angles))};
  rayl_mesh_sampler_turn(&sampler, 0);
  return sampler;
}

void rayl_mesh_sampler_turn(rayl_mesh_sampler *sampler, double theta) {
  const rayl_azimuth *const azimuth = &sampler->domain->azimuth;
  for (int a = 0; a < sampler->angles; a++)
    for (int row = 0; row < azimuth->angles; row++)
      sampler->phases[a * azimuth->angles + row] =
          rayl_azimuth_phase(azimuth, row, theta + 2 * RAYL_PI * a / sampler->angles);
}

void rayl_mesh_sampler_place(rayl_mesh_sampler *sampler, int point, rayl_element_point at) {
  const int n = sampler->domain->rule->count;
  sampler->elements[point] = at.element;
  rayl_legendre_polynomials(n, at.xi, sampler->polynomials + 2 * point * n);
  rayl_legendre_polynomials(n, at.eta, sampler->polynomials + (2 * point + 1) * n);
}

void rayl_mesh_sampler_evaluate(const rayl_mesh_sampler *sampler, const rayl_expansion *any,
                                double complex *values) {
  const rayl_mesh_expansion *const expansion = rayl_mesh_expansion_of(any);
  const int n = sampler->domain->rule->count, rows = sampler->domain->azimuth.angles;
  RAYL_ZERO(values, sampler->angles * sampler->count);
  for (int j = 0; j < sampler->count; j++)
    for (int row = 0; row < rows; row++) {
      if (!expansion->holds[row]) continue;
      const double *const xi = sampler->polynomials + 2 * j * n, *const eta = xi + n;
      const double complex *const coefficients =
          expansion->coefficients + (sampler->elements[j] * rows + row) * n * n;
      double complex line[n], sum = 0;
      rayl_small_product(1, n, 2 * n, eta, (const double *)coefficients, false, (double *)line);
      for (int k = 0; k < n; k++) sum += xi[k] * line[k];
      for (int a = 0; a < sampler->angles; a++)
        values[j * sampler->angles + a] += sampler->phases[a * rows + row] * sum;
    }
}

double complex *rayl_mesh_transfer(rayl_arena *arena, const rayl_domain *base,
                                   const rayl_expansion *expansion) {
  const rayl_mesh_domain *const to = rayl_mesh_domain_of(base);
  const rayl_mesh_domain *const from = rayl_mesh_domain_of(expansion->domain);
  const double *const points = to->rule->points;
  const int n = to->rule->count;
  double complex *const field = rayl_domain_field(arena, base);
#pragma omp parallel
  {
    RAYL_SCRATCH(own);
    rayl_mesh_sampler sampler = rayl_mesh_sampler_create(&own, from, n * n, to->azimuth.angles);
    double complex *const values = RAYL_NEW(&own, double complex, base->block_size);
#pragma omp for schedule(dynamic, 8)
    for (int e = 0; e < base->blocks; e++) {
      for (int j = 0; j < n * n; j++) {
        const rayl_element_point at = {e, points[j % n], points[j / n]};
        rayl_mesh_sampler_place(
            &sampler, j, rayl_fine_mesh_find(&from->mesh, rayl_fine_mesh_to_patch(&to->mesh, at)));
      }
      rayl_mesh_sampler_evaluate(&sampler, expansion, values);
      for (int i = 0; i < base->block_size; i++)
        field[e * base->block_size + i % sampler.angles * n * n + i / sampler.angles] = values[i];
    }
  }
  return field;
}
