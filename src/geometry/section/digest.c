// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/section/digest.h"

#include <zlib.h>

#define ADD(sum, array, count)                                                                     \
  crc32_z(sum, (const Bytef *)(array), (size_t)(count) * sizeof *(array))

unsigned long rayl_section_digest(unsigned long sum, const rayl_problem *problem) {
  const rayl_case *const definition = problem->definition;
  for (int l = 0; l < definition->loop_count; l++) {
    const rayl_outline *const outline = definition->loops[l].outline;
    if (outline) sum = ADD(sum, outline->points, outline->count);
  }
  for (int i = 0; i < definition->side_count; i++) {
    const rayl_case_side *const side = &definition->sides[i];
    const char *const name = side->wall == RAYL_AXIS ? "" : definition->walls[side->wall].name;
    sum = ADD(ADD(sum, &problem->setup.vertices[i], 1), name, strlen(name));
    if (side->profile) sum = ADD(sum, side->profile->points, side->profile->count);
    if (!side->spline) continue;
    sum = ADD(sum, side->spline->points, side->spline->count);
    sum = ADD(sum, side->spline->knots, side->spline->count + side->spline->degree + 1);
  }
  return sum;
}
