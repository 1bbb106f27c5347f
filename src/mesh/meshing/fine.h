// SPDX-License-Identifier: GPL-3.0-or-later
// A conforming mesh of quadrilaterals, cut from a coarse one by patterns: short enough for the
// wave, with thin layers along the walls and rings around the corners.
#pragma once

#include "mesh/meshing/coarse.h"

// Elements end at the distances thinnest * growth^k from a side, up to the first that reaches
// `thickest`. Those for which there is no room are left out. A side without layers has zeros.
typedef struct {
  double thinnest, thickest, growth;
} rayl_layering;

// The elements around a point are to be no longer than `size`, not counting layers and rings.
typedef struct {
  rayl_patch_point point;
  double size;
} rayl_spot;

typedef struct {
  double longest;              // of any element; may be infinite
  const rayl_layering *layers; // [side], or NULL

  // [side], or NULL. Rings shrink towards the side's start until the elements there are no longer
  // than this. Zero asks for none.
  const double *corner_size;
  // Likewise, for outer rings that shrink more slowly, where a singularity is strong.
  const double *gentle_size;

  int spot_count;
  const rayl_spot *spots;

  int most_elements; // zero for the mesher's own limit
} rayl_mesh_request;

// The image of [-1, 1]^2. Its vertices are those of (-1, -1), (1, -1), (1, 1) and (-1, 1).
typedef struct {
  rayl_cell cell;
  int edge[4];      // in rayl_fine_mesh.edges
  bool reversed[4]; // that edge runs from vertex k + 1 to vertex k

  // How it was cut, and so which part of a request makes it smaller.
  double bulk_size; // of the element that it was part of before layers and rings
  int layer;        // the side in whose layers it lies, or -1
} rayl_mesh_element;

// It runs as edge `local[0]` of `element[0]` does, so on the boundary the fluid is on its left.
// Two elements agree on every point of the edge between them.
typedef struct {
  int vertex[2];
  int element[2], local[2]; // the second is -1 on the boundary
  rayl_stretch stretch;
} rayl_mesh_edge;

typedef struct {
  const rayl_coarse_mesh *coarse;
  int vertex_count, edge_count, element_count;
  const double complex *vertices; // vertex s is the start of side s
  const rayl_mesh_element *elements;

  // Those of side s come in its order, from first_edge[s] up to first_edge[s + 1], and the interior
  // ones after all sides'.
  const rayl_mesh_edge *edges;
  const int *first_edge;

  const rayl_box_tree *search;
} rayl_fine_mesh;

// The patches' squares lie side by side for the search.
static inline double complex rayl_patches_in_row(int patch, double complex at) {
  return 2 * patch + at;
}

// The spot that, added to the mesh's request, halves the surroundings of an element.
rayl_spot rayl_fine_mesh_spot(const rayl_fine_mesh *mesh, int element);

// The position and its derivatives in xi and eta, which are exact however small the element.
rayl_map_jet rayl_element_at(const rayl_fine_mesh *mesh, int element, double xi, double eta);

typedef struct {
  int element;
  double xi, eta;
} rayl_element_point;

rayl_patch_point rayl_fine_mesh_to_patch(const rayl_fine_mesh *mesh, rayl_element_point point);
rayl_element_point rayl_fine_mesh_find(const rayl_fine_mesh *mesh, rayl_patch_point point);

// The same, and faster if the point lies in the element `likely`.
rayl_element_point rayl_fine_mesh_find_near(const rayl_fine_mesh *mesh, rayl_patch_point point,
                                            int likely);

// The edge of a side that holds its parameter t.
int rayl_fine_mesh_edge_at(const rayl_fine_mesh *mesh, int side, double t);
