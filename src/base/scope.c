// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/scope.h"

static _Thread_local const rayl_scope *innermost;

const rayl_scope *rayl_scope_enter(const rayl_scope *scope) {
  const rayl_scope *const outer = innermost;
  innermost = scope;
  return outer;
}

void rayl_scope_leave(const rayl_scope *scope) {
  innermost = scope->outer;
  scope->clean(scope->object);
}

const rayl_scope *rayl_scope_innermost(void) { return innermost; }

void rayl_scope_unwind(const rayl_scope *outside) {
  while (innermost != outside) rayl_scope_leave(innermost);
}
