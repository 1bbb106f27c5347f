// SPDX-License-Identifier: GPL-3.0-or-later
// Runs the generator, which is Lua, on a case file, unless the cache has what it would make.
#pragma once

#include "cli/files.h"
#include "options/options.h"

// Gives the text of case.c. A limit that is zero has its default. The message of a failure is
// complete: it begins with the file. `texts` are as in rayl_inputs.
rayl_status rayl_generate(rayl_arena *arena, const char *path, rayl_bytes texts,
                          struct rayl_case_limits limits, rayl_bytes *code);
