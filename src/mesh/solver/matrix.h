// SPDX-License-Identifier: GPL-3.0-or-later
// The matrix of a form's volume terms on one element, in one azimuthal order.
#pragma once

#include "mesh/solver/order_form.h"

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
