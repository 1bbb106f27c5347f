// SPDX-License-Identifier: GPL-3.0-or-later
// Left-looking, by blocks of columns. Nearly all the work is in one real product, whose sums stay
// in registers: a line of a panel times TILE numbers, which are 6 real or 3 complex columns.
//
// A panel also has entries above the diagonal. They take part in the arithmetic, but reach no
// other row, and the factor has zeros in their place.
#include "linalg/ldl.h"

#include <omp.h>

#include "base/arena.h"

#define INLINE __attribute__((always_inline)) static inline

enum { LINE = RAYL_PANEL_LINE, TILE = 6 };

// A block of L D has these columns and pivots at most, and stays in the second cache.
enum { BLOCK = 48, DEPTH = 128 };

// Threads share products with this many lines of L. A task has a few panels of a block of pivots,
// or a whole block of the Schur complement.
enum { SHARED_LINES = 2000, TASK_PANELS = 8 };

// Half a line.
typedef double half __attribute__((vector_size(32), aligned(8), may_alias));
#define HALVES(line) ((half *)(line))

// Each complex number times the imaginary unit.
#define TURNED(h) ((half){(h)[1], (h)[0], (h)[3], (h)[2]} * (half){-1, 1, -1, 1})

INLINE void add_multiple(int lanes, double complex factor, const double *line, double *to) {
  for (int h = 0; h < 2; h++) {
    const half own = HALVES(line)[h];
    HALVES(to)[h] += creal(factor) * own;
    if (lanes == 2) HALVES(to)[h] += cimag(factor) * TURNED(own);
  }
}

// In plain loops, which become the widest vectors that the processor has. The first term stands
// apart, or the compiler would clear the sums in memory.
INLINE void subtract_tile(int lanes, int depth, const double *restrict l, const double *restrict ld,
                          int columns, double *restrict out) {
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

INLINE void subtract_panel(int lanes, const product *p, int panel, double *matrix) {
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

INLINE void pack(int lanes, const product *p, const double *matrix, double *restrict ld) {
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
INLINE void update(int lanes, int panels, int pivot, int last, int first, int end, bool share,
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
INLINE void eliminate_column(int lanes, int panels, int j, int end, double *matrix,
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

INLINE void eliminate(int lanes, rayl_front front, double *matrix, double *inverses) {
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

// After the inverses, a factor has the panels of L, which end at the last pivot.
static int columns_of(rayl_front front, int panel) {
  return rayl_min((panel + 1) * rayl_panel_height(front.lanes), front.pivots);
}

static size_t inverses_size(rayl_front front) {
  return (size_t)(LINE * rayl_panels_for(front.lanes, front.pivots));
}

size_t rayl_front_factor_size(rayl_front front) {
  const int whole = rayl_panel_of(front.lanes, front.pivots);
  return inverses_size(front) + rayl_panel_start(front.lanes, whole) +
         (size_t)(rayl_panels_for(front.lanes, front.size) - whole) * LINE * (size_t)front.pivots;
}

void rayl_front_eliminate(rayl_front front, double *matrix, double *factor) {
  const int lanes = front.lanes, height = rayl_panel_height(lanes);
  eliminate_front(front, matrix, factor);
  update_schur(front, matrix);
  factor += inverses_size(front);
  for (int panel = 0; panel * height < front.size; panel++) {
    const int columns = columns_of(front, panel);
    RAYL_COPY(factor, matrix + rayl_panel_start(lanes, panel), LINE * columns);
    for (int j = panel * height; j < columns; j++)
      RAYL_ZERO(factor + LINE * j, lanes * (j % height + 1));
    factor += LINE * columns;
  }
}

// Memory is slower than the arithmetic of a substitution, and is asked this many lines ahead.
enum { AHEAD = 24 };

INLINE void substitute_forward(int lanes, rayl_front front, const double *factor, double *x) {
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

INLINE spread_line spread(int lanes, const double *line) {
  spread_line s;
  for (int c = 0; c < lanes; c++)
    for (int h = 0; h < 2; h++) {
      const double *const x = line + 4 * h;
      s.parts[c][h] = lanes == 1 ? HALVES(line)[h] : (half){x[c], x[c], x[2 + c], x[2 + c]};
    }
  return s;
}

INLINE void add_products(int lanes, const double *l, const spread_line *x, half *sum) {
  for (int c = 0; c < lanes; c++)
    for (int h = 0; h < 2; h++) sum[c] += HALVES(l)[h] * x->parts[c][h];
}

INLINE void substitute_backward(int lanes, rayl_front front, const double *factor, double *x) {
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

static bool is_zero(int count, const double *values) {
  for (int i = 0; i < count; i++)
    if (values[i] != 0) return false;
  return true;
}

INLINE void substitute(int lanes, rayl_front front, const double *factor, bool forward,
                       const int *rows, double *vector) {
  double x[lanes * front.size + LINE];
  for (int i = 0; i < front.size; i++) RAYL_COPY(x + lanes * i, vector + lanes * rows[i], lanes);
  RAYL_ZERO(x + lanes * front.size, LINE);
  if (forward && is_zero(lanes * front.pivots, x)) return; // as inside, when only walls drive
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
