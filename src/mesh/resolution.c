// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/resolution.h"

#include "base/numbers.h"
#include "mesh/meshing/cutter.h"

rayl_mesh_draft rayl_mesh_draft_create(rayl_arena *arena, const rayl_mesh_resolution *from,
                                       int more_spots) {
  const rayl_mesh_draft draft = {RAYL_NEW(arena, rayl_mesh_resolution, 1),
                                 RAYL_NEW(arena, rayl_mesh_corner, from->corner_count),
                                 RAYL_NEW(arena, rayl_spot, from->spot_count + more_spots)};
  if (from->corners) RAYL_COPY(draft.corners, from->corners, from->corner_count);
  if (from->spots) RAYL_COPY(draft.spots, from->spots, from->spot_count);
  *draft.resolution = *from;
  draft.resolution->corners = draft.corners, draft.resolution->spots = draft.spots;
  return draft;
}

rayl_mesh_draft rayl_mesh_draft_coarsest(rayl_arena *arena, const rayl_geometry *geometry,
                                         int degree) {
  const rayl_section *const section = rayl_section_of(geometry);
  return rayl_mesh_draft_create(arena,
                                &(rayl_mesh_resolution){.degree = degree,
                                                        .longest = section->size,
                                                        .corner_count = section->side_count},
                                0);
}

static rayl_mesh_request request_for(rayl_arena *arena, const rayl_geometry *geometry,
                                     const rayl_mesh_resolution *resolution) {
  const int count = resolution->corner_count;
  rayl_layering *const layers = RAYL_NEW(arena, rayl_layering, count);
  double *const sizes = RAYL_NEW(arena, double, 2 * count), *const gentle = sizes + count;
  for (int s = 0; s < count; s++) {
    if (!rayl_side_is_mirror(geometry, s)) layers[s] = resolution->layers;
    sizes[s] = resolution->corners[s].size, gentle[s] = resolution->corners[s].gentle;
  }
  return (rayl_mesh_request){.longest = resolution->longest,
                             .layers = layers,
                             .corner_size = sizes,
                             .gentle_size = gentle,
                             .spot_count = resolution->spot_count,
                             .spots = resolution->spots};
}

rayl_status rayl_mesh_cut(rayl_arena *arena, const rayl_geometry *geometry,
                          const rayl_mesh_resolution *resolution, rayl_fine_mesh *mesh) {
  const rayl_mesh_request request = request_for(arena, geometry, resolution);
  return rayl_fine_mesh_create(arena, &rayl_mesh_geometry_of(geometry)->coarse, &request, mesh);
}

static rayl_status count(const rayl_geometry *geometry, const rayl_mesh_resolution *resolution,
                         rayl_resolution_size *size) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_request request = request_for(&scratch, geometry, resolution);
  rayl_draft mesh;
  *size = (rayl_resolution_size){0, resolution->degree, resolution->modes, INFINITY};
  RAYL_TRY(
      rayl_fine_mesh_draft(&scratch, &rayl_mesh_geometry_of(geometry)->coarse, &request, &mesh));
  const double inner = resolution->degree - 1;
  size->elements = mesh.element_count;
  size->unknowns = (mesh.vertex_count + inner * (mesh.edge_count + inner * mesh.element_count)) *
                   (2 * resolution->modes + 1);
  return RAYL_OK;
}

rayl_resolution_size rayl_mesh_measure(const rayl_geometry *geometry,
                                       const rayl_resolution *resolution) {
  rayl_resolution_size size;
  count(geometry, rayl_mesh_resolution_of(resolution), &size);
  return size;
}

// The powers are measured. They lie between those of the elements' interiors and of the skeleton.
double rayl_mesh_cost(const rayl_geometry *geometry, const rayl_mesh_resolution *resolution) {
  rayl_resolution_size size;
  if (count(geometry, resolution, &size) != RAYL_OK) return INFINITY;
  return pow(size.elements, 1.25) * pow(size.degree, 3.5);
}

rayl_status rayl_mesh_admit(rayl_arena *arena, const rayl_geometry *geometry,
                            const rayl_settings *settings, int fields,
                            const rayl_resolution **resolution) {
  rayl_mesh_resolution *const own =
      rayl_mesh_draft_create(arena, rayl_mesh_resolution_of(*resolution), 0).resolution;
  if (settings->resolution.degree)
    own->degree = rayl_max(settings->resolution.degree, RAYL_MESH_LEAST_DEGREE);
  if (settings->resolution.modes && geometry->dimension == 3)
    own->modes = settings->resolution.modes;
  if (own->degree > RAYL_MESH_MOST_DEGREE)
    return rayl_fail(RAYL_UNRESOLVED, "the elements of a mesh go up to the degree %d",
                     RAYL_MESH_MOST_DEGREE);
  if (own->modes > RAYL_MESH_MOST_ORDER)
    return rayl_fail(RAYL_UNRESOLVED, "it would take azimuthal orders above %d",
                     RAYL_MESH_MOST_ORDER);
  if (own->drive > own->modes)
    return rayl_fail(RAYL_UNRESOLVED,
                     "the drive has azimuthal orders up to %d, so the chosen modes are too few. "
                     "Raise that setting, or leave it out",
                     own->drive);
  rayl_resolution_size size;
  RAYL_TRY(count(geometry, own, &size));
  if (fields * size.unknowns > settings->limits.unknowns)
    return rayl_fail(RAYL_UNRESOLVED,
                     "it would take %.3g unknowns, and the limit is %d (--max-unknowns raises it)",
                     fields * size.unknowns, settings->limits.unknowns);
  *resolution = (const rayl_resolution *)own;
  return RAYL_OK;
}

const rayl_resolution *rayl_mesh_smooth(rayl_arena *arena, const rayl_geometry *geometry,
                                        const rayl_resolution *resolution) {
  (void)geometry;
  rayl_mesh_resolution *const own =
      rayl_mesh_draft_create(arena, rayl_mesh_resolution_of(resolution), 0).resolution;
  own->layers = (rayl_layering){0};
  own->degree = rayl_min(own->degree + own->degree / 2, RAYL_MESH_MOST_DEGREE);
  own->modes *= 2;
  return (const rayl_resolution *)own;
}
