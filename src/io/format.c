// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/format.h"

const char *const rayl_position_keys[3] = {"x", "y", "z"};
const char *const rayl_velocity_keys[3] = {"vx", "vy", "vz"};
const char *const rayl_far_velocity_keys[3] = {"far_vx", "far_vy", "far_vz"};
const char *const rayl_lagrangian_keys[3] = {"lagrangian_x", "lagrangian_y", "lagrangian_z"};

rayl_units rayl_units_of(bool si, int dimension) {
  const bool solid = dimension == 3;
  if (si)
    return (rayl_units){.length = "m",
                        .time = "s",
                        .velocity = "m/s",
                        .flux = "m²/s",
                        .scalars = {"Pa", "K"},
                        .root_volume = solid ? "√m³" : "m",
                        .volume = solid ? "m³" : "m²",
                        .area = solid ? "m²" : "m",
                        .flow = solid ? "m³/s" : "m²/s",
                        .impedance = solid ? "Pa s/m³" : "Pa s/m²",
                        .force = solid ? "N" : "N/m",
                        .power = solid ? "W" : "W/m",
                        .energy = solid ? "J" : "J/m"};
  return (rayl_units){.length = "L",
                      .time = "T",
                      .velocity = "L/T",
                      .flux = "L²/T",
                      .scalars = {"L²/T²", "K"},
                      .root_volume = solid ? "√L³" : "L",
                      .volume = solid ? "L³" : "L²",
                      .area = solid ? "L²" : "L",
                      .flow = solid ? "L³/T" : "L²/T",
                      .impedance = solid ? "1/(L T)" : "1/T",
                      .force = solid ? "L⁴/T²" : "L³/T²",
                      .power = solid ? "L⁵/T³" : "L⁴/T³",
                      .energy = solid ? "L⁵/T²" : "L⁴/T²"};
}
