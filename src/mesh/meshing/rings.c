// SPDX-License-Identifier: GPL-3.0-or-later
// Geometric grading: every edge at a corner is cut near it, again and again.
#include "base/numbers.h"
#include "mesh/meshing/patterns.h"

// The last ring may be wider than the others, but leaves this much of an edge at most.
static const double WIDEST = 0.5;

// Of an edge shorter than the rest, a ring takes up to this much, so that the rings grow round.
static const double SHORT_EDGE = 0.7;

// Below this part of a patch, its coordinates have too few digits left.
static const double FINEST = 1e-11;

rayl_corner_star *rayl_draft_stars(rayl_arena *arena, const rayl_draft *draft) {
  const int sides = draft->coarse->section.side_count;
  rayl_corner_star *const stars = RAYL_NEW(arena, rayl_corner_star, sides);
  for (int j = 0; j < draft->edge_count; j++)
    for (int end = 0; end < 2; end++) {
      if (draft->edges[j].vertex[end] >= sides) continue;
      rayl_corner_star *const star = &stars[draft->edges[j].vertex[end]];
      const double length = cabs(rayl_draft_tangent(draft, j, end));
      star->shortest = star->edges++ ? fmin(star->shortest, length) : length;
      star->longest = fmax(star->longest, length);
    }
  return stars;
}

// The radius of the next ring at each corner, or 0.
static double *next_radii(rayl_arena *arena, const rayl_draft *draft, const double *size,
                          double shrinkage) {
  const rayl_section *const section = &draft->coarse->section;
  const rayl_corner_star *const stars = rayl_draft_stars(arena, draft);
  double *const radius = RAYL_NEW(arena, double, section->side_count);
  for (int s = 0; s < section->side_count; s++) {
    const double ratio = fmax(size[s], FINEST * section->size) / stars[s].longest;
    if (size[s] == 0 || ratio * RAYL_SIZE_SLACK >= 1) continue;
    const double rings = ceil(log(ratio * RAYL_SIZE_SLACK) / log(shrinkage));
    radius[s] = stars[s].longest * fmin(pow(ratio, 1 / rings), WIDEST);
  }
  return radius;
}

static bool cut_ring(rayl_draft *draft, const double *size, double shrinkage) {
  RAYL_SCRATCH(scratch);
  const int sides = draft->coarse->section.side_count;
  const double *const radius = next_radii(&scratch, draft, size, shrinkage);
  double *const fraction = RAYL_NEW(&scratch, double, draft->edge_count);
  for (int j = 0; j < draft->edge_count; j++)
    for (int end = 0; end < 2; end++) {
      const int v = draft->edges[j].vertex[end];
      if (v >= sides || radius[v] == 0) continue;
      const double part = radius[v] / cabs(rayl_draft_tangent(draft, j, end));
      fraction[j] = rayl_from_end(end, fmin(part, SHORT_EDGE));
    }
  return rayl_draft_cut(draft, fraction);
}

void rayl_cut_rings(rayl_draft *draft, const double *size, double shrinkage) {
  while (cut_ring(draft, size, shrinkage)) continue;
}
