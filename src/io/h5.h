// SPDX-License-Identifier: GPL-3.0-or-later
// HDF5 files in memory. The library never touches the disk, where it cannot recover from a failed
// write, and every array has a checksum. A failure is remembered, so that callers check once.
// One thread at a time.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

typedef struct {
  int64_t file; // hid_t
  bool failed;
  void *image;
} rayl_h5;

// A complex number is a pair named r and i, which h5py reads as one.
typedef enum { RAYL_H5_REAL = 1, RAYL_H5_COMPLEX = 2 } rayl_h5_type;

// `rows` is 0 for a list.
typedef struct {
  int rows, columns;
} rayl_h5_shape;

// Writing. Groups on a path such as "grid/x" appear as needed; attributes go to an existing object.
rayl_h5 *rayl_h5_create(rayl_arena *arena);
void rayl_h5_group(rayl_h5 *h5, const char *path);
// Writes nothing if `values` is NULL or empty. `units` may be NULL.
void rayl_h5_array(rayl_h5 *h5, const char *path, rayl_h5_type type, rayl_h5_shape shape,
                   const void *values, const char *units);
// A table of indices. It reads back as RAYL_H5_REAL.
void rayl_h5_integers(rayl_h5 *h5, const char *path, rayl_h5_shape shape, const int *values);
void rayl_h5_text(rayl_h5 *h5, const char *path, const char *text);
void rayl_h5_set_number(rayl_h5 *h5, const char *object, const char *name, double value);
void rayl_h5_set_integer(rayl_h5 *h5, const char *object, const char *name, int value);
void rayl_h5_set_text(rayl_h5 *h5, const char *object, const char *name, const char *text);
// Closes the file, and leaves its bytes in `image`.
rayl_status rayl_h5_finish(rayl_h5 *h5, size_t *size);

// Reading. A file that is missing, damaged or of a newer format is RAYL_INPUT.
rayl_status rayl_h5_open(rayl_arena *arena, const char *path, rayl_h5 **h5);
// NULL if there is no such array. One that cannot be read also sets `failed`.
void *rayl_h5_get_array(rayl_arena *arena, rayl_h5 *h5, const char *path, rayl_h5_type type,
                        rayl_h5_shape *shape);
// These two set `failed` if the value is missing.
const char *rayl_h5_get_text(rayl_arena *arena, rayl_h5 *h5, const char *path);
double rayl_h5_get_number(rayl_h5 *h5, const char *object, const char *name);

// RAYL_INPUT for a stored file that fails a check, or whose format is not one that Rayl reads.
rayl_status rayl_refuse_damaged(const char *path);
rayl_status rayl_check_format(const char *path, double format);
