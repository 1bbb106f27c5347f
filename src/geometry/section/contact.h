// SPDX-License-Identifier: GPL-3.0-or-later
// Where two sides of a section cross or touch.
#pragma once

#include "geometry/section/section.h"

typedef struct {
  int loops[2]; // the earlier first
  const rayl_side *sides[2];
  double complex z;
} rayl_contact;

// False if sides meet only at the vertices that join them.
bool rayl_contact_find(const rayl_section *section, rayl_contact *contact);
