// SPDX-License-Identifier: GPL-3.0-or-later
// The product of two real modes is half the sum of two cosines, of the difference and of the sum of
// their arguments. So a block is made of the moments of the coefficients with cos d t and sin d t.
#include "strip/galerkin/mode_blocks.h"

#include <stdlib.h>

#include "strip/galerkin/assembly.h"

// The integrals across with one moment, [test function][trial function] or NULL. They are by the
// test's variable and its derivatives around, and then the trial's.
typedef double complex *moment[RAYL_MAX_VARIABLES][2][RAYL_MAX_VARIABLES][2];

struct rayl_mode_blocks {
  const rayl_form *form;
  const rayl_strip_space *space;
  rayl_coupling kept;
  moment *moments; // [d / stride][sine]
};

bool rayl_real_mode_is_fixed(const rayl_form *form, rayl_real_mode mode, int variable,
                             int function) {
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  return rayl_strip_is_fixed(space, variable, function, mode.m) ||
         (mode.m == 0 && (rayl_real_mode_turns(space, mode, variable) % 2 ||
                          rayl_strip_is_anchor(space, form->null_space, variable, function)));
}

static int around(int jet) { return jet % RAYL_ORDERS == RAYL_D_AROUND; }

static int moment_count(const rayl_mode_blocks *blocks) { return 2 * (blocks->kept.reach + 1); }

// Where moment n between two jets is added, or NULL if no block needs it.
static double complex *part_of(rayl_arena *arena, const rayl_mode_blocks *blocks, int n, int test,
                               int trial) {
  const rayl_strip_space *const space = blocks->space;
  const int v = test / RAYL_ORDERS, w = trial / RAYL_ORDERS;
  const int turns = rayl_real_mode_turns(space, (rayl_real_mode){0}, v) + around(test) +
                    rayl_real_mode_turns(space, (rayl_real_mode){0}, w) + around(trial);
  if (n == 1 || (blocks->kept.mirrored && (turns + n) % 2)) return NULL;
  double complex **const part = &blocks->moments[n][v][around(test)][w][around(trial)];
  if (!*part) *part = RAYL_NEW(arena, double complex, (space->functions * space->functions));
  return *part;
}

// [moment][column]: the weights that give each moment.
static const double *tabulate_weights(rayl_arena *arena, const rayl_mode_blocks *blocks) {
  const int columns = blocks->space->fourier.count;
  double *const weights = RAYL_NEW(arena, double, (moment_count(blocks) * columns));
  for (int n = 0; n < moment_count(blocks); n++)
    for (int j = 0, d = n / 2 * blocks->kept.stride; j < columns; j++)
      weights[n * columns + j] =
          cos(d * (2 * RAYL_PI * j / columns - blocks->kept.axis) - n % 2 * RAYL_PI / 2) / columns;
  return weights;
}

static void add_volume(rayl_arena *arena, const rayl_mode_blocks *blocks, const double *weights,
                       int test, int trial, double complex balance) {
  RAYL_SCRATCH(scratch);
  const rayl_grid *const grid = blocks->space->domain->grid;
  const int functions = blocks->space->functions, columns = grid->columns;
  const double complex *const values = rayl_strip_coefficient(&scratch, blocks->form, test, trial);
  double complex *const by_row = RAYL_NEW(&scratch, double complex, grid->rows);
  for (int n = 0; values && n < moment_count(blocks); n++) {
    double complex *const part = part_of(arena, blocks, n, test, trial);
    if (!part) continue;
    for (int row = 0; row < grid->rows; row++) {
      double complex sum = 0;
      for (int j = 0; j < columns; j++) sum += weights[n * columns + j] * values[row * columns + j];
      by_row[row] = balance * sum;
    }
    for (int e = 0; e < grid->resolution.elements; e++) {
      const rayl_grid_element *const element = &grid->elements[e];
      const int count = element->reference->degree + 1, first = element->first_function;
      const double complex *const block = rayl_strip_block(&scratch, element, test, trial, by_row);
      for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++)
          part[(first + i) * functions + first + j] += block[i * count + j];
    }
  }
}

static void add_wall_term(rayl_arena *arena, const rayl_mode_blocks *blocks, const double *weights,
                          const rayl_wall *wall, const rayl_wall_term *term,
                          const double complex *balance) {
  const rayl_strip_space *const space = blocks->space;
  const rayl_factors *const factors = &space->wall_factors[wall->boundary];
  const int count = wall->points.count;
  const int corner = wall->boundary * (space->functions * space->functions - 1);
  RAYL_EACH_BIT (test, factors->jets[term->test])
    RAYL_EACH_BIT (trial, factors->jets[term->trial])
      for (int n = 0; n < moment_count(blocks); n++) {
        double complex *const part = part_of(arena, blocks, n, test, trial), sum = 0;
        for (int j = 0; j < count; j++)
          sum += weights[n * count + j] * wall->weight[j] * factors->of[term->test][test][j] *
                 factors->of[term->trial][trial][j] * term->factor[j];
        if (part) part[corner] += balance[test / RAYL_ORDERS] * sum * count / space->base.measure;
      }
}

const rayl_mode_blocks *rayl_mode_blocks_create(rayl_arena *arena, const rayl_form *form,
                                                rayl_coupling kept, const double complex *balance) {
  const rayl_domain *const domain = form->space->domain;
  rayl_mode_blocks *const blocks = RAYL_NEW(arena, rayl_mode_blocks, 1);
  *blocks = (rayl_mode_blocks){form, rayl_strip_space_of(form->space), kept, NULL};
  blocks->moments = RAYL_NEW(arena, moment, moment_count(blocks));
  const double *const weights = tabulate_weights(arena, blocks);
  for (int test = 0; test < blocks->space->variables * RAYL_ORDERS; test++)
    for (int trial = 0; trial < blocks->space->variables * RAYL_ORDERS; trial++)
      add_volume(arena, blocks, weights, test, trial, balance[test / RAYL_ORDERS]);
  for (int w = 0; form->walls && w < domain->wall_count; w++)
    for (int t = 0; t < form->walls[w].count; t++)
      add_wall_term(arena, blocks, weights, domain->walls[w], &form->walls[w].terms[t], balance);
  return blocks;
}

// The block between two variables, as a sum of multiples of the moments' parts.
typedef struct {
  int count;
  double factors[8];
  const double complex *parts[8];
} combination;

static combination combine(const rayl_mode_blocks *blocks, rayl_real_mode test, int v,
                           rayl_real_mode trial, int w) {
  const int stride = blocks->kept.stride;
  combination sum = {0};
  for (int term = 0; term < 8; term++) {
    const int d_test = term & 1, d_trial = term >> 1 & 1, sign = term & 4 ? 1 : -1;
    const int d = trial.m + sign * test.m;
    const int turns = rayl_real_mode_turns(blocks->space, trial, w) - d_trial +
                      sign * (rayl_real_mode_turns(blocks->space, test, v) - d_test);
    const int q = (8 + (d < 0 ? -turns : turns)) % 4; // the cosine is of |d| t - q pi / 2
    if (d % stride || abs(d) > stride * blocks->kept.reach) continue;
    sum.parts[sum.count] = blocks->moments[abs(d) / stride * 2 + q % 2][v][d_test][w][d_trial];
    sum.factors[sum.count] = (q < 2 ? 0.5 : -0.5) * (d_test ? test.m : 1) * (d_trial ? trial.m : 1);
    sum.count += sum.parts[sum.count] != NULL;
  }
  return sum;
}

// Adds `count` entries of a combination from `first` on, where `is_free`, along a row of a front.
RAYL_WIDE static void add_row(const combination *sum, int first, int count, const bool *is_free,
                              int lanes, double *to) {
  double row[2 * count];
  RAYL_ZERO(row, 2 * count);
  for (int k = 0; k < sum->count; k++) {
    const double *const part = (const double *)(sum->parts[k] + first);
    for (int j = 0; j < 2 * count; j++) row[j] += sum->factors[k] * part[j];
  }
  for (int j = 0; j < count; j++, to += RAYL_PANEL_LINE) {
    if (!is_free[j]) continue;
    to[0] += row[2 * j];
    if (lanes == 2) to[1] += row[2 * j + 1];
  }
}

void rayl_mode_blocks_add(const rayl_mode_blocks *blocks, rayl_real_mode test, rayl_real_mode trial,
                          int row, int column, rayl_front front, double *matrix) {
  const rayl_strip_space *const space = blocks->space;
  const int functions = space->functions;
  bool is_free[functions];
  for (int w = 0; w < space->variables; w++, column += functions) {
    for (int j = 0; j < functions; j++)
      is_free[j] = !rayl_real_mode_is_fixed(blocks->form, trial, w, j);
    for (int v = 0; v < space->variables && row + v * functions < front.size; v++) {
      if (row + v * functions < column) continue;
      const combination sum = combine(blocks, test, v, trial, w);
      for (int i = 0, at = row + v * functions; i < functions; i++, at++) {
        const int count = rayl_min(functions, at - column + 1);
        double *const to = matrix + rayl_front_at(front.lanes, at, column);
        if (!rayl_real_mode_is_fixed(blocks->form, test, v, i))
          add_row(&sum, i * functions, count, is_free, front.lanes, to);
        else if (at - column == i)
          to[RAYL_PANEL_LINE * i] = 1;
      }
    }
  }
}
