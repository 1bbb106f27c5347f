// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/slabs.h"

#include <omp.h>

// In doubles. A larger block would not come from the heap, nor lie in its huge pages.
enum { LARGEST = 15 << 17 };

// One thread's.
struct rayl_slabs {
  rayl_arena *arena;
  size_t size, left;
  double *next;
};

rayl_slabs *rayl_slabs_create(rayl_arena *arena, size_t total) {
  const size_t threads = (size_t)omp_get_max_threads(), share = total / (8 * threads);
  rayl_slabs *const slabs = RAYL_NEW(arena, rayl_slabs, threads);
  for (size_t i = 0; i < threads; i++)
    slabs[i] = (rayl_slabs){rayl_arena_child(arena), share < LARGEST ? share : LARGEST, 0, NULL};
  return slabs;
}

double *rayl_slabs_take(rayl_slabs *slabs, size_t count) {
  rayl_slabs *const own = &slabs[omp_get_thread_num()];
  if (count >= own->left) {
    if (count >= own->size / 16) return RAYL_UNSET(own->arena, double, count);
    own->next = RAYL_UNSET(own->arena, double, own->size), own->left = own->size;
  }
  own->next += count, own->left -= count;
  return own->next - count;
}
