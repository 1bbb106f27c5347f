// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/output.h"

#include "discretisation/method.h"

static const rayl_output_methods *methods(const rayl_domain *domain) {
  return domain->geometry->method->output;
}

const rayl_output_grid *rayl_output_grid_create(rayl_arena *arena, const rayl_domain *domain,
                                                const rayl_domain *other,
                                                const rayl_settings *settings,
                                                const rayl_demand *analytic) {
  return methods(domain)->grid(arena, domain, other, settings, analytic);
}

double *rayl_output_stream_function(rayl_arena *arena, const rayl_output_grid *grid,
                                    const double complex *flux, const rayl_case *definition) {
  return grid->geometry->method->output->stream_function(arena, grid, flux, definition);
}

rayl_cursor *rayl_cursor_create(rayl_arena *arena, const rayl_domain *domain,
                                const rayl_output_grid *grid) {
  return methods(domain)->cursor(arena, domain, grid);
}

void rayl_cursor_move_to_block(rayl_cursor *cursor, int block) {
  methods(cursor->domain)->move_to_block(cursor, block);
}

void rayl_cursor_move_to(rayl_cursor *cursor, rayl_place place) {
  methods(cursor->domain)->move_to(cursor, place);
}

void rayl_cursor_evaluate(const rayl_cursor *cursor, const rayl_expansion *expansion,
                          double complex *values) {
  methods(cursor->domain)->evaluate(cursor, expansion, values);
}

bool rayl_cursor_feet(const rayl_cursor *cursor, const rayl_wall *wall, double within,
                      rayl_foot *feet) {
  return methods(cursor->domain)->feet(cursor, wall, within, feet);
}
