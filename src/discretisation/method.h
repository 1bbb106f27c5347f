// SPDX-License-Identifier: GPL-3.0-or-later
// What a discretisation implements. Each entry serves the function of the other headers here that
// has its name, and an object that it creates begins with the struct that those headers show.
// Models never include this file.
#pragma once

#include "discretisation/output.h"
#include "discretisation/solver.h"

typedef struct {
  __typeof__(rayl_geometry_locate) *locate, *follow;
  __typeof__(rayl_geometries_correspond) *correspond; // both have this method
  __typeof__(rayl_geometry_for_many) *for_many;       // may be NULL
  __typeof__(rayl_geometry_gap) *gap;
  __typeof__(rayl_geometry_walls) *walls;
} rayl_geometry_methods;

typedef struct {
  __typeof__(rayl_resolution_guess) *guess;
  __typeof__(rayl_resolution_retune) *retune; // may be NULL
  __typeof__(rayl_resolution_admit) *admit;
  __typeof__(rayl_resolution_smooth) *smooth;
  __typeof__(rayl_resolution_measure) *measure;
  __typeof__(rayl_resolution_save) *save;
  __typeof__(rayl_resolution_restore) *restore;
} rayl_resolution_methods;

typedef struct {
  __typeof__(rayl_spectrum_create) *spectrum;
  __typeof__(rayl_spectrum_decay) *decay;
  __typeof__(rayl_indicator_create) *create;
  __typeof__(rayl_indicator_add) *add; // for a field that is finite and above its floor
  __typeof__(rayl_indicator_reducible) *reducible;
  __typeof__(rayl_indicator_propose) *propose;
} rayl_indicator_methods;

typedef struct {
  __typeof__(rayl_domain_create) *create;
  __typeof__(rayl_domain_to_local) *to_local, *to_cartesian;
  __typeof__(rayl_domain_make_continuous) *make_continuous; // may be NULL
  __typeof__(rayl_domain_gradient) *gradient;
  __typeof__(rayl_domain_trace) *trace;
  __typeof__(rayl_domain_trace_vector) *trace_vector;
  __typeof__(rayl_domain_expand) *expand;
  __typeof__(rayl_domain_transfer) *transfer;
} rayl_domain_methods;

typedef struct {
  __typeof__(rayl_wall_refine) *refine;
  // Changes the case's Cartesian velocity near the ends of a wall where it jumps. May be NULL.
  void (*spread_jumps)(const rayl_problem *problem, const rayl_wall *wall,
                       rayl_vector_field velocity);
  __typeof__(rayl_wall_differentiate) *differentiate, *differentiate_around;
  __typeof__(rayl_wall_reach) *reach;
  __typeof__(rayl_wall_foot) *foot;
  __typeof__(rayl_wall_expand) *expand;
  __typeof__(rayl_wall_evaluate) *evaluate;
} rayl_wall_methods;

typedef struct {
  __typeof__(rayl_space_create) *create;
  __typeof__(rayl_space_evaluate_wall) *evaluate_wall;
  __typeof__(rayl_space_load_wall) *load_wall;
  __typeof__(rayl_space_constrain) *constrain;
  __typeof__(rayl_space_project) *project;
  __typeof__(rayl_space_pass) *pass;
  __typeof__(rayl_space_gather) *gather;
  __typeof__(rayl_space_evaluate_block) *evaluate_block;
  __typeof__(rayl_space_integrate_block) *integrate_block;
  __typeof__(rayl_space_scatter) *scatter;
  __typeof__(rayl_space_add_constant) *add_constant;
  __typeof__(rayl_space_total) *total;
} rayl_space_methods;

typedef struct {
  __typeof__(rayl_form_apply) *apply_volume; // the form without its walls
  __typeof__(rayl_solver_create) *create;
  __typeof__(rayl_solver_invert) *invert;
  __typeof__(rayl_lossless_find) *find_lossless;
  __typeof__(rayl_lossless_shape) *lossless_shape;
} rayl_solver_methods;

typedef struct rayl_output_methods {
  __typeof__(rayl_output_grid_create) *grid;
  __typeof__(rayl_output_stream_function) *stream_function;
  __typeof__(rayl_cursor_create) *cursor;
  __typeof__(rayl_cursor_move_to_block) *move_to_block;
  __typeof__(rayl_cursor_move_to) *move_to;
  __typeof__(rayl_cursor_evaluate) *evaluate;
  __typeof__(rayl_cursor_feet) *feet;
} rayl_output_methods;

typedef struct rayl_method {
  const rayl_geometry_methods *geometry;
  const rayl_resolution_methods *resolution;
  const rayl_indicator_methods *indicator;
  const rayl_domain_methods *domain;
  const rayl_wall_methods *wall;
  const rayl_space_methods *space;
  const rayl_solver_methods *solver;
  const rayl_output_methods *output;
} rayl_method;

// The kernel of a pass that applies a form's volume terms to `count` doubles, or pairs of them, and
// the quantities that it reads and writes.
void rayl_terms_apply(const rayl_form *form, bool real, int count, double *const *in,
                      double *const *out);
rayl_pass rayl_terms_pass(const rayl_form *form);
