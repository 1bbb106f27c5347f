// SPDX-License-Identifier: GPL-3.0-or-later
// Finds the resolution that the sources and the walls' velocities need, before anything is solved.
// A coarse grid could miss a narrow source or mistake a fast one for a slow one, and then look
// resolved.
#pragma once

#include "strip/domain.h"

typedef struct {
  rayl_strip_resolution resolution;
  int single_mode; // the highest of a drive that is mostly one wave, or 0
} rayl_strip_drives;

// Fails for one that is not smooth, or not periodic in a channel.
rayl_status rayl_strip_survey(const rayl_problem *problem, const rayl_geometry *geometry,
                              double tolerance, rayl_strip_drives *drives);
