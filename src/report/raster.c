// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/raster.h"

#include "base/numbers.h"

typedef struct {
  int first, last;
} span;

// The whole numbers below `count` from the least of three finite coordinates to the greatest.
static span covered(double a, double b, double c, int count) {
  double low = a < b ? a : b, high = a < b ? b : a;
  low = c < low ? c : low, high = c > high ? c : high;
  if (high < 0 || low > count - 1) return (span){0, -1};
  return (span){low > 0 ? (int)low + ((int)low < low) : 0, high < count ? (int)high : count - 1};
}

// Sets the pixels whose centres, at whole coordinates, lie in a triangle.
static void shade(const rayl_raster *raster, const double complex z[3], const double value[3]) {
  const double area = rayl_cross(z[1] - z[0], z[2] - z[0]);
  if (area == 0 || !isfinite(area)) return;
  const span columns = covered(creal(z[0]), creal(z[1]), creal(z[2]), raster->width);
  const span rows = covered(cimag(z[0]), cimag(z[1]), cimag(z[2]), raster->height);
  for (int y = rows.first; y <= rows.last; y++)
    for (int x = columns.first; x <= columns.last; x++) {
      const double complex offset = rayl_complex(x, y) - z[0];
      const double b = rayl_cross(offset, z[2] - z[0]) / area;
      const double c = rayl_cross(z[1] - z[0], offset) / area;
      if (!(b >= -1e-9 && c >= -1e-9 && b + c <= 1 + 1e-9)) continue;
      raster->inside[y * raster->width + x] = true;
      raster->values[y * raster->width + x] = (1 - b - c) * value[0] + b * value[1] + c * value[2];
    }
}

rayl_raster rayl_raster_create(rayl_arena *arena, const rayl_canvas *canvas, const double *values,
                               const rayl_axis *x, const rayl_axis *y, int width, int height) {
  RAYL_SCRATCH(scratch);
  const rayl_raster raster = {width, height, RAYL_NEW(arena, bool, (width * height)),
                              RAYL_NEW(arena, double, (width * height))};
  double complex *const pixel = RAYL_NEW(&scratch, double complex, canvas->count);
  for (int i = 0; i < canvas->count; i++)
    pixel[i] = rayl_complex(width * rayl_axis_share(x, creal(canvas->z[i])) - 0.5,
                            height * (1 - rayl_axis_share(y, cimag(canvas->z[i]))) - 0.5);
  for (int t = 0; t < canvas->triangle_count; t++) {
    const int *const at = canvas->triangles[t];
    shade(&raster, (double complex[]){pixel[at[0]], pixel[at[1]], pixel[at[2]]},
          (double[]){values[at[0]], values[at[1]], values[at[2]]});
  }
  return raster;
}
