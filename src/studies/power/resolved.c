// SPDX-License-Identifier: GPL-3.0-or-later
// The budget of the resolved models: the equations of harmonic 1, tested with that harmonic.
#include "linalg/vector.h"
#include "studies/power/terms.h"
#include "studies/quantities.h"

static const double complex *trace(rayl_arena *arena, const rayl_domain *domain,
                                   const rayl_wall *wall, const double complex *field) {
  return field ? rayl_domain_trace(arena, domain, wall, field) : NULL;
}

static rayl_wall_kind kind_of(const rayl_driven_wave *wave, const rayl_wall *wall) {
  return wave->solution->problem->definition->walls[wall->boundary].kind;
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
    if (rayl_wall_moves(&wave->motion, wall) || kind_of(wave, wall) != RAYL_WALL)
      straining += rayl_straining_loss(
          wave, wall, rayl_cartesian_trace(&scratch, domain, wall, rayl_fields_vector(u, RAYL_V1)));
  }
  power[RAYL_WALL_VISCOUS_LOSS] += straining;
  return straining;
}

// In a compact device div v is the small difference of the velocity's gradients, and has their
// error. The conservation of mass has it to the accuracy of the scalars. The sum stays as it is.
static void correct_compression(const rayl_driven_wave *wave, const rayl_fields *u, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  const int count = domain->points.count;
  const double complex rate = RAYL_I * wave->medium.omega / rayl_square(wave->medium.fluid->c);
  double complex *const div = rayl_domain_field(&scratch, domain);
  for (int s = 0; s < RAYL_MAX_SCALARS; s++)
    if (u->of[RAYL_SCALAR(s)])
      rayl_vector_add(count, rate * wave->equations->mass.linear[s], u->of[RAYL_SCALAR(s)], div);
  const double bulk = rayl_power_in_domain(
      domain, rayl_power_of_viscosity(&scratch, &wave->medium, count, div, (rayl_vector_field){0})
                  .bulk_viscous_loss);
  power[RAYL_WALL_VISCOUS_LOSS] += power[RAYL_BULK_VISCOUS_LOSS] - bulk;
  power[RAYL_BULK_VISCOUS_LOSS] = bulk;
}

// The pressure's gradient as it is outside the layers, f + i omega v. Its own square has no finite
// integral at a re-entrant corner.
static rayl_vector_field far_gradient(rayl_arena *arena, const rayl_driven_wave *wave,
                                      const rayl_fields *first) {
  const int count = wave->solution->domain->points.count;
  const rayl_vector_field gradient = rayl_vector_field_copy(
      arena, count, RAYL_I * wave->medium.omega, rayl_fields_vector(first, RAYL_V1));
  rayl_vector_field_add(count, 1, wave->f, gradient);
  return gradient;
}

static void add_conduction(const rayl_driven_wave *wave, const rayl_fields *u,
                           rayl_vector_field grad_p, const double complex *heat, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  const int count = domain->points.count;
  if (!u->of[RAYL_THETA]) return;
  rayl_power_add(count, domain->weight,
                 rayl_power_of_conduction(&scratch, &wave->medium, count, u->of[RAYL_P], grad_p,
                                          u->of[RAYL_THETA], rayl_fields_vector(u, RAYL_THETA + 1),
                                          heat),
                 power);
}

static double wall_heat(const rayl_driven_wave *wave, const rayl_fields *mean) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  const unsigned *const dirichlet =
      rayl_equations_dirichlet(&scratch, wave->equations, wave->solution->problem->definition);
  double heat = 0;
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (!(dirichlet[wall->boundary] & RAYL_BIT(RAYL_THETA))) continue;
    heat += rayl_power_on_wall(
        wall,
        rayl_power_of_wall_heat(
            &scratch, &wave->medium, wall->points.count,
            rayl_cartesian_trace(&scratch, domain, wall, rayl_fields_vector(mean, RAYL_THETA + 1)),
            trace(&scratch, domain, wall, wave->p), trace(&scratch, domain, wall, wave->heat),
            wave->motion.velocity[w]));
  }
  return heat;
}

// Where sides have ends the stress is singular, and the walls' totals have the work from the weak
// form. Through a port or an open side the wave also conducts heat.
static double work_of_sides(const rayl_driven_wave *wave, const rayl_fields *u) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  const rayl_fluid *const fluid = wave->medium.fluid;
  double work = 0;
  for (int i = 0; i < wave->result->wall_count; i++)
    work -= wave->result->walls[i].power / fluid->density;
  for (int w = 0; w < domain->wall_count && u->of[RAYL_THETA]; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (kind_of(wave, wall) != RAYL_PORT && kind_of(wave, wall) != RAYL_OPEN) continue;
    const double complex *const theta = trace(&scratch, domain, wall, u->of[RAYL_THETA]);
    const rayl_vector_field slope =
        rayl_cartesian_trace(&scratch, domain, wall, rayl_fields_vector(u, RAYL_THETA + 1));
    const double conduction = rayl_energy_weight(wave->equations, 1) * fluid->nu / fluid->prandtl;
    for (int j = 0; j < wall->points.count; j++)
      work += conduction * wall->weight[j] * rayl_inner(theta[j], slope.c[0][j]) / 2;
  }
  return work;
}

static void add_linear_terms(const rayl_driven_wave *wave, const rayl_fields *u, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  power[RAYL_WALL_INPUT] += add_dissipation(wave, u, power);
  if (rayl_model_is_weak(wave->solution->problem->settings.model))
    correct_compression(wave, u, power);
  add_conduction(wave, u, far_gradient(&scratch, wave, u), wave->heat, power);
  const double in_bulk = fmin(rayl_vorticity_loss(wave), fmax(power[RAYL_WALL_VISCOUS_LOSS], 0));
  power[RAYL_WALL_VISCOUS_LOSS] -= in_bulk, power[RAYL_BULK_VISCOUS_LOSS] += in_bulk;
  if (domain->geometry->widest_corner > 0 || wave->solution->problem->settings.has_openings) {
    power[RAYL_WALL_INPUT] = work_of_sides(wave, u);
    return;
  }
  for (int w = 0; w < domain->wall_count; w++) {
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
  const rayl_equations *const equations = wave->equations;
  typedef double complex *const *arrays;
  arrays *const in = RAYL_NEW(&scratch, arrays, solution->highest + 1);
  arrays *const out = RAYL_NEW(&scratch, arrays, solution->highest + 1);
  for (int k = 0; k <= solution->highest; k++)
    in[k] = RAYL_COPY(RAYL_NEW(&scratch, double complex *, RAYL_INPUTS), harmonics[k].of,
                      RAYL_QUANTITIES);
  if (wave->heat) {
    double complex **const heated =
        RAYL_COPY(RAYL_NEW(&scratch, double complex *, RAYL_INPUTS), in[1], RAYL_QUANTITIES);
    heated[RAYL_HEAT] =
        RAYL_COPY(rayl_domain_field(&scratch, domain), wave->heat, domain->points.count);
    rayl_vector_scale(domain->points.count, 1 / equations->heating, heated[RAYL_HEAT]);
    in[1] = heated;
  }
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

// The mean temperature's gradient carries heat that harmonic 1 has lost already.
static void add_nonlinear_terms(const rayl_driven_wave *wave, const rayl_fields *first,
                                const rayl_fields *mean, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_solution *const solution = wave->solution;
  rayl_fields *const harmonics = RAYL_NEW(&scratch, rayl_fields, solution->highest + 1);
  harmonics[0] = *mean, harmonics[1] = *first;
  power[RAYL_HARMONIC_LOSS] = 0;
  for (int k = 0; k <= solution->highest; k++) {
    if (k == 1) continue;
    double lost[RAYL_POWER_TERMS] = {0};
    if (k > 1) harmonics[k] = rayl_harmonic_quantities(&scratch, solution, k, ~0U);
    add_dissipation(wave, &harmonics[k], lost);
    if (k > 1)
      add_conduction(wave, &harmonics[k], rayl_fields_vector(&harmonics[k], RAYL_GRAD1), NULL,
                     lost);
    for (int term = RAYL_WALL_VISCOUS_LOSS; term < RAYL_TRANSFER; term++)
      power[RAYL_HARMONIC_LOSS] += (k == 0 ? 2 : 1) * lost[term];
  }
  power[RAYL_TRANSFER] += transfer_of(wave, harmonics);
}

void rayl_power_add_resolved(const rayl_driven_wave *wave, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_solution *const solution = wave->solution;
  const bool weak = rayl_model_is_weak(solution->problem->settings.model);
  const unsigned unused = weak ? rayl_components(RAYL_GRAD1, 3) : 0;
  const rayl_fields first = rayl_harmonic_quantities(&scratch, solution, 1, ~unused);
  add_linear_terms(wave, &first, power);
  if (!solution->harmonics[0].p) return;
  const rayl_fields mean = rayl_harmonic_quantities(&scratch, solution, 0, ~0U);
  if (mean.of[RAYL_THETA]) power[RAYL_WALL_HEAT] = wall_heat(wave, &mean);
  if (!weak) add_nonlinear_terms(wave, &first, &mean, power);
}
