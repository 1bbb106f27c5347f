// SPDX-License-Identifier: GPL-3.0-or-later
// A case with its parameters chosen: what a model solves.
#pragma once

#include "base/arena.h"
#include "case/case.h"
#include "case/checkpointer.h"

// NAME=VALUE, for a parameter, "omega" or "frequency".
typedef struct {
  const char *name;
  double value;
} rayl_assignment;

// Whether that name sets omega.
bool rayl_names_frequency(const char *name);

typedef struct {
  const rayl_case *definition;
  rayl_settings settings;
  const double *values;
  double omega;
  rayl_setup setup;
  const rayl_checkpointer *checkpointer; // NULL: nothing is saved
  const struct rayl_preset *preset;      // NULL: the solve chooses its own geometry and resolution
} rayl_problem;

// Of two assignments to one name the later holds. `settings` need not be complete.
// An unknown name or a bad quantity is RAYL_INPUT.
rayl_status rayl_problem_bind(rayl_arena *arena, const rayl_case *definition,
                              rayl_settings settings, int assignment_count,
                              const rayl_assignment *assignments, rayl_problem *problem);

// Evaluates one of the case's kernels. A value that is not finite is RAYL_INPUT, with the name and
// the line of the field.
rayl_status rayl_problem_sample(const rayl_problem *problem, rayl_field_kernel *kernel,
                                const char *name, int line, const rayl_points *points,
                                int components, double complex *const *out);

// delta = sqrt(2 nu / omega)
double rayl_layer_thickness(const rayl_problem *problem);

bool rayl_walls_move(const rayl_problem *problem);

// Whether the case prescribes the normal velocity of every boundary: it has no opening, and no
// membrane.
bool rayl_is_sealed(const rayl_problem *problem);

// Whether it has a port or an open side.
bool rayl_waves_leave(const rayl_problem *problem);

// Whether the fluid moves on any boundary, by the case's velocity or by its own.
static inline bool rayl_boundaries_move(const rayl_problem *problem) {
  return rayl_walls_move(problem) || !rayl_is_sealed(problem);
}
