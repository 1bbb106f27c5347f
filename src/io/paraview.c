// SPDX-License-Identifier: GPL-3.0-or-later
// The mesh is unstructured, because only then do the last cells of a ring share their points with
// the first, and the triangles about a centre share one point. The arrays are inline, in base64:
// raw data after the XML is not well-formed, and ParaView with a current expat reads none of it.
#include "io/paraview.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include "io/base64.h"

enum { VTK_TRIANGLE = 5, VTK_QUAD = 9 };

typedef struct {
  rayl_arena *arena;
  int columns;     // a channel repeats its first column
  int skipped;     // the copies of the centre
  int point_count; // after skipping
  int *sample;     // by point
  uint64_t *array; // the one in hand: its size in bytes, and then its values
  char *end;       // of the text so far
} writer;

enum { TAG_ROOM = 256 };

RAYL_PRINTF(2, 3) static void put_text(writer *w, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  w->end += vsnprintf(w->end, TAG_ROOM, format, arguments);
  va_end(arguments);
}

static void *values(const writer *w) { return w->array + 1; }

// Writes the first `size` bytes of the values.
static void put_array(writer *w, const char *type, const char *name, int components, size_t size) {
  put_text(w, "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%d\" format=\"binary\">\n",
           type, name, components);
  w->array[0] = size;
  w->end = rayl_base64_encode(w->end, w->array, sizeof *w->array + size);
  put_text(w, "\n</DataArray>\n");
}

// A scalar if `y` is NULL. Consecutive samples are `stride` doubles apart.
static void put(writer *w, const char *name, const double *x, const double *y, int stride) {
  if (!x) return;
  const int components = y ? 3 : 1;
  float *to = values(w);
  for (int i = 0; i < w->point_count; i++, to += components) {
    const int from = stride * w->sample[i];
    to[0] = (float)x[from];
    if (!y) continue;
    to[1] = (float)y[from];
    to[2] = 0;
  }
  put_array(w, "Float32", name, components, sizeof *to * (size_t)(components * w->point_count));
}

static void put_harmonic(writer *w, const char *symbol, int k, const double complex *x,
                         const double complex *y) {
  if (!x) return;
  const double *const xs = (const double *)x, *const ys = (const double *)y;
  put(w, rayl_arena_format(w->arena, "%s%d%s", symbol, k, k ? "_re" : ""), xs, ys, 2);
  if (k) put(w, rayl_arena_format(w->arena, "%s%d_im", symbol, k), xs + 1, y ? ys + 1 : NULL, 2);
}

// Single precision does for a picture, but would merge the points of a thin layer.
static void put_points(writer *w, const rayl_result *result) {
  put_text(w, "<Points>\n");
  double(*const points)[3] = values(w);
  for (int i = 0; i < w->point_count; i++) {
    const bool closing = (i + w->skipped) % w->columns == result->around;
    points[i][0] = result->grid.x[w->sample[i]] + (closing ? result->period : 0);
    points[i][1] = result->grid.y[w->sample[i]];
    points[i][2] = 0;
  }
  put_array(w, "Float64", "position", 3, sizeof *points * (size_t)w->point_count);
  put_text(w, "</Points>\n");
}

static void put_fields(writer *w, const rayl_result *result) {
  const rayl_samples *const grid = &result->grid;
  put_text(w, "<PointData>\n");
  for (int k = 0; k <= result->highest_harmonic; k++) {
    put_harmonic(w, "p", k, grid->harmonics[k].p, NULL);
    put_harmonic(w, "v", k, grid->harmonics[k].vx, grid->harmonics[k].vy);
  }
  put(w, "lagrangian", grid->lagrangian_x, grid->lagrangian_y, 1);
  put(w, "stream_function", result->stream_function, NULL, 1);
  put_text(w, "</PointData>\n");
}

static int32_t point_at(const writer *w, int row, int column) {
  const int index = row * w->columns + column % w->columns - w->skipped;
  return index < 0 ? 0 : index;
}

static void put_cells(writer *w, const rayl_result *result, int cell_count) {
  const int triangles = result->has_centre ? result->around : 0;
  put_text(w, "<Cells>\n");
  int32_t *const corners = values(w), *const ends = values(w);
  uint8_t *const types = values(w);
  int count = 0;
  for (int cell = 0; cell < cell_count; cell++) {
    const int row = cell / result->around, column = cell % result->around;
    corners[count++] = point_at(w, row, column);
    corners[count++] = point_at(w, row + 1, column);
    corners[count++] = point_at(w, row + 1, column + 1);
    if (cell >= triangles) corners[count++] = point_at(w, row, column + 1);
  }
  put_array(w, "Int32", "connectivity", 1, sizeof *corners * (size_t)count);
  for (int cell = 0, end = 0; cell < cell_count; cell++)
    ends[cell] = end += cell < triangles ? 3 : 4;
  put_array(w, "Int32", "offsets", 1, sizeof *ends * (size_t)cell_count);
  for (int cell = 0; cell < cell_count; cell++)
    types[cell] = cell < triangles ? VTK_TRIANGLE : VTK_QUAD;
  put_array(w, "UInt8", "types", 1, (size_t)cell_count);
  put_text(w, "</Cells>\n");
}

rayl_status rayl_paraview_write(rayl_transaction *transaction, const char *name,
                                const rayl_result *result) {
  RAYL_SCRATCH(scratch);
  writer w = {.arena = &scratch,
              .columns = result->around + (result->period != 0),
              .skipped = result->has_centre ? result->around - 1 : 0};
  w.point_count = result->across * w.columns - w.skipped;
  w.sample = RAYL_NEW(&scratch, int, w.point_count);
  for (int i = 0; i < w.point_count; i++)
    w.sample[i] =
        (i + w.skipped) / w.columns * result->around + (i + w.skipped) % w.columns % result->around;

  // A point has 32 bytes a harmonic and less than 64 for the rest, but at most 24 in one array.
  const size_t harmonics = (size_t)result->highest_harmonic + 1, points = (size_t)w.point_count;
  w.array = RAYL_NEW(&scratch, uint64_t, 1 + 3 * points);
  const size_t arrays = 4 * harmonics + 6;
  char *const text = w.end = RAYL_NEW(
      &scratch, char, rayl_base64_length((32 * harmonics + 64) * points) + (arrays + 2) * TAG_ROOM);

  const int cell_count = (result->across - 1) * result->around;
  put_text(&w,
           "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
           "byte_order=\"%s\" header_type=\"UInt64\">\n<UnstructuredGrid>\n"
           "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n",
           __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "BigEndian" : "LittleEndian", w.point_count,
           cell_count);
  put_points(&w, result);
  put_fields(&w, result);
  put_cells(&w, result, cell_count);
  put_text(&w, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  return rayl_transaction_write(transaction, name, text, (size_t)(w.end - text));
}
