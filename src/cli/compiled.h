// SPDX-License-Identifier: GPL-3.0-or-later
// From generated code to a library that rayl-solver can load: out of the cache, or compiled now.
#pragma once

#include "cli/files.h"

// `runtime` is as for rayl_toolchain_find. `path` names an open descriptor, which the programs that
// this one starts inherit.
rayl_status rayl_compiled_provide(rayl_arena *arena, rayl_bytes code, const char *runtime,
                                  bool quiet, const char **path);
