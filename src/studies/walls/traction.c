// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/walls/traction.h"

#include "linalg/vector.h"
#include "models/common/source.h"
#include "models/sampling/observables.h"
#include "studies/quantities.h"

rayl_status rayl_momentum_integrand(rayl_arena *arena, const rayl_solution *solution,
                                    rayl_fields *integrand) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const rayl_equations *const equations = rayl_full_equations(&scratch, problem, domain->dimension);
  const rayl_term *const terms =
      rayl_equations_terms(&scratch, equations, -RAYL_I * problem->omega, 1);
  unsigned trials = 0;
  for (const rayl_term *term = terms; term < terms + equations->count; term++)
    if (term->test < RAYL_P) trials |= RAYL_BIT(term->trial);
  const rayl_fields u = rayl_harmonic_quantities(&scratch, solution, 1, trials);
  rayl_vector_field f;
  RAYL_TRY(rayl_source_sample(&scratch, problem, domain, &f));
  rayl_domain_to_cartesian(domain, f);
  *integrand = (rayl_fields){0};
  rayl_fields_set_vector(integrand, RAYL_V1,
                         rayl_vector_field_copy(arena, domain->points.count, -1, f));
  for (const rayl_term *term = terms; term < terms + equations->count; term++) {
    if (term->test >= RAYL_P) continue;
    double complex **const sum = &integrand->of[term->test];
    if (!*sum) *sum = rayl_domain_field(arena, domain);
    rayl_vector_add(domain->points.count, term->factor, u.of[term->trial], *sum);
  }
  return RAYL_OK;
}

// By parts, a div w + b . curl w leaves (a n + b x n) . w on the wall.
static rayl_vector_field by_parts(rayl_arena *arena, const rayl_domain *domain,
                                  const rayl_wall *wall, const rayl_fields *integrand) {
  const rayl_vector_field b =
      rayl_cartesian_trace(arena, domain, wall, rayl_fields_vector(integrand, RAYL_CURL1));
  if (b.c[1]) rayl_vector_scale(wall->points.count, -1, b.c[1]);
  return (rayl_vector_field){
      {rayl_domain_trace(arena, domain, wall, integrand->of[RAYL_DIV]), b.c[2], b.c[1]}};
}

// The same in an effective model: -p + nu (1 + b) div v along n, and along the wall nu times the
// layer's vorticity, which is kappa u - du/ds in each principal direction.
static rayl_vector_field of_layer(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_wall *wall, const rayl_layer *layer,
                                  const double complex *p) {
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const int count = wall->points.count, dimension = wall->geometry->dimension;
  const rayl_vector_field natural = rayl_vector_field_create(arena, dimension, count);
  const double stretching = fluid->nu * (1 + fluid->bulk) * problem->omega / rayl_square(fluid->c);
  rayl_vector_add(count, RAYL_I * stretching - 1, p, natural.c[0]);
  for (int axis = 1; axis < dimension; axis++) {
    const rayl_profile *const given = axis == 1 ? layer->along : layer->around;
    if (!given) continue;
    rayl_profile *const profile = rayl_profile_create(arena, wall);
    rayl_profile_add(profile, fluid->nu, given);
    const double complex *const u = rayl_profile_on_wall(profile);
    const double complex *const slope = rayl_profile_on_wall(rayl_profile_d_inward(profile));
    for (int j = 0; j < count; j++)
      natural.c[axis][j] = wall->curvature[axis - 1][j] * u[j] - slope[j];
  }
  return natural;
}

// The stress has 2 nu ((grad v)^T n - n div v) more, which takes derivatives along the wall alone.
static void add_straining(double nu, const rayl_wall *wall, rayl_vector_field v,
                          rayl_vector_field stress) {
  RAYL_SCRATCH(scratch);
  for (int axis = 1; axis < wall->geometry->dimension; axis++) {
    const rayl_vector_field slope = axis == 1
                                        ? rayl_wall_differentiate_vector(&scratch, wall, v)
                                        : rayl_wall_differentiate_vector_around(&scratch, wall, v);
    rayl_vector_add(wall->points.count, -2 * nu, slope.c[axis], stress.c[0]);
    rayl_vector_add(wall->points.count, 2 * nu, slope.c[0], stress.c[axis]);
  }
}

// The scalars of the harmonics 0..highest that enter harmonic 1 of the pressure.
static rayl_fields *scalars_of(rayl_arena *arena, const rayl_solution *solution) {
  const bool weak = rayl_model_is_weak(solution->problem->settings.model);
  rayl_fields *const scalars = RAYL_NEW(arena, rayl_fields, solution->highest + 1);
  for (int k = weak ? 1 : 0; k <= (weak ? 1 : solution->highest); k++)
    for (int s = 0; s < (weak ? 1 : RAYL_MAX_SCALARS) && solution->harmonics[k].scalars[s]; s++)
      scalars[k].of[RAYL_SCALAR(s)] =
          rayl_domain_transfer(arena, solution->domain, solution->harmonics[k].scalars[s]);
  return scalars;
}

static double complex *pressure_on(rayl_arena *arena, const rayl_solution *solution,
                                   const rayl_wall *wall, const rayl_fields *scalars) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  rayl_scalar_samples *const from = RAYL_NEW(&scratch, rayl_scalar_samples, solution->highest + 1);
  rayl_harmonic_samples *const to =
      RAYL_NEW(&scratch, rayl_harmonic_samples, solution->highest + 1);
  for (int k = 0; k <= solution->highest; k++) {
    for (int q = RAYL_P; q < RAYL_QUANTITIES; q++)
      if (scalars[k].of[q])
        from[k].of[q] = rayl_domain_trace(&scratch, domain, wall, scalars[k].of[q]);
    if (scalars[k].of[RAYL_P]) to[k].p = RAYL_NEW(arena, double complex, wall->points.count);
  }
  rayl_observe_harmonics(rayl_full_equations(&scratch, solution->problem, domain->dimension),
                         solution, wall->points.count, from, to, 0);
  return to[1].p;
}

static rayl_vector_field velocity_on(rayl_arena *arena, const rayl_solution *solution,
                                     const rayl_motion *motion, const rayl_wall *wall) {
  const rayl_domain *const domain = solution->domain;
  if (rayl_wall_moves(motion, wall)) return motion->velocity[wall->index];
  if (solution->normal_velocities && solution->normal_velocities[wall->index]) {
    const rayl_vector_field v =
        rayl_vector_field_create(arena, domain->dimension, wall->points.count);
    RAYL_COPY(v.c[0], solution->normal_velocities[wall->index], wall->points.count);
    return v;
  }
  if (solution->problem->definition->walls[wall->boundary].kind == RAYL_WALL)
    return rayl_vector_field_create(arena, domain->dimension, wall->points.count);
  const rayl_vector_field v = rayl_domain_trace_vector(
      arena, domain, wall, rayl_harmonic_velocity(arena, &solution->harmonics[1], domain));
  if (solution->problem->definition->walls[wall->boundary].kind == RAYL_SLIP)
    RAYL_ZERO(v.c[0], wall->points.count);
  return v;
}

rayl_traction *rayl_tractions(rayl_arena *arena, const rayl_solution *solution,
                              const rayl_motion *motion, const rayl_fields *integrand) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const rayl_fluid *const fluid = &solution->problem->setup.fluid;
  const rayl_fields *const scalars = scalars_of(&scratch, solution);
  rayl_traction *const tractions = RAYL_NEW(arena, rayl_traction, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const double complex *const p =
        rayl_domain_trace(&scratch, domain, wall, scalars[1].of[RAYL_P]);
    rayl_traction *const on = &tractions[w];
    on->pressure = pressure_on(arena, solution, wall, scalars);
    on->velocity = velocity_on(arena, solution, motion, wall);
    on->natural =
        integrand ? by_parts(arena, domain, wall, integrand)
                  : of_layer(arena, solution->problem, wall, &solution->harmonics[1].layers[w], p);
    on->stress = rayl_vector_field_copy(arena, wall->points.count, 1, on->natural);
    add_straining(fluid->nu, wall, on->velocity, on->stress);
    for (int j = 0; j < wall->points.count; j++)
      on->stress.c[0][j] += p[j] - on->pressure[j] / fluid->density;
  }
  return tractions;
}
