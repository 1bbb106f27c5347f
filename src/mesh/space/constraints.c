// SPDX-License-Identifier: GPL-3.0-or-later
// Each wall at a node fixes some directions of the velocity there, and so does the axis. Together
// they span the first axes of that node's frame. In the order 0 the swirl stays out of the frames,
// so that it can be solved for by itself.
#include "mesh/space/constraints.h"

// Directions closer than this are one.
static const double PARALLEL = 1e-6;

typedef struct {
  int count;
  double axes[3][3];
  bool swirl; // is fixed too, in the order 0
} span;

static void extend(span *fixed, double first, double second, double third, double least) {
  double axis[3] = {first, second, third};
  for (int k = 0; k < fixed->count; k++) {
    const double *const known = fixed->axes[k];
    const double along = axis[0] * known[0] + axis[1] * known[1] + axis[2] * known[2];
    for (int c = 0; c < 3; c++) axis[c] -= along * known[c];
  }
  const double length = sqrt(axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2]);
  if (fixed->count == 3 || length < least) return;
  for (int c = 0; c < 3; c++) fixed->axes[fixed->count][c] = axis[c] / length;
  fixed->count++;
}

static void fix_swirl(span *fixed, int m) {
  if (m == 0)
    fixed->swirl = true;
  else
    extend(fixed, 0, 0, 1, PARALLEL);
}

// A smooth vector has only v_z there in order 0, and in the orders +-1 one that does not depend on
// theta.
static void fix_on_axis(span *fixed, int m) {
  if (m != 0) extend(fixed, 0, 1, 0, PARALLEL);
  extend(fixed, 1, 0, m == 1, PARALLEL);
  if (m != 1) fix_swirl(fixed, m);
}

static void fix_on_wall(span *fixed, int m, unsigned mask, double complex normal) {
  if (mask & RAYL_BIT(RAYL_V1)) extend(fixed, creal(normal), cimag(normal), 0, PARALLEL);
  if (mask & RAYL_BIT(RAYL_V2)) extend(fixed, -cimag(normal), creal(normal), 0, PARALLEL);
  if (mask & RAYL_BIT(RAYL_V3)) fix_swirl(fixed, m);
}

static void fix_edge(const rayl_mesh_space *space, const rayl_mesh_edge *edge, int m, span *spans,
                     bool *fixed) {
  const rayl_side *const side = &space->domain->mesh.coarse->section.sides[edge->stretch.side];
  const bool on_axis = side->wall == RAYL_AXIS;
  const unsigned *const masks = space->base.plan.dirichlet;
  unsigned mask = on_axis ? (m == 0 ? 0 : ~0U) : masks ? masks[side->wall] : 0;
  if (space->velocities < 3) mask &= ~RAYL_BIT(RAYL_V3);
  for (int c = rayl_max(space->velocities - 1, 0); c < space->component_count; c++) {
    const rayl_component *const component = &space->components[c];
    const rayl_numbering *const numbering = component->numbering;
    for (int k = 0; k <= numbering->degree; k++) {
      const int node = numbering->nodes[edge->element[0] * numbering->per_element +
                                        rayl_edge_node(numbering->degree, edge->local[0], k)];
      const double *const t = edge->stretch.t, along = (1 + component->basis->nodes[k]) / 2;
      if (c >= space->velocities)
        fixed[component->start + node] |= (mask & RAYL_BIT(component->value)) != 0;
      else if (on_axis)
        fix_on_axis(&spans[node], m);
      else
        fix_on_wall(&spans[node], m, mask,
                    rayl_side_normal(rayl_side_at(side, (1 - along) * t[0] + along * t[1])));
    }
  }
}

rayl_constraints rayl_constraints_create(rayl_arena *arena, const rayl_mesh_space *space, int m) {
  const rayl_fine_mesh *const mesh = &space->domain->mesh;
  const int count = space->domain->numberings[0].on_skeleton;
  const rayl_constraints constraints = {RAYL_NEW(arena, bool, space->nodes),
                                        RAYL_NEW(arena, __typeof__(*constraints.frames), count)};
  span *const spans = RAYL_NEW(arena, span, space->velocities > 0 ? count : 0);
  for (int i = 0; i < mesh->first_edge[mesh->coarse->section.side_count]; i++)
    fix_edge(space, &mesh->edges[i], m, spans, constraints.fixed);
  for (int node = 0; space->velocities > 0 && node < count; node++) {
    span *const fixed = &spans[node];
    for (int c = 0; c < fixed->count; c++)
      constraints.fixed[space->components[c].start + node] = true;
    if (fixed->swirl) constraints.fixed[space->components[2].start + node] = true;
    if (fixed->count == 0 || fixed->count == (m == 0 ? 2 : 3)) continue;
    for (int c = 0; c < 3; c++) extend(fixed, c == 0, c == 1, c == 2, 0.5);
    constraints.frames[node] = fixed->axes;
  }
  return constraints;
}

void rayl_frames_turn(const rayl_mesh_space *space, int m, bool to_frames, int stride,
                      double complex *u) {
  double(*const *const frames)[3] = space->constraints[rayl_axis_class(m)].frames;
  const rayl_numbering *const numbering = &space->domain->numberings[0];
  const int count = space->velocities, apart = numbering->count * stride;
  for (int node = 0; count > 0 && node < numbering->on_skeleton; node++) {
    if (!frames[node]) continue;
    double complex *const v = u + node * stride, turned[3] = {0};
    for (int i = 0; i < count; i++)
      for (int j = 0; j < count; j++)
        turned[i] += (to_frames ? frames[node][i][j] : frames[node][j][i]) * v[j * apart];
    for (int i = 0; i < count; i++) v[i * apart] = turned[i];
  }
}

static void turn_swirl(const rayl_mesh_space *space, double complex phase, int stride,
                       double complex *u) {
  const int count = space->velocities == 3 && phase != 1 ? space->domain->numberings[0].count : 0;
  for (int node = 2 * count; node < 3 * count; node++) u[node * stride] *= phase;
}

void rayl_mesh_set_fixed(const rayl_mesh_space *space, int m, double complex *given,
                         double complex *u) {
  double complex *const order = u + rayl_mesh_index(space, 0, m);
  const bool *const fixed = space->constraints[rayl_axis_class(m)].fixed;
  if (given) {
    turn_swirl(space, conj(rayl_swirl_phase(m)), 1, given);
    rayl_frames_turn(space, m, true, 1, given);
  }
  turn_swirl(space, conj(rayl_swirl_phase(m)), space->width, order);
  rayl_frames_turn(space, m, true, space->width, order);
  for (int node = 0; node < space->nodes; node++)
    if (fixed[node]) order[node * space->width] = given ? given[node] : 0;
  rayl_frames_turn(space, m, false, space->width, order);
  turn_swirl(space, rayl_swirl_phase(m), space->width, order);
}
