// SPDX-License-Identifier: GPL-3.0-or-later
// The points at which a solution is written out, and the evaluation of expansions anywhere.
#pragma once

#include "discretisation/resolution.h"
#include "discretisation/wall.h"

// Points in blocks of one size that reach the walls, with a quadrature and cells between them.
typedef struct {
  const rayl_geometry *geometry;
  int blocks, block_size;
  const double *weight;

  // In a body of revolution each point of the section comes at this many equally spaced angles from
  // 0, one after the other: an even number above twice the highest Cartesian order, or for
  // `norms_only` the highest cylindrical one, or 1 if that is 0. In the plane it is 1.
  int angles;

  // If the blocks are the rows of one closed grid from wall to wall; the first may be its centre.
  bool structured, has_centre;

  // For a grid that is borrowed from the geometry's `layout`, otherwise NULL.
  const struct rayl_output_methods *borrowed;

  // Any other grid has these. They count the points of the section, which is (x, y) or (r, z).
  int cell_count, wall_edge_count;
  const int (*cells)[4];      // counter-clockwise. Those of different elements share no point
  const int (*wall_edges)[2]; // the cells' edges on any boundary but the axis; fluid on the left
} rayl_output_grid;

// Fine enough for the fields of `domain`, of `other` unless that is NULL, and for a smooth picture.
// `analytic` has the tolerance and the layers that will be added to those fields, or is NULL.
const rayl_output_grid *rayl_output_grid_create(rayl_arena *arena, const rayl_domain *domain,
                                                const rayl_domain *other,
                                                const rayl_settings *settings,
                                                const rayl_demand *analytic);

// The psi whose curl is a plane flux without divergence, from its x + iy at the grid's points.
// On the outer wall psi is zero, or has the mean zero if the case lets the flux cross it.
double *rayl_output_stream_function(rayl_arena *arena, const rayl_output_grid *grid,
                                    const double complex *flux, const rayl_case *definition);

// Points at which the expansions of one domain are evaluated together. One thread uses it.
typedef struct {
  const rayl_domain *domain;
  int count;
  const double *position[3];
  const struct rayl_output_methods *borrowed; // as its grid's
} rayl_cursor;

// For the blocks of a grid on the domain's geometry, or without one for a single point.
rayl_cursor *rayl_cursor_create(rayl_arena *arena, const rayl_domain *domain,
                                const rayl_output_grid *grid);
void rayl_cursor_move_to_block(rayl_cursor *cursor, int block);
void rayl_cursor_move_to(rayl_cursor *cursor, rayl_place place);

void rayl_cursor_evaluate(const rayl_cursor *cursor, const rayl_expansion *expansion,
                          double complex *values);

// The feet of its points on one of the domain's walls. False if all are `within` or more from it.
bool rayl_cursor_feet(const rayl_cursor *cursor, const rayl_wall *wall, double within,
                      rayl_foot *feet);
