// SPDX-License-Identifier: GPL-3.0-or-later
// A field by its Legendre coefficients in each element, for each azimuthal order.
#pragma once

#include "mesh/domain.h"

typedef struct {
  rayl_expansion base;
  const double complex *coefficients; // [element][row of the order][degree in eta][degree in xi]
  const bool *holds;                  // [row]: that order is not zero throughout
  const double complex *values;       // at the points of a kept domain, or NULL
} rayl_mesh_expansion;

static inline const rayl_mesh_expansion *rayl_mesh_expansion_of(const rayl_expansion *expansion) {
  return (const rayl_mesh_expansion *)expansion;
}

__typeof__(rayl_domain_expand) rayl_mesh_expand;
__typeof__(rayl_domain_transfer) rayl_mesh_transfer;

// Points of the section at equally spaced angles from `theta` on, as [point][angle], with all that
// is needed to evaluate a domain's expansions there.
typedef struct {
  const rayl_mesh_domain *domain;
  int count, angles;
  int *elements;
  double *polynomials;    // [xi or eta][point][degree]
  double complex *phases; // [angle][row]

  // If the points are a grid [eta][xi], with these coordinates along a line. While that grid covers
  // one of the domain's own elements, sum factorisation serves in place of `polynomials`.
  const double *line;
  rayl_line_map from_legendre;
  bool covers_element;
  // In a layer cut from one of those, the rows or the columns still have a fixed xi (0) or eta (1).
  // This is the stride from one such line to the next, or 0.
  int line_stride, fixed;
} rayl_mesh_sampler;

rayl_mesh_sampler rayl_mesh_sampler_create(rayl_arena *arena, const rayl_mesh_domain *domain,
                                           int count, int angles);
rayl_mesh_sampler rayl_mesh_sampler_for_grids(rayl_arena *arena, const rayl_mesh_domain *domain,
                                              int n, const double *line, int angles);

// Where the points of a grid on an element of `mesh` lie in `own`, a mesh of the same geometry. If
// that has the element too, it returns false and sets only the first point's element.
bool rayl_mesh_find_grid(const rayl_fine_mesh *own, const rayl_fine_mesh *mesh, int element, int n,
                         const double *line, rayl_element_point *points);

// Lays the grid over an element of any fine mesh of the geometry.
void rayl_mesh_sampler_cover(rayl_mesh_sampler *sampler, const rayl_fine_mesh *mesh, int element);

void rayl_mesh_sampler_turn(rayl_mesh_sampler *sampler, double theta);
void rayl_mesh_sampler_place(rayl_mesh_sampler *sampler, const rayl_element_point *points);
void rayl_mesh_sampler_evaluate(const rayl_mesh_sampler *sampler, const rayl_expansion *any,
                                double complex *values);
