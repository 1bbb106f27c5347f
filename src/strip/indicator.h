// SPDX-License-Identifier: GPL-3.0-or-later
// The one rule for "resolved". The error of a field is taken to be the sum of its coefficients from
// just below the resolution's degree or highest mode upward, over the field's root mean square.
// The grid is finer than the resolution, so this also sees what products put beyond it.
#pragma once

#include "discretisation/resolution.h"
#include "strip/domain.h"

// The least resolution with the same elements that would hold the field to `tolerance`.
rayl_strip_resolution rayl_strip_spectrum_needs(const rayl_spectrum *base, double tolerance);

// The highest mode of a field that is mostly one wave around, and 0 for any other field.
int rayl_strip_single_mode(const rayl_spectrum *base);

// Records that a field has proved wrong between the grid's points, whatever its decay says.
void rayl_strip_indicator_add_aliasing(rayl_indicator *base);
