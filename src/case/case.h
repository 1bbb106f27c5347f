// SPDX-License-Identifier: GPL-3.0-or-later
// The border between generated and written code: a generated case.c defines one rayl_case.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/status.h"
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

typedef enum { RAYL_WALL } rayl_wall_kind;

// A named part of the boundary.
typedef struct {
  const char *name;
  rayl_wall_kind kind;
  int line;                    // in the case file; 0, and no name, if the domain has no such wall
  rayl_curve_kernel *curve;    // a region's wall is a curve
  const rayl_outline *outline; // or an outline
  rayl_field_kernel *velocity; // NULL at rest
  int velocity_line;
} rayl_case_wall;

typedef enum { RAYL_ANNULUS, RAYL_DISK, RAYL_CHANNEL, RAYL_REGION } rayl_shape;

// These shapes have two entries in rayl_case.walls, also where the inner one is absent.
enum { RAYL_INNER = 0, RAYL_OUTER = 1, RAYL_TOP = 0, RAYL_BOTTOM = 1, RAYL_SIDES = 2 };

// What the equations use of the flow at a point. Vectors are in any right-handed orthonormal frame.
typedef enum {
  RAYL_V1,
  RAYL_V2,
  RAYL_DIV,
  RAYL_CURL,
  RAYL_P,
  RAYL_GRAD1,
  RAYL_GRAD2,
  RAYL_QUANTITIES
} rayl_quantity;

// The quadratic terms N(u) in weak form. With test functions w for the velocity and q for the
// pressure, out[a] multiplies quantity a of (w, q), in
//   (dv/dt + grad p - viscous terms) . w + (dp/dt + c^2 div v) q + sum out[a] quantity_a = f . w.
typedef struct {
  unsigned reads, writes; // bit a: quantity a. The other arrays are not touched and may be NULL.
  void (*terms)(const double *values, int count, const double *const *u, double *const *out);
  // The exact derivative of `terms` at u in the direction du.
  void (*linearised)(const double *values, int count, const double *const *u,
                     const double *const *du, double *const *out);
} rayl_quadratic;

typedef struct {
  bool real; // in SI units; otherwise the paper's model, which has the values in brackets
  double c, nu;
  double density;        // [1]
  double bulk;           // b = 1/3 + bulk viscosity / viscosity [0]
  double nonlinearity;   // B/A [1]
  double gamma, prandtl; // [1, 1]; gamma = 1 means no thermal losses
} rayl_fluid;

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
  rayl_quadratic quadratic;
  int probe_count, particle_count;

  struct {
    int domain, fluid, omega, source, particles;
    int undriven; // of a case that nothing drives, which has only modes; otherwise 0
    const int *probes;
  } lines;
} rayl_case;

extern const rayl_case rayl_generated_case;
