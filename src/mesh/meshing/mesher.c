// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/mesher.h"

#include "base/numbers.h"
#include "mesh/meshing/cutter.h"
#include "mesh/meshing/patchwork.h"
#include "mesh/meshing/patterns.h"

enum { MOST_NODES = 8000 };

// A swept mesh is better than its count says: its elements are aligned, and many are congruent.
static const double UNSTRUCTURED = 1.5;

static const double SLIVER = 50; // the aspect ratio from which a patch counts as one

static rayl_coarse_mesh from_patchwork(const rayl_section *section, const rayl_patchwork *work) {
  return (rayl_coarse_mesh){.section = *section,
                            .patch_count = work->patch_count,
                            .patches = work->patches,
                            .vertex_count = work->vertex_count,
                            .cell_count = work->cell_count,
                            .cells = work->cells};
}

// The elements that a typical request makes of it, with skewed ones counted as several.
static double cost(const rayl_coarse_mesh *mesh) {
  RAYL_SCRATCH(scratch);
  const rayl_section *const section = &mesh->section;
  rayl_layering *const layers = RAYL_NEW(&scratch, rayl_layering, section->side_count);
  double *const corner_size = RAYL_NEW(&scratch, double, section->side_count);
  const double thinnest = 1e-3 * section->area / section->size;
  for (int s = 0; s < section->side_count; s++) {
    const rayl_side *const side = &section->sides[s];
    if (side->wall != RAYL_AXIS) layers[s] = (rayl_layering){thinnest, 16 * thinnest, 4};
    if (side->angle != RAYL_PI) corner_size[s] = 3 * thinnest;
  }
  const rayl_mesh_request request = {.layers = layers, .corner_size = corner_size};
  rayl_draft fine;
  if (rayl_fine_mesh_draft(&scratch, mesh, &request, &fine) != RAYL_OK) return 1e9;
  double *const quality = RAYL_NEW(&scratch, double, mesh->patch_count), total = 0;
  for (int p = 0; p < mesh->patch_count; p++) quality[p] = rayl_patch_quality(&mesh->patches[p]);
  for (int e = 0; e < fine.element_count; e++) total += 1 / quality[fine.elements[e].cell.patch];
  return total;
}

// A sweep carries a tiny side through the whole section as a sliver, across which an effective
// model's derivatives drown in rounding. A slit between two walls is no sliver.
static double sliver_penalty(const rayl_coarse_mesh *mesh) {
  const rayl_section *const section = &mesh->section;
  double perimeter = 0, worst = SLIVER;
  for (int s = 0; s < section->side_count; s++) perimeter += section->sides[s].length;
  for (const rayl_patch *p = mesh->patches; p < mesh->patches + mesh->patch_count; p++)
    for (int k = 0; k < 2; k++) {
      if (p->edge[k].side != RAYL_INTERIOR && p->edge[k + 2].side != RAYL_INTERIOR) continue;
      const double length = cabs(p->corner[k + 1] - p->corner[k]);
      const double width = cabs(p->corner[k + 2] - p->corner[k + 1]);
      worst = fmax(worst, fmin(length, 2 * section->area / perimeter) / width);
    }
  return sqrt(worst / SLIVER);
}

static double complex along_longest_side(const rayl_section *section) {
  double complex longest = 0;
  for (int s = 0; s < section->side_count; s++) {
    const rayl_side *const side = &section->sides[s];
    if (side->form == RAYL_STRAIGHT && side->length > RAYL_SIZE_SLACK * cabs(longest))
      longest = side->to - side->from;
  }
  return creal(longest) != 0 && cimag(longest) != 0 ? longest / cabs(longest) : 1;
}

// So few rectangles that nothing else could be better.
static bool is_plain(const rayl_coarse_mesh *mesh) {
  for (int p = 0; p < mesh->patch_count; p++)
    if (rayl_patch_quality(&mesh->patches[p]) < 0.999) return false;
  return mesh->patch_count <= 3;
}

static bool has_curves(const rayl_section *section) {
  for (int s = 0; s < section->side_count; s++)
    if (section->sides[s].form != RAYL_STRAIGHT) return true;
  return false;
}

static rayl_status cheapest(rayl_arena *arena, const rayl_section *section,
                            rayl_coarse_mesh *mesh) {
  const double complex axis = section->revolved ? RAYL_I : along_longest_side(section);
  const double complex directions[] = {axis, axis * RAYL_I, 1, RAYL_I};
  const bool slanted = creal(axis) != 0 && cimag(axis) != 0;
  double least = INFINITY;
  rayl_patchwork work;
  for (int j = 0; j < (slanted ? 4 : 2); j++) {
    if (!rayl_patchwork_sweep(arena, section, directions[j], &work)) continue;
    const rayl_coarse_mesh swept = from_patchwork(section, &work);
    const double penalty = sliver_penalty(&swept);
    const double price = penalty == 1 && is_plain(&swept) ? 0 : penalty * cost(&swept);
    if (price * RAYL_SIZE_SLACK >= least) continue;
    least = price;
    *mesh = swept;
    if (price == 0) return RAYL_OK;
  }
  rayl_status status = RAYL_OK;
  for (int collars = 0; collars <= has_curves(section); collars++) {
    status = rayl_patchwork_unstructured(arena, section, collars, (int)fmin(least / 4, MOST_NODES),
                                         &work);
    if (status != RAYL_OK) break;
    const rayl_coarse_mesh unstructured = from_patchwork(section, &work);
    const double price = UNSTRUCTURED * cost(&unstructured);
    if (price * RAYL_SIZE_SLACK < least) least = price, *mesh = unstructured;
  }
  return isfinite(least) ? RAYL_OK : status;
}

// The margin covers what a curved edge bulges between the samples.
static rayl_box box_around(const rayl_patch *patch) {
  enum { STEPS = 16 };
  if (!rayl_patch_is_curved(patch)) return rayl_box_around(4, patch->corner, 0);
  double complex border[4 * STEPS];
  double step = 0;
  for (int j = 0; j < 4 * STEPS; j++) {
    const double s = (double)(j % STEPS) / STEPS;
    const double complex at[4] = {s, 1 + s * RAYL_I, 1 - s + RAYL_I, (1 - s) * RAYL_I};
    border[j] = rayl_patch_at(patch, at[j / STEPS]).z;
    if (j) step = fmax(step, cabs(border[j] - border[j - 1]));
  }
  return rayl_box_around(4 * STEPS, border, step / 2);
}

rayl_status rayl_coarse_mesh_create(rayl_arena *arena, const rayl_section *section,
                                    rayl_coarse_mesh *mesh) {
  RAYL_SCRATCH(scratch);
  RAYL_TRY(cheapest(&scratch, section, mesh));
  mesh->patches =
      RAYL_COPY(RAYL_NEW(arena, rayl_patch, mesh->patch_count), mesh->patches, mesh->patch_count);
  mesh->cells =
      RAYL_COPY(RAYL_NEW(arena, rayl_cell, mesh->cell_count), mesh->cells, mesh->cell_count);

  const rayl_draft draft = rayl_draft_create(&scratch, mesh, 0);
  const rayl_corner_star *const stars = rayl_draft_stars(&scratch, &draft);
  double *const scale = RAYL_NEW(arena, double, section->side_count);
  for (int s = 0; s < section->side_count; s++) scale[s] = stars[s].shortest;
  mesh->corner_scale = scale;

  rayl_box *const boxes = RAYL_NEW(&scratch, rayl_box, mesh->patch_count);
  for (int p = 0; p < mesh->patch_count; p++) boxes[p] = box_around(&mesh->patches[p]);
  mesh->search = rayl_box_tree_create(arena, mesh->patch_count, boxes);
  return RAYL_OK;
}
