// SPDX-License-Identifier: GPL-3.0-or-later
// The equations of a vertex or an edge are consecutive, in the order of elimination that the domain
// has found.
#include "mesh/solver/skeleton.h"

#include "linalg/front.h"
#include "mesh/wall/wall.h"

typedef struct {
  const rayl_order_form *form;
  const rayl_condensed *elements;
  const rayl_mesh_wall **walls; // [side]: NULL without terms
} borders;

// In the largest element a constant is best pinned down, and a residual does the least harm.
static int pinned_vertex(const rayl_mesh_domain *domain) {
  int largest = 0;
  for (int e = 1; e < domain->base.blocks; e++)
    if (rayl_mesh_factors(domain, e).weight[0] > rayl_mesh_factors(domain, largest).weight[0])
      largest = e;
  return domain->skeleton.of_element[largest][0];
}

// Writes the node of each equation.
static rayl_element_system number_equations(rayl_arena *arena, const rayl_order_form *form,
                                            int *nodes) {
  const rayl_mesh_space *const space = form->space;
  const rayl_skeleton *const skeleton = &space->domain->skeleton;
  const bool *const fixed = space->constraints[rayl_axis_class(form->m)].fixed;
  const unsigned null_space = form->m == 0 ? form->form->null_space << space->velocities : 0;
  const int pinned = pinned_vertex(space->domain);
  int *const equation = RAYL_NEW(arena, int, space->nodes);
  int *const first = RAYL_NEW(arena, int, skeleton->entities + 1), count = 0;
  bool *const multiplier = RAYL_NEW(arena, bool, space->nodes);
  for (int node = 0; node < space->nodes; node++) equation[node] = -1;
  for (int k = 0; k < skeleton->entities; first[++k] = count)
    for (int c = 0; c < space->component_count; c++) {
      const int entity = skeleton->sequence[k];
      if (!rayl_order_form_has(form, c)) continue;
      if (entity == pinned && (null_space & RAYL_BIT(c))) continue;
      const rayl_component *const component = &space->components[c];
      const rayl_node_run run = rayl_entity_nodes(skeleton, component->basis->degree, entity);
      for (int i = 0, node = component->start + run.first; i < run.count; i++, node++)
        if (!fixed[node])
          nodes[count] = node, multiplier[count] = component->multiplier, equation[node] = count++;
    }
  int *const equations = RAYL_NEW(arena, int, (skeleton->elements * form->border));
  for (int e = 0; e < skeleton->elements; e++)
    for (int i = 0; i < form->border; i++)
      equations[e * form->border + i] =
          equation[space->global[e * space->per_element + form->local[form->interior + i]]];
  return (rayl_element_system){
      .graph = {skeleton->entities, first, skeleton->elements, form->border, equations},
      .lanes = form->lanes,
      .multiplier = multiplier};
}

static bool add_walls(const borders *b, int element, double *border) {
  const rayl_fine_mesh *const mesh = &b->form->space->domain->mesh;
  bool any = false;
  for (int k = 0; k < 4; k++) {
    const int side = mesh->elements[element].cell.edge[k].side;
    if (side == RAYL_INTERIOR || !b->walls[side]) continue;
    rayl_edge_matrix_add(b->form, &b->walls[side]->base,
                         mesh->elements[element].edge[k] - mesh->first_edge[side], border);
    any = true;
  }
  return any;
}

static void write_border(const void *context, int element, double *border) {
  const borders *const b = context;
  const rayl_order_form *const form = b->form;
  const rayl_mesh_space *const space = form->space;
  const int *const global = space->global + element * space->per_element;
  rayl_condensed_border(b->elements, element, border);
  add_walls(b, element, border);
  for (int i = form->interior; form->velocities > 0 && form->component[i] == 0; i++) {
    const int node = form->local[i];
    double(*const frame)[3] = space->constraints[rayl_axis_class(form->m)].frames[global[node]];
    if (frame) rayl_border_turn(form, node, frame, border);
  }
}

// Translations have the same matrix, unless they have terms on a wall or frames of their own.
static const int *find_kinds(rayl_arena *arena, const borders *b) {
  const rayl_mesh_space *const space = b->form->space;
  const rayl_mesh_domain *const domain = space->domain;
  const rayl_constraints *const constraints = &space->constraints[rayl_axis_class(b->form->m)];
  int *const kind = RAYL_NEW(arena, int, domain->base.blocks);
  for (int e = 0; e < domain->base.blocks; e++) {
    bool plain = true;
    for (int k = 0; k < 4; k++) {
      const int side = domain->mesh.elements[e].cell.edge[k].side;
      plain &= side == RAYL_INTERIOR || !b->walls[side];
      for (int i = 0; b->form->velocities > 0 && i < domain->degree; i++)
        plain &= !constraints->frames[space->global[e * space->per_element +
                                                    rayl_edge_node(domain->degree, k, i)]];
    }
    kind[e] = plain ? domain->kind[e] : -1;
  }
  return kind;
}

static bool is_symmetric(int lanes, int size, const double *matrix) {
  for (int j = 0; j < size; j++)
    for (int i = 0; i < j; i++) {
      const double *const a = matrix + lanes * (j * size + i);
      const double *const b = matrix + lanes * (i * size + j);
      const double difference[2] = {a[0] - b[0], a[lanes - 1] - b[lanes - 1]};
      const double diagonal = sqrt(rayl_entry_size(lanes, matrix, i * (size + 1))) *
                              sqrt(rayl_entry_size(lanes, matrix, j * (size + 1)));
      if (rayl_entry_size(lanes, difference, 0) > 1e-11 * (diagonal + rayl_entry_size(lanes, a, 0)))
        return false;
    }
  return true;
}

static bool has_mixed_terms(const rayl_form *form) {
  for (int w = 0; form->walls && w < form->space->domain->wall_count; w++)
    for (int t = 0; t < form->walls[w].count; t++)
      if (form->walls[w].terms[t].test != form->walls[w].terms[t].trial) return true;
  return false;
}

static bool walls_are_symmetric(const borders *b) {
  if (!has_mixed_terms(b->form->form)) return true;
  RAYL_SCRATCH(scratch);
  const int size = b->form->border, lanes = b->form->lanes;
  double *const border = RAYL_NEW(&scratch, double, (lanes * size * size));
  for (int e = 0; e < b->form->space->base.domain->blocks; e++) {
    if (!add_walls(b, e, border)) continue;
    if (!is_symmetric(lanes, size, border)) return false;
    RAYL_ZERO(border, lanes * size * size);
  }
  return true;
}

rayl_skeleton_system rayl_skeleton_factor(rayl_arena *arena, const rayl_order_form *form,
                                          const rayl_condensed *elements) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_domain *const domain = form->space->domain;
  const borders b = {
      form, elements,
      RAYL_NEW(&scratch, const rayl_mesh_wall *, domain->mesh.coarse->section.side_count)};
  for (int w = 0; form->form->walls && w < domain->base.wall_count; w++) {
    const rayl_mesh_wall *const wall = rayl_mesh_wall_of(domain->base.walls[w]);
    if (form->form->walls[w].count > 0) b.walls[wall->side] = wall;
  }
  int *const nodes =
      RAYL_NEW(arena, int, (form->space->component_count * domain->numberings[0].on_skeleton));
  rayl_element_system system = number_equations(&scratch, form, nodes);
  system.element = write_border, system.context = &b, system.kind = find_kinds(&scratch, &b);
  rayl_skeleton_system factored = {.count = system.graph.first[system.graph.group_count],
                                   .nodes = nodes};
  if (walls_are_symmetric(&b)) factored.symmetric = rayl_multifrontal_factor(arena, &system);
  if (!factored.symmetric) factored.pivoted = rayl_sparse_factor(arena, &system);
  return factored;
}

void rayl_skeleton_solve(const rayl_skeleton_system *system, double *vector) {
  if (system->symmetric)
    rayl_multifrontal_solve(system->symmetric, vector);
  else
    rayl_sparse_solve(system->pivoted, vector);
}
