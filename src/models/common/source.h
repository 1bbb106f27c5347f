// SPDX-License-Identifier: GPL-3.0-or-later
// The case's body force and heat at the points of a domain.
#pragma once

#include "discretisation/domain.h"

// In the domain's frame. A value that is not finite is RAYL_INPUT.
rayl_status rayl_source_sample(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_domain *domain, rayl_vector_field *f);

// In W/m^3; NULL if the case releases none.
rayl_status rayl_heat_sample(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_domain *domain, double complex **heat);

// All NULL where the curl vanishes identically. In the plane an odd curl has c[2] alone.
typedef struct {
  rayl_vector_field curl, curl2, curl3;
} rayl_source_curls;

rayl_status rayl_source_sample_curls(rayl_arena *arena, const rayl_problem *problem,
                                     const rayl_domain *domain, rayl_source_curls *curls);
