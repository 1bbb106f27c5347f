// SPDX-License-Identifier: GPL-3.0-or-later
// The grid is unstructured, because only then do the last cells of a ring share their points with
// the first, and the triangles about a centre share one point. The arrays are inline, in base64:
// raw data after the XML is not well-formed, and ParaView with a current expat reads none of it.
#include "io/paraview.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include "io/base64.h"
#include "io/cells.h"
#include "io/format.h"

enum { VTK_TRIANGLE = 5, VTK_QUAD = 9, VTK_HEXAHEDRON = 12, TAG_ROOM = 256 };

typedef struct field {
  struct field *next;
  const char *name;
  const double *components[3];
  int stride; // in doubles, from one point to the next
} field;

struct rayl_paraview {
  rayl_arena *arena;
  rayl_cells cells;
  field *fields, **end;
};

rayl_paraview *rayl_paraview_create(rayl_arena *arena, const rayl_result *result) {
  rayl_paraview *const file = RAYL_NEW(arena, rayl_paraview, 1);
  *file = (rayl_paraview){arena, rayl_cells_create(arena, result), NULL, &file->fields};
  return file;
}

static void append(rayl_paraview *file, field added) {
  if (!added.components[0]) return;
  field *const kept = *file->end = RAYL_NEW(file->arena, field, 1);
  *kept = added;
  file->end = &kept->next;
}

void rayl_paraview_add(rayl_paraview *file, const char *name, double *const components[3]) {
  append(file, (field){NULL, name, {components[0], components[1], components[2]}, 1});
}

static void add_complex(rayl_paraview *file, const char *key, int number,
                        double complex *const components[3]) {
  for (int part = 0; part < (number ? 2 : 1); part++) {
    const char *const ending = !number ? "" : part ? "_im" : "_re";
    field added = {.name = rayl_arena_format(file->arena, "%s%d%s", key, number, ending),
                   .stride = 2};
    for (int c = 0; c < 3 && components[c]; c++)
      added.components[c] = (const double *)components[c] + part;
    append(file, added);
  }
}

void rayl_paraview_add_harmonic(rayl_paraview *file, int number,
                                const rayl_harmonic_samples *harmonic) {
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
    add_complex(file, rayl_scalar_fields[s].key, number,
                (double complex *const[3]){harmonic->scalars[s]});
  add_complex(file, "v", number, harmonic->v);
}

typedef struct {
  uint64_t *array; // the one in hand: its size in bytes, and then its values
  char *end;       // of the text so far
} writer;

RAYL_PRINTF(2, 3) static void put_text(writer *w, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  w->end += vsnprintf(w->end, TAG_ROOM, format, arguments);
  va_end(arguments);
}

static void *values(const writer *w) { return w->array + 1; }

// Writes the first `size` bytes of the values, or those of `from`.
static void put_array(writer *w, const char *type, const char *name, int components,
                      const void *from, size_t size) {
  put_text(w, "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%d\" format=\"binary\">\n",
           type, name, components);
  if (from) memcpy(values(w), from, size);
  w->array[0] = size;
  w->end = rayl_base64_encode(w->end, w->array, sizeof *w->array + size);
  put_text(w, "\n</DataArray>\n");
}

static int components_of(const field *f) { return f->components[1] ? 3 : 1; }

static size_t size_of(const field *f, const rayl_cells *cells) {
  return sizeof(float) * (size_t)components_of(f) * (size_t)cells->vertex_count;
}

// Single precision does for a picture of a field, but would merge the points of a thin layer.
static void put_field(writer *w, const rayl_cells *cells, const field *f) {
  const int components = components_of(f);
  float *const to = values(w);
  for (int c = 0; c < components; c++)
    for (int i = 0; i < cells->vertex_count; i++)
      to[i * components + c] =
          f->components[c] ? (float)rayl_cells_value(cells, f->components[c], f->stride, i) : 0;
  put_array(w, "Float32", f->name, components, NULL, size_of(f, cells));
}

static size_t corners_size(const rayl_cells *cells) {
  return sizeof(int32_t) * (size_t)cells->ends[cells->cell_count - 1];
}

static void put_cells(writer *w, const rayl_cells *cells) {
  const size_t count = (size_t)cells->cell_count;
  put_array(w, "Int32", "connectivity", 1, cells->corners, corners_size(cells));
  put_array(w, "Int32", "offsets", 1, cells->ends, sizeof(int32_t) * count);
  uint8_t *const types = values(w);
  for (int cell = 0, start = 0; cell < cells->cell_count; start = cells->ends[cell++]) {
    const int corners = cells->ends[cell] - start;
    types[cell] = corners == 3 ? VTK_TRIANGLE : corners == 4 ? VTK_QUAD : VTK_HEXAHEDRON;
  }
  put_array(w, "UInt8", "types", 1, NULL, count);
}

rayl_status rayl_paraview_write(const rayl_paraview *file, rayl_transaction *transaction) {
  RAYL_SCRATCH(scratch);
  const rayl_cells *const cells = &file->cells;
  const size_t positions_size = sizeof *cells->positions * (size_t)cells->vertex_count;
  size_t room = rayl_base64_length(positions_size + 2 * corners_size(cells)) + 8 * (size_t)TAG_ROOM;
  for (const field *f = file->fields; f; f = f->next)
    room += rayl_base64_length(size_of(f, cells)) + TAG_ROOM;
  char *const text = RAYL_UNSET(&scratch, char, room);
  writer w = {RAYL_NEW(&scratch, uint64_t, 2 + (positions_size + corners_size(cells)) / 8), text};

  put_text(&w,
           "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
           "byte_order=\"%s\" header_type=\"UInt64\">\n<UnstructuredGrid>\n"
           "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>\n",
           __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "BigEndian" : "LittleEndian",
           cells->vertex_count, cells->cell_count);
  put_array(&w, "Float64", "position", 3, cells->positions, positions_size);
  put_text(&w, "</Points>\n<PointData>\n");
  for (const field *f = file->fields; f; f = f->next) put_field(&w, cells, f);
  put_text(&w, "</PointData>\n<Cells>\n");
  put_cells(&w, cells);
  put_text(&w, "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  return rayl_transaction_write(transaction, RAYL_PARAVIEW_FILE, text, (size_t)(w.end - text));
}
