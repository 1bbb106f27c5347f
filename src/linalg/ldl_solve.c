// SPDX-License-Identifier: GPL-3.0-or-later
// The substitutions with a factor of ldl.c. Each reads it once, as it lies.
#include "base/arena.h"
#include "linalg/ldl.h"
#include "linalg/panels.h"

// Memory is slower than the arithmetic of a substitution, and is asked this many lines ahead.
enum { AHEAD = 24 };

RAYL_INLINE void substitute_forward(int lanes, rayl_front front, const double *factor, double *x) {
  const int height = rayl_panel_height(lanes);
  const double *l = factor + inverses_size(front);
  for (int panel = 0; panel * height < front.size; panel++) {
    const int columns = columns_of(front, panel), known = rayl_min(panel * height, columns);
    double sum[4][LINE] = {0}, *const own = x + LINE * panel; // four, to keep the multipliers busy
    int k = 0;
    for (; k + 4 / lanes <= known; k += 4 / lanes, l += 4 / lanes * LINE)
      for (int c = 0; c < 4; c++) {
        __builtin_prefetch(l + LINE * (AHEAD + c / lanes));
        add_multiple(1, x[lanes * k + c], l + LINE * (c / lanes), sum[c]);
      }
    for (; k < known; k++, l += LINE)
      for (int c = 0; c < lanes; c++) add_multiple(1, x[lanes * k + c], l, sum[c]);
    for (int c = 0; c < 4; c++) add_multiple(lanes, c % lanes ? -RAYL_I : -1, sum[c], own);
    for (; k < columns; k++, l += LINE)
      add_multiple(lanes, -rayl_entry_get(lanes, x + lanes * k), l, own);
  }
  for (int k = 0; k < lanes * front.pivots; k += lanes)
    rayl_entry_put(lanes, rayl_entry_get(lanes, x + k) * rayl_entry_get(lanes, factor + k), x + k);
}

// The real parts of a line, each twice, and then its imaginary parts. A real line stays as it is.
typedef struct {
  half parts[2][2];
} spread_line;

RAYL_INLINE spread_line spread(int lanes, const double *line) {
  spread_line s;
  for (int c = 0; c < lanes; c++)
    for (int h = 0; h < 2; h++) {
      const double *const x = line + 4 * h;
      s.parts[c][h] = lanes == 1 ? HALVES(line)[h] : (half){x[c], x[c], x[2 + c], x[2 + c]};
    }
  return s;
}

RAYL_INLINE void add_products(int lanes, const double *l, const spread_line *x, half *sum) {
  for (int c = 0; c < lanes; c++)
    for (int h = 0; h < 2; h++) sum[c] += HALVES(l)[h] * x->parts[c][h];
}

RAYL_INLINE void substitute_backward(int lanes, rayl_front front, const double *factor, double *x) {
  half sums[front.pivots + 1][lanes];
  memset(sums, 0, sizeof sums);
  const double *l = factor + rayl_front_factor_size(front);
  for (int panel = rayl_panels_for(lanes, front.size) - 1; panel >= 0; panel--) {
    int k = columns_of(front, panel) - 1;
    spread_line own = spread(lanes, x + LINE * panel);
    for (; k >= panel * rayl_panel_height(lanes); k--) {
      add_products(lanes, l -= LINE, &own, sums[k]);
      half total = sums[k][0];
      if (lanes == 2) total += TURNED(sums[k][1]);
      for (int i = 0; i < 4; i++) x[lanes * k + i % lanes] -= total[i];
      own = spread(lanes, x + LINE * panel);
    }
    for (; k >= 0; k--) {
      __builtin_prefetch(l - LINE * AHEAD);
      add_products(lanes, l -= LINE, &own, sums[k]);
    }
  }
}

RAYL_INLINE void substitute(int lanes, rayl_front front, const double *factor, bool forward,
                            const int *rows, double *vector) {
  double x[lanes * front.size + LINE];
  for (int i = 0; i < front.size; i++) RAYL_COPY(x + lanes * i, vector + lanes * rows[i], lanes);
  RAYL_ZERO(x + lanes * front.size, LINE);
  if (forward && rayl_are_zero(lanes * front.pivots, x)) return; // as inside, when only walls drive
  if (forward)
    substitute_forward(lanes, front, factor, x);
  else
    substitute_backward(lanes, front, factor, x);
  for (int i = 0; i < (forward ? front.size : front.pivots); i++)
    RAYL_COPY(vector + lanes * rows[i], x + lanes * i, lanes);
}

RAYL_FUSED static void substitute_front(rayl_front front, const double *factor, bool forward,
                                        const int *rows, double *vector) {
  if (front.lanes == 1)
    substitute(1, front, factor, forward, rows, vector);
  else
    substitute(2, front, factor, forward, rows, vector);
}

void rayl_front_substitute(rayl_front front, const double *factor, bool forward, const int *rows,
                           double *vector) {
  substitute_front(front, factor, forward, rows, vector);
}
