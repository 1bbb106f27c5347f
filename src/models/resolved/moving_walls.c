// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/resolved/moving_walls.h"

#include "base/numbers.h"
#include "linalg/vector.h"

void rayl_walls_drive(const rayl_motion *motion, const rayl_space *space, double drive,
                      double complex *first) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = motion->domain;
  rayl_fields *const values = RAYL_NEW(&scratch, rayl_fields, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++)
    rayl_fields_set_vector(&values[w], RAYL_V1,
                           rayl_vector_field_copy(&scratch, domain->walls[w]->points.count, drive,
                                                  motion->velocity[w]));
  rayl_space_constrain(space, values, first);
}

// An impedance holds on the boundary at rest. It counts as a moving wall only if it stops the mean.
static int highest_offset(const rayl_motion *motion, const rayl_wall *wall, bool has_second) {
  return has_second && motion->problem->definition->walls[wall->boundary].kind != RAYL_LOADED ? 2
                                                                                              : 0;
}

// Harmonic 1 at the domain's points, with the derivatives that the offsets need.
static rayl_fields differentiate(rayl_arena *arena, const rayl_space *space,
                                 const double complex *first) {
  const int dimension = space->domain->dimension;
  unsigned wanted = rayl_space_values(space);
  wanted |= dimension == 3 ? rayl_components(RAYL_CURL1, 3) : RAYL_BIT(RAYL_CURL3);
  for (int s = 1; s < space->plan.unknowns->scalar_count; s++)
    wanted |= rayl_components(RAYL_SCALAR(s) + 1, dimension);
  return rayl_space_evaluate(arena, space, first, wanted);
}

// -xi . grad s / 2 for a scalar that is zero on the displaced wall, and so all along it.
static double complex *scalar_offset(rayl_arena *arena, const rayl_motion *motion,
                                     const rayl_wall *wall, int k, rayl_vector_field gradient) {
  const double complex *const xi = rayl_motion_displacement(arena, motion, wall, k).c[0];
  double complex *const slope =
      rayl_domain_trace_vector(arena, motion->domain, wall, gradient).c[0];
  for (int j = 0; j < wall->points.count; j++) slope[j] *= -xi[j] / 2;
  return slope;
}

void rayl_walls_offset(const rayl_equations *equations, const rayl_motion *full, double drive,
                       const double complex *first, const rayl_space *const spaces[2],
                       double complex *mean, double complex *second) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = full->domain;
  const rayl_motion motion = rayl_motion_scale(&scratch, full, drive);
  const rayl_fields fields = differentiate(&scratch, spaces[1], first);
  const double complex *const condensation =
      rayl_linear_condensation(&scratch, equations, domain->points.count, &fields);
  rayl_fields *const values[] = {RAYL_NEW(&scratch, rayl_fields, domain->wall_count),
                                 RAYL_NEW(&scratch, rayl_fields, domain->wall_count)};
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (!rayl_wall_moves(&motion, wall)) continue;
    const rayl_wall_flow flow =
        rayl_wall_flow_of(&scratch, domain, wall, rayl_fields_vector(&fields, RAYL_V1),
                          condensation, rayl_fields_vector(&fields, RAYL_CURL1));
    for (int k = 0; k <= highest_offset(full, wall, second); k += 2) {
      rayl_fields *const to = &values[k > 0][w];
      rayl_fields_set_vector(to, RAYL_V1, rayl_motion_offset(&scratch, &motion, wall, k, &flow));
      for (int s = 1; s < equations->unknowns.scalar_count; s++)
        to->of[RAYL_SCALAR(s)] = scalar_offset(&scratch, &motion, wall, k,
                                               rayl_fields_vector(&fields, RAYL_SCALAR(s) + 1));
    }
  }
  rayl_space_constrain(spaces[0], values[0], mean);
  if (second) rayl_space_constrain(spaces[1], values[1], second);
}

// The values and the gradients along the wall of the scalars, after the pressure, that it leaves
// free.
static unsigned free_quantities(const rayl_space *space, const rayl_wall *wall) {
  unsigned free = 0;
  for (int s = 1; s < space->plan.unknowns->scalar_count; s++)
    if (!(space->plan.dirichlet[wall->boundary] & RAYL_BIT(RAYL_SCALAR(s))))
      free |= RAYL_BIT(RAYL_SCALAR(s)) |
              rayl_components(RAYL_SCALAR(s) + 2, space->domain->dimension - 1);
  return free;
}

// What the linear equations of harmonic 1 hold against those quantities, at the wall's points.
static rayl_fields integrand_on(rayl_arena *arena, const rayl_equations *equations, double omega,
                                const rayl_space *space, const rayl_wall *wall,
                                const double complex *first, const double complex *heat) {
  const unsigned free = free_quantities(space, wall);
  const int count = wall->points.count;
  const rayl_term *const terms = rayl_equations_terms(arena, equations, -RAYL_I * omega, 1);
  const rayl_fields u =
      rayl_space_evaluate_wall(arena, space, wall, first, free | rayl_space_values(space));
  rayl_fields integrand = {0};
  RAYL_EACH_QUANTITY (q, free) integrand.of[q] = RAYL_NEW(arena, double complex, count);
  for (const rayl_term *term = terms; term < terms + equations->count; term++)
    if (integrand.of[term->test])
      rayl_vector_add(count, term->factor, u.of[term->trial], integrand.of[term->test]);
  if (heat && integrand.of[equations->heated])
    rayl_vector_add(count, -equations->heating, rayl_domain_trace(arena, space->domain, wall, heat),
                    integrand.of[equations->heated]);
  return integrand;
}

// The weak form holds over the displaced domain, which has the sliver xi . n more.
void rayl_walls_sweep(const rayl_equations *equations, const rayl_motion *full, double drive,
                      const double complex *first, const double complex *heat,
                      const rayl_space *const spaces[2], double complex *mean,
                      double complex *second) {
  for (int w = 0; w < full->domain->wall_count; w++) {
    RAYL_SCRATCH(scratch);
    const rayl_wall *const wall = full->domain->walls[w];
    const unsigned free = free_quantities(spaces[1], wall);
    if (!free || !rayl_wall_moves(full, wall)) continue;
    const rayl_fields integrand =
        integrand_on(&scratch, equations, full->problem->omega, spaces[1], wall, first, heat);
    for (int k = 0; k <= highest_offset(full, wall, second); k += 2) {
      const double complex *const xi = rayl_motion_displacement(&scratch, full, wall, k).c[0];
      rayl_fields sliver = {0};
      RAYL_EACH_QUANTITY (q, free) {
        sliver.of[q] = RAYL_NEW(&scratch, double complex, wall->points.count);
        for (int j = 0; j < wall->points.count; j++)
          sliver.of[q][j] = -drive / 2 * xi[j] * integrand.of[q][j];
      }
      rayl_space_load_wall(spaces[k > 0], wall, &sliver, k > 0 ? second : mean);
    }
  }
}
