// SPDX-License-Identifier: GPL-3.0-or-later
// Has rayl-drawing read a DXF file.
#pragma once

#include "cli/files.h"

// The records of src/drawing/main.cpp.
rayl_status rayl_drawing_list(rayl_arena *arena, const char *path, rayl_bytes *records);
