// SPDX-License-Identifier: GPL-3.0-or-later
// Where other programs are. Both functions give NULL if there is none that may be run.
#pragma once

#include "base/arena.h"

// In the folder of this program, wherever a link to this one may be.
const char *rayl_program_beside(rayl_arena *arena, const char *name);

// As execvp searches.
const char *rayl_program_on_path(rayl_arena *arena, const char *name);
