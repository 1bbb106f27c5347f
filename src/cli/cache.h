// SPDX-License-Identifier: GPL-3.0-or-later
// The user's store of compiled cases, under XDG_CACHE_HOME. It only saves time: whatever is wrong
// with it, the case is compiled again.
#pragma once

#include "cli/digest.h"

// The cache's folder, made if need be and closed to other users. NULL if there can be none.
const char *rayl_cache_folder(rayl_arena *arena);

typedef enum { RAYL_CACHED_LIBRARY, RAYL_CACHED_TRANSCRIPT } rayl_cached;

// An open descriptor of the entry, or -1 if it is absent, damaged or not the user's own.
int rayl_cache_open(rayl_arena *arena, const char *folder, const rayl_digest *key, rayl_cached kind,
                    rayl_bytes *contents);

// Adds an entry, and drops those that were used longest ago if the cache is full.
rayl_status rayl_cache_store(const char *folder, const rayl_digest *key, rayl_cached kind,
                             rayl_bytes contents);
