// SPDX-License-Identifier: GPL-3.0-or-later
// A side of the section at the Gauss points of its edges, as [angle][edge][point].
#pragma once

#include "base/numbers.h"
#include "mesh/basis/azimuth.h"
#include "mesh/basis/legendre.h"
#include "mesh/resolution.h"

typedef struct {
  const rayl_fine_mesh *mesh;
  const rayl_mesh_resolution *resolution;
  int points, angles; // on each edge, and around the axis
} rayl_wall_layout;

typedef struct {
  rayl_wall base;
  rayl_wall_layout layout;
  int side, edge_count;
  const rayl_mesh_edge *edges;
  const rayl_gauss_rule *rule;
  const rayl_nodal_basis *bases[2]; // of the full degree, and of one less
  rayl_azimuth azimuth;

  // At the points of the section.
  const double complex *z, *normal;
  const double *speed; // arc length per unit of an edge's coordinate
  const struct rayl_chord
      *chords; // between them and to the two ends; NULL unless the side is curved
} rayl_mesh_wall;

static inline const rayl_mesh_wall *rayl_mesh_wall_of(const rayl_wall *wall) {
  return (const rayl_mesh_wall *)wall;
}

static inline const rayl_section *rayl_wall_section(const rayl_mesh_wall *wall) {
  return &wall->layout.mesh->coarse->section;
}

// The Cartesian axes n, t and n x t, where the section's normal is `normal`, at the angle of
// `phase`.
void rayl_wall_frame_at(int dimension, double complex normal, double complex phase,
                        double frame[3][3]);
