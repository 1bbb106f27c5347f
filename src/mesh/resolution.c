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

rayl_status rayl_mesh_cut(rayl_arena *arena, const rayl_geometry *geometry,
                          const rayl_mesh_resolution *resolution, rayl_fine_mesh *mesh) {
  const int count = resolution->corner_count;
  rayl_layering *const layers = RAYL_NEW(arena, rayl_layering, count);
  double *const sizes = RAYL_NEW(arena, double, 2 * count), *const gentle = sizes + count;
  for (int s = 0; s < count; s++) {
    if (!rayl_side_is_mirror(geometry, s)) layers[s] = resolution->layers;
    sizes[s] = resolution->corners[s].size, gentle[s] = resolution->corners[s].gentle;
  }
  const rayl_mesh_request request = {.longest = resolution->longest,
                                     .layers = layers,
                                     .corner_size = sizes,
                                     .gentle_size = gentle,
                                     .spot_count = resolution->spot_count,
                                     .spots = resolution->spots};
  return rayl_fine_mesh_create(arena, &rayl_mesh_geometry_of(geometry)->coarse, &request, mesh);
}

static rayl_status count(const rayl_geometry *geometry, const rayl_mesh_resolution *resolution,
                         rayl_resolution_size *size) {
  RAYL_SCRATCH(scratch);
  rayl_fine_mesh mesh;
  *size = (rayl_resolution_size){0, resolution->degree, resolution->modes, INFINITY};
  RAYL_TRY(rayl_mesh_cut(&scratch, geometry, resolution, &mesh));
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

enum { SCALARS = 8, PER_CORNER = 4, PER_SPOT = 4 };

rayl_saved_state rayl_mesh_save(rayl_arena *arena, const rayl_geometry *geometry,
                                const rayl_resolution *resolution) {
  (void)geometry;
  const rayl_mesh_resolution *const own = rayl_mesh_resolution_of(resolution);
  double *const scalars = RAYL_NEW(arena, double, SCALARS);
  double *const corners = RAYL_NEW(arena, double, (PER_CORNER * own->corner_count));
  double *const spots = RAYL_NEW(arena, double, (PER_SPOT * own->spot_count));
  const double values[SCALARS] = {
      own->degree,          own->modes,           own->drive,         own->longest,
      own->layers.thinnest, own->layers.thickest, own->layers.growth, own->guard};
  RAYL_COPY(scalars, values, SCALARS);
  for (int s = 0; s < own->corner_count; s++) {
    const rayl_mesh_corner corner = own->corners[s];
    const double row[PER_CORNER] = {corner.size, corner.gentle, corner.disc, corner.taper};
    RAYL_COPY(corners + PER_CORNER * s, row, PER_CORNER);
  }
  for (int i = 0; i < own->spot_count; i++) {
    const rayl_patch_point point = own->spots[i].point;
    const double row[PER_SPOT] = {point.patch, creal(point.at), cimag(point.at),
                                  own->spots[i].size};
    RAYL_COPY(spots + PER_SPOT * i, row, PER_SPOT);
  }
  rayl_saved_array *const arrays = RAYL_NEW(arena, rayl_saved_array, 3);
  arrays[0] = (rayl_saved_array){"mesh", SCALARS, scalars};
  arrays[1] = (rayl_saved_array){"mesh_corners", PER_CORNER * own->corner_count, corners};
  arrays[2] = (rayl_saved_array){"mesh_spots", PER_SPOT * own->spot_count, spots};
  return (rayl_saved_state){own->spot_count > 0 ? 3 : 2, arrays};
}

// One whose values are all finite and not negative, or an empty one.
static rayl_saved_array find(const rayl_saved_state *state, const char *name) {
  for (const rayl_saved_array *array = state->arrays; array < state->arrays + state->count;
       array++) {
    bool sound = strcmp(array->name, name) == 0;
    for (int i = 0; sound && i < array->count; i++)
      sound = isfinite(array->values[i]) && array->values[i] >= 0;
    if (sound) return *array;
  }
  return (rayl_saved_array){0};
}

const rayl_resolution *rayl_mesh_restore(rayl_arena *arena, const rayl_geometry *geometry,
                                         const rayl_saved_state *state) {
  const rayl_coarse_mesh *const coarse = &rayl_mesh_geometry_of(geometry)->coarse;
  const rayl_saved_array scalars = find(state, "mesh"), corners = find(state, "mesh_corners");
  const rayl_saved_array spots = find(state, "mesh_spots");
  const double *const v = scalars.values;
  const int sides = coarse->section.side_count;
  const int most_order = geometry->dimension == 2 ? 0 : RAYL_MESH_MOST_ORDER;
  if (scalars.count != SCALARS || !corners.values || corners.count != PER_CORNER * sides ||
      spots.count % PER_SPOT || v[0] < RAYL_MESH_LEAST_DEGREE || v[0] > RAYL_MESH_MOST_DEGREE ||
      v[1] > most_order || v[2] > v[1] || v[7] > 2 * v[2] || v[3] == 0 || (v[4] > 0 && v[6] <= 1))
    return NULL;
  const rayl_mesh_resolution outline = {.degree = (int)v[0],
                                        .modes = (int)v[1],
                                        .drive = (int)v[2],
                                        .guard = (int)v[7],
                                        .longest = v[3],
                                        .layers = {v[4], v[5], v[6]},
                                        .corner_count = sides,
                                        .spot_count = spots.count / PER_SPOT};
  const rayl_mesh_draft draft = rayl_mesh_draft_create(arena, &outline, 0);
  for (int s = 0; s < sides; s++) {
    const double *const row = corners.values + PER_CORNER * s;
    draft.corners[s] = (rayl_mesh_corner){row[0], row[1], row[2], row[3]};
  }
  for (int i = 0; i < outline.spot_count; i++) {
    const double *const row = spots.values + PER_SPOT * i;
    if (row[0] >= coarse->patch_count || row[1] > 1 || row[2] > 1 || row[3] == 0) return NULL;
    draft.spots[i] = (rayl_spot){{(int)row[0], rayl_complex(row[1], row[2])}, row[3]};
  }
  rayl_resolution_size size;
  if (count(geometry, draft.resolution, &size) != RAYL_OK) return NULL;
  return (const rayl_resolution *)draft.resolution;
}
