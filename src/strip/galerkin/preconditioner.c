// SPDX-License-Identifier: GPL-3.0-or-later
// The coupled factors are made at once if the solves in view are expected to pay for them, and
// otherwise when the solves so far would have paid for them twice. The constants are fitted to
// timed runs.
#include "strip/galerkin/preconditioner.h"

#include <float.h>

static const double MOST_BYTES = 5e8; // of the coupled factors

// Times, in operations of the factoring: an iteration for each unknown, and writing and reading a
// byte of the factors.
static const double ITERATING = 7500, WRITING = 30, READING = 6;

// The accuracy of a rough solve. Iterative refinement adds at least one to the first solve.
static const double ROUGH = 3e-3;

rayl_preconditioner rayl_preconditioner_of(const rayl_form *form) {
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  const rayl_coupled_cost cost =
      rayl_coupled_cost_of(rayl_strip_coupling(space->domain->base.geometry), space->variables,
                           space->base.plan.unknowns->has_velocity, space->fourier.real,
                           &space->domain->grid->resolution);
  const double iteration = ITERATING * space->base.size;
  return (rayl_preconditioner){.form = form,
                               .price = cost.bytes < MOST_BYTES
                                            ? (cost.operations + WRITING * cost.bytes) / iteration
                                            : INFINITY,
                               .step = 0.8 + READING * cost.bytes / iteration};
}

static double complex factor_of(const rayl_form *form, rayl_quantity test, rayl_quantity trial) {
  double complex sum = 0;
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++)
    if (term->test == test && term->trial == trial) sum += term->factor;
  return sum;
}

// 0 if the form has no waves.
static double wavenumber_of(const rayl_form *form) {
  const double complex stiffness = form->space->plan.unknowns->has_velocity
                                       ? factor_of(form, RAYL_DIV, RAYL_P) *
                                             factor_of(form, RAYL_P, RAYL_DIV) /
                                             factor_of(form, RAYL_V1, RAYL_V1)
                                       : -factor_of(form, RAYL_GRAD1, RAYL_GRAD1);
  return sqrt(fmax(0, creal(factor_of(form, RAYL_P, RAYL_P) / stiffness)));
}

static double digits_of(double accuracy) { return -log10(fmax(accuracy, DBL_EPSILON)); }

// GMRES first finds the resonances that the modal solve misplaces, and then converges at a rate
// that the metric sets.
static double modal_iterations(const rayl_form *form, double digits) {
  const rayl_domain *const domain = form->space->domain;
  const double spread = rayl_strip_coupling(domain->geometry).spread;
  const double per_digit = 1.3 * pow(spread, form->space->plan.unknowns->has_velocity ? 0.8 : 0.57);
  return 4.5 * wavenumber_of(form) * domain->length * (1 - 1 / spread) + per_digit * digits;
}

static double coupled_iterations(const rayl_preconditioner *preconditioner, double accuracy) {
  const rayl_coupling coupling = rayl_strip_coupling(preconditioner->form->space->domain->geometry);
  const double gain = fmax(0.3, digits_of(4 * coupling.left_out * coupling.spread));
  return preconditioner->step * (1 + round(digits_of(accuracy) / gain));
}

static double expected_saving(const rayl_preconditioner *preconditioner, double accuracy,
                              int repeats) {
  return modal_iterations(preconditioner->form, digits_of(accuracy) + repeats * digits_of(ROUGH)) -
         coupled_iterations(preconditioner, accuracy) -
         repeats * coupled_iterations(preconditioner, ROUGH);
}

bool rayl_preconditioner_prepare(rayl_arena *arena, rayl_preconditioner *preconditioner,
                                 double accuracy, int repeats) {
  if (preconditioner->coupled) return false;
  const bool first = !preconditioner->modal.space;
  const double saving = first ? expected_saving(preconditioner, accuracy, rayl_max(repeats, 1))
                              : preconditioner->regret / 2;
  if (saving > preconditioner->price) {
    preconditioner->coupled = rayl_coupled_create(arena, preconditioner->form);
    preconditioner->price = INFINITY;
  }
  if (preconditioner->coupled) return true;
  if (first) preconditioner->modal = rayl_modal_create(arena, preconditioner->form);
  return first;
}

double rayl_preconditioner_patience(const rayl_preconditioner *preconditioner) {
  return 2 * (preconditioner->price + coupled_iterations(preconditioner, DBL_EPSILON));
}

void rayl_preconditioner_record(rayl_preconditioner *preconditioner, double accuracy,
                                int iterations) {
  if (isinf(preconditioner->price)) return;
  preconditioner->regret = fmax(0, preconditioner->regret + 1 + iterations -
                                       coupled_iterations(preconditioner, accuracy));
}

void rayl_preconditioner_solve(const rayl_preconditioner *preconditioner, double complex *vector) {
  if (preconditioner->coupled)
    rayl_coupled_solve(preconditioner->coupled, vector);
  else
    rayl_modal_solve(&preconditioner->modal, vector);
}
