// SPDX-License-Identifier: GPL-3.0-or-later
// A port: the straight end of a duct that goes on for ever.
#pragma once

#include "models/openings/outgoing.h"

// Both waves have a mean pressure of 1 on the port, in the models' units.
typedef struct {
  const rayl_wall *wall;
  rayl_outgoing wave, incoming;
  double complex overlap; // what the wave's dual makes of the incoming one
  double complex k;
  double power; // that the wave carries, over the density
} rayl_port;

// RAYL_INPUT above the duct's first cut-off, if the wave `matters`. A higher wave is reflected.
rayl_status rayl_port_create(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_medium *medium, const rayl_form *form,
                             const rayl_wall *wall, bool matters, rayl_port *port);

// Adds the load of an incoming wave.
void rayl_port_drive(const rayl_port *port, const rayl_space *space, double complex amplitude,
                     double complex *load);

// What u has on the port beside the two waves, as the amplitude of a wave that has the same product
// of pressure and velocity.
double rayl_port_remainder(const rayl_port *port, const rayl_space *space, const double complex *u,
                           double complex outgoing, double complex incoming);
