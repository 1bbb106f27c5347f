// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/wall.h"

#include "base/numbers.h"
#include "discretisation/method.h"

static const rayl_wall_methods *methods(const rayl_wall *wall) {
  return wall->geometry->method->wall;
}

const rayl_wall *rayl_wall_on_side(const rayl_domain *domain, int side) {
  for (int w = 0; w < domain->wall_count; w++)
    if (domain->walls[w]->side == side) return domain->walls[w];
  return NULL;
}

double complex rayl_wall_position(const rayl_wall *wall, int point) {
  const rayl_points *const at = &wall->points;
  return wall->geometry->dimension == 3 ? rayl_complex(at->r[point], at->z[point])
                                        : rayl_complex(at->x[point], at->y[point]);
}

const rayl_wall *rayl_wall_refine(rayl_arena *arena, const rayl_wall *wall) {
  return methods(wall)->refine(arena, wall);
}

rayl_status rayl_wall_velocity(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_wall *wall, rayl_vector_field *velocity) {
  const rayl_case_wall *const given = &problem->definition->walls[wall->boundary];
  const int dimension = wall->geometry->dimension;
  *velocity = rayl_vector_field_create(arena, dimension, wall->points.count);
  RAYL_TRY(rayl_problem_sample(problem, given->velocity, "the wall's velocity",
                               given->velocity_line, &wall->points, dimension, velocity->c));
  if (methods(wall)->spread_jumps) methods(wall)->spread_jumps(problem, wall, *velocity);
  return RAYL_OK;
}

double complex *rayl_wall_differentiate(rayl_arena *arena, const rayl_wall *wall,
                                        const double complex *values) {
  return methods(wall)->differentiate(arena, wall, values);
}

double complex *rayl_wall_differentiate_around(rayl_arena *arena, const rayl_wall *wall,
                                               const double complex *values) {
  return methods(wall)->differentiate_around(arena, wall, values);
}

rayl_vector_field rayl_wall_differentiate_vector(rayl_arena *arena, const rayl_wall *wall,
                                                 rayl_vector_field v) {
  rayl_vector_field d = {0};
  for (int c = 0; c < 3 && v.c[c]; c++) d.c[c] = rayl_wall_differentiate(arena, wall, v.c[c]);
  for (int j = 0; d.c[1] && j < wall->points.count; j++) {
    d.c[0][j] -= wall->curvature[0][j] * v.c[1][j];
    d.c[1][j] += wall->curvature[0][j] * v.c[0][j];
  }
  return d;
}

// Around the axis n and t turn toward n x t, each by its radial component over r.
rayl_vector_field rayl_wall_differentiate_vector_around(rayl_arena *arena, const rayl_wall *wall,
                                                        rayl_vector_field v) {
  const rayl_points *const at = &wall->points;
  rayl_vector_field d = {0};
  for (int c = 0; c < 3; c++) d.c[c] = rayl_wall_differentiate_around(arena, wall, v.c[c]);
  for (int j = 0; j < at->count; j++)
    for (int c = 0; c < 2; c++) {
      const double turn = (wall->frame[c][0][j] * at->x[j] + wall->frame[c][1][j] * at->y[j]) /
                          rayl_square(at->r[j]);
      d.c[c][j] -= turn * v.c[2][j];
      d.c[2][j] += turn * v.c[c][j];
    }
  return d;
}

double complex rayl_wall_integrate(const rayl_wall *wall, const double complex *values) {
  double complex sum = 0;
  for (int j = 0; j < wall->points.count; j++) sum += wall->weight[j] * values[j];
  return sum;
}

void rayl_wall_to_frame(const rayl_wall *wall, rayl_vector_field field) {
  const int dimension = wall->geometry->dimension;
  for (int j = 0; j < wall->points.count; j++) {
    double complex along[3] = {0};
    for (int axis = 0; axis < dimension; axis++)
      for (int c = 0; c < dimension; c++) along[axis] += wall->frame[axis][c][j] * field.c[c][j];
    for (int axis = 0; axis < dimension; axis++) field.c[axis][j] = along[axis];
  }
}

double rayl_wall_reach(const rayl_wall *wall) { return methods(wall)->reach(wall); }

bool rayl_wall_foot(const rayl_wall *wall, const double point[3], rayl_place place, double within,
                    rayl_foot *foot) {
  return methods(wall)->foot(wall, point, place, within, foot);
}

rayl_wall_expansion rayl_wall_expand(rayl_arena *arena, const rayl_wall *wall, int functions,
                                     const double complex *const *values) {
  return methods(wall)->expand(arena, wall, functions, values);
}

void rayl_wall_evaluate(const rayl_wall_expansion *expansion, int count, const rayl_foot *feet,
                        double complex *values) {
  methods(expansion->wall)->evaluate(expansion, count, feet, values);
}
