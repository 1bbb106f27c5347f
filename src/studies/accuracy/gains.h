// SPDX-License-Identifier: GPL-3.0-or-later
// How much a relative change in the wave equation is amplified. It is 1 away from any resonance,
// and Q on one. Each gain takes a rough solve of the Helmholtz equation.
#pragma once

#include "models/common/solution.h"

typedef struct {
  double at[3]; // omega, 2 omega and 3 omega

  // The share of the gain at omega by which a change of frequency changes the wave's size. At the
  // top of a resonance it changes the phase alone.
  double flank;

  // The pressure of harmonic 1 at the points of the rough domain.
  int count;
  const double complex *pressure;
} rayl_gains;

// For a wave of that Mach number. Unless `higher`, the gains above omega are left at 1.
rayl_gains rayl_gains_of(rayl_arena *arena, const rayl_solution *solution, double mach,
                         bool higher);

// The domain that those solves take in place of this one.
const rayl_domain *rayl_rough_domain(rayl_arena *arena, const rayl_problem *problem,
                                     const rayl_domain *domain);

// All gains are then 1.
bool rayl_is_below_resonances(const rayl_problem *problem, const rayl_domain *domain);

// The pressure that a source of this shape drives at k omega, times the squared wavenumber. NULL
// below the resonances, or if the solve fails.
double complex *rayl_wave_response(rayl_arena *arena, const rayl_problem *problem,
                                   const rayl_domain *domain, int k, double accuracy,
                                   const double complex *shape);

// The gain from that response, to about a hundredth.
double rayl_gain_for(const rayl_problem *problem, const rayl_domain *domain, int k,
                     const double complex *shape);

double rayl_field_norm(const rayl_domain *domain, const double complex *field);
