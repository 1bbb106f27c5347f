// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/fine.h"

#include "base/numbers.h"

static double complex in_square(double xi, double eta) { return rayl_complex(1 + xi, 1 + eta) / 2; }

rayl_patch_point rayl_fine_mesh_to_patch(const rayl_fine_mesh *mesh, rayl_element_point point) {
  const rayl_cell *const cell = &mesh->elements[point.element].cell;
  return (rayl_patch_point){cell->patch,
                            rayl_bilinear_at(cell->at, in_square(point.xi, point.eta)).z};
}

rayl_spot rayl_fine_mesh_spot(const rayl_fine_mesh *mesh, int element) {
  return (rayl_spot){rayl_fine_mesh_to_patch(mesh, (rayl_element_point){element, 0, 0}),
                     0.75 * mesh->elements[element].bulk_size};
}

rayl_map_jet rayl_element_at(const rayl_fine_mesh *mesh, int element, double xi, double eta) {
  const rayl_cell *const cell = &mesh->elements[element].cell;
  const rayl_map_jet inner = rayl_bilinear_at(cell->at, in_square(xi, eta));
  const rayl_map_jet outer = rayl_patch_at(&mesh->coarse->patches[cell->patch], inner.z);
  rayl_map_jet jet = {.z = outer.z};
  for (int i = 0; i < 2; i++)
    jet.d[i] = (creal(inner.d[i]) * outer.d[0] + cimag(inner.d[i]) * outer.d[1]) / 2;
  return jet;
}

// How far a point is outside a cell; negative within it.
static double outside(const rayl_cell *cell, double complex at) {
  double distance = -INFINITY;
  for (int k = 0; k < 4; k++) {
    const double complex edge = cell->at[(k + 1) % 4] - cell->at[k];
    const double beyond = rayl_cross(at - cell->at[k], edge) / rayl_size(edge);
    if (beyond > distance) distance = beyond;
  }
  return distance;
}

static double clamp(double x, double low) { return x > 1 ? 1 : x > low ? x : low; }

rayl_element_point rayl_fine_mesh_find_near(const rayl_fine_mesh *mesh, rayl_patch_point point,
                                            int likely) {
  const double complex at = rayl_complex(clamp(creal(point.at), 0), clamp(cimag(point.at), 0));
  rayl_box_search search = {.tree = mesh->search, .z = rayl_patches_in_row(point.patch, at)};
  int best = likely;
  const rayl_cell *const first = &mesh->elements[likely].cell;
  double least = first->patch == point.patch ? outside(first, at) : HUGE_VAL;
  for (int e; least > 0 && (e = rayl_box_search_next(&search)) >= 0;) {
    const double distance = outside(&mesh->elements[e].cell, at);
    if (distance >= least) continue;
    least = distance;
    best = e;
  }
  const double complex square = rayl_bilinear_invert(mesh->elements[best].cell.at, at);
  return (rayl_element_point){best, clamp(2 * creal(square) - 1, -1),
                              clamp(2 * cimag(square) - 1, -1)};
}

rayl_element_point rayl_fine_mesh_find(const rayl_fine_mesh *mesh, rayl_patch_point point) {
  return rayl_fine_mesh_find_near(mesh, point, 0);
}

int rayl_fine_mesh_edge_at(const rayl_fine_mesh *mesh, int side, double t) {
  int low = mesh->first_edge[side], high = mesh->first_edge[side + 1] - 1;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (t > mesh->edges[middle].stretch.t[1])
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
