// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/cells.h"

#include "base/numbers.h"
#include "io/weld.h"

// A solid gets enough angles to look round, unless that would make its file huge.
enum { MOST_TURNS = 48, FEWEST_TURNS = 8, WANTED_VERTICES = 120000 };

void rayl_angle_weights(int count, double angle, double *weights) {
  for (int a = 0; a < count; a++) {
    weights[a] = 1.0 / count;
    for (int m = 1; 2 * m <= count; m++)
      weights[a] += (2 * m == count ? 1 : 2) * cos(m * (angle - 2 * RAYL_PI * a / count)) / count;
  }
}

static void allocate(rayl_arena *arena, int corners, rayl_cells *cells) {
  cells->corners = RAYL_NEW(arena, int, (corners * cells->cell_count));
  cells->ends = RAYL_NEW(arena, int, cells->cell_count);
  cells->positions = rayl_arena_allocate(arena, (size_t)cells->vertex_count, sizeof(double[3]));
}

static void place_vertices(const rayl_samples *grid, const rayl_cells *cells) {
  for (int c = 0; c < 3 && grid->position[c]; c++)
    for (int i = 0; i < cells->vertex_count; i++)
      cells->positions[i][c] = rayl_cells_value(cells, grid->position[c], 1, i);
}

// A channel repeats its first column, and the copies of a centre become one vertex.
static rayl_cells of_structured_grid(rayl_arena *arena, const rayl_result *result) {
  const rayl_connectivity *const grid = &result->connectivity;
  const int around = grid->around, columns = around + (grid->period != 0);
  const int skipped = grid->has_centre ? around - 1 : 0;
  rayl_cells cells = {.vertex_count = grid->across * columns - skipped,
                      .cell_count = (grid->across - 1) * around,
                      .turns = 1,
                      .angles = 1};
  int *const source = RAYL_NEW(arena, int, cells.vertex_count);
  for (int i = 0; i < cells.vertex_count; i++)
    source[i] = (i + skipped) / columns * around + (i + skipped) % columns % around;
  cells.source = source;
  allocate(arena, 4, &cells);
  place_vertices(&result->grid, &cells);
  for (int i = around; columns > around && i < cells.vertex_count; i += columns)
    cells.positions[i][0] += grid->period;

  for (int cell = 0, end = 0; cell < cells.cell_count; cells.ends[cell++] = end) {
    const int row = cell / around * columns - skipped;
    const int column = cell % around, next = (column + 1) % columns;
    cells.corners[end++] = rayl_max(row + column, 0);
    cells.corners[end++] = row + columns + column;
    cells.corners[end++] = row + columns + next;
    if (!grid->has_centre || cell >= around) cells.corners[end++] = row + next;
  }
  return cells;
}

static rayl_cells of_mesh(rayl_arena *arena, const rayl_result *result) {
  const rayl_connectivity *const mesh = &result->connectivity;
  RAYL_SCRATCH(scratch);
  const int angles = mesh->angles, copies = result->grid.count / angles;
  int *const vertex = RAYL_NEW(&scratch, int, copies);
  const int points = rayl_weld(result, vertex);
  const int wanted = rayl_min(rayl_max(WANTED_VERTICES / copies / 4 * 4, FEWEST_TURNS), MOST_TURNS);
  const int turns = angles == 1 ? 1 : rayl_max(wanted, angles), faces = angles == 1 ? 1 : 2;
  int *const source = RAYL_NEW(arena, int, points);
  double *const weights = RAYL_NEW(arena, double, (turns * angles));
  for (int i = 0; i < copies; i++) source[vertex[i]] = i * angles;
  for (int turn = 0; turn < turns; turn++)
    rayl_angle_weights(angles, 2 * RAYL_PI * turn / turns, weights + turn * angles);
  rayl_cells cells = {.vertex_count = points * turns,
                      .cell_count = mesh->cell_count * turns,
                      .turns = turns,
                      .angles = angles,
                      .source = source,
                      .weights = weights};
  allocate(arena, 4 * faces, &cells);
  place_vertices(&result->grid, &cells);

  // A hexahedron's first face must look toward its second, and (r, z) looks toward smaller angles.
  for (int cell = 0, end = 0; cell < cells.cell_count; cells.ends[cell++] = end)
    for (int face = faces - 1; face >= 0; face--)
      for (int corner = 0; corner < 4; corner++)
        cells.corners[end++] =
            vertex[mesh->cells[cell / turns][corner]] * turns + (cell + face) % turns;
  return cells;
}

rayl_cells rayl_cells_create(rayl_arena *arena, const rayl_result *result) {
  return result->connectivity.across ? of_structured_grid(arena, result) : of_mesh(arena, result);
}
