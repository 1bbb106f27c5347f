// SPDX-License-Identifier: GPL-3.0-or-later
// How many threads a command gets, and where they run.
#pragma once

#include <stdbool.h>

#include "base/status.h"

// Readies the libraries for `*threads`, which it lowers, with a note, to what they can serve.
rayl_status rayl_threads_reserve(int *threads, bool quiet);

// Has that many threads share each solve of the calling thread.
rayl_status rayl_threads_share_solves(int threads, bool quiet);
