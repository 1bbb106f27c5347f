// SPDX-License-Identifier: GPL-3.0-or-later
// Tells whether a file that a section was read from has changed.
#pragma once

#include "case/problem.h"

// Adds the vertices, splines and outlines of the case's loops to a CRC. It is unchanged without
// any.
unsigned long rayl_section_digest(unsigned long sum, const rayl_problem *problem);
