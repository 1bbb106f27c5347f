// SPDX-License-Identifier: GPL-3.0-or-later
// The value of --over.
#pragma once

#include "base/arena.h"
#include "studies/span.h"

// NAME=A,B,C or NAME=FROM:TO:COUNT, with :log after it for equal ratios.
rayl_status rayl_span_parse(rayl_arena *arena, const char *text, rayl_span *span);
