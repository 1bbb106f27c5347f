// SPDX-License-Identifier: GPL-3.0-or-later
// The numbers of a sweep's row, in the forms in which they are nearly rational in the frequency.
// Probes, flows and scattered waves are linear in the field. Powers and squared norms are
// quadratic, and have each pole together with its mirror image. The other columns follow from
// those.
#pragma once

#include "studies/study.h"

typedef enum { RAYL_LINEAR, RAYL_QUADRATIC, RAYL_RESPONSE_KINDS } rayl_response_kind;

// A view of a resolved result.
typedef struct {
  const rayl_problem *problem;
  rayl_result *result;
  double volume;
  int counts[RAYL_RESPONSE_KINDS]; // of doubles
  struct rayl_response_entry *entries[RAYL_RESPONSE_KINDS];
} rayl_response;

rayl_response rayl_response_create(rayl_arena *arena, rayl_solved *solved);

void rayl_response_read(const rayl_response *response, rayl_response_kind kind, double *values);
void rayl_response_write(const rayl_response *response, rayl_response_kind kind,
                         const double *values);

// What the error of each value counts against: its own size, or a small part of its field's where
// it passes through zero.
void rayl_response_scales(const rayl_response *response, rayl_response_kind kind, double *scales);
