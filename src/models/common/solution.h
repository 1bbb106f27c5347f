// SPDX-License-Identifier: GPL-3.0-or-later
// What a model computes: its harmonics as expansions, and how far to trust them.
#pragma once

#include <float.h>

#include "base/numbers.h"
#include "discretisation/adapt.h"
#include "equations/quantity.h"
#include "io/result.h"
#include "models/common/profile.h"

// What a wall adds to the far field; NULL is nothing. Harmonic 0 is the real part.
typedef struct {
  const rayl_profile *along, *inward, *around; // the velocity along t, -n and n x t
  const rayl_profile *scalars[RAYL_MAX_SCALARS];
} rayl_layer;

// A field that the model lacks is NULL.
typedef struct {
  union {
    const rayl_expansion *p;
    const rayl_expansion *scalars[RAYL_MAX_SCALARS];
  };
  const rayl_expansion *v[3];    // Cartesian
  rayl_layer *layers;            // one for each wall of the domain
  const rayl_spectrum *spectrum; // of p, or of v where there is no p
} rayl_harmonic;

typedef struct {
  rayl_arena *arena;
  const rayl_problem *problem;
  const rayl_domain *domain;

  const rayl_unknowns *fields; // names the scalars
  int highest;                 // -1 before there is any field
  rayl_harmonic *harmonics;
  rayl_histories histories;
  rayl_scattering scattering;
  // In an effective model, harmonic 1 of v . n on each wall that yields, or NULL. It includes the
  // flow of the layers that end at its rim.
  double complex *const *normal_velocities;
  double core_reynolds;   // of an effective model's mean flow outside the layers
  double forced_speed;    // the terms that the velocity of harmonic 1 is made of
  double heated_speed;    // the scalars that heat leaves, over c; they multiply even at rest
  double mean_flow_floor; // the rounding noise in the velocity of harmonic 0

  rayl_indicator *indicator; // NULL before there is any field
  double solver_error; // from all but the resolution: rounding, iterations, harmonics, time steps
  int unknowns;
  rayl_warnings warnings;

  // Time stepping goes on from one resolution to the next, and saves both of these to be resumed.
  const struct rayl_march *march;
  rayl_refinement refinement;
} rayl_solution;

// A model fills in a solution whose arena, problem and domain are set. `guess` is a solution at
// another resolution or at other parameters, on a geometry that corresponds, or NULL.
typedef rayl_status rayl_model_solver(rayl_solution *solution, const rayl_solution *guess);

// Starts over with harmonics 0..highest, all without fields.
void rayl_solution_reset(rayl_solution *solution, const rayl_unknowns *fields, int highest);

// The sizes of the terms that a harmonic is made of, from which its rounding floors follow.
typedef struct {
  double pressure, velocity;
  double diffusing; // of the other scalars
} rayl_scales;

static inline double rayl_scale_of_scalar(rayl_scales scales, int scalar) {
  return scalar == 0 ? scales.pressure : scales.diffusing;
}

// For harmonic 1, with the force f and the peak speed `speed`.
rayl_scales rayl_first_order_scales(const rayl_solution *solution, rayl_vector_field f,
                                    double speed);

// Adds a source of heat that leaves that peak of theta - p. It raises the scalars where it is
// released, and the fluid expands from there.
void rayl_scales_add_entropy(rayl_solution *solution, double entropy, rayl_scales *scales);

// A compact cavity that is not sealed solves for the whole of its pressure p, so its flow is driven
// by small differences of that.
void rayl_scales_add_outside_pressure(const rayl_solution *solution, const double complex *p,
                                      rayl_scales *scales);

// For the harmonics that products of a first harmonic with peak speed `speed` drive.
// `viscous_balance`: diffusion alone holds the fields against a source of that order.
rayl_scales rayl_second_order_scales(const rayl_solution *solution, double speed,
                                     bool viscous_balance);

// Store a field of the domain, judge it, and return its size. They name the criterion themselves.
double rayl_solution_set_scalar(rayl_solution *solution, int k, int scalar,
                                const double complex *field, rayl_criterion criterion);
double rayl_solution_set_velocity(rayl_solution *solution, int k, rayl_vector_field v,
                                  rayl_criterion criterion);

static inline double rayl_solution_set_pressure(rayl_solution *solution, int k,
                                                const double complex *p, rayl_criterion criterion) {
  return rayl_solution_set_scalar(solution, k, 0, p, criterion);
}

// A stored velocity at the points of a domain, in that one's frame.
rayl_vector_field rayl_harmonic_velocity(rayl_arena *arena, const rayl_harmonic *harmonic,
                                         const rayl_domain *domain);

// The error that the rounding of the frequency causes in a wave of peak speed `speed`, by its gain
// over the force and the walls. A solve's last correction is one random sample of it, and may be
// small by chance.
double rayl_resonant_rounding(const rayl_solution *solution, rayl_vector_field f, double wall_speed,
                              double speed);

// Counts the error of a linear solve, and fails if the system was singular.
rayl_status rayl_solution_accept_solve(rayl_solution *solution, int k, double error);

// What to ask of a linear solve: a field may be much smaller than the unknowns it comes from.
double rayl_solution_solve_tolerance(const rayl_solution *solution);

// The resolution is going to be refined, so costly later stages can wait.
bool rayl_solution_is_provisional(const rayl_solution *solution);

double rayl_solution_error(const rayl_solution *solution);

// A mean flow's peak speed times the mean distance across, over nu.
double rayl_streaming_reynolds(const rayl_solution *solution, double speed);
