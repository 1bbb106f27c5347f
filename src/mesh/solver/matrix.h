// SPDX-License-Identifier: GPL-3.0-or-later
// The matrix of a form's volume terms on one element, in one azimuthal order.
#pragma once

#include "mesh/space/space.h"

// The derivatives that remain once the order is fixed.
enum { RAYL_SECTION_DERIVATIVES = RAYL_OVER_R + 1 };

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

// Of a front, in which the node [component][eta][xi] has the row `place`.
typedef struct {
  const int *place, *row_start;
  double *entries;
} rayl_lower_triangle;

// In doubles.
int rayl_element_block_work(const rayl_order_form *order);

// Writes the entries between test component f and trial component g of an element, over zeros.
void rayl_element_block(const rayl_order_form *order, int element, int f, int g, double *work,
                        rayl_lower_triangle to);

// Adds the wall terms along one edge to the matrix of its element's border. A factor that varies
// around the axis counts with its mean.
void rayl_edge_matrix_add(const rayl_order_form *order, const rayl_wall *base, int edge,
                          double *border);
