// SPDX-License-Identifier: GPL-3.0-or-later
// The C compiler, which turns a generated case into a shared library. CC names it, and RAYL_CFLAGS
// adds flags. It is started directly: no shell sees a path or a flag.
#pragma once

#include "cli/files.h"

typedef struct {
  int count;
  const char **words; // the compiler and its flags
  // Changes with the words, the programs that they name, the processor and the runtime.
  const char *identity;
  const char *runtime;
} rayl_toolchain;

// Starts no program. `runtime` is the path of librayl if the case is to be loaded by that, and NULL
// for rayl-solver.
rayl_status rayl_toolchain_find(rayl_arena *arena, const char *runtime, rayl_toolchain *toolchain);

// Works in a temporary folder, or in `spare_folder` (which may be NULL) where it cannot make one.
rayl_status rayl_toolchain_compile(rayl_arena *arena, const rayl_toolchain *toolchain,
                                   const char *spare_folder, rayl_bytes code, rayl_bytes *library);
