// SPDX-License-Identifier: GPL-3.0-or-later
// `rayl --for-library LIBRARY gen CASE` compiles a case for librayl: see library/load.c.
#pragma once

#include "options/options.h"

#define RAYL_SERVICE_OPTION "--for-library"

// Reads the texts that stand in for files from standard input, and writes the shared object to
// standard output.
rayl_status rayl_serve(rayl_arena *arena, const char *library, const rayl_options *options);
