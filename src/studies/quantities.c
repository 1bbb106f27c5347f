// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/quantities.h"

static rayl_vector_field cartesian_gradient(rayl_arena *arena, const rayl_domain *domain,
                                            const double complex *field) {
  const rayl_vector_field gradient = rayl_domain_gradient(arena, domain, field);
  rayl_domain_to_cartesian(domain, gradient);
  return gradient;
}

// Turns the gradients of the components, slope[i].c[j] = dv_i/dx_j, into div, curl and strain.
static void add_derivatives(rayl_arena *arena, const rayl_domain *domain,
                            const rayl_vector_field *slope, rayl_fields *u) {
  static const struct {
    int i, j;
    rayl_quantity curl, strain;
  } planes[] = {{0, 1, RAYL_CURL3, RAYL_STRAIN12},
                {2, 0, RAYL_CURL2, RAYL_STRAIN13},
                {1, 2, RAYL_CURL1, RAYL_STRAIN23}};
  const int count = domain->points.count;
  double complex *const div = u->of[RAYL_DIV] = rayl_domain_field(arena, domain);
  for (int c = 0; c < domain->dimension; c++) {
    u->of[RAYL_STRAIN11 + c] = slope[c].c[c];
    for (int i = 0; i < count; i++) div[i] += slope[c].c[c][i];
  }
  for (int n = 0; n < (domain->dimension == 2 ? 1 : 3); n++) {
    double complex *const curl = u->of[planes[n].curl] = slope[planes[n].j].c[planes[n].i];
    double complex *const strain = u->of[planes[n].strain] = slope[planes[n].i].c[planes[n].j];
    for (int i = 0; i < count; i++) {
      const double complex sum = curl[i] + strain[i];
      curl[i] -= strain[i], strain[i] = sum / 2;
    }
  }
}

rayl_fields rayl_harmonic_quantities(rayl_arena *arena, const rayl_solution *solution, int k,
                                     unsigned wanted) {
  const rayl_domain *const domain = solution->domain;
  const rayl_harmonic *const h = &solution->harmonics[k];
  rayl_fields u = {0};
  rayl_vector_field slope[3] = {0};
  for (int c = 0; c < 3 && h->v[c]; c++) {
    u.of[RAYL_V1 + c] = rayl_domain_transfer(arena, domain, h->v[c]);
    slope[c] = cartesian_gradient(arena, domain, u.of[RAYL_V1 + c]);
  }
  if (h->v[0]) add_derivatives(arena, domain, slope, &u);
  for (int s = 0; s < RAYL_MAX_SCALARS; s++) {
    const unsigned gradient = rayl_components(RAYL_SCALAR(s) + 1, 3);
    if (!h->scalars[s] || !(wanted & (RAYL_BIT(RAYL_SCALAR(s)) | gradient))) continue;
    u.of[RAYL_SCALAR(s)] = rayl_domain_transfer(arena, domain, h->scalars[s]);
    if (wanted & gradient)
      rayl_fields_set_vector(&u, RAYL_SCALAR(s) + 1,
                             cartesian_gradient(arena, domain, u.of[RAYL_SCALAR(s)]));
  }
  return u;
}

// In the plane a curl has c[2] alone, which is the same in every frame.
rayl_vector_field rayl_cartesian_trace(rayl_arena *arena, const rayl_domain *domain,
                                       const rayl_wall *wall, rayl_vector_field field) {
  rayl_vector_field trace = {0};
  for (int c = 0; c < 3; c++)
    if (field.c[c]) trace.c[c] = rayl_domain_trace(arena, domain, wall, field.c[c]);
  if (trace.c[0]) rayl_wall_to_frame(wall, trace);
  return trace;
}

// The factor of d/dt of one scalar in the equation of another.
static double mass_entry(const rayl_equations *equations, int test, int trial) {
  double sum = 0;
  for (int i = 0; i < equations->count; i++) {
    const rayl_linear_term *const term = &equations->linear[i];
    if (term->time_derivatives && (int)term->test == RAYL_SCALAR(test) &&
        (int)term->trial == RAYL_SCALAR(trial))
      sum += term->factor;
  }
  return sum;
}

double rayl_energy_weight(const rayl_equations *equations, int scalar) {
  return mass_entry(equations, 0, scalar) / mass_entry(equations, scalar, 0) /
         rayl_square(equations->fluid->c);
}
