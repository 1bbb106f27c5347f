// SPDX-License-Identifier: GPL-3.0-or-later
// The motion of the walls. Each point of a wall is displaced by Re(xi e^{-i omega t}), with
// xi = i V / omega, and the fluid sticks to it there. Fields are kept on the walls at rest.
// Vectors here are in the frame of their wall.
#pragma once

#include "discretisation/wall.h"

typedef struct {
  const rayl_problem *problem;
  const rayl_domain *domain;
  double speed;                // the peak
  rayl_vector_field *velocity; // V for each wall of the domain; NULL components at rest
  double complex swelling[3];  // the harmonics of the change in the cavity's volume
} rayl_motion;

static inline bool rayl_wall_moves(const rayl_motion *motion, const rayl_wall *wall) {
  return motion->velocity[wall->index].c[0];
}

// Of a product, harmonic 2 is a b / 2, and the mean is the real part of conj(a) b / 2.
static inline double complex rayl_first_factor(int k, double complex a) {
  return k == 0 ? conj(a) : a;
}

rayl_status rayl_motion_sample(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_domain *domain, rayl_motion *motion);

// The motion at `factor` times the amplitude.
rayl_motion rayl_motion_scale(rayl_arena *arena, const rayl_motion *motion, double factor);

// xi as the first factor of a product at harmonic k = 0 or 2.
rayl_vector_field rayl_motion_displacement(rayl_arena *arena, const rayl_motion *motion,
                                           const rayl_wall *wall, int k);

// A flow of harmonic 1 on a wall: enough to give its whole gradient there.
typedef struct {
  rayl_vector_field v;
  const double complex *condensation; // which gives div v = i omega s / c^2 (mass.h)
  rayl_vector_field curl;             // NULL is zero; a plane flow has c[2] alone
} rayl_wall_flow;

// From the same fields of a domain.
rayl_wall_flow rayl_wall_flow_of(rayl_arena *arena, const rayl_domain *domain,
                                 const rayl_wall *wall, rayl_vector_field v,
                                 const double complex *condensation, rayl_vector_field curl);

// Harmonic k = 0 or 2 of -(xi . grad) v, which no slip on the displaced wall leaves on the wall at
// rest. Of the mean, only the real part counts.
rayl_vector_field rayl_motion_offset(rayl_arena *arena, const rayl_motion *motion,
                                     const rayl_wall *wall, int k, const rayl_wall_flow *flow);

// Harmonic k = 0 or 2 of the integral of s xi . n over the walls, from a field s of harmonic 1.
double complex rayl_motion_swept(const rayl_motion *motion, int k, const double complex *s);
