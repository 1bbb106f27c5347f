// SPDX-License-Identifier: GPL-3.0-or-later
// The files that rayl carries inside itself: the generator, the templates and the runtime's
// sources. They cannot go missing or fall out of step with the program.
#pragma once

#include <stdbool.h>

#include "cli/files.h"

typedef struct {
  const char *path; // "templates/case.c.in", or compiled: "gen/compiler.luac"
  const char *begin, *end;
} rayl_asset;

// scripts/embed defines these two when rayl is built. The list ends with a NULL path.
extern const rayl_asset rayl_assets[];
// A digest of these files, of rayl's own sources and of the flags that all were compiled with.
extern const char rayl_build_digest[];

// NULL if there is none.
const rayl_asset *rayl_asset_find(const char *path);

bool rayl_asset_is_under(const rayl_asset *asset, const char *prefix);

static inline rayl_bytes rayl_asset_bytes(const rayl_asset *asset) {
  return (rayl_bytes){asset->begin, (size_t)(asset->end - asset->begin)};
}
