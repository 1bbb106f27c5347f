// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/assembly.h"

#include <stdlib.h>

#include "base/numbers.h"
#include "linalg/front.h"

static int rising(const void *a, const void *b) {
  return *(const long *)a > *(const long *)b ? 1 : -1;
}

// The equations of a group have the same rows. Without `matrix->rows`, they are only counted.
static void find_rows(const rayl_element_graph *graph, const int *head, const int *next,
                      rayl_sparse_matrix *matrix) {
  RAYL_SCRATCH(scratch);
  int *const seen = RAYL_NEW(&scratch, int, matrix->order);
  long *const found = RAYL_NEW(&scratch, long, matrix->order);
  for (int group = 0; group < graph->group_count; group++) {
    const int first = graph->first[group], end = graph->first[group + 1];
    size_t count = 0;
    for (int use = first < end ? head[first] : 0; use; use = next[use]) {
      const int *const equations =
          graph->equations + (use - 1) / graph->element_size * graph->element_size;
      for (int i = 0; i < graph->element_size; i++)
        if (equations[i] >= 0 && seen[equations[i]] != end)
          seen[equations[i]] = end, found[count++] = equations[i];
    }
    if (matrix->rows) qsort(found, count, sizeof *found, rising);
    for (int j = first; j < end; j++) {
      matrix->starts[j + 1] = matrix->starts[j] + (long)count;
      if (matrix->rows) RAYL_COPY(matrix->rows + matrix->starts[j], found, count);
    }
  }
}

static void lay_out(rayl_arena *arena, const rayl_element_graph *graph,
                    rayl_sparse_matrix *matrix) {
  RAYL_SCRATCH(scratch);
  // Each equation has a list of its places in graph->equations, counted from 1.
  const int uses = graph->element_count * graph->element_size;
  int *const head = RAYL_NEW(&scratch, int, matrix->order);
  int *const next = RAYL_NEW(&scratch, int, uses + 1);
  for (int use = 1; use <= uses; use++) {
    const int equation = graph->equations[use - 1];
    if (equation >= 0) next[use] = head[equation], head[equation] = use;
  }
  matrix->starts = RAYL_NEW(arena, long, matrix->order + 1);
  find_rows(graph, head, next, matrix);
  matrix->rows = RAYL_NEW(arena, long, matrix->starts[matrix->order]);
  find_rows(graph, head, next, matrix);
}

static void add_elements(const rayl_element_system *system, const rayl_sparse_matrix *matrix) {
  RAYL_SCRATCH(scratch);
  const int size = system->graph.element_size, lanes = system->lanes;
  double *const element = RAYL_NEW(&scratch, double, (lanes * size * size));
  long *const place = RAYL_NEW(&scratch, long, matrix->order);
  for (int e = 0; e < system->graph.element_count; e++) {
    const int *const equations = system->graph.equations + e * size;
    system->element(system->context, e, element);
    for (int j = 0; j < size; j++) {
      if (equations[j] < 0) continue;
      for (long at = matrix->starts[equations[j]]; at < matrix->starts[equations[j] + 1]; at++)
        place[matrix->rows[at]] = at;
      for (int i = 0; i < size; i++)
        for (int l = 0; equations[i] >= 0 && l < lanes; l++)
          matrix->entries[lanes * place[equations[i]] + l] += element[lanes * (j * size + i) + l];
    }
  }
}

// A multiplier's own diagonal may vanish, so its size is what eliminating the others leaves there.
static void equilibrate(const bool *multiplier, const rayl_sparse_matrix *matrix) {
  const int lanes = matrix->lanes;
  double *const scales = matrix->scales;
  for (int multipliers = 0; multipliers < 2; multipliers++)
    for (int j = 0; j < matrix->order; j++) {
      if (multiplier[j] != multipliers) continue;
      double pivot = 0;
      for (long at = matrix->starts[j]; at < matrix->starts[j + 1]; at++) {
        const long i = matrix->rows[at];
        if (i == j)
          pivot += rayl_entry_size(lanes, matrix->entries, at);
        else if (multipliers && !multiplier[i])
          pivot += rayl_square(scales[i] * rayl_entry_size(lanes, matrix->entries, at));
      }
      scales[j] = pivot > 0 ? 1 / sqrt(pivot) : 1;
    }
  for (int j = 0; j < matrix->order; j++)
    for (long at = matrix->starts[j]; at < matrix->starts[j + 1]; at++)
      for (int l = 0; l < lanes; l++)
        matrix->entries[lanes * at + l] *= scales[matrix->rows[at]] * scales[j];
}

rayl_sparse_matrix rayl_sparse_assemble(rayl_arena *arena, const rayl_element_system *system) {
  rayl_sparse_matrix matrix = {.order = system->graph.first[system->graph.group_count],
                               .lanes = system->lanes};
  lay_out(arena, &system->graph, &matrix);
  matrix.entries = RAYL_NEW(arena, double, (matrix.lanes * matrix.starts[matrix.order]));
  matrix.scales = RAYL_NEW(arena, double, matrix.order);
  add_elements(system, &matrix);
  equilibrate(system->multiplier, &matrix);
  return matrix;
}
