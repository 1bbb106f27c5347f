// SPDX-License-Identifier: GPL-3.0-or-later
// What writers and readers of a result agree on.
#pragma once

#include "io/result.h"

// Rises only when an older reader would misread the files.
enum { RAYL_FORMAT = 1 };

#define RAYL_SUMMARY_FILE "summary.json"
#define RAYL_FIELDS_FILE "result.h5"
#define RAYL_PARAVIEW_FILE "result.vtu"
#define RAYL_CONVERGE_FILE "converge.csv"
#define RAYL_SWEEP_FILE "sweep.csv"
#define RAYL_REPORT_FILE "report.html"

#define RAYL_CONVENTION "p(t) = p0 + Re sum p_k exp(-i k omega t)"

// The names of a vector's components in the files.
extern const char *const rayl_position_keys[3], *const rayl_velocity_keys[3];
extern const char *const rayl_far_velocity_keys[3], *const rayl_lagrangian_keys[3];

typedef struct {
  const char *length, *time, *velocity, *flux;
  union {
    const char *pressure;
    const char *scalars[RAYL_SCALAR_FIELDS];
  };
  const char *root_volume; // which an L² norm has beside its field's units
  const char *volume, *area, *flow, *impedance, *force, *power,
      *energy; // in the plane, for a unit of depth
} rayl_units;

// Without a real fluid, L and T are the case's own units and pressures are per unit density.
rayl_units rayl_units_of(bool si, int dimension);
