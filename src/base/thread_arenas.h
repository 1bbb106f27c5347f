// SPDX-License-Identifier: GPL-3.0-or-later
// Fresh pages are cleared by the thread that first touches them, and an allocation touches its
// ends. So the threads should each allocate what they are about to fill.
#pragma once

#include <omp.h>

#include "base/arena.h"

// A child for each thread of the next parallel region.
static inline rayl_arena **rayl_thread_arenas(rayl_arena *arena) {
  rayl_arena **const children = RAYL_NEW(arena, rayl_arena *, omp_get_max_threads());
  for (int i = 0; i < omp_get_max_threads(); i++) children[i] = rayl_arena_child(arena);
  return children;
}
