// SPDX-License-Identifier: GPL-3.0-or-later
// The fluid beyond an open arc, and its outgoing waves. Each is Hankel's function of the distance
// from the arc's centre, times a harmonic of the angles that suits the arc's ends.
#pragma once

#include "discretisation/wall.h"
#include "equations/effective.h"

// Its angles run counter-clockwise in the section, from the x or the r axis.
typedef struct {
  int dimension;
  double complex centre;
  double radius, start, sweep;
  bool closed;
  const rayl_case_wall *ends[2]; // what goes on from the start and from the end; NULL is the axis
  int side_count;
  const int *sides;
  double nearest; // the greatest distance from the centre at which sound is made or scattered
} rayl_arc;

// Joins neighbouring open sides. Returns the number of arcs.
int rayl_arcs_find(rayl_arena *arena, const rayl_problem *problem, const rayl_geometry *geometry,
                   const rayl_arc **arcs);

// The angle of a point of the section from the arc's start, in [0, 2 pi) but for rounding.
double rayl_arc_angle(const rayl_arc *arc, double complex z);

// Whether that angle is one of the arc's.
bool rayl_arc_faces(const rayl_arc *arc, double complex z);

// It has the mean square 1 on the arc.
typedef struct {
  double order;      // of Hankel's function
  int degree, m;     // of a spherical harmonic, which goes as e^{i m theta}
  bool sine;         // in the plane, in place of cos(order angle)
  double eigenvalue; // of minus the Laplacian on the arc, times the radius squared
} rayl_arc_harmonic;

// Those of the azimuthal order m that can reach the arc at that wavenumber, by rising order, as far
// as the domain's points can tell them apart. Returns their number.
int rayl_arc_harmonics(rayl_arena *arena, const rayl_arc *arc, const rayl_domain *domain,
                       double wavenumber, double tolerance, int m, const rayl_arc_harmonic **found);

// Its value, and its derivatives by the angle along t and by that along n x t.
void rayl_arc_harmonic_at(const rayl_arc *arc, const rayl_arc_harmonic *harmonic, double angle,
                          double theta, double complex y[3]);

// A sound wave in the bulk has the wavenumber k, the velocity `velocity` times grad p, and its
// other scalar `temperature` times p.
typedef struct {
  double complex k, velocity, temperature;
} rayl_free_wave;

rayl_free_wave rayl_free_wave_of(const rayl_medium *medium);

// The radial factors of the harmonics at a distance, over those on the arc, and their derivatives.
// The distance may be complex.
void rayl_arc_radial(const rayl_arc *arc, int count, const rayl_arc_harmonic *harmonics,
                     double complex k, double complex distance, double complex *f,
                     double complex *slope);
