// SPDX-License-Identifier: GPL-3.0-or-later
#define _DEFAULT_SOURCE // NOLINT: for madvise and sbrk
#include "base/heap.h"

#include <malloc.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

static bool is_limited(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
}

bool rayl_heap_is_limited(void) { return is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA); }

void rayl_heap_expect_reuse(void) {
  void *volatile block = malloc(16 << 20); // never touched
  free(block);
}

#if defined(M_TOP_PAD) && defined(MADV_HUGEPAGE)

enum { PAGE = 4096, HUGE_PAGE = 2 << 20, RESERVE = 1 << 30 };

static uintptr_t reserve_end;

// The reserve is address space only: no memory is taken until it is used.
void rayl_heap_prepare(void) {
  if (rayl_heap_is_limited()) return;
  mallopt(M_MXFAST, 0); // every large request would first sweep up these small blocks
  mallopt(M_MMAP_THRESHOLD, 8 * HUGE_PAGE);
  mallopt(M_TRIM_THRESHOLD, RESERVE + RESERVE / 2);

  // This block grows the heap, and stays to skip the small pages that the heap has begun in.
  static char *padding;
  mallopt(M_TOP_PAD, RESERVE);
  padding = malloc(HUGE_PAGE);
  mallopt(M_TOP_PAD, HUGE_PAGE);
  const uintptr_t start = (uintptr_t)padding, end = (uintptr_t)sbrk(0);
  if (!padding || end < start || end - start > 2 * (uintptr_t)RESERVE) return; // another malloc

  reserve_end = end;
  const size_t to_boundary = HUGE_PAGE - start % HUGE_PAGE;
  madvise(padding + to_boundary, end - start - to_boundary, MADV_HUGEPAGE);
  char *const shortened = realloc(padding, to_boundary > PAGE ? to_boundary - PAGE / 2 : 1);
  if (shortened) padding = shortened;
}

static void use_one_heap(void) { mallopt(M_ARENA_MAX, 1); }

// malloc touches a fresh page while it holds its lock, and the other threads would wait for that.
static void touch_beyond(char *block, size_t size) {
#ifdef MADV_POPULATE_WRITE
  static _Atomic uintptr_t touched;
  const uintptr_t end = (uintptr_t)block + size, next = (end / HUGE_PAGE + 1) * HUGE_PAGE;
  uintptr_t before = touched;
  if (next > before && next + HUGE_PAGE <= reserve_end &&
      atomic_compare_exchange_strong(&touched, &before, next))
    madvise(block + (next - (uintptr_t)block), HUGE_PAGE, MADV_POPULATE_WRITE);
#else
  (void)block, (void)size;
#endif
}

#else

void rayl_heap_prepare(void) {}
static void use_one_heap(void) {}
static void touch_beyond(char *block, size_t size) { (void)block, (void)size; }

#endif

static void (*clear_shared)(void *block, size_t size);

void rayl_heap_share(void (*clear)(void *block, size_t size)) {
  use_one_heap();
  clear_shared = clear;
}

void *rayl_heap_reserve(size_t size) {
  char *const block = malloc(size);
  if (block && clear_shared) touch_beyond(block, size);
  return block;
}

void *rayl_heap_take(size_t size) {
  if (!clear_shared) return calloc(1, size);
  char *const block = rayl_heap_reserve(size);
  if (block) clear_shared(block, size);
  return block;
}
