// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/coarse.h"

#include "base/numbers.h"

// Where Newton's method starts: exactly right if the patch is straight.
static double complex first_guess(const rayl_patch *patch, double complex z) {
  const double complex at =
      rayl_patch_is_curved(patch) ? (1 + RAYL_I) / 2 : rayl_bilinear_invert(patch->corner, z);
  return rayl_complex(fmin(fmax(creal(at), 0), 1), fmin(fmax(cimag(at), 0), 1));
}

bool rayl_coarse_mesh_locate(const rayl_coarse_mesh *mesh, double complex z, double allowance,
                             rayl_patch_point *point) {
  const double rounding = 2e-15 * (mesh->section.size + rayl_size(z));
  rayl_patch_point best = *point;
  double least = INFINITY;
  if (best.patch >= 0) least = rayl_patch_invert(&mesh->patches[best.patch], z, &best.at);
  allowance += 100 * rounding;
  rayl_box_search search = {.tree = mesh->search, .z = z, .margin = allowance};
  for (int p; !(least <= rounding) && (p = rayl_box_search_next(&search)) >= 0;) {
    double complex at = first_guess(&mesh->patches[p], z);
    const double distance = rayl_patch_invert(&mesh->patches[p], z, &at);
    if (distance >= least) continue;
    least = distance;
    best = (rayl_patch_point){p, at};
  }
  if (!(least <= allowance)) return false;
  *point = best;
  return true;
}

bool rayl_coarse_meshes_correspond(const rayl_coarse_mesh *a, const rayl_coarse_mesh *b) {
  if (a->section.revolved != b->section.revolved ||
      a->section.side_count != b->section.side_count || a->cell_count != b->cell_count)
    return false;
  for (int c = 0; c < a->cell_count; c++) {
    const rayl_cell *const one = &a->cells[c], *const other = &b->cells[c];
    if (one->patch != other->patch) return false;
    for (int k = 0; k < 4; k++)
      if (one->vertex[k] != other->vertex[k] || one->edge[k].side != other->edge[k].side)
        return false;
  }
  return true;
}
