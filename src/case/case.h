// SPDX-License-Identifier: GPL-3.0-or-later
// The border between generated and written code: a generated case.c defines one rayl_case.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/status.h"
#include "case/fluid.h"
#include "case/settings.h"

// Every kernel reads `values`: the parameters in order, then omega, then what `bind` derived.

// Positions in both coordinate systems. On a circle about the origin `r` repeats exactly, so a
// kernel keeps what depends on r alone from one point to the next.
typedef struct {
  int count;
  const double *x, *y, *r, *theta;
  const double *z;         // NULL in the plane
  const double *normal[3]; // on a wall: Cartesian, out of the fluid. NULL where absent
  double complex omega;    // for an impedance: that of the harmonic or of the mode
} rayl_points;

// Writes out[component][point]. A vector is Cartesian, with rayl_case.dimension components.
typedef void rayl_field_kernel(const double *values, const rayl_points *points,
                               double complex *const *out);

// Components of rayl_case.source_curls in the plane, where the curl of a scalar s is (ds/dy,
// -ds/dx). In three dimensions it writes the three vectors curl f, curl^2 f and curl^3 f.
enum { RAYL_CURL_F, RAYL_CURL2_F_X, RAYL_CURL2_F_Y, RAYL_CURL3_F, RAYL_SOURCE_CURLS };

// Writes z = x + iy and its first two derivatives at each t: of [0, 2 pi] for a closed curve, and
// of [0, 1] for a side of a polygon.
typedef void rayl_curve_kernel(const double *values, int count, const double *t, double complex *z,
                               double complex *dz, double complex *ddz);

// Points from a file, in the file's order.
typedef struct {
  const char *file;
  int count;
  const double (*points)[2];
  const double (*rounding)[2]; // one unit in the last place that the file kept
  const int *lines;
  const char *unconverted; // a unit in the header that the case did not apply, or NULL
} rayl_outline;

// A rational B-spline, with count + degree + 1 knots.
typedef struct {
  int degree, count;
  const double *knots;
  const double (*points)[3]; // x, y and the weight
} rayl_spline;

typedef enum {
  RAYL_WALL,
  RAYL_SLIP,
  RAYL_LOADED, // by a pressure, an impedance or both
  RAYL_MEMBRANE,
  RAYL_PORT,
  RAYL_OPEN,
  RAYL_WALL_KINDS
} rayl_wall_kind;

// The published impedance of a pipe's end, in place of the case's own.
typedef enum { RAYL_NO_RADIATION, RAYL_FLANGED, RAYL_UNFLANGED } rayl_pipe_end;

// A named part of the boundary.
typedef struct {
  const char *name;
  rayl_wall_kind kind;
  bool adiabatic;
  int line;                    // in the case file; 0, and no name, if the domain has no such wall
  rayl_curve_kernel *curve;    // the wall of a RAYL_REGION is a curve
  const rayl_outline *outline; // or an outline
  rayl_field_kernel *velocity; // NULL at rest
  int velocity_line;

  // The other kinds. NULL is zero.
  int entry_line;               // in `walls`
  rayl_field_kernel *pressure;  // that loads it or its membrane, in the units of results
  rayl_field_kernel *impedance; // pressure over velocity, at rayl_points.omega
  bool dispersive;              // the impedance depends on that
  rayl_pipe_end radiation;
  rayl_field_kernel *membrane; // its tension and its surface density, the same at every point
  int port;                    // from 1
  rayl_field_kernel *incident; // the same at every point
} rayl_case_wall;

// The fluid does not slide along it, and so has a viscous layer there.
static inline bool rayl_wall_has_layer(const rayl_case_wall *wall) {
  return wall->kind == RAYL_WALL || wall->kind == RAYL_LOADED || wall->kind == RAYL_MEMBRANE;
}

typedef enum {
  RAYL_LINE,
  RAYL_THROUGH, // an arc through the vertex's `through`
  RAYL_CIRCLE,  // a whole circle about it
  RAYL_FORMULA,
  RAYL_SPLINE,
  RAYL_PROFILE, // the points of a duct's file, which may make several sides
} rayl_stroke;

// What leads from a vertex of a polygon to the next.
typedef struct {
  rayl_stroke stroke;
  int line;
  int wall, fillet_wall; // entries of rayl_case.walls, or RAYL_AXIS
  rayl_curve_kernel *formula;
  const rayl_spline *spline;
  const rayl_outline *profile;
} rayl_case_side;

// In place of a wall, for a side of a body of revolution that lies on r = 0.
enum { RAYL_AXIS = -1 };

// The numbers of a rayl_case_side, which may depend on the parameters.
typedef struct {
  double x, y, through_x, through_y, fillet;
} rayl_vertex;

// A closed wall: a polygon if it has sides, and otherwise a curve or an outline.
typedef struct {
  const char *label;   // for messages, such as "hole 2"
  const char *warning; // or NULL
  int line;
  int first, count; // in rayl_case.sides
  int wall;
  rayl_curve_kernel *curve;
  const rayl_outline *outline;
} rayl_case_loop;

typedef enum {
  RAYL_ANNULUS,
  RAYL_DISK,
  RAYL_CHANNEL,
  RAYL_REGION,   // curves or outlines, with one hole at most
  RAYL_SECTION,  // any loops in the plane
  RAYL_REVOLVED, // loops in (r, z), about the z axis
} rayl_shape;

// The first four shapes have two entries in rayl_case.walls, also where the inner one is absent.
enum { RAYL_INNER = 0, RAYL_OUTER = 1, RAYL_TOP = 0, RAYL_BOTTOM = 1, RAYL_SIDES = 2 };

typedef struct {
  double radius, density, compressibility, duration;
} rayl_particle_kind;

// The physical quantities at one choice of the parameters.
typedef struct {
  double inner, outer;   // radii of an annulus; a disk has `outer`
  double length, height; // of a channel
  rayl_vertex *vertices; // one for each side; the caller provides the room
  bool needs_mesh;       // the strip cannot hold this shape
  rayl_fluid fluid;
  rayl_particle_kind particle;
  double (*probes)[3], (*particle_starts)[3]; // z = 0 in the plane; the caller provides the room
} rayl_setup;

typedef struct {
  const char *name;
  double value; // the default
} rayl_parameter;

typedef struct {
  const char *file; // without its directory
  const char *text; // UTF-8
  rayl_settings settings;

  int parameter_count, value_count;
  const rayl_parameter *parameters;
  double (*omega)(const double *values); // reads the parameters only
  // Derives the remaining values and fills `setup`. RAYL_INPUT names the line of a bad quantity.
  rayl_status (*bind)(double *values, rayl_setup *setup);

  rayl_shape shape;
  int dimension, wall_count;
  const rayl_case_wall *walls;
  int loop_count, side_count;  // 0 for the first four shapes
  const rayl_case_loop *loops; // the outer one, then the holes
  const rayl_case_side *sides;
  rayl_field_kernel *source;       // NULL without one
  rayl_field_kernel *source_curls; // NULL where curl f vanishes identically
  rayl_field_kernel *heat;         // in W/m^3; NULL without any
  int probe_count, particle_count;

  struct {
    int domain, fluid, omega, source, heat, particles;
    int undriven; // of a case that nothing drives, which has only modes; otherwise 0
    const int *probes;
  } lines;
} rayl_case;

extern const rayl_case rayl_generated_case;
