// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/wall/corner.h"

// Velocities that differ by less than this part of the wall's greatest are the same.
static const double SAME = 1e-9;
enum { ANGLES = 30, ALONG = 8 };

// The velocity that a side has at its parameter t, at each angle. It may not be finite.
static rayl_vector_field velocity_at(rayl_arena *arena, const rayl_problem *problem,
                                     const rayl_geometry *geometry, int side, double t, int angles,
                                     rayl_points *points) {
  const rayl_side *const own = &rayl_section_of(geometry)->sides[side];
  const rayl_curve_jet jet = rayl_side_at(own, t);
  *points = rayl_points_around(arena, 1, 1, &jet.z, angles);
  double *const normals = RAYL_NEW(arena, double, 3 * angles);
  for (int a = 0; a < angles; a++) {
    double frame[3][3];
    rayl_wall_frame_at(geometry->dimension, rayl_side_normal(jet), rayl_phase(points->theta[a]),
                       frame);
    for (int c = 0; c < 3; c++) normals[c * angles + a] = frame[0][c];
  }
  for (int c = 0; c < 3; c++) points->normal[c] = normals + c * angles;
  const rayl_vector_field v = rayl_vector_field_create(arena, geometry->dimension, angles);
  rayl_field_kernel *const kernel = problem->definition->walls[own->wall].velocity;
  if (kernel) kernel(problem->values, points, v.c);
  return v;
}

// What a wall's velocity at its start (end 0) or its end lacks of the value that it shares with its
// neighbour: the mean of two moving walls', zero beside a wall at rest, beside a slip plane its own
// along that plane, and beside a loaded boundary or a membrane its own across that. Zero if it
// lacks nothing.
static rayl_vector_field shortfall(rayl_arena *arena, const rayl_problem *problem,
                                   const rayl_geometry *geometry, int side, int end, int angles) {
  const rayl_section *const section = rayl_section_of(geometry);
  const int other = (end ? rayl_side_after : rayl_side_before)(section, side);
  const int own_wall = section->sides[side].wall, other_wall = section->sides[other].wall;
  const rayl_case_wall *const walls = problem->definition->walls;
  if (own_wall == RAYL_AXIS || other_wall == RAYL_AXIS || !walls[own_wall].velocity ||
      (!rayl_wall_has_layer(&walls[other_wall]) && walls[other_wall].kind != RAYL_SLIP))
    return (rayl_vector_field){0};

  rayl_points at;
  double speed = 0;
  for (int i = 0; i <= 2 * ALONG + 1; i++) {
    const rayl_vector_field v = velocity_at(arena, problem, geometry, i % 2 ? other : side,
                                            (double)(i >> 1) / ALONG, angles, &at);
    speed = fmax(speed, rayl_vector_field_peak(angles, v));
  }
  const rayl_vector_field own = velocity_at(arena, problem, geometry, side, end, angles, &at);
  const rayl_vector_field lack = velocity_at(arena, problem, geometry, other, !end, angles, &at);
  const double share = walls[other_wall].velocity ? 0.5 : 1;
  for (int a = 0; a < angles; a++) {
    double complex through = 0;
    for (int c = 0; c < geometry->dimension; c++) through += at.normal[c][a] * own.c[c][a];
    for (int c = 0; c < geometry->dimension; c++)
      lack.c[c][a] = walls[other_wall].kind == RAYL_SLIP ? -through * at.normal[c][a]
                     : walls[other_wall].kind == RAYL_WALL
                         ? (lack.c[c][a] - own.c[c][a]) * share
                         : through * at.normal[c][a] - own.c[c][a];
  }
  const double size = rayl_vector_field_peak(angles, lack);
  return isfinite(size) && size > SAME * speed ? lack : (rayl_vector_field){0};
}

bool rayl_corner_jumps(const rayl_problem *problem, const rayl_geometry *geometry, int side) {
  RAYL_SCRATCH(scratch);
  const int angles = geometry->dimension == 2 ? 1 : ANGLES;
  const int before = rayl_side_before(rayl_section_of(geometry), side);
  return shortfall(&scratch, problem, geometry, side, 0, angles).c[0] ||
         shortfall(&scratch, problem, geometry, before, 1, angles).c[0];
}

// Along the wall, from its start or from its end.
static double distance_from(const rayl_mesh_wall *wall, int end, int point) {
  const rayl_side *const side = &rayl_wall_section(wall)->sides[wall->side];
  const int n = wall->rule->count;
  const double *const t = wall->edges[point / n].stretch.t;
  const double at = t[0] + (t[1] - t[0]) * (1 + wall->rule->points[point % n]) / 2;
  return (end ? 1 - at : at) * cabs(rayl_side_at(side, end).t);
}

// Adds the shortfall times (1 - x) e^-x, which is 1 at the corner and has the integral 0. What flow
// remains, by curvature or by quadrature, is taken back in the shape x e^-x.
static void spread(const rayl_mesh_wall *wall, int end, double width, rayl_vector_field lack,
                   rayl_vector_field velocity) {
  RAYL_SCRATCH(scratch);
  const rayl_wall *const base = &wall->base;
  const int count = wall->azimuth.points, dimension = base->geometry->dimension;
  double *const x = RAYL_NEW(&scratch, double, count);
  for (int j = 0; j < count; j++) x[j] = distance_from(wall, end, j) / width;
  for (int a = 0; a < wall->azimuth.angles; a++) {
    double complex flow = 0;
    double bump = 0;
    for (int j = 0, i = a * count; j < count; j++, i++) {
      bump += base->weight[i] * x[j] * exp(-x[j]);
      for (int c = 0; c < dimension; c++) {
        const double complex added = lack.c[c][a] * (1 - x[j]) * exp(-x[j]);
        velocity.c[c][i] += added, flow += base->weight[i] * base->frame[0][c][i] * added;
      }
    }
    for (int j = 0, i = a * count; bump > 0 && j < count; j++, i++)
      for (int c = 0; c < dimension; c++)
        velocity.c[c][i] -= flow * (x[j] * exp(-x[j]) / bump) * base->frame[0][c][i];
  }
}

// A model that does not resolve the layers takes the jump as it is.
void rayl_mesh_spread_jumps(const rayl_problem *problem, const rayl_wall *base,
                            rayl_vector_field velocity) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  if (wall->layout.resolution->layers.thinnest == 0) return;
  for (int end = 0; end < 2; end++) {
    const rayl_vector_field lack =
        shortfall(&scratch, problem, base->geometry, wall->side, end, wall->azimuth.angles);
    if (lack.c[0]) spread(wall, end, rayl_jump_width(problem, base->geometry), lack, velocity);
  }
}

double rayl_jump_width(const rayl_problem *problem, const rayl_geometry *geometry) {
  return fmin(rayl_layer_thickness(problem), geometry->across) / 100;
}

double *rayl_wall_taper(rayl_arena *arena, const rayl_mesh_wall *wall) {
  const rayl_mesh_corner *const corners = wall->layout.resolution->corners;
  const double widths[2] = {corners[wall->side].taper,
                            corners[rayl_side_after(rayl_wall_section(wall), wall->side)].taper};
  if (widths[0] == 0 && widths[1] == 0) return NULL;
  double *const taper = RAYL_NEW(arena, double, wall->azimuth.points);
  for (int j = 0; j < wall->azimuth.points; j++) {
    taper[j] = 1;
    for (int end = 0; end < 2; end++)
      if (widths[end] > 0)
        taper[j] *= pow(-expm1(-rayl_square(distance_from(wall, end, j) / widths[end])), 4);
  }
  return taper;
}
