// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/saved.h"

#include "base/numbers.h"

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
  const rayl_resolution *const restored = (const rayl_resolution *)draft.resolution;
  return isfinite(rayl_mesh_measure(geometry, restored).unknowns) ? restored : NULL;
}
