// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/wall/foot.h"

#include <cblas.h>

// A point this far past a wall's end or behind it, as a part of the section's size, is still on it.
static const double SLACK = 1e-12;
enum { NEWTON_STEPS = 8 };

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
    for (int j = 0; side->form == RAYL_CURVED && j < count; j++) {
      const double complex chord = wall->z[j] - wall->z[i];
      const double ahead = -rayl_dot(chord, wall->normal[i]);
      if (ahead > 0 && ahead * ahead > 0.75 * rayl_abs2(chord))
        bend = fmax(bend, 2 * ahead / rayl_abs2(chord));
    }
  }
  if (around > 0 && fmin(creal(side->from), creal(side->to)) == 0)
    around = fmin(around, 1 / widest);
  bend = fmax(bend, around);
  return bend > 0 ? 1 / bend : INFINITY;
}

// Where one side goes on smoothly into the next, the normal there belongs to the second.
static bool is_past_an_end(const rayl_mesh_wall *wall, double t, double along) {
  const rayl_section *const section = rayl_wall_section(wall);
  const double slack = SLACK * section->size;
  if (wall->base.closed) return false;
  if (t < 0.5) return t < 1e-9 && along < -slack;
  const rayl_side *const own = &section->sides[wall->side];
  const double beyond = along - (1 - t) * own->length;
  const bool smooth = section->sides[rayl_side_after(section, wall->side)].angle == RAYL_PI;
  return t > 1 - 1e-9 && beyond >= (smooth ? -slack : slack);
}

// Newton's method. Within the wall's reach a point lies on one normal alone, so a foot that is
// found there is the nearest, and the search of the whole side can be spared.
static bool follow_foot(const rayl_side *side, double complex z, double within, double *t) {
  for (int step = 0; step < NEWTON_STEPS; step++) {
    const rayl_curve_jet jet = rayl_side_at(side, *t);
    const double bend = rayl_abs2(jet.t) + rayl_dot(jet.z - z, jet.tt);
    const double change = rayl_dot(z - jet.z, jet.t) / bend;
    *t += change;
    if (!(bend > 0 && *t > 0 && *t < 1)) return false;
    if (fabs(change) < 1e-10)
      return rayl_abs2(z - jet.z) < within * within &&
             rayl_cross(jet.t, z - jet.z) >= -SLACK * rayl_abs2(jet.t);
  }
  return false;
}

bool rayl_section_foot_on(const rayl_mesh_wall *wall, double complex z, double theta, double within,
                          rayl_foot_hint *hint, rayl_foot *foot) {
  const rayl_geometry *const geometry = wall->base.geometry;
  const rayl_side *const side = &rayl_wall_section(wall)->sides[wall->side];
  *foot = (rayl_foot){.distance = INFINITY};
  if (rayl_abs2(z - hint->centre) < rayl_square(hint->radius) ||
      sqrt(rayl_abs2(z - side->from)) + sqrt(rayl_abs2(z - side->to)) > side->length + 2 * within)
    return false;
  if (side->form != RAYL_CURVED || !hint->near || !follow_foot(side, z, within, &hint->t))
    hint->t = rayl_side_foot(side, z);
  const double t = hint->t;
  const rayl_curve_jet jet = rayl_side_at(side, t);
  const double spare = sqrt(rayl_abs2(z - jet.z)) - within;
  hint->near = spare < 0, hint->centre = z, hint->radius = fmax(spare, 0);
  const double complex normal = rayl_side_normal(jet), offset = conj(normal) * (z - jet.z);
  const double distance = -creal(offset);
  if (distance >= within || distance < -1e-6 * geometry->across ||
      is_past_an_end(wall, t, cimag(offset)))
    return false;
  *foot = (rayl_foot){.distance = fmax(distance, 0), .at = {t, theta}};
  rayl_wall_frame_at(geometry->dimension, normal, theta, foot->frame);
  foot->curvature[0] = rayl_side_curvature(jet);
  if (geometry->dimension == 2) return true;
  // The normals of a cone meet on the axis, where a layer's gradient would be infinite.
  foot->curvature[1] = creal(jet.z) > 1e-8 * geometry->across
                           ? fmin(creal(normal) / creal(jet.z), 0.9 / foot->distance)
                           : foot->curvature[0];
  return true;
}

bool rayl_mesh_wall_foot(const rayl_wall *wall, const double point[3], rayl_place place,
                         double within, rayl_foot *foot) {
  return rayl_section_foot_on(rayl_mesh_wall_of(wall), rayl_section_point(wall->geometry, point),
                              place.at[2], within, &(rayl_foot_hint){0}, foot);
}

// The coefficients are [function][row of the order][edge][degree].
rayl_wall_expansion rayl_mesh_wall_expand(rayl_arena *arena, const rayl_wall *base, int functions,
                                          const double complex *const *values) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  const int count = base->points.count;
  double complex *const coefficients = RAYL_NEW(arena, double complex, (functions * count));
  double complex *const orders = RAYL_NEW(&scratch, double complex, count);
  for (int f = 0; f < functions; f++) {
    rayl_azimuth_analyze(&wall->azimuth, values[f], orders);
    rayl_along_xi(&wall->rule->to_legendre, 2, wall->azimuth.angles * wall->edge_count,
                  (const double *)orders, false, (double *)(coefficients + f * count));
  }
  return (rayl_wall_expansion){base, functions, coefficients};
}

// Writes sums[function][row] at the side's parameter t.
static void sum_along(const rayl_wall_expansion *expansion, double t, double complex *sums) {
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(expansion->wall);
  const rayl_fine_mesh *const mesh = wall->layout.mesh;
  const int n = wall->rule->count;
  const int edge = rayl_fine_mesh_edge_at(mesh, wall->side, t) - mesh->first_edge[wall->side];
  const double *const ends = wall->edges[edge].stretch.t;
  double polynomials[n];
  rayl_legendre_polynomials(n, 2 * (t - ends[0]) / (ends[1] - ends[0]) - 1, polynomials);
  for (int i = 0; i < expansion->functions * wall->azimuth.angles; i++) {
    const double complex *const own = expansion->coefficients + (i * wall->edge_count + edge) * n;
    double complex sum = 0;
    for (int k = 0; k < n; k++) sum += polynomials[k] * own[k];
    sums[i] = sum;
  }
}

// The feet that share their place along the wall, and so their sums along it.
typedef struct {
  int size, *feet;
  double *angles;         // that the phases are for. Most rings have the same as the last
  double complex *phases; // [foot of the ring][row]
  double complex *sums, *found;
} ring;

// Writes values[function][foot] for the feet of the ring.
static void sum_around(const rayl_wall_expansion *expansion, const ring *r, int count,
                       const rayl_foot *feet, double complex *values) {
  const rayl_azimuth *const azimuth = &rayl_mesh_wall_of(expansion->wall)->azimuth;
  const int rows = azimuth->angles, functions = expansion->functions, size = r->size;
  const double complex one = 1, zero = 0;
  for (int i = 0; i < size; i++) {
    if (r->angles[i] == feet[r->feet[i]].at[1]) continue;
    r->angles[i] = feet[r->feet[i]].at[1];
    for (int row = 0; row < rows; row++)
      r->phases[i * rows + row] = rayl_azimuth_phase(azimuth, row, r->angles[i]);
  }
  cblas_zgemm(CblasRowMajor, CblasNoTrans, CblasTrans, functions, size, rows, &one, r->sums, rows,
              r->phases, rows, &zero, r->found, size);
  for (int f = 0; f < functions; f++)
    for (int i = 0; i < size; i++) values[f * count + r->feet[i]] = r->found[f * size + i];
}

void rayl_mesh_wall_evaluate(const rayl_wall_expansion *expansion, int count, const rayl_foot *feet,
                             double complex *values) {
  RAYL_SCRATCH(scratch);
  const int rows = rayl_mesh_wall_of(expansion->wall)->azimuth.angles;
  const int functions = expansion->functions;
  ring r = {.feet = RAYL_NEW(&scratch, int, count),
            .angles = RAYL_NEW(&scratch, double, count),
            .phases = RAYL_NEW(&scratch, double complex, (count * rows)),
            .sums = RAYL_NEW(&scratch, double complex, (functions * rows)),
            .found = RAYL_NEW(&scratch, double complex, (functions * count))};
  double *const along = RAYL_NEW(&scratch, double, count); // NaN once a foot is done
  for (int j = 0; j < count; j++)
    along[j] = isinf(feet[j].distance) ? NAN : feet[j].at[0], r.angles[j] = NAN;
  RAYL_ZERO(values, functions * count);
  for (int j = 0; j < count; j++) {
    const double t = along[j];
    if (isnan(t)) continue;
    sum_along(expansion, t, r.sums);
    if (rows == 1) {
      for (int f = 0; f < functions; f++) values[f * count + j] = r.sums[f];
      continue;
    }
    r.size = 0;
    for (int i = j; i < count; i++)
      if (along[i] == t) r.feet[r.size++] = i, along[i] = NAN;
    sum_around(expansion, &r, count, feet, values);
  }
}
