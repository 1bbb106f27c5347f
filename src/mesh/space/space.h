// SPDX-License-Identifier: GPL-3.0-or-later
// Continuous polynomials on a mesh, by their values at Lobatto nodes. A multiplier has one degree
// less than the rest (Taylor-Hood). A vector is [component][node][azimuthal order].
#pragma once

#include "discretisation/method.h"
#include "mesh/domain.h"
#include "mesh/space/parts.h"

typedef struct {
  const rayl_nodal_basis *basis;
  const rayl_numbering *numbering;
  bool multiplier;
  double unit; // a value over its degree of freedom
  rayl_quantity value;
  int start; // among the nodes of all components
  int local; // the same in one element
} rayl_component;

// The conditions on the axis differ for the orders 0, +-1 and the rest.
enum { RAYL_AXIS_CLASSES = 3 };

// Which degrees of freedom have Dirichlet values, or vanish on the axis.
typedef struct {
  bool *fixed; // [component][node]; for the velocity, along the axes of the node's frame
  // Rows of orthonormal axes at each node of the skeleton, or NULL where they are the usual ones.
  double (**frames)[3];
} rayl_constraints;

typedef struct {
  rayl_space base;
  const rayl_mesh_domain *domain;
  int velocities, component_count;
  rayl_component components[RAYL_MAX_COMPONENTS];
  rayl_parts parts;

  int lowest, width; // the azimuthal orders
  int lanes;         // of an order: 1 if it is real, and 2 if complex
  int nodes;         // of all components
  int per_element;   // likewise
  const int *global; // [element][component][eta][xi]
  rayl_constraints constraints[RAYL_AXIS_CLASSES];
} rayl_mesh_space;

static inline const rayl_mesh_space *rayl_mesh_space_of(const rayl_space *space) {
  return (const rayl_mesh_space *)space;
}

static inline int rayl_mesh_index(const rayl_mesh_space *space, int node, int m) {
  return node * space->width + m - space->lowest;
}

static inline int rayl_axis_class(int m) { return m == 0 ? 0 : m == 1 || m == -1 ? 1 : 2; }

// With the third component of the velocity divided by this, the orders m and -m have the same
// constraints and the same matrix, which is real if the form is.
static inline double complex rayl_swirl_phase(int m) {
  return m == 0 ? 1 : m > 0 ? RAYL_I : -RAYL_I;
}

static inline double complex rayl_phase_of(const rayl_component *component, int m) {
  return component->value == RAYL_V3 ? rayl_swirl_phase(m) : 1;
}
