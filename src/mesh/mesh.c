// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/mesh.h"

#include "geometry/section/create.h"
#include "geometry/section/gap.h"
#include "mesh/adapt/guess.h"
#include "mesh/adapt/propose.h"
#include "mesh/kept.h"
#include "mesh/meshing/mesher.h"
#include "mesh/output/cursor.h"
#include "mesh/output/stream_function.h"
#include "mesh/saved.h"
#include "mesh/solver/solver.h"
#include "mesh/space/methods.h"
#include "mesh/wall/methods.h"

// To measure the walls' shape and motion.
enum { EDGES_ACROSS = 8, WALL_POINTS = 12, WALL_ANGLES = 32 };

// A smaller turn, as rounded coordinates leave at a tangent joint, is graded like a corner but bars
// no model: its singularity is weaker than the models' own errors.
static const double KINK = 0.01;

static bool correspond(const rayl_geometry *a, const rayl_geometry *b) {
  return a->dimension == b->dimension &&
         rayl_coarse_meshes_correspond(&rayl_mesh_geometry_of(a)->coarse,
                                       &rayl_mesh_geometry_of(b)->coarse);
}

static rayl_least_length gap(const rayl_geometry *geometry) {
  rayl_least_length found = {0};
  found.length = rayl_section_gap(rayl_section_of(geometry),
                                  rayl_mesh_geometry_of(geometry)->definition->walls, &found.at);
  return found;
}

static int walls(rayl_arena *arena, const rayl_geometry *geometry, const rayl_wall *const **found) {
  rayl_mesh_resolution *const resolution =
      rayl_mesh_draft_coarsest(arena, geometry, RAYL_MESH_LEAST_DEGREE).resolution;
  resolution->longest = rayl_section_of(geometry)->size / EDGES_ACROSS;
  rayl_fine_mesh *const mesh = RAYL_NEW(arena, rayl_fine_mesh, 1);
  if (rayl_mesh_cut(arena, geometry, resolution, mesh) != RAYL_OK) rayl_out_of_memory();
  const rayl_wall_layout layout = {mesh, resolution, WALL_POINTS,
                                   geometry->dimension == 2 ? 1 : WALL_ANGLES};
  return rayl_mesh_walls_create(arena, geometry, &layout, found);
}

static const rayl_method METHOD = {
    .geometry = &(const rayl_geometry_methods){.locate = rayl_mesh_locate,
                                               .follow = rayl_mesh_follow,
                                               .correspond = correspond,
                                               .for_many = rayl_mesh_geometry_for_many,
                                               .gap = gap,
                                               .walls = walls},
    .resolution = &(const rayl_resolution_methods){.guess = rayl_mesh_guess,
                                                   .retune = rayl_mesh_retune,
                                                   .admit = rayl_mesh_admit,
                                                   .smooth = rayl_mesh_smooth,
                                                   .measure = rayl_mesh_measure,
                                                   .save = rayl_mesh_save,
                                                   .restore = rayl_mesh_restore},
    .indicator = &(const rayl_indicator_methods){.spectrum = rayl_mesh_spectrum_create,
                                                 .decay = rayl_mesh_spectrum_decay,
                                                 .create = rayl_mesh_indicator_create,
                                                 .add = rayl_mesh_indicator_add,
                                                 .reducible = rayl_mesh_indicator_reducible,
                                                 .propose = rayl_mesh_propose},
    .domain = &rayl_mesh_domain_methods,
    .wall = &rayl_mesh_wall_methods,
    .space = &rayl_mesh_space_methods,
    .solver = &rayl_mesh_solver_methods,
    .output = &(const rayl_output_methods){.grid = rayl_mesh_grid_create,
                                           .stream_function = rayl_mesh_stream_function,
                                           .cursor = rayl_mesh_cursor_create,
                                           .move_to_block = rayl_mesh_cursor_move_to_block,
                                           .move_to = rayl_mesh_cursor_move_to,
                                           .evaluate = rayl_mesh_cursor_evaluate,
                                           .feet = rayl_mesh_cursor_feet},
};

rayl_status rayl_mesh_geometry_of_section(rayl_arena *arena, const rayl_case *definition,
                                          const rayl_section *section,
                                          const rayl_geometry **geometry) {
  rayl_mesh_geometry *const made = RAYL_NEW(arena, rayl_mesh_geometry, 1);
  RAYL_TRY(rayl_coarse_mesh_create(arena, section, &made->coarse));
  double perimeter = 0, widest = 0;
  for (int s = 0; s < section->side_count; s++) {
    perimeter += section->sides[s].length;
    made->misfit = fmax(made->misfit, section->sides[s].misfit);
  }
  made->definition = definition;
  made->base =
      (rayl_geometry){.method = &METHOD,
                      .dimension = section->revolved ? 3 : 2,
                      .across = 2 * section->area / perimeter, // a disk's radius, a slit's height
                      .section = &made->coarse.section,
                      .direct = true};
  for (int s = 0; s < section->side_count; s++) {
    const double angle = rayl_corner_angle(&made->base, s);
    if (fabs(angle - RAYL_PI) > KINK) widest = fmax(widest, angle);
  }
  made->base.widest_corner = widest;
  *geometry = &made->base;
  return RAYL_OK;
}

rayl_status rayl_mesh_geometry_create(rayl_arena *arena, const rayl_problem *problem,
                                      rayl_warnings *warnings, const rayl_geometry **geometry) {
  rayl_section section;
  RAYL_TRY(rayl_section_create(arena, problem, warnings, &section));
  return rayl_mesh_geometry_of_section(arena, problem->definition, &section, geometry);
}
