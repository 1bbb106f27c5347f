// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/arena.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/heap.h"
#include "base/task.h"

enum { ALIGNMENT = 64 };

// Heads each allocation; the payload starts at the next aligned address.
struct rayl_arena_entry {
  struct rayl_arena_entry *older;
  void (*destroy)(void *);
  void *object;
};

void rayl_out_of_memory(void) {
  if (rayl_task_current()) rayl_task_abandon(RAYL_TASK_STARVED);
  fputs("rayl: " RAYL_OUT_OF_MEMORY "\n", stderr);
  fflush(NULL);
  _Exit(RAYL_SYSTEM); // other threads may still run, so no exit handlers
}

static void *allocate(rayl_arena *arena, size_t count, size_t size, bool zeroed) {
  struct rayl_arena_entry *entry = NULL;
  const size_t overhead = sizeof *entry + ALIGNMENT;
  if (size == 0 || count <= (SIZE_MAX - overhead) / size)
    entry = (zeroed ? rayl_heap_take : rayl_heap_reserve)(overhead + count * size);
  if (!entry) rayl_out_of_memory();
  *entry = (struct rayl_arena_entry){.older = arena->newest};
  arena->newest = entry;
  char *const payload = (char *)(entry + 1);
  return payload + (ALIGNMENT - (uintptr_t)payload % ALIGNMENT);
}

void *rayl_arena_allocate(rayl_arena *arena, size_t count, size_t size) {
  return allocate(arena, count, size, true);
}

void *rayl_arena_reserve(rayl_arena *arena, size_t count, size_t size) {
  return allocate(arena, count, size, false);
}

void rayl_arena_defer(rayl_arena *arena, void (*destroy)(void *), void *object) {
  rayl_arena_allocate(arena, 0, 0);
  arena->newest->destroy = destroy;
  arena->newest->object = object;
}

static void unlock(void *mutex) { pthread_mutex_unlock(mutex); }

void rayl_arena_lock(rayl_arena *arena, pthread_mutex_t *mutex) {
  rayl_arena_defer(arena, unlock, mutex);
  pthread_mutex_lock(mutex);
}

void rayl_arena_clean(void *arena) { rayl_arena_release(arena); }

rayl_arena *rayl_arena_child(rayl_arena *arena) {
  rayl_arena *const child = RAYL_NEW(arena, rayl_arena, 1);
  rayl_arena_defer(arena, rayl_arena_clean, child);
  return child;
}

char *rayl_arena_format(rayl_arena *arena, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
  va_end(arguments);
  char *const text = RAYL_NEW(arena, char, size);
  va_start(arguments, format);
  vsnprintf(text, size, format, arguments);
  va_end(arguments);
  return text;
}

void rayl_arena_release(rayl_arena *arena) {
  while (arena->newest) {
    struct rayl_arena_entry *const entry = arena->newest;
    arena->newest = entry->older;
    if (entry->destroy) entry->destroy(entry->object);
    free(entry);
  }
}
