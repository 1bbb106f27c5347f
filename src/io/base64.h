// SPDX-License-Identifier: GPL-3.0-or-later
// Base64 as in RFC 4648, on one line.
#pragma once

#include <stddef.h>

static inline size_t rayl_base64_length(size_t size) { return (size + 2) / 3 * 4; }

// Writes rayl_base64_length(size) characters and no terminator. Returns their end.
char *rayl_base64_encode(char *text, const void *bytes, size_t size);
