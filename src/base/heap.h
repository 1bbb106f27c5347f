// SPDX-License-Identifier: GPL-3.0-or-later
// A solve of a few milliseconds spends most of them on the first touch of fresh pages, unless the
// heap keeps what is freed and lies in huge pages.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// The process has a limit on its address space.
bool rayl_heap_is_limited(void);

// For the start of a program. Does nothing where the C library or the kernel lacks the means.
void rayl_heap_prepare(void);

// For a library, which may not change malloc's settings. Once the GNU C library has seen a large
// block freed, it keeps that much for the next solve instead of returning it to the system.
void rayl_heap_expect_reuse(void);

// Has all threads allocate from that heap. It suits threads that share one solve, and would be a
// bottleneck for those of a sweep.
// `clear` then zeroes each new block.
void rayl_heap_share(void (*clear)(void *block, size_t size));

// Zeroed memory for `free`, or NULL.
void *rayl_heap_take(size_t size);

// The same, with whatever the memory held.
void *rayl_heap_reserve(size_t size);
