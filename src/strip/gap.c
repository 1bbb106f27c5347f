// SPDX-License-Identifier: GPL-3.0-or-later
// Follows the normal from each sample of a wall to the next wall. Where the tilt of that wall
// changes sign between two samples, a line between them is normal at both ends.
#include "strip/gap.h"

#include "strip/geometry.h"
#include "strip/wall.h"

enum { SAMPLES = 256, NEWTON_STEPS = 4 };
static const double STEP = 2 * RAYL_PI / SAMPLES;

typedef struct {
  rayl_least_length span;
  double tilt; // the sine of the angle to the far wall's normal
} chord;

// The normal crosses the polygon of samples first, and Newton's method then finds the wall itself.
static chord chord_from(const rayl_strip_wall *const walls[RAYL_SIDES], int side,
                        rayl_map_jet from) {
  const double complex inward = -walls[side]->outward * rayl_metric_e1(&from);
  const rayl_strip_wall *far = NULL;
  double nearest = INFINITY, angle = 0;
  for (int other = 0; other < RAYL_SIDES; other++)
    for (int j = 0; walls[other] && j < SAMPLES; j++) {
      const rayl_strip_wall *const wall = walls[other];
      const double complex a = wall->jets[j].z - from.z;
      const double complex b = wall->jets[(j + 1) % SAMPLES].z - from.z;
      const double before = wall->outward * rayl_cross(inward, a);
      const double after = wall->outward * rayl_cross(inward, b);
      if (!(before <= 0 && after > 0)) continue; // it does not leave the fluid here
      const double part = before / (before - after), ahead = rayl_dot(inward, a + part * (b - a));
      if (ahead > -cabs(b - a) / 8 && ahead < nearest)
        far = wall, nearest = ahead, angle = (j + part) * STEP;
    }
  if (!far) return (chord){{INFINITY, from.z}, NAN};

  rayl_map_jet to = rayl_map_at(far->map, far->base.boundary, angle);
  for (int i = 0; i < NEWTON_STEPS; i++) {
    const double change = rayl_cross(inward, from.z - to.z) / rayl_cross(inward, to.t);
    if (!(fabs(change) > 1e-8 && fabs(change) < STEP)) break;
    to = rayl_map_at(far->map, far->base.boundary, angle += change);
  }
  return (chord){{cabs(to.z - from.z), from.z}, rayl_cross(inward, rayl_metric_e1(&to))};
}

rayl_least_length rayl_strip_gap(const rayl_geometry *geometry) {
  const rayl_map *const map = rayl_strip_map(geometry);
  if (map->separable) {
    const double complex inner = rayl_map_at(map, 0, 0).z, outer = rayl_map_at(map, 1, 0).z;
    return map->collapsed ? (rayl_least_length){2 * cabs(outer - inner), outer}
                          : (rayl_least_length){cabs(outer - inner), inner};
  }
  RAYL_SCRATCH(scratch);
  const rayl_wall *const *sampled;
  const rayl_strip_wall *walls[RAYL_SIDES] = {0};
  const int count = rayl_strip_walls_create(&scratch, geometry, SAMPLES, &sampled);
  for (int w = 0; w < count; w++) walls[sampled[w]->boundary] = rayl_strip_wall_of(sampled[w]);
  rayl_least_length gap = {INFINITY, 0};
  for (int side = map->collapsed; side < RAYL_SIDES; side++) {
    chord last = chord_from(walls, side, walls[side]->jets[0]);
    for (int i = 1; i <= SAMPLES; i++) {
      const chord next = chord_from(walls, side, walls[side]->jets[i % SAMPLES]);
      chord root = next;
      if (last.tilt * next.tilt < 0) {
        const double angle = (i - next.tilt / (next.tilt - last.tilt)) * STEP;
        root = chord_from(walls, side, rayl_map_at(map, side, angle));
      }
      // The tilt also changes sign in a jump, where the normal grazes a wall.
      const double allowed = last.tilt * next.tilt < 0 ? 0.05 : 1e-6;
      if (fabs(root.tilt) < allowed && root.span.length < gap.length) gap = root.span;
      last = next;
    }
  }
  return gap;
}
