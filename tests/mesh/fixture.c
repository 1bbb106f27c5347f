// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/fixture.h"

#include "mesh/mesh.h"

const rayl_geometry *test_geometry(rayl_arena *arena, const char *name) {
  const rayl_section section = test_section(arena, name);
  rayl_case *const definition = RAYL_NEW(arena, rayl_case, 1);
  definition->wall_count = section.side_count;
  definition->walls = RAYL_NEW(arena, rayl_case_wall, section.side_count);
  for (int s = 0; s < section.side_count; s++)
    if (section.sides[s].wall != RAYL_AXIS) section.loops->sides[s].wall = s;
  const rayl_geometry *geometry;
  assert_int_equal(rayl_mesh_geometry_of_section(arena, definition, &section, &geometry), RAYL_OK);
  return geometry;
}

const rayl_domain *test_domain(rayl_arena *arena, const rayl_geometry *geometry, int degree,
                               int modes, double longest, double thinnest) {
  const rayl_mesh_draft draft = rayl_mesh_draft_coarsest(arena, geometry, degree);
  draft.resolution->modes = modes, draft.resolution->longest = longest;
  if (thinnest > 0) draft.resolution->layers = (rayl_layering){thinnest, 8 * thinnest, 3};
  for (int s = 0; s < draft.resolution->corner_count; s++)
    if (rayl_corner_angle(geometry, s) != RAYL_PI) draft.corners[s].size = thinnest;
  return rayl_domain_create(arena, geometry, (const rayl_resolution *)draft.resolution);
}

double complex *test_waves_at(rayl_arena *arena, const rayl_points *points, int count,
                              const test_wave *waves, int axis) {
  double complex *const values = RAYL_NEW(arena, double complex, points->count);
  for (const test_wave *w = waves; w < waves + count; w++)
    for (int i = 0; i < points->count; i++)
      values[i] += w->amplitude * (axis < 0 ? 1 : RAYL_I * w->k[axis]) *
                   cexp(RAYL_I * (w->k[0] * points->x[i] + w->k[1] * points->y[i] +
                                  (points->z ? w->k[2] * points->z[i] : 0)));
  return values;
}

double test_distance(const rayl_domain *domain, int components, double complex *const *a,
                     double complex *const *b) {
  double difference = 0, size = 0;
  for (int c = 0; c < components; c++)
    for (int i = 0; i < domain->points.count; i++) {
      difference += domain->weight[i] * rayl_abs2(a[c][i] - b[c][i]);
      size += domain->weight[i] * rayl_abs2(b[c][i]);
    }
  return sqrt(difference / size);
}
