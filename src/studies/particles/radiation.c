// SPDX-License-Identifier: GPL-3.0-or-later
// Against Stokes's drag, a sphere of radius a drifts at
//   -(2 a^2 / 9 nu) grad sum_k [f1 |p_k|^2 / 4c^2 - (3/8) f2 |w_k|^2],
// with f1 = 1 - kappa_p / kappa and f2 = 2 (rho_p - rho) / (2 rho_p + rho). Gor'kov's wave is free
// of viscosity, so w_k = (i / k omega)(f - grad p_k) is the velocity without its layers, in any
// model.
#include "studies/particles/radiation.h"

#include "models/common/source.h"

static void add_potential(const rayl_solution *solution, const rayl_domain *domain, int k,
                          rayl_vector_field f, double complex *potential) {
  RAYL_SCRATCH(scratch);
  const rayl_fluid *const fluid = &solution->problem->setup.fluid;
  const rayl_particle_kind *const kind = &solution->problem->setup.particle;
  const double c2 = rayl_square(fluid->c), omega = k * solution->problem->omega;
  const double f1 = 1 - kind->compressibility * fluid->density * c2;
  const double f2 = 2 * (kind->density - fluid->density) / (2 * kind->density + fluid->density);
  const double complex *const p = rayl_domain_transfer(&scratch, domain, solution->harmonics[k].p);
  const rayl_vector_field slope = rayl_domain_gradient(&scratch, domain, p);
  for (int i = 0; i < domain->points.count; i++) {
    double w2 = 0;
    for (int c = 0; c < domain->dimension; c++)
      w2 += rayl_abs2((slope.c[c][i] - (k == 1 ? f.c[c][i] : 0)) / omega);
    potential[i] += f1 * rayl_abs2(p[i]) / (4 * c2) - 0.375 * f2 * w2;
  }
}

rayl_status rayl_radiation_create(rayl_arena *arena, const rayl_solution *solution,
                                  rayl_radiation *radiation) {
  RAYL_SCRATCH(scratch);
  const rayl_setup *const setup = &solution->problem->setup;
  // The pressure does not need the layers' thin elements, and two derivatives on them would magnify
  // its error.
  const rayl_geometry *const geometry = solution->domain->geometry;
  const rayl_domain *const domain = rayl_domain_create(
      arena, geometry, rayl_resolution_smooth(arena, geometry, solution->domain->resolution));
  rayl_vector_field f;
  RAYL_TRY(rayl_source_sample(&scratch, solution->problem, domain, &f));
  double complex *const potential = rayl_domain_field(&scratch, domain);
  for (int k = 1; k <= solution->highest; k++)
    if (solution->harmonics[k].p) add_potential(solution, domain, k, f, potential);

  const double mobility = 2 * rayl_square(setup->particle.radius) / (9 * setup->fluid.nu);
  const rayl_vector_field drift = rayl_domain_gradient(&scratch, domain, potential);
  rayl_domain_to_cartesian(domain, drift);
  *radiation = (rayl_radiation){0};
  double square = 0;
  for (int c = 0; c < domain->dimension; c++) {
    for (int i = 0; i < domain->points.count; i++) {
      drift.c[c][i] = -mobility * creal(drift.c[c][i]);
      square += domain->weight[i] * rayl_abs2(drift.c[c][i]);
    }
    radiation->drift[c] = rayl_domain_expand(arena, domain, drift.c[c]);
  }
  radiation->rms_speed = sqrt(square / domain->volume);
  return RAYL_OK;
}
