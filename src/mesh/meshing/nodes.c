// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/nodes.h"

#include "base/numbers.h"

// As a part of the section's size.
static const double SMALLEST_FEATURE = 1e-8;

rayl_status rayl_nodes_refuse(const rayl_nodes *nodes, double complex place) {
  return rayl_fail(RAYL_INPUT,
                   "the domain has a feature near (%.6g, %.6g) that is too small to mesh beside "
                   "its size of %.3g. Remove that feature, or make it larger",
                   creal(place), cimag(place), nodes->section->size);
}

static rayl_status refuse_count(const rayl_nodes *nodes) {
  int shortest = 0;
  for (int j = 1; j < nodes->count; j++)
    if (nodes->next[j] >= 0 && rayl_abs2(nodes->z[nodes->next[j]] - nodes->z[j]) <
                                   rayl_abs2(nodes->z[nodes->next[shortest]] - nodes->z[shortest]))
      shortest = j;
  return rayl_fail(RAYL_INPUT,
                   "the domain has too much detail to mesh: it needs more than %d vertices, and "
                   "is finest near (%.6g, %.6g). Simplify it there, or solve a part of it",
                   nodes->capacity, creal(nodes->z[shortest]), cimag(nodes->z[shortest]));
}

rayl_status rayl_nodes_add(rayl_nodes *nodes, double complex z) {
  if (nodes->count >= nodes->capacity) return refuse_count(nodes);
  nodes->z[nodes->count] = z;
  nodes->next[nodes->count] = -1;
  nodes->segment[nodes->count++] = (rayl_stretch){.side = RAYL_INTERIOR};
  return RAYL_OK;
}

static double parameter(rayl_stretch stretch, double fraction) {
  return (1 - fraction) * stretch.t[0] + fraction * stretch.t[1];
}

double complex rayl_nodes_along(const rayl_nodes *nodes, int segment, double fraction) {
  const rayl_stretch stretch = nodes->segment[segment];
  return rayl_side_at(&nodes->section->sides[stretch.side], parameter(stretch, fraction)).z;
}

double complex rayl_nodes_direction(const rayl_nodes *nodes, int segment, double fraction) {
  const rayl_stretch stretch = nodes->segment[segment];
  const double complex tangent =
      rayl_side_at(&nodes->section->sides[stretch.side], parameter(stretch, fraction)).t;
  return tangent / cabs(tangent);
}

double rayl_nodes_foot(const rayl_nodes *nodes, int segment, double complex z) {
  const rayl_stretch stretch = nodes->segment[segment];
  const double a = stretch.t[0], b = stretch.t[1];
  const rayl_side *const side = &nodes->section->sides[stretch.side];
  return (rayl_side_foot_within(side, z, fmin(a, b), fmax(a, b)) - a) / (b - a);
}

rayl_status rayl_nodes_split(rayl_nodes *nodes, int segment, double fraction) {
  const double complex z = rayl_nodes_along(nodes, segment, fraction);
  const int added = nodes->count, end = nodes->next[segment];
  if (fmin(cabs(z - nodes->z[segment]), cabs(z - nodes->z[end])) <
      SMALLEST_FEATURE * nodes->section->size)
    return rayl_nodes_refuse(nodes, z);
  RAYL_TRY(rayl_nodes_add(nodes, z));
  nodes->segment[added] = nodes->segment[segment];
  nodes->segment[added].t[0] = nodes->segment[segment].t[1] =
      parameter(nodes->segment[segment], fraction);
  nodes->next[added] = end;
  nodes->next[segment] = added;
  return RAYL_OK;
}

rayl_status rayl_nodes_create(rayl_arena *arena, const rayl_section *section, double turn,
                              int capacity, rayl_nodes *nodes) {
  const int sides = section->side_count, room = rayl_max(capacity, sides);
  *nodes = (rayl_nodes){section,
                        sides,
                        capacity,
                        RAYL_NEW(arena, double complex, room),
                        RAYL_NEW(arena, int, room),
                        RAYL_NEW(arena, rayl_stretch, room)};
  for (int s = 0; s < sides; s++) {
    nodes->z[s] = section->sides[s].from;
    nodes->next[s] = rayl_side_after(section, s);
    nodes->segment[s] = (rayl_stretch){s, {0, 1}};
  }
  if (sides > capacity) return refuse_count(nodes);
  for (int s = 0; s < sides; s++) {
    const rayl_side *const side = &section->sides[s];
    int pieces = side->form == RAYL_ARC ? (int)ceil(fabs(side->sweep) / turn - 1e-6) : 1;
    if (side->form != RAYL_STRAIGHT && nodes->next[nodes->next[s]] == s)
      pieces = rayl_max(pieces, nodes->next[s] == s ? (int)ceil(2 * RAYL_PI / turn - 1e-6) : 2);
    for (; pieces > 1; pieces--) RAYL_TRY(rayl_nodes_split(nodes, s, 1 - 1.0 / pieces));
  }
  for (int j = 0; j < nodes->count; j++)
    while (!rayl_stretch_is_simple(section->sides, nodes->segment[j], 1.05 * turn, INFINITY))
      RAYL_TRY(rayl_nodes_split(nodes, j, 0.5));
  return RAYL_OK;
}

rayl_status rayl_nodes_add_collars(rayl_nodes *nodes) {
  const rayl_section *const section = nodes->section;
  const int on_boundary = nodes->count;
  for (int j = 0; j < on_boundary; j++) {
    const rayl_stretch on = nodes->segment[j];
    const rayl_curve_jet jet = rayl_side_at(&section->sides[on.side], on.t[0]);
    const double length = cabs(jet.t) * (on.t[1] - on.t[0]);
    if (rayl_side_curvature(jet) * length > -0.5 ||
        (j < section->side_count && section->sides[j].angle != RAYL_PI))
      continue;
    for (int tenths = 8; tenths >= 4; tenths--) {
      const double offset = 0.1 * tenths * length;
      const double complex z = jet.z - offset * rayl_side_normal(jet);
      if (rayl_section_nearest(section, z).distance < 0.95 * offset) continue;
      int near = on_boundary;
      while (near < nodes->count && cabs(nodes->z[near] - z) > 0.6 * offset) near++;
      if (near == nodes->count) RAYL_TRY(rayl_nodes_add(nodes, z));
      break;
    }
  }
  return RAYL_OK;
}

// A rectangle on a segment's chord that holds the segment. The chord runs from 0 to 1.
typedef struct {
  double complex from, chord;
  double right, left;
} sleeve;

static sleeve sleeve_of(const rayl_nodes *nodes, int segment) {
  enum { STEPS = 8 };
  sleeve s = {nodes->z[segment], nodes->z[nodes->next[segment]] - nodes->z[segment], 0, 0};
  if (nodes->section->sides[nodes->segment[segment].side].form == RAYL_STRAIGHT) return s;
  for (int j = 1; j < STEPS; j++) {
    const double offset =
        1.1 * cimag((rayl_nodes_along(nodes, segment, (double)j / STEPS) - s.from) / s.chord);
    s.right = fmin(s.right, offset);
    s.left = fmax(s.left, offset);
  }
  return s;
}

// Whether another segment starts within the sleeve or crosses its chord, and if so where to split.
static double intrusion(const rayl_nodes *nodes, int segment, sleeve s, int other) {
  const int end = nodes->next[segment], other_end = nodes->next[other];
  if (other == segment || other == end) return 0;
  const double margin = SMALLEST_FEATURE * nodes->section->size / cabs(s.chord);
  const double complex a = (nodes->z[other] - s.from) / s.chord;
  const double complex b = (nodes->z[other_end] - s.from) / s.chord;
  if (creal(a) >= 0 && creal(a) <= 1 && cimag(a) > s.right - margin && cimag(a) < s.left + margin) {
    const double foot = rayl_nodes_foot(nodes, segment, nodes->z[other]);
    return foot > 0.1 && foot < 0.9 ? foot : 0.5;
  }
  if (other_end == segment || (cimag(a) > 0) == (cimag(b) > 0) || s.left == s.right) return 0;
  const double crossing = creal(a) + creal(b - a) * cimag(a) / cimag(a - b);
  return crossing >= 0 && crossing <= 1 ? 0.5 : 0;
}

static double *find_tangles(rayl_arena *arena, const rayl_nodes *nodes) {
  rayl_box *const boxes = RAYL_NEW(arena, rayl_box, nodes->count);
  double *const split = RAYL_NEW(arena, double, nodes->count);
  for (int j = 0; j < nodes->count; j++) {
    const double complex ends[2] = {nodes->z[j], nodes->z[nodes->next[j] < 0 ? j : nodes->next[j]]};
    boxes[j] = rayl_box_around(2, ends, SMALLEST_FEATURE * nodes->section->size);
  }
  const rayl_box_tree *const tree = rayl_box_tree_create(arena, nodes->count, boxes);
  for (int j = 0; j < nodes->count; j++) {
    if (nodes->next[j] < 0) continue;
    const sleeve s = sleeve_of(nodes, j);
    rayl_box_search search = {tree, s.from + s.chord / 2, (0.5 + s.left - s.right) * cabs(s.chord),
                              0};
    for (int other; split[j] == 0 && (other = rayl_box_search_next(&search)) >= 0;)
      if (nodes->next[other] >= 0) split[j] = intrusion(nodes, j, s, other);
  }
  return split;
}

rayl_status rayl_nodes_untangle(rayl_nodes *nodes) {
  for (int count = 0; count < nodes->count;) {
    RAYL_SCRATCH(scratch);
    count = nodes->count;
    const double *const split = find_tangles(&scratch, nodes);
    for (int j = 0; j < count; j++)
      if (split[j] != 0) RAYL_TRY(rayl_nodes_split(nodes, j, split[j]));
  }
  return RAYL_OK;
}
