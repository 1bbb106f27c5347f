// SPDX-License-Identifier: GPL-3.0-or-later
// Each thread's stack of things to clean up, so that a task can do so before it jumps out.
#pragma once

typedef struct rayl_scope {
  void (*clean)(void *object);
  void *object;
  const struct rayl_scope *outer;
} rayl_scope;

// Declares `name`, which calls `clean(object)` when its block ends.
#define RAYL_SCOPE(name, clean, object)                                                            \
  __attribute__((cleanup(rayl_scope_leave), unused))                                               \
  rayl_scope name = {clean, object, rayl_scope_enter(&name)}

const rayl_scope *rayl_scope_enter(const rayl_scope *scope); // returns the one around it
void rayl_scope_leave(const rayl_scope *scope);

const rayl_scope *rayl_scope_innermost(void);

// Leaves every scope within `outside`.
void rayl_scope_unwind(const rayl_scope *outside);
