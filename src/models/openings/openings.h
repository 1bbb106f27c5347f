// SPDX-License-Identifier: GPL-3.0-or-later
// The ports and open sides of a case, as terms of a form. They serve any system of equations, since
// they read its waves and tractions from the form itself.
#pragma once

#include "models/openings/port.h"

typedef struct {
  rayl_medium medium;
  int port_count;
  rayl_port *ports; // by their numbers
  int count;        // of the waves, and of the form's nonlocal terms. Those of the ports come first
  rayl_outgoing *waves;
} rayl_openings;

// For a form that has all its other terms. A flow's medium is of order 2. The mean flow has omega 0
// and no waves. `openings` may be NULL.
rayl_status rayl_openings_add_terms(rayl_arena *arena, const rayl_problem *problem,
                                    const rayl_medium *medium, rayl_form *form,
                                    rayl_openings *openings);

// The case's wave into each port, in the models' units.
rayl_status rayl_incident_waves(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_openings *openings, double complex **incident);

// Adds their load.
rayl_status rayl_openings_add_load(const rayl_problem *problem, const rayl_openings *openings,
                                   const rayl_space *space, double complex *load);
