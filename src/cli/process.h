// SPDX-License-Identifier: GPL-3.0-or-later
// Starts other programs, never through a shell. A command is a list of words that ends with NULL.
#pragma once

#include "base/arena.h"

// The path of another of Rayl's programs, or a failure.
rayl_status rayl_process_sibling(rayl_arena *arena, const char *name, const char **path);

// Turns this process into the command. Returns only if that fails.
rayl_status rayl_process_become(const char *const *command);

// Waits for the command, whose standard output goes to the descriptor `output`. It is ended if this
// process is. Death by a signal is a failure.
rayl_status rayl_process_run(const char *const *command, int output, int *exit_code);
