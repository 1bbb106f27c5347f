// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/section/section.h"

#include <math.h>

rayl_section_foot rayl_section_nearest(const rayl_section *section, double complex z) {
  rayl_section_foot nearest = {.distance = INFINITY};
  for (const rayl_loop *loop = section->loops; loop < section->loops + section->loop_count;
       loop++) {
    rayl_section_foot foot = rayl_loop_nearest(*loop, z, fabs(nearest.distance));
    foot.side += (int)(loop->sides - section->sides);
    if (fabs(foot.distance) < fabs(nearest.distance)) nearest = foot;
  }
  return nearest;
}

static int along_loop(const rayl_section *section, int side, int step) {
  const rayl_loop *loop = section->loops;
  while (loop->sides + loop->count <= section->sides + side) loop++;
  const int first = (int)(loop->sides - section->sides);
  return first + (side - first + step + loop->count) % loop->count;
}

int rayl_side_before(const rayl_section *section, int side) {
  return along_loop(section, side, -1);
}

int rayl_side_after(const rayl_section *section, int side) { return along_loop(section, side, 1); }
