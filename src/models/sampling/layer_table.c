// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/sampling/layer_table.h"

static const double DEPTH = 45; // in thicknesses: beyond it a layer is below rounding

static void add_derivative_around(rayl_arena *arena, const rayl_profile *profile, int component,
                                  rayl_profile *const sum[3]) {
  const rayl_wall *const wall = profile->wall;
  double complex *const zeros = RAYL_NEW(arena, double complex, wall->points.count);
  for (const rayl_profile_term *t = profile->terms; t < profile->terms + profile->count; t++) {
    rayl_vector_field v = {{zeros, zeros, zeros}};
    v.c[component] = t->along;
    const rayl_vector_field d = rayl_wall_differentiate_vector_around(arena, wall, v);
    for (int c = 0; c < 3; c++) rayl_profile_add_term(sum[c], 1, d.c[c], t->power, t->rate);
  }
}

static void list_parts(rayl_arena *arena, const rayl_wall *wall, const rayl_layer *layer,
                       bool derivatives, const rayl_profile **parts) {
  const rayl_profile *const given[] = {layer->inward, layer->along, layer->around};
  const bool solid = derivatives && wall->geometry->dimension == 3;
  rayl_profile *around[3] = {0};
  for (int c = 0; solid && c < 3; c++)
    parts[RAYL_LAYER_D_AROUND + c] = around[c] = rayl_profile_create(arena, wall);
  for (int c = 0; c < 3; c++) {
    if (!given[c]) continue;
    rayl_profile *const velocity = rayl_profile_create(arena, wall);
    rayl_profile_add(velocity, c == 0 ? -1 : 1, given[c]);
    parts[RAYL_LAYER_VELOCITY + c] = velocity;
    if (!derivatives) continue;
    parts[RAYL_LAYER_D_INWARD + c] = rayl_profile_d_inward(velocity);
    parts[RAYL_LAYER_D_ALONG + c] = rayl_profile_d_along(velocity);
    if (solid) add_derivative_around(arena, velocity, c, around);
  }
  for (int s = 0; s < RAYL_MAX_SCALARS; s++) parts[RAYL_LAYER_SCALARS + s] = layer->scalars[s];
}

// Adds the term's rate and its shape if they are new.
static int find_shape(const rayl_profile_term *term, rayl_layer_table *table) {
  int rate = 0;
  while (rate < table->rate_count && table->rates[rate] != term->rate) rate++;
  if (rate == table->rate_count) table->rates[table->rate_count++] = term->rate;
  for (int i = 0; i < table->shape_count; i++)
    if (table->shapes[i].power == term->power && table->shapes[i].rate == rate) return i;
  table->shapes[table->shape_count] = (rayl_layer_shape){term->power, rate};
  return table->shape_count++;
}

const rayl_layer_table *rayl_layer_table_create(rayl_arena *arena, const rayl_solution *solution,
                                                const rayl_wall *wall, bool derivatives) {
  RAYL_SCRATCH(scratch);
  const int count = (solution->highest + 1) * RAYL_LAYER_PARTS;
  const rayl_profile **const parts = RAYL_NEW(&scratch, const rayl_profile *, count);
  for (int k = 0; k <= solution->highest; k++)
    if (solution->harmonics[k].layers)
      list_parts(&scratch, wall, &solution->harmonics[k].layers[wall->index], derivatives && k > 0,
                 parts + k * RAYL_LAYER_PARTS);
  for (int i = 0; i < count; i++)
    if (parts[i]) parts[i] = rayl_profile_compact(&scratch, parts[i], i < RAYL_LAYER_PARTS);
  int *const first = RAYL_NEW(arena, int, count + 1);
  for (int i = 0; i < count; i++) first[i + 1] = first[i] + (parts[i] ? parts[i]->count : 0);
  const int terms = first[count];
  if (terms == 0) return NULL;

  int *const shape_of = RAYL_NEW(arena, int, terms);
  rayl_layer_table *const table = RAYL_NEW(arena, rayl_layer_table, 1);
  *table = (rayl_layer_table){.wall = wall,
                              .cutoff =
                                  wall->geometry->parallel_walls ? INFINITY : rayl_wall_reach(wall),
                              .rates = RAYL_NEW(arena, double complex, terms),
                              .shapes = RAYL_NEW(arena, rayl_layer_shape, terms),
                              .first_term = first,
                              .shape_of = shape_of};
  const double complex **const coefficients = RAYL_NEW(&scratch, const double complex *, terms);
  double slowest = INFINITY;
  for (int i = 0; i < count; i++)
    for (int t = first[i]; t < first[i + 1]; t++) {
      const rayl_profile_term *const term = &parts[i]->terms[t - first[i]];
      shape_of[t] = find_shape(term, table);
      coefficients[t] = term->along;
      slowest = fmin(slowest, creal(term->rate));
    }
  table->depth = fmin(DEPTH / slowest, 0.999 * table->cutoff);
  table->coefficients = rayl_wall_expand(arena, wall, terms, coefficients);
  return table;
}
