// SPDX-License-Identifier: GPL-3.0-or-later
// Checkpoints of a run: now and then, and when SIGINT or SIGTERM asks it to stop.
#pragma once

#include "solver/commands.h"

typedef struct rayl_checkpoints rayl_checkpoints;

// Gives a problem that is stepped in time its checkpointer, with the folder's checkpoint under
// --resume. For any other problem it does nothing.
rayl_status rayl_checkpoints_begin(const rayl_command_line *line, rayl_problem *problem,
                                   rayl_checkpoints **checkpoints);

// After the solve. If a signal stopped that, says so and ends the program by that signal.
// `self` may be NULL.
void rayl_checkpoints_end(const rayl_checkpoints *self);
