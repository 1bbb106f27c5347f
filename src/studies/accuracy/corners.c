// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/accuracy/corners.h"

#include "base/numbers.h"
#include "geometry/section/section.h"
#include "models/common/solution.h"

// A layer runs on unchanged into a port, an open side, a mirror at a right angle, and a wall that
// goes straight on with the same motion.
static bool ends_layer(const rayl_case_wall *own, const rayl_case_wall *other, double angle) {
  switch (other->kind) {
  case RAYL_PORT:
  case RAYL_OPEN:
    return false;
  case RAYL_SLIP:
    return fabs(2 * angle - RAYL_PI) > 1e-8;
  case RAYL_WALL:
    return angle != RAYL_PI || own->velocity != other->velocity;
  default:
    return true;
  }
}

// The weights fall as a power, since the nearest point may be many layers away.
static double mean_near(const rayl_wall *wall, double complex corner, double delta,
                        const double *values) {
  double sum = 0, total = 0;
  for (int j = 0; j < wall->points.count; j++) {
    const double distance = rayl_abs2((rayl_wall_position(wall, j) - corner) / delta);
    const double weight = wall->weight[j] / pow(1 + distance, 3);
    sum += weight * values[j], total += weight;
  }
  return sum / total;
}

void rayl_corner_sizes_add(const rayl_problem *problem, const rayl_wall *wall, const double *slip,
                           const double *squeeze, rayl_corner_sizes *sizes) {
  const rayl_section *const section = wall->geometry->section;
  const rayl_case_wall *const entries = problem->definition->walls;
  const double delta = rayl_layer_thickness(problem);
  for (int end = 0; section && end < 2; end++) {
    const int other = (end ? rayl_side_after : rayl_side_before)(section, wall->side);
    const rayl_side *const later = &section->sides[end ? other : wall->side];
    const int entry = section->sides[other].wall;
    if (entry == RAYL_AXIS || !ends_layer(&entries[wall->boundary], &entries[entry], later->angle))
      continue;
    const double volume =
        delta * delta * (section->revolved ? 2 * RAYL_PI * creal(later->from) : 1);
    const bool loaded = entries[entry].impedance || entries[entry].radiation;
    *(later->angle > RAYL_PI ? &sizes->sharp
      : loaded               ? &sizes->loaded
                             : &sizes->blunt) += volume * mean_near(wall, later->from, delta, slip);
    sizes->squeeze += volume * mean_near(wall, later->from, delta, squeeze);
  }
}
