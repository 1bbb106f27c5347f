// SPDX-License-Identifier: GPL-3.0-or-later
// The modal or the coupled solve of a form, whichever makes its solves cheaper.
#pragma once

#include "strip/galerkin/coupled.h"
#include "strip/galerkin/modal.h"

typedef struct {
  const rayl_form *form;
  const rayl_coupled *coupled;
  rayl_modal modal; // without `coupled`

  // These are in iterations with the modal solve.
  double price;  // of the coupled factors; infinite if there can be none
  double step;   // of an iteration with them
  double regret; // what they would have saved so far
} rayl_preconditioner;

// Factors nothing yet.
rayl_preconditioner rayl_preconditioner_of(const rayl_form *form);

// Makes the factors for a solve to `accuracy` and `repeats` rough ones. Says whether they are new.
bool rayl_preconditioner_prepare(rayl_arena *arena, rayl_preconditioner *preconditioner,
                                 double accuracy, int repeats);

// The iterations after which a solve should give up, so as to start again with better factors.
double rayl_preconditioner_patience(const rayl_preconditioner *preconditioner);

// Tells it what a solve took.
void rayl_preconditioner_record(rayl_preconditioner *preconditioner, double accuracy,
                                int iterations);

// Turns a load into the vector that roughly balances it. Fixed degrees of freedom become zero.
void rayl_preconditioner_solve(const rayl_preconditioner *preconditioner, double complex *vector);
