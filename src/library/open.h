// SPDX-License-Identifier: GPL-3.0-or-later
// A compiled case, from its shared object.
#pragma once

#include <dlfcn.h>

#include "case/case.h"

// `*library` is for dlclose, and may be set after a failure too.
static inline rayl_status rayl_case_open(const char *path, void **library,
                                         const rayl_case **definition) {
  *library = dlopen(path, RTLD_NOW);
  *definition = *library ? dlsym(*library, "rayl_generated_case") : NULL;
  if (*definition) return RAYL_OK;
  return rayl_fail(RAYL_SYSTEM, "cannot load the compiled case: %s. Check CC and RAYL_CFLAGS",
                   dlerror());
}
