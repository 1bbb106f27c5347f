// SPDX-License-Identifier: GPL-3.0-or-later
// How finely a section is divided. It is plain data, which serves any geometry that corresponds.
#pragma once

#include "mesh/geometry.h"

enum { RAYL_MESH_LEAST_DEGREE = 3, RAYL_MESH_MOST_DEGREE = 30, RAYL_MESH_MOST_ORDER = 500 };

// At the start of a side.
typedef struct {
  double size;   // of the elements there; 0 asks for no grading
  double gentle; // the grading is gentle down to this size, unless it is 0
  double disc;   // the radius within which no error counts, around a jump in the walls' velocity
  double taper;  // the distance over which a slip ends there, or 0
} rayl_mesh_corner;

typedef struct {
  int degree;
  int modes;       // the azimuthal orders are -modes..modes
  int drive;       // the highest of them in the drives
  int guard;       // how many of the highest must be small, where products reach ever higher orders
  bool sound_only; // no product of fields is expanded, nor a velocity's gradient. It is not saved
  double longest;
  rayl_layering layers;
  int corner_count, spot_count;
  const rayl_mesh_corner *corners;
  const rayl_spot *spots;
} rayl_mesh_resolution;

static inline const rayl_mesh_resolution *rayl_mesh_resolution_of(const rayl_resolution *any) {
  return (const rayl_mesh_resolution *)any;
}

// A copy with arrays of its own, to be changed.
typedef struct {
  rayl_mesh_resolution *resolution;
  rayl_mesh_corner *corners;
  rayl_spot *spots;
} rayl_mesh_draft;

rayl_mesh_draft rayl_mesh_draft_create(rayl_arena *arena, const rayl_mesh_resolution *from,
                                       int more_spots);

// One that only follows the section's shape.
rayl_mesh_draft rayl_mesh_draft_coarsest(rayl_arena *arena, const rayl_geometry *geometry,
                                         int degree);

// Fails, with a clause, if there would be too many elements.
rayl_status rayl_mesh_cut(rayl_arena *arena, const rayl_geometry *geometry,
                          const rayl_mesh_resolution *resolution, rayl_fine_mesh *mesh);

// In proportion to the time of a solve. Infinite if there would be too many elements.
double rayl_mesh_cost(const rayl_geometry *geometry, const rayl_mesh_resolution *resolution);

__typeof__(rayl_resolution_admit) rayl_mesh_admit;
__typeof__(rayl_resolution_smooth) rayl_mesh_smooth;
__typeof__(rayl_resolution_measure) rayl_mesh_measure;
