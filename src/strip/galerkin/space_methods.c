// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/galerkin/trace.h"
#include "strip/galerkin/transform.h"
#include "strip/methods.h"

const rayl_space_methods rayl_strip_space_methods = {.create = rayl_strip_space_create,
                                                     .evaluate_wall = rayl_strip_evaluate_wall,
                                                     .load_wall = rayl_strip_load_wall,
                                                     .constrain = rayl_strip_constrain,
                                                     .project = rayl_strip_project,
                                                     .pass = rayl_strip_pass,
                                                     .gather = rayl_strip_gather,
                                                     .evaluate_block = rayl_strip_evaluate_row,
                                                     .integrate_block = rayl_strip_integrate_row,
                                                     .scatter = rayl_strip_scatter,
                                                     .add_constant = rayl_strip_add_constant,
                                                     .total = rayl_strip_total};
