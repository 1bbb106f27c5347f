// SPDX-License-Identifier: GPL-3.0-or-later
// A case at many points: all combinations of the spans' values, the last span varying fastest.
#pragma once

#include "io/csv.h"
#include "io/result.h"
#include "io/summary.h"
#include "models/common/solution.h"
#include "studies/span.h"

typedef struct {
  const rayl_case *definition;
  rayl_settings settings;
  int fixed_count, span_count;
  const rayl_assignment *fixed;
  const rayl_span *spans;

  // From rayl_study_prepare.
  int count;
  rayl_problem sample; // the first point that is a valid problem

  bool first_columns; // it goes on with a sweep that began with the columns of release 0.1.0
} rayl_study;

// RAYL_INPUT if a name is given twice, the points are more than `limit`, or none is valid.
rayl_status rayl_study_prepare(rayl_arena *arena, int limit, rayl_study *study);

double rayl_study_value(const rayl_study *study, int point, int span);

// "eps = 0.04, omega = 15"
const char *rayl_study_label(rayl_arena *arena, const rayl_study *study, int point);

// The fixed ones, then one for each span.
rayl_assignment *rayl_study_assignments(rayl_arena *arena, const rayl_study *study, int point);

rayl_status rayl_study_bind(rayl_arena *arena, const rayl_study *study, rayl_settings settings,
                            int point, rayl_problem *problem);

typedef struct {
  rayl_problem problem;
  rayl_solution solution;
  rayl_result result;
} rayl_solved;

// Binds and solves a point, from `guess` unless that is NULL. Any failure is in solved->result.
rayl_status rayl_study_solve(rayl_arena *arena, const rayl_study *study, rayl_settings settings,
                             int point, const rayl_solution *guess, rayl_solved *solved);

// The points in an order in which each differs from the one before by one step of one span.
int rayl_study_point_on_path(const rayl_study *study, int position);

// The status that a row gives as "ok", "invalid" or "unresolved".
rayl_status rayl_point_status_named(const char *name);

// The first cells of a point's row: the spans' values, omega, the status and the error estimate.
typedef struct {
  rayl_status status;
  double omega, estimated_error; // NaN where there is none
} rayl_point_verdict;
void rayl_study_begin_row(rayl_csv *csv, const rayl_study *study, int point,
                          rayl_point_verdict verdict);

// The last cells. Either text may be NULL.
void rayl_study_end_row(rayl_csv *csv, const char *failure, const char *warnings);

// What the points amount to. Starts as zeros.
typedef struct {
  int points, failed, invalid, warned;
  double omega;
  bool omega_varies;
  rayl_result verdict; // as rayl_summary_header reads it
} rayl_tally;

// `failure` and `warning` may be NULL or empty.
void rayl_tally_add(rayl_arena *arena, rayl_tally *tally, const rayl_study *study, int point,
                    rayl_point_verdict verdict, const char *failure, const char *warning);

// Ends the tally. RAYL_INPUT if no point was valid, and then there is no result to store.
rayl_status rayl_tally_conclude(rayl_arena *arena, rayl_tally *tally);

// The summary's header, with the spans, and without the parameters that vary.
json_t *rayl_study_summary(rayl_arena *arena, const char *command, const rayl_study *study,
                           const rayl_tally *tally);
