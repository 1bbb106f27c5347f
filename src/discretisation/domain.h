// SPDX-License-Identifier: GPL-3.0-or-later
// A geometry at one resolution: points with a quadrature, walls, and calculus on fields.
// A field is an array with a value at each point. Vectors are held in an orthonormal frame that
// each discretisation chooses for itself, so a model may only rotate them or take traces.
#pragma once

#include "base/numbers.h"
#include "discretisation/geometry.h"
#include "equations/quantity.h"

rayl_vector_field rayl_vector_field_create(rayl_arena *arena, int dimension, int count);

// `factor` times a field of `count` points.
rayl_vector_field rayl_vector_field_copy(rayl_arena *arena, int count, double complex factor,
                                         rayl_vector_field field);

// to += factor from
void rayl_vector_field_add(int count, double complex factor, rayl_vector_field from,
                           rayl_vector_field to);

// The largest modulus of a component, or infinity if one is not finite.
double rayl_vector_field_peak(int count, rayl_vector_field field);

// |v|^2 at a point, of the components that there are.
static inline double rayl_square_at(double complex *const v[3], int i) {
  double sum = 0;
  for (int c = 0; c < 3 && v[c]; c++) sum += rayl_abs2(v[c][i]);
  return sum;
}

typedef struct {
  double complex centre; // x + iy, or r + iz
  double radius;
} rayl_disc;

typedef struct rayl_domain {
  const rayl_geometry *geometry;
  const rayl_resolution *resolution;
  int dimension;

  // The points come in blocks of one even size: the rows of a strip, or the elements of a mesh.
  int blocks, block_size;
  rayl_points points;
  const double *weight;
  const bool *singular; // the points so near a singular corner that no size counts there; or NULL
  int disc_count;
  const rayl_disc *discs; // those around corners that the error estimate leaves out

  double volume;      // the area, in two dimensions
  double length;      // the typical distance across
  double slenderness; // how many times longer than that the domain is
  double rounding;    // the relative error that rounding may cause in a solve, off any resonance

  int wall_count;
  const rayl_wall *const *walls;
} rayl_domain;

const rayl_domain *rayl_domain_create(rayl_arena *arena, const rayl_geometry *geometry,
                                      const rayl_resolution *resolution);

double complex *rayl_domain_field(rayl_arena *arena, const rayl_domain *domain);
double complex *rayl_domain_constant(rayl_arena *arena, const rayl_domain *domain,
                                     double complex value);
rayl_vector_field rayl_domain_vector(rayl_arena *arena, const rayl_domain *domain);

// Both work in place.
void rayl_domain_to_local(const rayl_domain *domain, rayl_vector_field field);
void rayl_domain_to_cartesian(const rayl_domain *domain, rayl_vector_field field);

// Where a line of points stands for one place, as at the centre of a strip, the error of a solved
// velocity leaves it many values there, and its gradient a pole. This gives a Cartesian component
// the mean of those values, in place.
void rayl_domain_make_continuous(const rayl_domain *domain, double complex *field);

rayl_vector_field rayl_domain_gradient(rayl_arena *arena, const rayl_domain *domain,
                                       const double complex *field);

double complex rayl_domain_mean(const rayl_domain *domain, const double complex *field);

// The largest modulus away from singular corners, or infinity if a value is not finite.
double rayl_domain_peak(const rayl_domain *domain, const double complex *field);
double rayl_domain_vector_peak(const rayl_domain *domain, rayl_vector_field field);

// A field at the points of one of the domain's walls. A vector comes in the wall's frame.
double complex *rayl_domain_trace(rayl_arena *arena, const rayl_domain *domain,
                                  const rayl_wall *wall, const double complex *field);
rayl_vector_field rayl_domain_trace_vector(rayl_arena *arena, const rayl_domain *domain,
                                           const rayl_wall *wall, rayl_vector_field field);

// A field as an expansion in its domain's basis, which can be judged and evaluated anywhere.
typedef struct rayl_expansion {
  const rayl_domain *domain;
} rayl_expansion;

const rayl_expansion *rayl_domain_expand(rayl_arena *arena, const rayl_domain *domain,
                                         const double complex *field);

// An expansion at the points of `domain`. That may have another resolution, or a geometry that
// differs a little in its sizes, as in a sweep, if rayl_geometries_correspond.
double complex *rayl_domain_transfer(rayl_arena *arena, const rayl_domain *domain,
                                     const rayl_expansion *expansion);
