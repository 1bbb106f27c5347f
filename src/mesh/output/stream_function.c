// SPDX-License-Identifier: GPL-3.0-or-later
// The psi whose gradient is nearest to i times the flux solves a Poisson problem with natural
// conditions. That also finds its value on each hole.
#include "mesh/output/stream_function.h"

#include "mesh/space/space.h"
#include "mesh/wall/wall.h"

static const rayl_unknowns PSI = {.scalar_count = 1,
                                  .scalars = {{"stream function", "psi", false}}};

static double mean_on_outer_wall(const rayl_space *space, const double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = space->domain;
  double integral = 0, length = 0;
  for (int w = 0; w < rayl_section_of(domain->geometry)->loops[0].count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const rayl_fields psi = rayl_space_evaluate_wall(&scratch, space, wall, u, RAYL_BIT(RAYL_P));
    integral += creal(rayl_wall_integrate(wall, psi.of[RAYL_P]));
    length += rayl_section_of(domain->geometry)->sides[w].length;
  }
  return integral / length;
}

double *rayl_mesh_stream_function(rayl_arena *arena, const rayl_output_grid *base,
                                  const double complex *flux, const rayl_case *definition) {
  RAYL_SCRATCH(scratch);
  (void)definition; // where nothing crosses the wall, its mean is its value
  const rayl_mesh_grid *const grid = rayl_mesh_grid_of(base);
  const rayl_domain *const domain =
      rayl_domain_create(&scratch, base->geometry, (const rayl_resolution *)grid->resolution);
  const rayl_space *const space = rayl_space_create(
      &scratch, domain, &(rayl_space_plan){.unknowns = &PSI, .real = true, .units = {1}});
  const rayl_line_map *const to_points = &rayl_mesh_domain_of(domain)->bases[0]->trial[0];
  const rayl_vector_field slope = rayl_domain_vector(&scratch, domain);
  for (int e = 0; e < base->blocks; e++)
    rayl_tensor_apply(to_points, to_points, 2, (const double *)(flux + e * grid->count),
                      (double *)(slope.c[1] + e * domain->block_size));
  for (int i = 0; i < domain->points.count; i++) slope.c[0][i] = -cimag(slope.c[1][i]);

  double complex *const u = rayl_space_vector(&scratch, space);
  rayl_space_load(space, &(rayl_fields){{[RAYL_GRAD1] = slope.c[0], [RAYL_GRAD2] = slope.c[1]}}, u);
  const rayl_term terms[] = {{RAYL_GRAD1, RAYL_GRAD1, 1}, {RAYL_GRAD2, RAYL_GRAD2, 1}};
  const rayl_form form = {.space = space, .count = 2, .terms = terms, .null_space = 1};
  rayl_solver_invert(rayl_solver_create(&scratch, &form), 0, u);

  const double level = mean_on_outer_wall(space, u);
  double *const psi = RAYL_NEW(arena, double, grid->points.count);
  for (int i = 0; i < grid->points.count; i++)
    psi[i] = creal(u[rayl_mesh_space_of(space)->global[i]]) - level;
  return psi;
}
