// SPDX-License-Identifier: GPL-3.0-or-later
// Memory that is released together. An object lives as long as the arena it was created in, so
// most objects have no destructor. One thread uses an arena at a time.
#pragma once

#include <pthread.h>
#include <stddef.h>
#include <string.h>

#include "base/scope.h"
#include "base/status.h"

typedef struct {
  struct rayl_arena_entry *newest;
} rayl_arena;

#define RAYL_OUT_OF_MEMORY "out of memory. Raise the tolerance, or solve a smaller problem."

// Abandons the task, or without one says so and ends the program with RAYL_SYSTEM.
_Noreturn void rayl_out_of_memory(void);

// Zeroed and aligned for any vector unit. It does not return without memory.
__attribute__((returns_nonnull)) void *rayl_arena_allocate(rayl_arena *arena, size_t count,
                                                           size_t size);

// The same without the zeros, for a large array that is about to be overwritten.
__attribute__((returns_nonnull)) void *rayl_arena_reserve(rayl_arena *arena, size_t count,
                                                          size_t size);

// Has rayl_arena_release call `destroy(object)`.
void rayl_arena_defer(rayl_arena *arena, void (*destroy)(void *), void *object);

// An arena for another thread, or to be released early. It is released with `arena` at the latest.
rayl_arena *rayl_arena_child(rayl_arena *arena);

// Holds the mutex until the arena is released.
void rayl_arena_lock(rayl_arena *arena, pthread_mutex_t *mutex);

RAYL_PRINTF(2, 3) char *rayl_arena_format(rayl_arena *arena, const char *format, ...);

// Releases everything, newest first, and leaves the arena empty and usable.
void rayl_arena_release(rayl_arena *arena);

#define RAYL_NEW(arena, type, count)                                                               \
  ((type *)rayl_arena_allocate(arena, (size_t)(count), sizeof(type)))
#define RAYL_UNSET(arena, type, count)                                                             \
  ((type *)rayl_arena_reserve(arena, (size_t)(count), sizeof(type)))
#define RAYL_COPY(to, from, count) memcpy(to, from, (size_t)(count) * sizeof *(to))
#define RAYL_ZERO(array, count) memset(array, 0, (size_t)(count) * sizeof *(array))

// Declares an arena that is released when its scope ends, also through RAYL_TRY.
#define RAYL_SCRATCH(name)                                                                         \
  rayl_arena name = {0};                                                                           \
  RAYL_SCOPE(name##_scope, rayl_arena_clean, &name)
void rayl_arena_clean(void *arena);
