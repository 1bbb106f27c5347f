// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/output/cursor.h"

#include "mesh/expansion.h"
#include "mesh/wall/foot.h"

typedef struct {
  rayl_cursor base;
  const rayl_mesh_grid *grid;
  rayl_mesh_sampler sampler;
  const double complex *z; // in the section
  const double *theta;     // [angle]

  // Without a grid.
  double point[3], angle;
  double complex in_section;
} mesh_cursor;

rayl_cursor *rayl_mesh_cursor_create(rayl_arena *arena, const rayl_domain *domain,
                                     const rayl_output_grid *any) {
  const rayl_mesh_grid *const grid = rayl_mesh_grid_of(any);
  mesh_cursor *const cursor = RAYL_NEW(arena, mesh_cursor, 1);
  cursor->base = (rayl_cursor){.domain = domain, .count = grid ? any->block_size : 1};
  for (int c = 0; c < domain->dimension; c++) cursor->base.position[c] = &cursor->point[c];
  cursor->grid = grid, cursor->z = &cursor->in_section, cursor->theta = &cursor->angle;
  const rayl_mesh_domain *const own = rayl_mesh_domain_of(domain);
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
  cursor->z = grid->z + block * grid->count;
  cursor->theta = grid->points.theta + block * base->count;
  rayl_mesh_sampler_cover(&cursor->sampler, &grid->mesh, block);
}

void rayl_mesh_cursor_move_to(rayl_cursor *base, rayl_place place) {
  mesh_cursor *const cursor = (mesh_cursor *)base;
  const rayl_fine_mesh *const mesh = &cursor->sampler.domain->mesh;
  const rayl_patch_point point = {place.patch, rayl_complex(place.at[0], place.at[1])};
  const double complex z = rayl_patch_at(&mesh->coarse->patches[place.patch], point.at).z;
  const double complex flat = base->domain->dimension == 2 ? z : creal(z) * rayl_phase(place.at[2]);
  cursor->in_section = z, cursor->angle = place.at[2];
  cursor->point[0] = creal(flat), cursor->point[1] = cimag(flat), cursor->point[2] = cimag(z);
  rayl_mesh_sampler_place(&cursor->sampler, 0, rayl_fine_mesh_find(mesh, point));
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
  const int angles = cursor->sampler.angles;
  bool reached = false;
  rayl_foot_hint hint = {0};
  for (int j = 0; j < cursor->sampler.count; j++) {
    rayl_foot *const ring = feet + j * angles;
    const bool found =
        rayl_section_foot_on(wall, cursor->z[j], cursor->theta[0], within, &hint, ring);
    const double complex normal = rayl_complex(ring->frame[0][0], ring->frame[0][2]);
    reached |= found;
    for (int a = 1; a < angles; a++) {
      ring[a] = ring[0], ring[a].at[1] = cursor->theta[a];
      if (found) rayl_wall_frame_at(3, normal, cursor->theta[a], ring[a].frame);
    }
  }
  return reached;
}
