// SPDX-License-Identifier: GPL-3.0-or-later
// Linked lists of indices, which end in -1.
#pragma once

#include "base/arena.h"

// Heads or links, all at their end.
static inline int *rayl_list_of(rayl_arena *arena, int count) {
  return memset(RAYL_NEW(arena, int, count), -1, (size_t)count * sizeof(int));
}
