// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/space/numbering.h"

#include "base/numbers.h"
#include "linalg/ordering.h"

typedef int entity_list[RAYL_ELEMENT_ENTITIES];

static rayl_dual_graph dual_of(rayl_arena *arena, const rayl_fine_mesh *mesh, const int *kind) {
  rayl_dual_edge *const between = RAYL_NEW(arena, rayl_dual_edge, mesh->edge_count);
  for (int j = 0; j < mesh->edge_count; j++) {
    RAYL_COPY(between[j].element, mesh->edges[j].element, 2);
    RAYL_COPY(between[j].local, mesh->edges[j].local, 2);
  }
  double *const position = RAYL_NEW(arena, double, mesh->element_count);
  for (int e = 0; e < mesh->element_count; e++)
    position[e] = rayl_dot(rayl_phase(1), mesh->vertices[mesh->elements[e].cell.vertex[0]]);
  return (rayl_dual_graph){mesh->element_count, mesh->edge_count, between, kind, position};
}

// The edges have most of the unknowns. A vertex follows the last of its edges, where it adds
// nothing to the front.
static const int *order_entities(rayl_arena *arena, const rayl_fine_mesh *mesh, const int *kind,
                                 int sweeps) {
  RAYL_SCRATCH(scratch);
  const int edges = mesh->edge_count;
  int *const waiting = RAYL_NEW(&scratch, int, mesh->vertex_count);
  for (int end = 0; end < 2 * edges; end++) waiting[mesh->edges[end / 2].vertex[end % 2]]++;
  const rayl_dual_graph graph = dual_of(&scratch, mesh, kind);
  int *const order = RAYL_NEW(&scratch, int, edges);
  rayl_order_edges(&graph, sweeps, order);
  int *const sequence = RAYL_NEW(arena, int, mesh->vertex_count + edges), count = 0;
  for (int j = 0; j < edges; j++) {
    const int *const ends = mesh->edges[order[j]].vertex;
    sequence[count++] = mesh->vertex_count + order[j];
    for (int i = 0; i < 2; i++)
      if (--waiting[ends[i]] == 0) sequence[count++] = ends[i];
  }
  return sequence;
}

rayl_skeleton rayl_skeleton_create(rayl_arena *arena, const rayl_fine_mesh *mesh, const int *kind,
                                   int sweeps) {
  entity_list *const of_element = RAYL_NEW(arena, entity_list, mesh->element_count);
  for (int e = 0; e < mesh->element_count; e++)
    for (int k = 0; k < 4; k++) {
      of_element[e][k] = mesh->elements[e].cell.vertex[k];
      of_element[e][4 + k] = mesh->vertex_count + mesh->elements[e].edge[k];
    }
  return (rayl_skeleton){.mesh = mesh,
                         .elements = mesh->element_count,
                         .vertices = mesh->vertex_count,
                         .entities = mesh->vertex_count + mesh->edge_count,
                         .of_element = (const entity_list *)of_element,
                         .sequence = order_entities(arena, mesh, kind, sweeps)};
}

rayl_numbering rayl_numbering_create(rayl_arena *arena, const rayl_skeleton *skeleton, int degree) {
  const int per_element = (degree + 1) * (degree + 1);
  const int on_skeleton = rayl_entity_nodes(skeleton, degree, skeleton->entities).first;
  int *const nodes = RAYL_NEW(arena, int, (skeleton->elements * per_element));
  int count = on_skeleton;
  for (int e = 0; e < skeleton->elements; e++) {
    int *const own = nodes + e * per_element;
    const int *const entities = skeleton->of_element[e];
    for (int edge = 0; edge < 4; edge++) {
      const int first = rayl_entity_nodes(skeleton, degree, entities[4 + edge]).first;
      const bool rising = !skeleton->mesh->elements[e].reversed[edge];
      own[rayl_edge_node(degree, edge, 0)] = entities[edge];
      for (int k = 1; k < degree; k++)
        own[rayl_edge_node(degree, edge, k)] = first + (rising ? k : degree - k) - 1;
    }
    for (int j = 1; j < degree; j++)
      for (int i = 1; i < degree; i++) own[j * (degree + 1) + i] = count++;
  }
  int *const multiplicity = RAYL_NEW(arena, int, count);
  for (int i = 0; i < skeleton->elements * per_element; i++) multiplicity[nodes[i]]++;
  return (rayl_numbering){degree, per_element, count, on_skeleton, nodes, multiplicity};
}
