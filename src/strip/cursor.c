// SPDX-License-Identifier: GPL-3.0-or-later
// A cursor is a line of constant `across`: a row of an output grid, or one point.
#include "strip/output.h"

typedef struct {
  rayl_cursor base;
  const rayl_strip_output_grid *grid;
  rayl_line line;
  rayl_strip_place first;
  double point[2]; // without a grid

  // On a separable map the rows' feet differ in their distance alone. [wall][point], or NULL.
  const rayl_foot *shared_feet[RAYL_SIDES];
} strip_cursor;

static rayl_place place_of(const strip_cursor *cursor, int j) {
  return (rayl_place){
      .at = {cursor->first.across, cursor->first.around + 2 * RAYL_PI * j / cursor->base.count}};
}

static const rayl_foot *feet_on_wall(rayl_arena *arena, const strip_cursor *cursor,
                                     const rayl_wall *wall) {
  rayl_foot *const feet = RAYL_NEW(arena, rayl_foot, cursor->base.count);
  for (int j = 0; j < cursor->base.count; j++)
    rayl_strip_wall_foot(wall, (const double[3]){0}, place_of(cursor, j), INFINITY, &feet[j]);
  return feet;
}

rayl_cursor *rayl_strip_cursor_create(rayl_arena *arena, const rayl_domain *domain,
                                      const rayl_output_grid *grid) {
  strip_cursor *const cursor = RAYL_NEW(arena, strip_cursor, 1);
  cursor->base = (rayl_cursor){.domain = domain,
                               .count = grid ? grid->block_size : 1,
                               .position = {&cursor->point[0], &cursor->point[1]}};
  cursor->grid = (const rayl_strip_output_grid *)grid;
  cursor->line = rayl_line_create(arena, rayl_strip_domain_of(domain)->grid, cursor->base.count);
  for (int w = 0; grid && domain->geometry->separable && w < domain->wall_count; w++)
    cursor->shared_feet[w] = feet_on_wall(arena, cursor, domain->walls[w]);
  return &cursor->base;
}

static void move(strip_cursor *cursor, rayl_strip_place first) {
  rayl_line *const line = &cursor->line;
  cursor->first = first;
  rayl_line_move(line, first.across, first.around);
  // At the centre the other modes hold only error, which would make the value depend on the angle.
  if (first.across == 0 && rayl_strip_map(cursor->base.domain->geometry)->collapsed)
    line->highest = 0;
}

void rayl_strip_cursor_move_to_block(rayl_cursor *base, int block) {
  strip_cursor *const cursor = (strip_cursor *)base;
  base->position[0] = cursor->grid->x + block * base->count;
  base->position[1] = cursor->grid->y + block * base->count;
  move(cursor, (rayl_strip_place){cursor->grid->across[block], 0});
}

void rayl_strip_cursor_move_to(rayl_cursor *base, rayl_place place) {
  strip_cursor *const cursor = (strip_cursor *)base;
  const double complex z =
      rayl_map_at(rayl_strip_map(base->domain->geometry), place.at[0], place.at[1]).z;
  cursor->point[0] = creal(z), cursor->point[1] = cimag(z);
  move(cursor, (rayl_strip_place){place.at[0], place.at[1]});
}

void rayl_strip_cursor_evaluate(const rayl_cursor *cursor, const rayl_expansion *expansion,
                                double complex *values) {
  rayl_line_evaluate(&((const strip_cursor *)cursor)->line, rayl_strip_series(expansion), values);
}

bool rayl_strip_cursor_feet(const rayl_cursor *base, const rayl_wall *wall, double within,
                            rayl_foot *feet) {
  const strip_cursor *const cursor = (const strip_cursor *)base;
  const rayl_foot *const shared = cursor->shared_feet[wall->index];
  bool any = false;
  for (int j = 0; j < (shared ? 1 : base->count); j++) {
    const double point[3] = {base->position[0][j], base->position[1][j]};
    any |= rayl_strip_wall_foot(wall, point, place_of(cursor, j), within, &feet[j]);
  }
  for (int j = 1; shared && any && j < base->count; j++)
    feet[j] = shared[j], feet[j].distance = feet[0].distance;
  return any;
}
