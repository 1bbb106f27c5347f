// SPDX-License-Identifier: GPL-3.0-or-later
// The budget of the resolved models: the equations of harmonic 1, tested with that harmonic.
#include "studies/power/terms.h"
#include "studies/quantities.h"

static const double complex *trace(rayl_arena *arena, const rayl_domain *domain,
                                   const rayl_wall *wall, const double complex *field) {
  return field ? rayl_domain_trace(arena, domain, wall, field) : NULL;
}

// Adds what a harmonic dissipates, and returns the part of it that straining walls do.
static double add_dissipation(const rayl_driven_wave *wave, const rayl_fields *u, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  const int count = domain->points.count;
  rayl_power_add(count, domain->weight,
                 rayl_power_of_viscosity(&scratch, &wave->medium, count, u->of[RAYL_DIV],
                                         rayl_fields_vector(u, RAYL_CURL1)),
                 power);
  double straining = 0;
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (rayl_wall_moves(&wave->motion, wall))
      straining += rayl_straining_loss(
          wave, wall, rayl_cartesian_trace(&scratch, domain, wall, rayl_fields_vector(u, RAYL_V1)));
  }
  power[RAYL_WALL_VISCOUS_LOSS] += straining;
  return straining;
}

static void add_linear_terms(const rayl_driven_wave *wave, const rayl_fields *u, double *power) {
  const rayl_domain *const domain = wave->solution->domain;
  power[RAYL_WALL_INPUT] += add_dissipation(wave, u, power);
  const double in_bulk = fmin(rayl_vorticity_loss(wave), fmax(power[RAYL_WALL_VISCOUS_LOSS], 0));
  power[RAYL_WALL_VISCOUS_LOSS] -= in_bulk, power[RAYL_BULK_VISCOUS_LOSS] += in_bulk;
  for (int w = 0; w < domain->wall_count; w++) {
    RAYL_SCRATCH(scratch);
    const rayl_wall *const wall = domain->walls[w];
    if (!rayl_wall_moves(&wave->motion, wall)) continue;
    power[RAYL_WALL_INPUT] += rayl_power_on_wall(
        wall, rayl_power_of_wall(
                  &scratch, &wave->medium, wall->points.count, wave->motion.velocity[w],
                  trace(&scratch, domain, wall, u->of[RAYL_P]),
                  trace(&scratch, domain, wall, u->of[RAYL_DIV]),
                  rayl_cartesian_trace(&scratch, domain, wall, rayl_fields_vector(u, RAYL_CURL1))));
  }
}

// The work of harmonic 1 of the products on that harmonic.
static double transfer_of(const rayl_driven_wave *wave, const rayl_fields *harmonics) {
  RAYL_SCRATCH(scratch);
  const rayl_solution *const solution = wave->solution;
  const rayl_domain *const domain = solution->domain;
  const rayl_equations *const equations =
      rayl_full_equations(&scratch, solution->problem, domain->dimension);
  typedef double complex *const *arrays;
  arrays *const in = RAYL_NEW(&scratch, arrays, solution->highest + 1);
  arrays *const out = RAYL_NEW(&scratch, arrays, solution->highest + 1);
  for (int k = 0; k <= solution->highest; k++)
    in[k] = RAYL_COPY(RAYL_NEW(&scratch, double complex *, RAYL_INPUTS), harmonics[k].of,
                      RAYL_QUANTITIES);
  rayl_fields terms = {0};
  RAYL_EACH_QUANTITY (q, equations->products->writes) {
    terms.of[q] = rayl_domain_field(&scratch, domain);
  }
  out[1] = terms.of;
  rayl_products_add_harmonics(equations->products, equations->fluid, solution->highest,
                              domain->points.count, in, out);

  double transfer = 0;
  RAYL_EACH_QUANTITY (q, equations->products->writes) {
    const double weight =
        q < RAYL_P ? 1 : rayl_energy_weight(equations, (int)(q - RAYL_P) / RAYL_PER_SCALAR);
    for (int i = 0; harmonics[1].of[q] && i < domain->points.count; i++)
      transfer +=
          weight * domain->weight[i] * rayl_inner(terms.of[q][i], harmonics[1].of[q][i]) / 2;
  }
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (!rayl_wall_moves(&wave->motion, wall)) continue;
    transfer -= rayl_power_on_wall(
        wall,
        rayl_power_by_parts(
            &scratch, &wave->medium, wall->points.count, wave->motion.velocity[w],
            trace(&scratch, domain, wall, terms.of[RAYL_DIV]),
            rayl_cartesian_trace(&scratch, domain, wall, rayl_fields_vector(&terms, RAYL_CURL1))));
  }
  return transfer;
}

static void add_nonlinear_terms(const rayl_driven_wave *wave, const rayl_fields *first,
                                double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_solution *const solution = wave->solution;
  rayl_fields *const harmonics = RAYL_NEW(&scratch, rayl_fields, solution->highest + 1);
  power[RAYL_HARMONIC_LOSS] = 0;
  for (int k = 0; k <= solution->highest; k++) {
    harmonics[k] = k == 1 ? *first : rayl_harmonic_quantities(&scratch, solution, k);
    if (k == 1) continue;
    double lost[RAYL_POWER_TERMS] = {0};
    add_dissipation(wave, &harmonics[k], lost);
    for (int term = RAYL_WALL_VISCOUS_LOSS; term < RAYL_TRANSFER; term++)
      power[RAYL_HARMONIC_LOSS] += (k == 0 ? 2 : 1) * lost[term];
  }
  power[RAYL_TRANSFER] += transfer_of(wave, harmonics);
}

void rayl_power_add_resolved(const rayl_driven_wave *wave, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_fields first = rayl_harmonic_quantities(&scratch, wave->solution, 1);
  add_linear_terms(wave, &first, power);
  if (wave->solution->harmonics[0].p) add_nonlinear_terms(wave, &first, power);
}
