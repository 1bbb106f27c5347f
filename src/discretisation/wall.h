// SPDX-License-Identifier: GPL-3.0-or-later
// A smooth piece of the boundary at its quadrature points, and calculus along it.
//
// Its frame is the normal n out of the fluid, the tangent t that has the fluid on its left, and in
// three dimensions n x t around the axis. Along t, n' = kappa t and t' = -kappa n.
#pragma once

#include "discretisation/domain.h"

struct rayl_wall {
  const rayl_geometry *geometry;
  int index;    // among the domain's walls
  int boundary; // its entry in rayl_case.walls
  int side;     // of the geometry's section, if that has one
  bool closed;  // it has no ends
  bool uniform; // symmetry makes all its points alike

  rayl_points points; // with the Cartesian normal
  const double *weight;
  const double *frame[3][3]; // [n, t or n x t][Cartesian component][point]
  const double
      *curvature[2];    // along t, and around; positive where the wall curves around the fluid
  const double *across; // the distance over the fluid from each point, roughly

  // The factor, from 0 to 1, that ends a slip which is too singular at a corner. NULL is 1.
  const double *taper;
};

// NULL for a side on the axis.
const rayl_wall *rayl_wall_on_side(const rayl_domain *domain, int side);

// A point of a wall in its section: x + iy, or r + iz.
double complex rayl_wall_position(const rayl_wall *wall, int point);

// The same wall at more points, so that products of its data are not aliased.
const rayl_wall *rayl_wall_refine(rayl_arena *arena, const rayl_wall *wall);

// The Cartesian velocity that the case gives a moving wall, with any jump at its ends spread out.
// A value that is not finite is RAYL_INPUT.
rayl_status rayl_wall_velocity(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_wall *wall, rayl_vector_field *velocity);

// The derivative in arc length along t, and in three dimensions the one along n x t.
double complex *rayl_wall_differentiate(rayl_arena *arena, const rayl_wall *wall,
                                        const double complex *values);
double complex *rayl_wall_differentiate_around(rayl_arena *arena, const rayl_wall *wall,
                                               const double complex *values);

// The same for a vector. It and its derivative are in the wall's frame.
rayl_vector_field rayl_wall_differentiate_vector(rayl_arena *arena, const rayl_wall *wall,
                                                 rayl_vector_field v);
rayl_vector_field rayl_wall_differentiate_vector_around(rayl_arena *arena, const rayl_wall *wall,
                                                        rayl_vector_field v);

double complex rayl_wall_integrate(const rayl_wall *wall, const double complex *values);

// Turns a Cartesian vector into the wall's frame, in place.
void rayl_wall_to_frame(const rayl_wall *wall, rayl_vector_field field);

// The distance at which the wall's normals first meet, or infinity. Nearer to the wall than that, a
// point has one foot.
double rayl_wall_reach(const rayl_wall *wall);

// The point of a wall from which a normal leads to a point in the fluid.
typedef struct {
  double distance; // infinite if there is none within reach
  double at[2];    // along the wall, and around the axis
  double frame[3][3];
  double curvature[2];
} rayl_foot;

// The foot of a point with that place. False if the point is `within` or more from the wall.
bool rayl_wall_foot(const rayl_wall *wall, const double point[3], rayl_place place, double within,
                    rayl_foot *foot);

// Several functions on a wall, to be evaluated between its points.
typedef struct {
  const rayl_wall *wall;
  int functions;
  double complex *coefficients;
} rayl_wall_expansion;

rayl_wall_expansion rayl_wall_expand(rayl_arena *arena, const rayl_wall *wall, int functions,
                                     const double complex *const *values);

// Writes values[function][foot]. What it writes for a foot out of reach is finite, and meaningless.
void rayl_wall_evaluate(const rayl_wall_expansion *expansion, int count, const rayl_foot *feet,
                        double complex *values);
