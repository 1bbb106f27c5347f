// SPDX-License-Identifier: GPL-3.0-or-later
// Left-looking, by blocks of columns. Nearly all the work is in one real product, whose sums stay
// in registers: a line of a panel times TILE numbers, which are 6 real or 3 complex columns.
//
// A panel also has entries above the diagonal. They take part in the arithmetic, but reach no
// other row, and the factor has zeros in their place.
#include "linalg/ldl.h"

#include <omp.h>

#include "base/arena.h"
#include "linalg/panels.h"

enum { TILE = 6 };

// A block of L D has these columns and pivots at most, and stays in the second cache.
enum { BLOCK = 48, DEPTH = 128 };

// Threads share products with this many lines of L. A task has a few panels of a block of pivots,
// or a whole block of the Schur complement.
enum { SHARED_LINES = 2000, TASK_PANELS = 8 };

// In plain loops, which become the widest vectors that the processor has. The first term stands
// apart, or the compiler would clear the sums in memory.
RAYL_INLINE void subtract_tile(int lanes, int depth, const double *restrict l,
                               const double *restrict ld, int columns, double *restrict out) {
  double sum[TILE][LINE];
  for (int c = 0; c < TILE / lanes; c++) __builtin_prefetch(out + LINE * c, 1);
#pragma GCC unroll 6
  for (int c = 0; c < TILE; c++)
#pragma omp simd
    for (int i = 0; i < LINE; i++) sum[c][i] = l[i] * ld[c];
  for (int k = 1; k < depth; k++) {
#pragma GCC unroll 6
    for (int c = 0; c < TILE; c++)
#pragma omp simd
      for (int i = 0; i < LINE; i++) sum[c][i] += l[LINE * k + i] * ld[TILE * k + c];
  }
  const int width = TILE / lanes;
#pragma GCC unroll 6
  for (int c = 0; c < width; c++)
    for (int h = 0; h < 2 && c < columns; h++) {
      HALVES(out + LINE * c)[h] -= HALVES(sum[lanes * c])[h];
      if (lanes == 2) HALVES(out + LINE * c)[h] -= TURNED(HALVES(sum[2 * c + 1])[h]);
    }
}

// The pivots [pivot, pivot + depth) are taken out of the columns [first, end).
typedef struct {
  int lanes, pivot, depth, first, end;
  const double *ld; // [tile][pivot][TILE]
} product;

RAYL_INLINE void subtract_panel(int lanes, const product *p, int panel, double *matrix) {
  double *const lines = matrix + rayl_panel_start(lanes, panel);
  const int end = rayl_min(p->end, (panel + 1) * rayl_panel_height(lanes));
  const double *ld = p->ld;
  for (int j = p->first; j < end; j += TILE / lanes, ld += TILE * p->depth)
    subtract_tile(lanes, p->depth, lines + LINE * p->pivot, ld, rayl_min(TILE / lanes, end - j),
                  lines + LINE * j);
}

RAYL_FUSED static void subtract_panels(const product *p, int first, int end, double *matrix) {
  for (int panel = first; panel < end; panel++)
    if (p->lanes == 1)
      subtract_panel(1, p, panel, matrix);
    else
      subtract_panel(2, p, panel, matrix);
}

RAYL_INLINE void pack(int lanes, const product *p, const double *matrix, double *restrict ld) {
  double complex d[DEPTH];
  for (int k = 0; k < p->depth; k++)
    d[k] = rayl_entry_get(lanes, matrix + rayl_front_at(lanes, p->pivot + k, p->pivot + k));
  for (int j = p->first; j < p->end; j += TILE / lanes, ld += TILE * p->depth)
    for (int c = 0; c < TILE / lanes; c++) {
      const double *const l = matrix + rayl_front_at(lanes, rayl_min(j + c, p->end - 1), p->pivot);
      for (int k = 0; k < p->depth; k++)
        rayl_entry_put(
            lanes, lanes == 2 ? d[k] * rayl_entry_get(2, l + LINE * k) : creal(d[k]) * l[LINE * k],
            ld + TILE * k + lanes * c);
    }
}

static void subtract_shared(const product *p, int first, int end, double *matrix) {
  for (int panel = first; panel < end; panel += TASK_PANELS) {
#pragma omp task
    subtract_panels(p, panel, rayl_min(panel + TASK_PANELS, end), matrix);
  }
#pragma omp taskwait
}

static bool is_worth_sharing(int lines) {
  return lines > SHARED_LINES && omp_get_num_threads() > 1;
}

// Takes the pivots [pivot, last) out of the columns [first, end).
RAYL_INLINE void update(int lanes, int panels, int pivot, int last, int first, int end, bool share,
                        double *matrix) {
  double ld[2 * BLOCK * DEPTH];
  const int top = rayl_panel_of(lanes, first);
  for (; pivot < last; pivot += DEPTH) {
    const product p = {lanes, pivot, rayl_min(DEPTH, last - pivot), first, end, ld};
    pack(lanes, &p, matrix, ld);
    if (share && is_worth_sharing(p.depth * (panels - top)))
      subtract_shared(&p, top, panels, matrix);
    else
      subtract_panels(&p, top, panels, matrix);
  }
}

// Takes column j out of those up to `end`, and leaves L below its pivot.
RAYL_INLINE void eliminate_column(int lanes, int panels, int j, int end, double *matrix,
                                  double *inverses) {
  double *const diagonal = matrix + rayl_front_at(lanes, j, j);
  double complex ld[TILE];
  for (int c = 0; c < end - j; c++)
    ld[c] = rayl_entry_get(lanes, matrix + rayl_front_at(lanes, j + c, j));
  // Scaled first, since the square of a pivot may be out of range.
  const double scale = 1 / rayl_size(ld[0]);
  const double complex inverse = scale / (scale * ld[0]);
  for (int panel = rayl_panel_of(lanes, j); panel < panels; panel++) {
    double *const line = matrix + rayl_panel_start(lanes, panel) + LINE * j, l[LINE] = {0};
    add_multiple(lanes, inverse, line, l);
    memcpy(line, l, sizeof l);
    const int count = rayl_min(end, (panel + 1) * rayl_panel_height(lanes)) - j;
    for (int c = 1; c < count; c++) add_multiple(lanes, -ld[c], l, line + LINE * c);
  }
  rayl_entry_put(lanes, ld[0], diagonal);
  rayl_entry_put(lanes, inverse, inverses + lanes * j);
}

RAYL_INLINE void eliminate(int lanes, rayl_front front, double *matrix, double *inverses) {
  const int panels = rayl_panels_for(lanes, front.size);
  for (int block = 0; block < front.pivots; block += BLOCK) {
    const int last = rayl_min(block + BLOCK, front.pivots);
    update(lanes, panels, 0, block, block, last, true, matrix);
    for (int first = block; first < last; first += TILE / lanes) {
      const int end = rayl_min(first + TILE / lanes, last);
      update(lanes, panels, block, first, first, end, false, matrix);
      for (int j = first; j < end; j++) eliminate_column(lanes, panels, j, end, matrix, inverses);
    }
  }
}

RAYL_FUSED static void eliminate_front(rayl_front front, double *matrix, double *inverses) {
  if (front.lanes == 1)
    eliminate(1, front, matrix, inverses);
  else
    eliminate(2, front, matrix, inverses);
}

RAYL_FUSED static void update_schur_block(rayl_front front, int first, double *matrix) {
  const int panels = rayl_panels_for(front.lanes, front.size);
  const int end = rayl_min(first + BLOCK, front.size);
  if (front.lanes == 1)
    update(1, panels, 0, front.pivots, first, end, false, matrix);
  else
    update(2, panels, 0, front.pivots, first, end, false, matrix);
}

static void update_schur(rayl_front front, double *matrix) {
  const int panels = rayl_panels_for(front.lanes, front.size - front.pivots);
  const bool share = is_worth_sharing(front.pivots * panels);
  for (int first = front.pivots; first < front.size; first += BLOCK) {
#pragma omp task if (share)
    update_schur_block(front, first, matrix);
  }
#pragma omp taskwait
}

// In a factor.
static size_t panel_start(rayl_front front, int panel) {
  const int whole = rayl_min(rayl_panel_of(front.lanes, front.pivots), panel);
  return inverses_size(front) + rayl_panel_start(front.lanes, whole) +
         (size_t)(panel - whole) * LINE * (size_t)front.pivots;
}

size_t rayl_front_factor_size(rayl_front front) {
  return panel_start(front, rayl_panels_for(front.lanes, front.size));
}

void rayl_front_eliminate(rayl_front front, double *matrix, double *factor) {
  const int lanes = front.lanes, height = rayl_panel_height(lanes);
  eliminate_front(front, matrix, factor);
  update_schur(front, matrix);
#pragma omp taskloop num_tasks(rayl_front_tasks(front))
  // NOLINTNEXTLINE(clang-diagnostic-*): clang's own counter for a taskloop is unsigned
  for (int panel = 0; panel < rayl_panels_for(lanes, front.size); panel++) {
    const int columns = columns_of(front, panel);
    double *const lines = factor + panel_start(front, panel);
    RAYL_COPY(lines, matrix + rayl_panel_start(lanes, panel), LINE * columns);
    for (int j = panel * height; j < columns; j++)
      RAYL_ZERO(lines + LINE * j, lanes * (j % height + 1));
  }
}
