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
} rayl_points;

// Writes out[component][point]. A vector is Cartesian, with rayl_case.dimension components.
typedef void rayl_field_kernel(const double *values, const rayl_points *points,
                               double complex *const *out);

// Components of rayl_case.source_curls. The curl of a scalar s is (ds/dy, -ds/dx).
enum { RAYL_CURL_F, RAYL_CURL2_F_X, RAYL_CURL2_F_Y, RAYL_CURL3_F, RAYL_SOURCE_CURLS };

// Writes z = x + iy and its first two derivatives at each t of [0, 2 pi].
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

typedef enum { RAYL_WALL, RAYL_WALL_KINDS } rayl_wall_kind;

// A named part of the boundary.
typedef struct {
  const char *name;
  rayl_wall_kind kind;
  bool adiabatic;
  int line;                    // in the case file; 0, and no name, if the domain has no such wall
  rayl_curve_kernel *curve;    // a region's wall is a curve
  const rayl_outline *outline; // or an outline
  rayl_field_kernel *velocity; // NULL at rest
  int velocity_line;
} rayl_case_wall;

typedef enum { RAYL_ANNULUS, RAYL_DISK, RAYL_CHANNEL, RAYL_REGION } rayl_shape;

// These shapes have two entries in rayl_case.walls, also where the inner one is absent.
enum { RAYL_INNER = 0, RAYL_OUTER = 1, RAYL_TOP = 0, RAYL_BOTTOM = 1, RAYL_SIDES = 2 };

typedef struct {
  double radius, density, compressibility, duration;
} rayl_particle_kind;

// The physical quantities at one choice of the parameters.
typedef struct {
  double inner, outer;   // radii of an annulus; a disk has `outer`
  double length, height; // of a channel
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
