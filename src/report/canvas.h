// SPDX-License-Identifier: GPL-3.0-or-later
// Triangles in a plane, on which a result's fields are drawn: a structured grid that is refined
// until straight edges no longer show, the cells of a mesh, or a cut through a body of revolution.
#pragma once

#include "io/result.h"

typedef struct rayl_canvas rayl_canvas;
struct rayl_canvas {
  const rayl_result *result;
  int axes[2];        // the Cartesian directions to the right and upwards
  const char *suffix; // of a figure's name
  const char *where;  // a sentence for its caption, with a space in front; or empty

  int count, triangle_count, wall_edge_count;
  double complex *z;
  int (*triangles)[3], (*wall_edges)[2]; // in a plane domain, anticlockwise and likewise

  // A refined grid is [row * columns + column]. The last column closes it: it repeats the first, in
  // a channel one period on. Otherwise both are 0.
  int rows, columns;

  void (*interpolate)(const rayl_canvas *canvas, const double complex *values, double complex *to);
  const void *context;
};

enum { RAYL_MOST_CANVASES = 2 };

// One for a plane domain. A body of revolution has a cut through its axis and one across it, each
// where the pressure `guide` is strong. Returns their number.
int rayl_canvases_create(rayl_arena *arena, const rayl_result *result, const double complex *guide,
                         const char *length_units, rayl_canvas canvases[RAYL_MOST_CANVASES]);

// From values on the result's grid to the vertices. NULL gives NULL.
double complex *rayl_canvas_sample(rayl_arena *arena, const rayl_canvas *canvas,
                                   const double complex *values);
double complex *rayl_canvas_sample_real(rayl_arena *arena, const rayl_canvas *canvas,
                                        const double *values);

// A vector at the vertices, by its Cartesian components.
typedef struct {
  double complex *c[3];
} rayl_canvas_vector;

rayl_canvas_vector rayl_canvas_sample_vector(rayl_arena *arena, const rayl_canvas *canvas,
                                             double complex *const v[3]);
rayl_canvas_vector rayl_canvas_sample_real_vector(rayl_arena *arena, const rayl_canvas *canvas,
                                                  double *const v[3]);

// These are in canvas_grid.c and canvas_mesh.c.
rayl_canvas rayl_canvas_of_grid(rayl_arena *arena, const rayl_result *result);
rayl_canvas rayl_canvas_of_mesh(rayl_arena *arena, const rayl_result *result);
rayl_canvas rayl_canvas_through_axis(rayl_arena *arena, const rayl_result *result, int direction);
rayl_canvas rayl_canvas_across_axis(rayl_arena *arena, const rayl_result *result, double z,
                                    const char *units);
