// SPDX-License-Identifier: GPL-3.0-or-later
// Runs the generator, which is Lua, on a case file.
#pragma once

#include "cli/files.h"
#include "solver/options.h"

// Gives the text of case.c. A limit that is zero has its default. The message of a failure is
// complete: it begins with the file. `texts` stand in for files: a name and then its text, in
// turn, each ended by a zero byte.
rayl_status rayl_generate(rayl_arena *arena, const char *path, rayl_bytes texts,
                          struct rayl_case_limits limits, rayl_bytes *code);
