// SPDX-License-Identifier: GPL-3.0-or-later
// Each triangle that a level crosses gives one segment, with the higher values on its left.
#include "report/streamlines.h"

#include "report/raster.h"

enum { LEVELS = 12, MOST_ARROWS = 1000 };
static const double ARROW_SPACING = 17, ARROW_LENGTH = 4.2, LATTICE = 11;

typedef struct {
  int count;
  double complex place[MOST_ARROWS], direction[MOST_ARROWS];
} arrows;

static void offer_arrow(arrows *list, double complex from, double complex to) {
  if (list->count == MOST_ARROWS || cabs(to - from) < 0.2) return;
  for (int i = 0; i < list->count; i++)
    if (rayl_abs2(list->place[i] - from) < rayl_square(ARROW_SPACING)) return;
  list->place[list->count] = from;
  list->direction[list->count++] = (to - from) / cabs(to - from);
}

static void trace(const rayl_frame *frame, const rayl_canvas *canvas, const double complex *psi,
                  double level, arrows *list) {
  for (int t = 0; t < canvas->triangle_count; t++) {
    const int *const corners = canvas->triangles[t];
    int crossings = 0;
    double complex ends[2] = {0};
    for (int edge = 0; edge < 3; edge++) {
      const int a = corners[edge], b = corners[(edge + 1) % 3];
      const double here = creal(psi[a]) - level, there = creal(psi[b]) - level;
      if ((here > 0) == (there > 0) || isnan(here + there)) continue;
      const double complex z = canvas->z[a] + here / (here - there) * (canvas->z[b] - canvas->z[a]);
      ends[there > 0] = rayl_frame_at(frame, z);
      crossings++;
    }
    if (crossings != 2) continue;
    cairo_move_to(frame->figure.cairo, creal(ends[0]), cimag(ends[0]));
    cairo_line_to(frame->figure.cairo, creal(ends[1]), cimag(ends[1]));
    offer_arrow(list, ends[0], ends[1]);
  }
}

static void draw_arrows(cairo_t *cairo, const arrows *list) {
  const double complex head[] = {0.6, rayl_complex(-0.4, 0.35), rayl_complex(-0.4, -0.35)};
  for (int i = 0; i < list->count; i++) {
    cairo_new_sub_path(cairo);
    for (int j = 0; j < RAYL_LENGTH(head); j++) {
      const double complex corner = list->place[i] + ARROW_LENGTH * head[j] * list->direction[i];
      cairo_line_to(cairo, creal(corner), cimag(corner));
    }
  }
  cairo_fill(cairo);
}

void rayl_streamlines_draw(const rayl_frame *frame, const rayl_canvas *canvas,
                           const double complex *psi) {
  double low = INFINITY, high = -INFINITY;
  for (int i = 0; i < canvas->count; i++) {
    low = fmin(low, creal(psi[i]));
    high = fmax(high, creal(psi[i]));
  }
  if (!(low < high && isfinite(high - low))) return;

  arrows list = {0};
  cairo_t *const cairo = frame->figure.cairo;
  cairo_save(cairo);
  rayl_figure_pen(&frame->figure, 0xffffff, 0.55);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_SQUARE);
  // From the extremes inwards, so that every eddy has arrows on its innermost line.
  for (int i = 0; i < LEVELS; i++) {
    const int level = i % 2 ? LEVELS - 1 - i / 2 : i / 2;
    trace(frame, canvas, psi, low + (high - low) * (level + 0.5) / LEVELS, &list);
    cairo_stroke(cairo);
  }
  draw_arrows(cairo, &list);
  cairo_restore(cairo);
}

void rayl_directions_draw(const rayl_frame *frame, const rayl_canvas *canvas,
                          rayl_canvas_vector v) {
  RAYL_SCRATCH(scratch);
  const int width = (int)(frame->width / LATTICE), height = (int)(frame->height / LATTICE);
  double *const values = RAYL_NEW(&scratch, double, canvas->count), peak = 0;
  rayl_raster parts[2];
  for (int c = 0; c < 2; c++) {
    for (int i = 0; i < canvas->count; i++) values[i] = creal(v.c[canvas->axes[c]][i]);
    parts[c] = rayl_raster_create(&scratch, canvas, values, &frame->x, &frame->y, width, height);
  }
  for (int i = 0; i < canvas->count; i++) peak = fmax(peak, rayl_vector_amplitude(v.c, i));

  arrows list = {0};
  rayl_figure_pen(&frame->figure, 0xffffff, 0.55);
  for (int i = 0; i < width * height && list.count < MOST_ARROWS; i++) {
    const double x = parts[0].values[i], y = parts[1].values[i];
    if (!(hypot(x, y) > 1e-3 * peak)) continue;
    const double complex step = rayl_complex(frame->width * x / (frame->x.high - frame->x.low),
                                             -frame->height * y / (frame->y.high - frame->y.low));
    const int row = i / width, column = i % width;
    const double complex direction = step / cabs(step), half = 0.3 * LATTICE * direction;
    const double complex at = rayl_complex(frame->left + frame->width * (column + 0.5) / width,
                                           frame->top + frame->height * (row + 0.5) / height);
    rayl_figure_line(&frame->figure, creal(at - half), cimag(at - half), creal(at), cimag(at));
    list.place[list.count] = at + half / 2, list.direction[list.count++] = direction;
  }
  draw_arrows(frame->figure.cairo, &list);
}
