// SPDX-License-Identifier: GPL-3.0-or-later
// The constant part of a pressure, where the equations hold it weakly or not at all.
//
// That is so for the mean, and for every harmonic in a cavity far smaller than the wavelength,
// whose constant would amplify rounding by 1/(kL)^2 and can be as much larger than the rest. The
// form then declares a null space, and the conservation of mass gives the constant (mass.h).
#pragma once

#include "discretisation/solver.h"

enum { RAYL_PRESSURE_NULL_SPACE = 1 }; // for rayl_form.null_space

bool rayl_is_compact(const rayl_problem *problem, const rayl_domain *domain);

// Whether a harmonic above the mean has that null space.
static inline bool rayl_is_compact_and_sealed(const rayl_problem *problem,
                                              const rayl_domain *domain) {
  return rayl_is_sealed(problem) && rayl_is_compact(problem, domain);
}

// The pressure that goes with a unit velocity: c, or less in a compact cavity.
double rayl_pressure_unit(const rayl_problem *problem, const rayl_domain *domain);

// The load of the value 1 against a scalar's test functions.
double complex *rayl_uniform_load(rayl_arena *arena, const rayl_space *space, int scalar);

// The scalars after the pressure that have a Dirichlet value on no wall, as bits like those of
// rayl_form.null_space. Diffusion gives such a scalar no steady state: its mean grows for ever.
unsigned rayl_insulated_scalars(const rayl_space *space);
