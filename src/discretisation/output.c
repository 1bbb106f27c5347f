// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/output.h"

#include "discretisation/method.h"

static const rayl_output_methods *of_grid(const rayl_geometry *geometry,
                                          const rayl_output_grid *grid) {
  return grid && grid->borrowed ? grid->borrowed : geometry->method->output;
}

static const rayl_output_methods *of_cursor(const rayl_cursor *cursor) {
  return cursor->borrowed ? cursor->borrowed : cursor->domain->geometry->method->output;
}

const rayl_output_grid *rayl_output_grid_create(rayl_arena *arena, const rayl_domain *domain,
                                                const rayl_domain *other,
                                                const rayl_settings *settings,
                                                const rayl_demand *analytic) {
  return of_grid(domain->geometry, NULL)->grid(arena, domain, other, settings, analytic);
}

double *rayl_output_stream_function(rayl_arena *arena, const rayl_output_grid *grid,
                                    const double complex *flux, const rayl_case *definition) {
  return of_grid(grid->geometry, grid)->stream_function(arena, grid, flux, definition);
}

rayl_cursor *rayl_cursor_create(rayl_arena *arena, const rayl_domain *domain,
                                const rayl_output_grid *grid) {
  return of_grid(domain->geometry, grid)->cursor(arena, domain, grid);
}

void rayl_cursor_move_to_block(rayl_cursor *cursor, int block) {
  of_cursor(cursor)->move_to_block(cursor, block);
}

void rayl_cursor_move_to(rayl_cursor *cursor, rayl_place place) {
  of_cursor(cursor)->move_to(cursor, place);
}

void rayl_cursor_evaluate(const rayl_cursor *cursor, const rayl_expansion *expansion,
                          double complex *values) {
  of_cursor(cursor)->evaluate(cursor, expansion, values);
}

bool rayl_cursor_feet(const rayl_cursor *cursor, const rayl_wall *wall, double within,
                      rayl_foot *feet) {
  return of_cursor(cursor)->feet(cursor, wall, within, feet);
}
