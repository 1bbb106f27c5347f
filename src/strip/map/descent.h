// SPDX-License-Identifier: GPL-3.0-or-later
// Minimisation of a smooth function by limited-memory BFGS.
#pragma once

// Returns the value at x and writes the gradient. Infinity marks a forbidden x.
typedef double rayl_objective(void *context, const double *x, double *gradient);

// Improves x until ten steps gain less than `tolerance` of the value, or for `steps` steps.
void rayl_descend(rayl_objective *objective, void *context, int count, double *x, double tolerance,
                  int steps);
