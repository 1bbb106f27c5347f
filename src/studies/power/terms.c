// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/power/terms.h"

static double integral(int count, const double *weight, const double *density) {
  double sum = 0;
  for (int i = 0; density && i < count; i++) sum += weight[i] * density[i];
  return sum;
}

double rayl_power_in_domain(const rayl_domain *domain, const double *density) {
  return integral(domain->points.count, domain->weight, density);
}

double rayl_power_on_wall(const rayl_wall *wall, const double *density) {
  return integral(wall->points.count, wall->weight, density);
}

void rayl_power_add(int count, const double *weight, rayl_power_densities densities,
                    double *power) {
  const double *const terms[RAYL_POWER_TERMS] = {
      [RAYL_SOURCE_INPUT] = densities.source_input,
      [RAYL_WALL_INPUT] = densities.wall_input,
      [RAYL_WALL_VISCOUS_LOSS] = densities.wall_viscous_loss,
      [RAYL_WALL_THERMAL_LOSS] = densities.wall_thermal_loss,
      [RAYL_BULK_VISCOUS_LOSS] = densities.bulk_viscous_loss,
      [RAYL_BULK_THERMAL_LOSS] = densities.bulk_thermal_loss,
      [RAYL_STORED_ENERGY] = densities.stored_energy};
  for (int term = 0; term < RAYL_POWER_TERMS; term++)
    power[term] += integral(count, weight, terms[term]);
}

double rayl_vorticity_loss(const rayl_driven_wave *wave) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  if (!wave->curl_f.c[2]) return 0;
  return rayl_power_in_domain(
      domain, rayl_power_of_vorticity(&scratch, &wave->medium, domain->points.count, wave->curl_f));
}

double rayl_straining_loss(const rayl_driven_wave *wave, const rayl_wall *wall,
                           rayl_vector_field v) {
  RAYL_SCRATCH(scratch);
  const rayl_vector_field along = rayl_wall_differentiate_vector(&scratch, wall, v);
  const rayl_vector_field around =
      v.c[2] ? rayl_wall_differentiate_vector_around(&scratch, wall, v) : (rayl_vector_field){0};
  return rayl_power_on_wall(
      wall, rayl_power_of_straining(&scratch, &wave->medium, wall->points.count, v, along, around));
}
