// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/output/cursor.h"

#include "mesh/expansion.h"
#include "mesh/wall/foot.h"

typedef struct {
  rayl_cursor base;
  const rayl_mesh_grid *grid;
  rayl_mesh_sampler sampler;
  rayl_section_points points;
  rayl_angles angles;
  rayl_side_point *nearest;
  const rayl_grid_survey *survey; // the grid's, if it is of this domain
  int block;

  // Without a grid.
  double point[3], angle;
  double complex in_section, phase;
} mesh_cursor;

static rayl_angles angles_of(rayl_arena *arena, const rayl_mesh_grid *grid) {
  double complex *const phase = RAYL_NEW(arena, double complex, grid->base.angles);
  for (int a = 0; a < grid->base.angles; a++) phase[a] = rayl_phase(grid->points.theta[a]);
  return (rayl_angles){grid->base.angles, grid->points.theta, phase};
}

rayl_cursor *rayl_mesh_cursor_create(rayl_arena *arena, const rayl_domain *domain,
                                     const rayl_output_grid *any) {
  const rayl_mesh_grid *const grid = rayl_mesh_grid_of(any);
  mesh_cursor *const cursor = RAYL_NEW(arena, mesh_cursor, 1);
  cursor->base = (rayl_cursor){.domain = domain, .count = grid ? any->block_size : 1};
  for (int c = 0; c < domain->dimension; c++) cursor->base.position[c] = &cursor->point[c];
  cursor->grid = grid;
  cursor->angles = grid ? angles_of(arena, grid) : (rayl_angles){1, &cursor->angle, &cursor->phase};
  const rayl_mesh_domain *const own = rayl_mesh_domain_of(domain);
  cursor->nearest = RAYL_NEW(arena, rayl_side_point, grid ? grid->count : 1);
  if (grid && grid->survey && grid->survey->kept == own->kept) cursor->survey = grid->survey;
  cursor->sampler = grid ? rayl_mesh_sampler_for_grids(arena, own, grid->resolution->degree + 1,
                                                       grid->nodes, any->angles)
                         : rayl_mesh_sampler_create(arena, own, 1, 1);
  return &cursor->base;
}

void rayl_mesh_cursor_move_to_block(rayl_cursor *base, int block) {
  mesh_cursor *const cursor = (mesh_cursor *)base;
  const rayl_mesh_grid *const grid = cursor->grid;
  const double *const position[3] = {grid->points.x, grid->points.y, grid->points.z};
  for (int c = 0; c < 3 && c < base->domain->dimension; c++)
    base->position[c] = position[c] + block * base->count;
  cursor->points = rayl_section_points_of(grid->count, grid->z + block * grid->count);
  cursor->block = block;
  if (cursor->survey && cursor->survey->places[block])
    rayl_mesh_sampler_place(&cursor->sampler, cursor->survey->places[block]);
  else
    rayl_mesh_sampler_cover(&cursor->sampler, &grid->mesh, block);
}

void rayl_mesh_cursor_move_to(rayl_cursor *base, rayl_place place) {
  mesh_cursor *const cursor = (mesh_cursor *)base;
  const rayl_fine_mesh *const mesh = &cursor->sampler.domain->mesh;
  const rayl_patch_point point = {place.patch, rayl_complex(place.at[0], place.at[1])};
  const double complex z = rayl_patch_at(&mesh->coarse->patches[place.patch], point.at).z;
  cursor->in_section = z, cursor->points = rayl_section_points_of(1, &cursor->in_section);
  cursor->angle = place.at[2], cursor->phase = rayl_phase(place.at[2]);
  const double complex flat = base->domain->dimension == 2 ? z : creal(z) * cursor->phase;
  cursor->point[0] = creal(flat), cursor->point[1] = cimag(flat), cursor->point[2] = cimag(z);
  const rayl_element_point found = rayl_fine_mesh_find(mesh, point);
  rayl_mesh_sampler_place(&cursor->sampler, &found);
  rayl_mesh_sampler_turn(&cursor->sampler, place.at[2]);
}

void rayl_mesh_cursor_evaluate(const rayl_cursor *cursor, const rayl_expansion *expansion,
                               double complex *values) {
  rayl_mesh_sampler_evaluate(&((const mesh_cursor *)cursor)->sampler, expansion, values);
}

bool rayl_mesh_cursor_feet(const rayl_cursor *base, const rayl_wall *any, double within,
                           rayl_foot *feet) {
  const mesh_cursor *const cursor = (const mesh_cursor *)base;
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(any);
  const rayl_side_point *nearest = NULL;
  if (cursor->survey && within <= cursor->survey->within[any->index])
    nearest = cursor->survey->nearest[any->index * cursor->grid->base.blocks + cursor->block];
  else if (rayl_wall_nearest(wall, &cursor->points, within, cursor->nearest))
    nearest = cursor->nearest;
  return rayl_wall_feet(wall, &cursor->points, nearest, &cursor->angles, within, feet);
}
