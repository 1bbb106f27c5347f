// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/wall/methods.h"

#include "mesh/wall/corner.h"
#include "mesh/wall/foot.h"
#include "mesh/wall/reach.h"
#include "mesh/wall/series.h"

// Repeats values at the section's points for each angle.
static const double *around(rayl_arena *arena, const rayl_azimuth *azimuth, const double *values) {
  double *const all = RAYL_NEW(arena, double, (azimuth->angles * azimuth->points));
  for (int a = 0; a < azimuth->angles; a++)
    RAYL_COPY(all + a * azimuth->points, values, azimuth->points);
  return all;
}

static void set_frames(rayl_arena *arena, rayl_mesh_wall *wall) {
  rayl_wall *const base = &wall->base;
  const int dimension = base->geometry->dimension, count = base->points.count;
  double *const frames = RAYL_NEW(arena, double, 9 * count);
  for (int first = 0; first < count; first += wall->azimuth.points) {
    const double complex phase = rayl_phase(base->points.theta[first]);
    for (int j = 0; j < wall->azimuth.points; j++) {
      double frame[3][3];
      rayl_wall_frame_at(dimension, wall->normal[j], phase, frame);
      for (int k = 0; k < 9; k++) frames[k * count + first + j] = frame[k / 3][k % 3];
    }
  }
  for (int k = 0; k < 9; k++) base->frame[k / 3][k % 3] = frames + k * count;
  for (int c = 0; c < 3; c++) base->points.normal[c] = base->frame[0][c];
}

static void place_points(rayl_arena *arena, rayl_mesh_wall *wall) {
  RAYL_SCRATCH(scratch);
  const rayl_side *const side = &rayl_wall_section(wall)->sides[wall->side];
  const int n = wall->rule->count, count = wall->azimuth.points, angles = wall->azimuth.angles;
  double complex *const z = RAYL_NEW(arena, double complex, 2 * count), *const normal = z + count;
  double *const speed = RAYL_NEW(arena, double, count);
  double *const weight = RAYL_NEW(&scratch, double, 3 * count);
  double *const along = RAYL_NEW(&scratch, double, count);
  double *const curvature[2] = {weight + count, weight + 2 * count};
  for (int j = 0; j < count; j++) {
    const double *const t = wall->edges[j / n].stretch.t, half = (t[1] - t[0]) / 2;
    along[j] = t[0] + half * (1 + wall->rule->points[j % n]);
    const rayl_curve_jet jet = rayl_side_at(side, along[j]);
    z[j] = jet.z, normal[j] = rayl_side_normal(jet), speed[j] = half * cabs(jet.t);
    weight[j] = wall->rule->weights[j % n] * speed[j];
    curvature[0][j] = rayl_side_curvature(jet);
    if (angles == 1) continue;
    weight[j] *= 2 * RAYL_PI * creal(z[j]) / angles;
    curvature[1][j] = creal(normal[j]) / creal(z[j]);
  }
  wall->z = z, wall->normal = normal, wall->speed = speed;
  wall->chords = rayl_wall_chords(arena, wall, along);
  wall->base.points = rayl_points_around(arena, 1, count, z, angles);
  wall->base.weight = around(arena, &wall->azimuth, weight);
  for (int k = 0; k < 2; k++) wall->base.curvature[k] = around(arena, &wall->azimuth, curvature[k]);
}

// Shares the rule and the bases of `like`, a wall of the same layout, unless that is NULL.
static const rayl_wall *create(rayl_arena *arena, const rayl_geometry *geometry,
                               const rayl_wall_layout *layout, const rayl_mesh_wall *like, int side,
                               int index) {
  RAYL_SCRATCH(scratch);
  const rayl_fine_mesh *const mesh = layout->mesh;
  const rayl_section *const section = &mesh->coarse->section;
  const int edges = mesh->first_edge[side + 1] - mesh->first_edge[side];
  rayl_mesh_wall *const wall = RAYL_NEW(arena, rayl_mesh_wall, 1);
  *wall =
      (rayl_mesh_wall){.base = {.geometry = geometry,
                                .index = index,
                                .boundary = section->sides[side].wall,
                                .side = side,
                                .closed = rayl_side_after(section, side) == side &&
                                          section->sides[side].angle == RAYL_PI},
                       .layout = *layout,
                       .side = side,
                       .edge_count = edges,
                       .edges = mesh->edges + mesh->first_edge[side],
                       .rule = like ? like->rule : rayl_gauss_rule_create(arena, layout->points),
                       .azimuth = rayl_azimuth_create(layout->angles, edges * layout->points)};
  for (int less = 0; less < 2; less++)
    wall->bases[less] =
        like ? like->bases[less]
             : rayl_nodal_basis_create(arena, layout->resolution->degree - less, wall->rule);
  place_points(arena, wall);
  set_frames(arena, wall);
  wall->base.across = around(arena, &wall->azimuth, rayl_wall_clearance(&scratch, wall));
  const double *const taper = rayl_wall_taper(&scratch, wall);
  if (taper) wall->base.taper = around(arena, &wall->azimuth, taper);
  return &wall->base;
}

int rayl_mesh_walls_create(rayl_arena *arena, const rayl_geometry *geometry,
                           const rayl_wall_layout *layout, const rayl_wall *const **walls) {
  const rayl_section *const section = &layout->mesh->coarse->section;
  const rayl_wall **const made = RAYL_NEW(arena, const rayl_wall *, section->side_count);
  int count = 0;
  for (int side = 0; side < section->side_count; side++)
    if (section->sides[side].wall != RAYL_AXIS)
      made[count] = create(arena, geometry, layout, rayl_mesh_wall_of(made[0]), side, count),
      count++;
  *walls = made;
  return count;
}

static const rayl_wall *refine(rayl_arena *arena, const rayl_wall *base) {
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  rayl_wall_layout layout = wall->layout;
  layout.points += layout.points / 4 * 2;
  if (layout.angles > 1) layout.angles *= 2;
  return create(arena, base->geometry, &layout, NULL, wall->side, base->index);
}

static double complex *differentiate(rayl_arena *arena, const rayl_wall *base,
                                     const double complex *values) {
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  double complex *const slope = RAYL_NEW(arena, double complex, base->points.count);
  rayl_along_xi(&wall->rule->derivative, 2, wall->azimuth.angles * wall->edge_count,
                (const double *)values, false, (double *)slope);
  for (int j = 0; j < base->points.count; j++) slope[j] /= wall->speed[j % wall->azimuth.points];
  return slope;
}

static double complex *differentiate_around(rayl_arena *arena, const rayl_wall *base,
                                            const double complex *values) {
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  double complex *const slope = RAYL_NEW(arena, double complex, base->points.count);
  if (wall->azimuth.angles == 1) return slope;
  RAYL_COPY(slope, values, base->points.count);
  rayl_azimuth_differentiate(&wall->azimuth, slope);
  for (int j = 0; j < base->points.count; j++) slope[j] /= -base->points.r[j];
  return slope;
}

const rayl_wall_methods rayl_mesh_wall_methods = {
    .refine = refine,
    .spread_jumps = rayl_mesh_spread_jumps,
    .differentiate = differentiate,
    .differentiate_around = differentiate_around,
    .reach = rayl_mesh_wall_reach,
    .foot = rayl_mesh_wall_foot,
    .expand = rayl_mesh_wall_expand,
    .evaluate = rayl_mesh_wall_evaluate,
};
