// SPDX-License-Identifier: GPL-3.0-or-later
// A form in one azimuthal order, as a symmetric table of factors between derivatives of components.
#pragma once

#include "mesh/space/boundary.h"

// The derivatives that remain once the order is fixed.
enum { RAYL_SECTION_DERIVATIVES = RAYL_OVER_R + 1 };
enum { RAYL_DERIVATIVE_PAIRS = RAYL_SECTION_DERIVATIVES * RAYL_SECTION_DERIVATIVES };

// A form in the order m >= 0, with the phase of the swirl taken out, on a set of components that it
// couples with no other. The swirl of the order 0 is such a subsystem, and so is a mean
// temperature.
typedef struct {
  const rayl_form *form;
  const rayl_mesh_space *space;
  int m;
  int lanes; // of the matrix, which may be real in a complex space
  unsigned components;
  int velocities; // those of them that turn with an element or a node's frame, which come first

  // The equations of each component are multiplied by this, which makes the matrix symmetric.
  double complex balance[RAYL_MAX_COMPONENTS];
  // [test component][trial component][test derivative][trial derivative]
  double complex factors[RAYL_MAX_COMPONENTS][RAYL_MAX_COMPONENTS][RAYL_SECTION_DERIVATIVES]
                        [RAYL_SECTION_DERIVATIVES];

  // An element's matrix has the nodes of its interior first, and then those of its border.
  int size, interior, border;
  const int *local;     // [row]: its place in [component][eta][xi]
  const int *row;       // the inverse of that
  const int *component; // [row]

  // Of the bases along a line, or their derivatives: [test is a multiplier][trial is one], and
  // within that [test derivative][trial derivative][point][trial node][test node].
  const double *products[2][2];
} rayl_order_form;

// Writes the subsystems, and returns their number. That is 0 if no balance makes the form
// symmetric. Equations linearised about rest are, by reciprocity.
int rayl_order_forms_create(rayl_arena *arena, const rayl_form *form, int m,
                            const rayl_order_form *subsystems[RAYL_MAX_COMPONENTS]);

static inline bool rayl_order_form_has(const rayl_order_form *order, int component) {
  return (order->components & RAYL_BIT(component)) != 0;
}

bool rayl_components_couple(const rayl_order_form *order, int test, int trial);

// As rayl_wall_functional_at, with the phase of the swirl taken out.
void rayl_order_functional_at(const rayl_order_form *order, const rayl_mesh_wall *wall, int point,
                              rayl_quantity quantity, rayl_wall_functional *functional);

// Those that a term couples. None if it vanishes in this order.
unsigned rayl_wall_term_components(const rayl_order_form *order, const rayl_mesh_wall *wall,
                                   const rayl_wall_term *term);
