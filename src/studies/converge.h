// SPDX-License-Identifier: GPL-3.0-or-later
// The modelling error of orders 0, 1 and 2, against harmonic balance.
#pragma once

#include "studies/study.h"

enum { RAYL_MODEL_ORDERS = 3, RAYL_COMPARED_FIELDS = 6 };

static const char *const rayl_compared_fields[] = {"p0", "p1", "p2", "v0", "v1", "v2"};

// Relative errors. NaN for an order that failed, and for a field that an order lacks.
typedef struct {
  double whole;                        // of the pressure, in L2(period x domain)
  double fields[RAYL_COMPARED_FIELDS]; // each in L2(domain)
  double slope;                        // of log(whole) over log(value), from the point before
} rayl_order_error;

typedef struct {
  rayl_point_verdict verdict;
  const char *failure, *warning; // or NULL
  rayl_order_error orders[RAYL_MODEL_ORDERS];
} rayl_comparison;

// One comparison for each point of a study with one span and an effective model.
const rayl_comparison *rayl_converge(rayl_arena *arena, const rayl_study *study);
