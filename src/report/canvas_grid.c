// SPDX-License-Identifier: GPL-3.0-or-later
// Around the domain the samples are periodic and evenly spaced, so their Fourier series is used.
// Across it they are not, and cubic Hermite pieces in the distance between rows join them.
#include <complex.h>
#include <fftw3.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "report/canvas.h"

enum { WANTED_ROWS = 120, WANTED_COLUMNS = 480 };

static void transform(int rows, int length, int stride, double complex *values, int sign) {
  fftw_plan plan = fftw_plan_many_dft(1, &length, rows, values, NULL, 1, stride, values, NULL, 1,
                                      stride, sign, FFTW_ESTIMATE);
  fftw_execute(plan);
  fftw_destroy_plan(plan);
}

static double complex *refine_around(rayl_arena *arena, const rayl_canvas *canvas,
                                     const double complex *values) {
  const int rows = canvas->result->connectivity.across, n = canvas->result->connectivity.around,
            fine_n = canvas->columns - 1;
  double complex *const modes = RAYL_NEW(arena, double complex, (rows * n));
  double complex *const fine = RAYL_NEW(arena, double complex, (rows * canvas->columns));
  RAYL_COPY(modes, values, rows * n);
  transform(rows, n, n, modes, FFTW_FORWARD);
  for (int i = 0; i < rows; i++)
    for (int m = -n / 2; m <= n / 2; m++)
      fine[i * canvas->columns + (m + fine_n) % fine_n] +=
          modes[i * n + (m + n) % n] / (2 * abs(m) == n ? 2.0 * n : n);
  transform(rows, fine_n, canvas->columns, fine, FFTW_BACKWARD);
  for (int i = 0; i < rows; i++)
    fine[i * canvas->columns + fine_n] = fine[(ptrdiff_t)i * canvas->columns];
  return fine;
}

// Of the parabola through a row and its neighbours, or of the chord at an end.
static double complex slope(const rayl_canvas *canvas, const double complex *at, int row) {
  const double *const spacing = canvas->context;
  const double before = row > 0 ? spacing[row - 1] : 0;
  const double after = row + 1 < canvas->result->connectivity.across ? spacing[row] : 0;
  const double complex behind = before > 0 ? (at[0] - at[-canvas->columns]) / before : 0;
  const double complex ahead = after > 0 ? (at[canvas->columns] - at[0]) / after : 0;
  return before > 0 && after > 0 ? (after * behind + before * ahead) / (before + after)
                                 : behind + ahead;
}

static void interpolate(const rayl_canvas *canvas, const double complex *values,
                        double complex *fine) {
  const double *const spacing = canvas->context;
  RAYL_SCRATCH(scratch);
  const int columns = canvas->columns, gaps = canvas->result->connectivity.across - 1;
  const int parts = (canvas->rows - 1) / gaps;
  const double complex *const coarse = refine_around(&scratch, canvas, values);
  for (int row = 0; row < gaps; row++)
    for (int j = 0; j < columns; j++) {
      const double complex *const at = &coarse[row * columns + j];
      const double complex rise = at[columns] - at[0];
      const double complex start = spacing[row] * slope(canvas, at, row) - rise;
      const double complex end = spacing[row] * slope(canvas, at + columns, row + 1) - rise;
      for (int part = 0; part <= parts; part++) {
        const double t = (double)part / parts;
        fine[(row * parts + part) * columns + j] =
            at[0] + t * (rise + (1 - t) * ((1 - t) * start - t * end));
      }
    }
}

static void connect(rayl_arena *arena, rayl_canvas *canvas) {
  const int columns = canvas->columns, around = columns - 1, last = (canvas->rows - 1) * columns;
  canvas->triangle_count = 2 * (canvas->rows - 1) * around;
  canvas->triangles = rayl_arena_allocate(arena, (size_t)canvas->triangle_count, sizeof(int[3]));
  for (int t = 0; t < canvas->triangle_count; t++) {
    const int cell = t / 2, first = cell + cell / around;
    canvas->triangles[t][0] = first;
    canvas->triangles[t][1] = first + columns + t % 2;
    canvas->triangles[t][2] = t % 2 ? first + 1 : first + columns + 1;
  }
  canvas->wall_edge_count = canvas->result->connectivity.has_centre ? around : 2 * around;
  canvas->wall_edges = rayl_arena_allocate(arena, (size_t)canvas->wall_edge_count, sizeof(int[2]));
  for (int e = 0; e < canvas->wall_edge_count; e++)
    for (int end = 0; end < 2; end++)
      canvas->wall_edges[e][end] = e < around ? last + e + end : 2 * around - e - end;
}

static int ceiling_ratio(int a, int b) { return (a + b - 1) / b; }

rayl_canvas rayl_canvas_of_grid(rayl_arena *arena, const rayl_result *result) {
  const int gaps = result->connectivity.across - 1, n = result->connectivity.around;
  const double period = result->connectivity.period;
  double *const spacing = RAYL_NEW(arena, double, gaps); // between the result's rows
  rayl_canvas canvas = {result,
                        {0, 1},
                        .suffix = "",
                        .where = "",
                        .rows = gaps * rayl_max(2, ceiling_ratio(WANTED_ROWS, gaps)) + 1,
                        .columns = n * rayl_max(2, ceiling_ratio(WANTED_COLUMNS, n)) + 1,
                        .interpolate = interpolate,
                        .context = spacing};
  canvas.count = canvas.rows * canvas.columns;
  connect(arena, &canvas);

  // Less its advance along a channel, the position is periodic.
  const double *const x = result->grid.position[0], *const y = result->grid.position[1];
  double complex *const z = RAYL_NEW(arena, double complex, result->grid.count);
  for (int i = 0; i < result->grid.count; i++) {
    z[i] = rayl_complex(x[i] - period * (i % n) / n, y[i]);
    if (i >= n) spacing[i / n - 1] += cabs(z[i] - z[i - n]) / n;
  }
  canvas.z = RAYL_NEW(arena, double complex, canvas.count);
  interpolate(&canvas, z, canvas.z);
  for (int i = 0; i < canvas.count; i++)
    canvas.z[i] += period * (i % canvas.columns) / (canvas.columns - 1);
  return canvas;
}
