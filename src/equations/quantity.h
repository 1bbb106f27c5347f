// SPDX-License-Identifier: GPL-3.0-or-later
// What the equations use of the fields at a point, and the linear terms that are made of it.
#pragma once

#include <complex.h>
#include <stdbool.h>

enum { RAYL_MAX_SCALARS = 3, RAYL_PER_SCALAR = 4 };

// Vectors are in any right-handed orthonormal frame, whose third axis is normal to a plane domain.
// On a wall the frame is the outward normal, the tangent, and their cross product.
typedef enum {
  RAYL_V1,
  RAYL_V2,
  RAYL_V3,
  RAYL_DIV,
  RAYL_CURL1,
  RAYL_CURL2,
  RAYL_CURL3,
  RAYL_STRAIN11, // the symmetric part of grad v
  RAYL_STRAIN22,
  RAYL_STRAIN33,
  RAYL_STRAIN12,
  RAYL_STRAIN13,
  RAYL_STRAIN23,
  RAYL_P, // scalar 0; each further scalar has the same four quantities
  RAYL_GRAD1,
  RAYL_GRAD2,
  RAYL_GRAD3,
  RAYL_QUANTITIES = RAYL_P + RAYL_MAX_SCALARS * RAYL_PER_SCALAR
} rayl_quantity;

// On a flat wall, the derivatives of the normal velocity along the frame's two other axes.
#define RAYL_SLOPE2 RAYL_STRAIN12
#define RAYL_SLOPE3 RAYL_STRAIN13

// The value of a scalar. Component c of its gradient is 1 + c further on.
#define RAYL_SCALAR(scalar) (RAYL_P + (scalar)*RAYL_PER_SCALAR)

// A set of quantities.
#define RAYL_BIT(quantity) (1U << (unsigned)(quantity))

// Loops over a set, in rising order.
#define RAYL_EACH_QUANTITY(q, set)                                                                 \
  for (unsigned left_ = (set), q = 0; left_ && (q = (unsigned)__builtin_ctz(left_), true);         \
       left_ &= left_ - 1)

// The components of the vector that starts at the quantity `first`.
static inline unsigned rayl_components(int first, int dimension) {
  return (RAYL_BIT(dimension) - 1) << (unsigned)first;
}

// The components beyond the dimension are NULL, and a field of zeros may be NULL throughout.
typedef struct {
  double complex *c[3];
} rayl_vector_field;

typedef struct {
  const char *name;   // "pressure"
  const char *symbol; // its key in results: "p"
  bool multiplier;    // it holds div v in check, and so has a degree less than the velocity
} rayl_scalar;

// The unknown fields of a system. Scalar 0 is the pressure.
typedef struct {
  bool has_velocity;
  int scalar_count;
  rayl_scalar scalars[RAYL_MAX_SCALARS];
} rayl_unknowns;

// The integral of `factor` times a quantity of the test function times one of the unknown.
typedef struct {
  rayl_quantity test, trial;
  double complex factor;
} rayl_term;

// The same along a wall, with a factor at each of its points.
typedef struct {
  rayl_quantity test, trial;
  const double complex *factor;
} rayl_wall_term;
