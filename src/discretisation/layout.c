// SPDX-License-Identifier: GPL-3.0-or-later
// The output grid of one discretisation for the fields of another. Each of its points is located
// once, and a cursor on it is a row of the other's cursors for single points.
#include "discretisation/layout.h"

#include "discretisation/method.h"

typedef struct {
  rayl_output_grid base;
  const rayl_output_grid *lent;
  double *position[2];
  rayl_place *places;
} borrowed_grid;

static double *stream_function(rayl_arena *arena, const rayl_output_grid *grid,
                               const double complex *flux, const rayl_case *definition) {
  return rayl_output_stream_function(arena, ((const borrowed_grid *)grid)->lent, flux, definition);
}

typedef struct {
  rayl_cursor base;
  const borrowed_grid *grid;
  rayl_cursor **points;
} row_cursor;

static rayl_cursor *create_cursor(rayl_arena *arena, const rayl_domain *domain,
                                  const rayl_output_grid *grid) {
  row_cursor *const row = RAYL_NEW(arena, row_cursor, 1);
  *row = (row_cursor){{.domain = domain, .count = grid->block_size, .borrowed = grid->borrowed},
                      (const borrowed_grid *)grid,
                      RAYL_NEW(arena, rayl_cursor *, grid->block_size)};
  for (int j = 0; j < grid->block_size; j++)
    row->points[j] = rayl_cursor_create(arena, domain, NULL);
  return &row->base;
}

static void move_to_block(rayl_cursor *cursor, int block) {
  const row_cursor *const row = (const row_cursor *)cursor;
  const int first = block * cursor->count;
  for (int c = 0; c < 2; c++) cursor->position[c] = row->grid->position[c] + first;
  for (int j = 0; j < cursor->count; j++)
    rayl_cursor_move_to(row->points[j], row->grid->places[first + j]);
}

static void evaluate(const rayl_cursor *cursor, const rayl_expansion *expansion,
                     double complex *values) {
  for (int j = 0; j < cursor->count; j++)
    rayl_cursor_evaluate(((const row_cursor *)cursor)->points[j], expansion, values + j);
}

static bool feet(const rayl_cursor *cursor, const rayl_wall *wall, double within,
                 rayl_foot *found) {
  bool any = false;
  for (int j = 0; j < cursor->count; j++)
    any |= rayl_cursor_feet(((const row_cursor *)cursor)->points[j], wall, within, found + j);
  return any;
}

static const rayl_output_methods METHODS = {.stream_function = stream_function,
                                            .cursor = create_cursor,
                                            .move_to_block = move_to_block,
                                            .evaluate = evaluate,
                                            .feet = feet};

static bool locate_block(const borrowed_grid *grid, rayl_cursor *lender, int block) {
  const rayl_geometry *const geometry = grid->base.geometry;
  const int first = block * lender->count;
  rayl_cursor_move_to_block(lender, block);
  for (int c = 0; c < 2; c++)
    RAYL_COPY(grid->position[c] + first, lender->position[c], lender->count);
  for (int j = 0; j < lender->count; j++) {
    const double point[3] = {lender->position[0][j], lender->position[1][j]};
    rayl_place *const place = &grid->places[first + j];
    if (j) *place = place[-1];
    if (!(j ? rayl_geometry_follow : rayl_geometry_locate)(geometry, point, place)) return false;
  }
  return true;
}

const rayl_output_grid *rayl_layout_grid(rayl_arena *arena, const rayl_problem *problem,
                                         const rayl_geometry *geometry, rayl_demand demand) {
  const rayl_resolution *resolution;
  if (!geometry->layout ||
      rayl_resolution_guess(arena, problem, geometry->layout, &demand, &resolution) != RAYL_OK)
    return NULL;
  const rayl_domain *const domain = rayl_domain_create(arena, geometry->layout, resolution);
  borrowed_grid *const grid = RAYL_NEW(arena, borrowed_grid, 1);
  grid->lent = rayl_output_grid_create(arena, domain, NULL, &problem->settings, NULL);
  grid->base = *grid->lent;
  grid->base.geometry = geometry;
  grid->base.borrowed = &METHODS;
  const int count = grid->base.blocks * grid->base.block_size;
  grid->places = RAYL_NEW(arena, rayl_place, count);
  for (int c = 0; c < 2; c++) grid->position[c] = RAYL_NEW(arena, double, count);
  rayl_cursor *const lender = rayl_cursor_create(arena, domain, grid->lent);
  for (int block = 0; block < grid->base.blocks; block++)
    if (!locate_block(grid, lender, block)) return NULL;
  return &grid->base;
}
