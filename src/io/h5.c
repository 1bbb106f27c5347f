// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/h5.h"

#include <errno.h>
#include <hdf5.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "base/files.h"
#include "io/format.h"

static void release(const hid_t *id) {
  if (*id >= 0) H5Idec_ref(*id);
}

// Declares a handle that is closed when its scope ends.
#define HANDLE(name, value) __attribute__((cleanup(release))) const hid_t name = (value)

static void note(rayl_h5 *h5, herr_t outcome) { h5->failed |= outcome < 0; }

static void destroy(void *object) {
  rayl_h5 *const h5 = object;
  release(&h5->file);
  free(h5->image);
}

static rayl_h5 *allocate(rayl_arena *arena) {
  rayl_h5 *const h5 = RAYL_NEW(arena, rayl_h5, 1);
  h5->file = H5I_INVALID_HID;
  rayl_arena_defer(arena, destroy, h5);
  return h5;
}

static hid_t access_in_memory(void) {
  H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
  H5Pset_fapl_core(access, 1 << 18, false);
  return access;
}

// The library tells open files apart by name, and looks for that name on the disk.
static const char *unused_name(rayl_arena *arena) {
  static _Atomic int count;
  return rayl_arena_format(arena, "/dev/null/%d", count++);
}

static hid_t number_type(rayl_h5_type type) {
  if (type == RAYL_H5_REAL) return H5Tcopy(H5T_NATIVE_DOUBLE);
  const hid_t pair = H5Tcreate(H5T_COMPOUND, 2 * sizeof(double));
  H5Tinsert(pair, "r", 0, H5T_NATIVE_DOUBLE);
  H5Tinsert(pair, "i", sizeof(double), H5T_NATIVE_DOUBLE);
  return pair;
}

static hid_t text_type(size_t size) {
  const hid_t type = H5Tcopy(H5T_C_S1);
  H5Tset_size(type, size);
  H5Tset_cset(type, H5T_CSET_UTF8);
  return type;
}

static hid_t with_parents(void) {
  const hid_t links = H5Pcreate(H5P_LINK_CREATE);
  H5Pset_create_intermediate_group(links, 1);
  return links;
}

// The library's memory is taken over as the file closes. That saves a copy, and the one that
// H5Fget_file_image makes in HDF5 1.10 has a wrong checksum.
static herr_t take_image(void *image, H5FD_file_image_op_t operation, void *h5) {
  (void)operation;
  free(((rayl_h5 *)h5)->image);
  ((rayl_h5 *)h5)->image = image;
  return 0;
}

static void *share(void *h5) { return h5; }

static herr_t let_go(void *h5) { return h5 ? 0 : -1; }

static void *resize_image(void *image, size_t size, H5FD_file_image_op_t operation, void *h5) {
  (void)operation, (void)h5;
  return realloc(image, size);
}

rayl_h5 *rayl_h5_create(rayl_arena *arena) {
  rayl_h5 *const h5 = allocate(arena);
  HANDLE(access, access_in_memory());
  H5FD_file_image_callbacks_t callbacks = {.image_realloc = resize_image,
                                           .image_free = take_image,
                                           .udata_copy = share,
                                           .udata_free = let_go,
                                           .udata = h5};
  note(h5, H5Pset_file_image_callbacks(access, &callbacks));
  // The layout of version 1.8 has checksums on its structure, and old readers know it.
  H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18);
  h5->file = H5Fcreate(unused_name(arena), H5F_ACC_TRUNC, H5P_DEFAULT, access);
  return h5;
}

void rayl_h5_group(rayl_h5 *h5, const char *path) {
  HANDLE(links, with_parents());
  HANDLE(group, H5Gcreate2(h5->file, path, links, H5P_DEFAULT, H5P_DEFAULT));
  h5->failed |= group < 0;
}

static void write_dataset(rayl_h5 *h5, const char *path, hid_t type, hid_t space, hid_t layout,
                          const void *values) {
  HANDLE(links, with_parents());
  HANDLE(dataset, H5Dcreate2(h5->file, path, type, space, links, layout, H5P_DEFAULT));
  note(h5, H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
}

static void write_array(rayl_h5 *h5, const char *path, hid_t number, rayl_h5_shape shape,
                        const void *values) {
  const int rank = shape.rows ? 2 : 1;
  const hsize_t both[] = {(hsize_t)shape.rows, (hsize_t)shape.columns};
  const hsize_t *const sizes = both + 2 - rank;
  HANDLE(space, H5Screate_simple(rank, sizes, NULL));
  HANDLE(layout, H5Pcreate(H5P_DATASET_CREATE));
  H5Pset_chunk(layout, rank, sizes);
  H5Pset_fletcher32(layout);
  write_dataset(h5, path, number, space, layout, values);
}

void rayl_h5_array(rayl_h5 *h5, const char *path, rayl_h5_type type, rayl_h5_shape shape,
                   const void *values, const char *units) {
  if (!values || shape.columns == 0) return;
  HANDLE(number, number_type(type));
  write_array(h5, path, number, shape, values);
  if (units) rayl_h5_set_text(h5, path, "units", units);
}

void rayl_h5_integers(rayl_h5 *h5, const char *path, rayl_h5_shape shape, const int *values) {
  if (shape.rows > 0) write_array(h5, path, H5T_NATIVE_INT, shape, values);
}

void rayl_h5_text(rayl_h5 *h5, const char *path, const char *text) {
  const size_t size = strlen(text) + 1;
  HANDLE(type, text_type(size));
  HANDLE(space, H5Screate(H5S_SCALAR));
  HANDLE(layout, H5Pcreate(H5P_DATASET_CREATE));
  if (size < 60000) H5Pset_layout(layout, H5D_COMPACT); // under the checksum of its header
  write_dataset(h5, path, type, space, layout, text);
}

static void set(rayl_h5 *h5, const char *object, const char *name, hid_t type, const void *value) {
  HANDLE(space, H5Screate(H5S_SCALAR));
  HANDLE(owner, H5Oopen(h5->file, object, H5P_DEFAULT));
  HANDLE(attribute, H5Acreate2(owner, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
  note(h5, H5Awrite(attribute, type, value));
}

void rayl_h5_set_number(rayl_h5 *h5, const char *object, const char *name, double value) {
  set(h5, object, name, H5T_NATIVE_DOUBLE, &value);
}

void rayl_h5_set_integer(rayl_h5 *h5, const char *object, const char *name, int value) {
  set(h5, object, name, H5T_NATIVE_INT, &value);
}

void rayl_h5_set_text(rayl_h5 *h5, const char *object, const char *name, const char *text) {
  HANDLE(type, text_type(H5T_VARIABLE));
  set(h5, object, name, type, &text);
}

rayl_status rayl_h5_finish(rayl_h5 *h5, size_t *size) {
  note(h5, H5Fflush(h5->file, H5F_SCOPE_LOCAL));
  const ssize_t used = H5Fget_file_image(h5->file, NULL, 0);
  note(h5, H5Fclose(h5->file));
  h5->file = H5I_INVALID_HID;
  if (h5->failed || used <= 0 || !h5->image)
    return rayl_fail(RAYL_SYSTEM, "the HDF5 library failed to lay out a file. Is memory short?");
  *size = (size_t)used;
  return RAYL_OK;
}

rayl_status rayl_refuse_damaged(const char *path) {
  return rayl_fail(RAYL_INPUT, "'%s' is damaged, or is not Rayl's. Run the case again.", path);
}

rayl_status rayl_check_format(const char *path, double format) {
  if (format > RAYL_FORMAT)
    return rayl_fail(RAYL_INPUT,
                     "'%s' has format %g, and this Rayl reads up to format %d. Use a newer Rayl.",
                     path, format, RAYL_FORMAT);
  return format >= 1 ? RAYL_OK : rayl_refuse_damaged(path);
}

rayl_status rayl_h5_open(rayl_arena *arena, const char *path, rayl_h5 **h5) {
  RAYL_SCRATCH(scratch);
  size_t size = 0;
  char *const bytes = rayl_read_file(&scratch, path, &size);
  if (!bytes) return rayl_fail(RAYL_INPUT, "cannot read '%s': %s.", path, strerror(errno));
  HANDLE(access, access_in_memory());
  H5Pset_file_image(access, bytes, size);
  *h5 = allocate(arena);
  (*h5)->file = H5Fopen(unused_name(arena), H5F_ACC_RDONLY, access);
  return rayl_check_format(path, rayl_h5_get_number(*h5, "/", "format"));
}

static bool has(rayl_h5 *h5, const char *path) {
  RAYL_SCRATCH(scratch);
  char *const prefix = rayl_arena_format(&scratch, "%s/", path);
  for (char *slash = prefix; (slash = strchr(slash + 1, '/')); *slash = '/') {
    *slash = '\0';
    const htri_t found = H5Lexists(h5->file, prefix, H5P_DEFAULT);
    note(h5, found);
    if (found <= 0) return false;
  }
  return true;
}

void *rayl_h5_get_array(rayl_arena *arena, rayl_h5 *h5, const char *path, rayl_h5_type type,
                        rayl_h5_shape *shape) {
  *shape = (rayl_h5_shape){0};
  if (!has(h5, path)) return NULL;
  HANDLE(dataset, H5Dopen2(h5->file, path, H5P_DEFAULT));
  HANDLE(space, H5Dget_space(dataset));
  HANDLE(number, number_type(type));
  const int rank = H5Sget_simple_extent_ndims(space);
  const hssize_t count = H5Sget_simple_extent_npoints(space);
  // An array whose data the file lacks would read as zeros.
  if (rank >= 1 && rank <= 2 && count > 0 && count < INT_MAX / 2 &&
      H5Dget_storage_size(dataset) > 0) {
    hsize_t sizes[2] = {0};
    H5Sget_simple_extent_dims(space, sizes + 2 - rank, NULL);
    *shape = (rayl_h5_shape){(int)sizes[0], (int)sizes[1]};
    double *const values = RAYL_NEW(arena, double, (count * type));
    if (H5Dread(dataset, number, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0) return values;
  }
  h5->failed = true;
  return NULL;
}

const char *rayl_h5_get_text(rayl_arena *arena, rayl_h5 *h5, const char *path) {
  HANDLE(dataset, H5Dopen2(h5->file, path, H5P_DEFAULT));
  HANDLE(space, H5Dget_space(dataset));
  HANDLE(stored, H5Dget_type(dataset));
  const size_t size = H5Tget_size(stored) + 1;
  HANDLE(type, text_type(size));
  char *const text = RAYL_NEW(arena, char, size);
  h5->failed |= H5Sget_simple_extent_npoints(space) != 1 ||
                H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, text) < 0;
  return text;
}

double rayl_h5_get_number(rayl_h5 *h5, const char *object, const char *name) {
  HANDLE(attribute, H5Aopen_by_name(h5->file, object, name, H5P_DEFAULT, H5P_DEFAULT));
  HANDLE(space, H5Aget_space(attribute));
  double value = NAN;
  h5->failed |=
      H5Sget_simple_extent_npoints(space) != 1 || H5Aread(attribute, H5T_NATIVE_DOUBLE, &value) < 0;
  return value;
}
