// SPDX-License-Identifier: GPL-3.0-or-later
// The picture of a mesh's elements.
#include <stdlib.h>

#include "base/numbers.h"
#include "report/field_plot.h"
#include "report/run.h"

enum { ELEMENT_INK = 0x3b6ea8 };

typedef struct {
  int low, high;
} edge;

static int by_ends(const void *first, const void *second) {
  const edge *const a = first, *const b = second;
  return a->low != b->low ? a->low - b->low : a->high - b->high;
}

// Elements share no vertices, so their edges are those that only one triangle has.
static void draw_elements(const rayl_frame *frame, const rayl_canvas *canvas) {
  RAYL_SCRATCH(scratch);
  const int count = 3 * canvas->triangle_count;
  edge *const edges = RAYL_NEW(&scratch, edge, count);
  for (int i = 0; i < count; i++) {
    const int a = canvas->triangles[i / 3][i % 3], b = canvas->triangles[i / 3][(i + 1) % 3];
    edges[i] = (edge){rayl_min(a, b), rayl_max(a, b)};
  }
  qsort(edges, (size_t)count, sizeof *edges, by_ends);
  rayl_figure_pen(&frame->figure, ELEMENT_INK, 0.3);
  for (int i = 0; i < count; i++) {
    if (i + 1 < count && by_ends(&edges[i], &edges[i + 1]) == 0) {
      i++;
      continue;
    }
    const double complex a = rayl_frame_at(frame, canvas->z[edges[i].low]);
    const double complex b = rayl_frame_at(frame, canvas->z[edges[i].high]);
    cairo_move_to(frame->figure.cairo, creal(a), cimag(a));
    cairo_line_to(frame->figure.cairo, creal(b), cimag(b));
  }
  cairo_stroke(frame->figure.cairo);
}

void rayl_run_add_mesh(const rayl_run_view *view) {
  if (!view->result.connectivity.cell_count) return;
  RAYL_SCRATCH(scratch);
  const rayl_canvas *const canvas = &view->canvases[0];
  const rayl_frame frame = rayl_field_plot_draw(
      &scratch, &(rayl_field_plot){
                    .title = "The mesh", .length_units = view->units.length, .canvas = canvas});
  draw_elements(&frame, canvas);
  rayl_walls_draw(&frame, canvas);
  rayl_page_figure(view->page, "mesh", frame.figure,
                   "The elements that Rayl chose. Those in the boundary layers and at the corners "
                   "can be too thin to see.");
}
