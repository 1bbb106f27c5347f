// SPDX-License-Identifier: GPL-3.0-or-later
// Time steps of the full equations  M u' + L u + N(u) = load.
//
// The unknown is what the flow adds to the linear wave: u = wave(t) + w, so that
// M w' + L w + N(wave + w) = 0. Nothing is approximated by that, but the errors of the step, of the
// solves and of rounding scale with w. They would otherwise swamp harmonics 0 and 2 of a weak wave.
// Moving walls add their linear response at 2 omega to the wave (walls.h).
#pragma once

#include "models/resolved/linear.h"
#include "models/time/scheme.h"

typedef struct {
  const rayl_problem *problem;
  const rayl_equations *equations;
  const rayl_space *space; // real
  const rayl_tableau *tableau;
  int steps;               // a period
  double accuracy;         // of each solve, where that iterates
  double complex *wave;    // its two parts (parts.h), as this scheme and step have it
  double complex *offset;  // likewise the response at 2 omega; NULL if the walls are at rest
  rayl_flow_solver second; // which this gives

  double complex *steady;     // a load that is constant in time, from walls.h and sink.h
  const double complex *heat; // the wave's; NULL is none
  double *heat_now;           // at the stage's time

  // Adds `factor` times a further load at the phase omega t. NULL is none.
  void (*add_load)(const void *context, double phase, double factor, double complex *load);
  const void *context;

  rayl_form stiffness, inertia; // -L, and M / (diagonal h)
  rayl_solver *solver;          // M / (diagonal h) + L
  double complex *mass;         // the load whose value at a flow is its mass
  double complex *linear[RAYL_MAX_STAGES], *products[RAYL_MAX_STAGES]; // load - L w, and N(u)
  double complex *change, *w, *u;                                      // of the current stage
} rayl_stepper;

rayl_status rayl_stepper_create(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_space *space, const rayl_linear_wave *wave, int steps,
                                double accuracy, rayl_stepper *stepper);

// Takes w through step number `step` of a period.
rayl_status rayl_stepper_step(const rayl_stepper *stepper, int step, double complex *w);

// u = wave + w at the phase omega t. The two may be one array.
void rayl_stepper_flow(const rayl_stepper *stepper, double phase, const double complex *w,
                       double complex *u);
