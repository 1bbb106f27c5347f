// SPDX-License-Identifier: GPL-3.0-or-later
// Indices in the order of a number that each has.
#pragma once

typedef struct {
  double key;
  int index;
} rayl_keyed;

// By rising key, and among equal keys by index, so that the order is the same everywhere.
void rayl_keyed_sort(int count, rayl_keyed *entries);
