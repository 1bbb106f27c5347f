// SPDX-License-Identifier: GPL-3.0-or-later
// Loaded boundaries and membranes: what the case gives them, and their part in the form and the
// load of a flow. Data that are not finite are RAYL_INPUT.
#pragma once

#include "discretisation/solver.h"
#include "equations/boundaries.h"

static inline const rayl_case_wall *rayl_wall_entry(const rayl_problem *problem,
                                                    const rayl_wall *wall) {
  return &problem->definition->walls[wall->boundary];
}

// Adds their terms at a frequency to the form's walls. At 0 these are the terms of the mean flow.
rayl_status rayl_boundaries_add_terms(rayl_arena *arena, const rayl_problem *problem,
                                      double complex omega, rayl_form *form);

// Adds the pressures that drive harmonic 1.
rayl_status rayl_boundaries_add_load(const rayl_problem *problem, const rayl_space *space,
                                     double complex *load);

// The pressure outside, and the impedance, at a wall's points; zero where it has none.
rayl_status rayl_wall_pressure(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_wall *wall, double complex **pressure);
rayl_status rayl_wall_impedance(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_wall *wall, double complex omega,
                                double complex **impedance);

// The tension and the surface density.
rayl_status rayl_wall_membrane(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_wall *wall, double complex *film[2]);

// A membrane stops the mean flow, and so does an impedance that grows without bound as its
// frequency falls, like that of a spring. Any other lets it through, against what is left of its
// real part.
bool rayl_wall_stops_mean_flow(const rayl_problem *problem, const rayl_wall *wall);
