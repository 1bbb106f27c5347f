// SPDX-License-Identifier: GPL-3.0-or-later
// Has the rayl command beside the library compile a case. A script's limits on time and memory are
// kept by signals and by ending the process, which a library must not do to its caller.
#pragma once

#include "base/arena.h"
#include "library/rayl.h"

// `path` names the shared object for as long as the arena lives.
rayl_status rayl_compile_apart(rayl_arena *arena, const char *case_path, const rayl_text *texts,
                               const char *const *options, const char **path, const char **log);
