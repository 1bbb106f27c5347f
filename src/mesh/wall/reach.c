// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/wall/reach.h"

// To the first chord of the boundary through which a ray leaves the fluid.
static double cast(const rayl_fine_mesh *mesh, double complex from, double complex direction,
                   int *side) {
  double nearest = INFINITY;
  for (int i = 0; i < mesh->first_edge[mesh->coarse->section.side_count]; i++) {
    const double complex a = mesh->vertices[mesh->edges[i].vertex[0]] - from;
    const double complex b = mesh->vertices[mesh->edges[i].vertex[1]] - from;
    const double before = rayl_cross(direction, a), after = rayl_cross(direction, b);
    if (!(before <= 0 && after > 0)) continue;
    const double ahead = rayl_dot(direction, a + before / (before - after) * (b - a));
    if (ahead > 0 && ahead < nearest) nearest = ahead, *side = mesh->edges[i].stretch.side;
  }
  return nearest;
}

// The wedge in a sharp corner is no gap, so there the domain's own distance across stands in.
double *rayl_wall_clearance(rayl_arena *arena, const rayl_mesh_wall *wall) {
  const rayl_section *const section = rayl_wall_section(wall);
  const rayl_geometry *const geometry = wall->base.geometry;
  const int n = wall->rule->count;
  double *const across = RAYL_NEW(arena, double, wall->azimuth.points);
  for (int edge = 0; edge < wall->edge_count; edge++) {
    const int middle = edge * n + n / 2;
    int far = wall->side;
    double distance = cast(wall->layout.mesh, wall->z[middle], -wall->normal[middle], &far);
    if (isinf(distance)) distance = geometry->across;
    if (rayl_side_is_mirror(geometry, far)) distance *= 2;
    if (section->sides[far].from == section->sides[wall->side].to ||
        section->sides[far].to == section->sides[wall->side].from)
      distance = fmax(distance, geometry->across);
    for (int j = 0; j < n; j++) across[edge * n + j] = distance;
  }
  return across;
}

// The greater of `bend` and the curvature of any circle that spans a neck. A chord that is longer
// than the least circle is wide cannot be one of a lesser.
static double add_necks(const rayl_mesh_wall *wall, double bend) {
  const int count = wall->azimuth.points;
  double spacing = 0;
  for (int j = 1; j < count; j++) spacing = fmax(spacing, cabs(wall->z[j] - wall->z[j - 1]));
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++) {
      const double complex chord = wall->z[j] - wall->z[i];
      const double ahead = -rayl_dot(chord, wall->normal[i]), square = rayl_abs2(chord);
      if (ahead > 0 && ahead * ahead > 0.75 * square) bend = fmax(bend, 2 * ahead / square);
      if (square * bend * bend > 4) j += (int)((sqrt(square) - 2 / bend) / spacing);
    }
  return bend;
}

// The least circle in the fluid that touches the wall and meets it again lies in the sharpest bend,
// or spans a neck. Around the axis, normals meet on the axis; a cone's tip is a corner, and does
// not count.
double rayl_mesh_wall_reach(const rayl_wall *base) {
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  const rayl_side *const side = &rayl_wall_section(wall)->sides[wall->side];
  const int count = wall->azimuth.points;
  double bend = 0, around = 0, widest = 0;
  for (int i = 0; i < count; i++) {
    bend = fmax(bend, base->curvature[0][i]);
    around = fmax(around, base->curvature[1][i]);
    widest = fmax(widest, creal(wall->z[i]));
  }
  if (side->form == RAYL_CURVED) bend = add_necks(wall, bend);
  if (around > 0 && fmin(creal(side->from), creal(side->to)) == 0)
    around = fmin(around, 1 / widest);
  bend = fmax(bend, around);
  return bend > 0 ? 1 / bend : INFINITY;
}
