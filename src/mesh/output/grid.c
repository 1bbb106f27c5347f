// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/output/grid.h"

#include "mesh/adapt/guess.h"
#include "mesh/expansion.h"
#include "mesh/kept.h"

// Enough for a smooth picture of a smooth field.
enum { LEAST_DEGREE = 6, LEAST_ELEMENTS_ACROSS = 4 };

// One kept grid serves layers of any thickness between two powers of this.
static const double BIN = 4;
static const double SURVEYED = 50; // thicknesses of a layer, which is as far as it is sampled

typedef struct {
  const rayl_domain *domain, *other;
  const rayl_settings *settings;
  const rayl_demand *analytic;
} request;

// A layer that lasts to its wall's reach is ended there by a window, which is far steeper than the
// layer. A rule of degree q misses about 0.002 exp(-q^2 / 30) of what is left of the layer there.
static int degree_for_windows(const request *wanted) {
  const rayl_domain *const domain = wanted->domain;
  double reach = INFINITY;
  for (int w = 0; w < domain->wall_count; w++)
    if (!rayl_side_is_mirror(domain->geometry, domain->walls[w]->side))
      reach = fmin(reach, rayl_wall_reach(domain->walls[w]));
  const double excess =
      log(0.02 / wanted->settings->tolerance) - 0.65 * reach / wanted->analytic->layers.thickest;
  return excess > 0 ? (int)ceil(sqrt(30 * excess)) : 0;
}

static const rayl_mesh_resolution *choose(rayl_arena *arena, request wanted, rayl_fine_mesh *mesh) {
  const rayl_domain *const domain = wanted.domain, *const other = wanted.other;
  const rayl_demand *const analytic = wanted.analytic;
  const rayl_mesh_resolution *const own = rayl_mesh_domain_of(domain)->resolution;
  const rayl_mesh_resolution *const second = other ? rayl_mesh_domain_of(other)->resolution : own;
  const rayl_mesh_resolution *const finer = other && other->blocks > domain->blocks ? second : own;
  const rayl_mesh_draft draft = rayl_mesh_draft_create(arena, finer, 0);
  rayl_mesh_resolution *const resolution = draft.resolution;
  resolution->degree = rayl_max(rayl_max(own->degree, second->degree), LEAST_DEGREE);
  resolution->modes = rayl_max(own->modes, second->modes);
  if (analytic) {
    // A rule of degree q integrates squares up to the degree 2q, far beyond where the field ends.
    if (wanted.settings->norms_only)
      resolution->degree = rayl_min(resolution->degree, resolution->degree / 2 + 3);
    resolution->longest =
        fmin(resolution->longest, rayl_section_of(domain->geometry)->size / LEAST_ELEMENTS_ACROSS);
    rayl_mesh_guess_layers(domain->geometry, analytic, draft);
    resolution->degree = rayl_max(resolution->degree, degree_for_windows(&wanted));
  }
  if (rayl_mesh_cut(arena, domain->geometry, resolution, mesh) == RAYL_OK) return resolution;
  wanted.analytic = NULL; // too many elements for the layers
  return choose(arena, wanted, mesh);
}

// Those of Lobatto's rule are the integrals of the Lagrange polynomials.
static void place_points(rayl_arena *arena, rayl_mesh_grid *grid) {
  const int degree = grid->resolution->degree, n = degree + 1, blocks = grid->base.blocks;
  const rayl_gauss_rule *const rule = rayl_gauss_rule_create(arena, n);
  const rayl_nodal_basis *const basis = rayl_nodal_basis_create(arena, degree, rule);
  const bool revolved = grid->base.geometry->dimension == 3;
  double weights[n];
  rayl_small_product(1, n, n, rule->weights, basis->trial[0].matrix, false, weights);
  double complex *const z = RAYL_NEW(arena, double complex, (blocks * grid->count));
  double *const weight = RAYL_NEW(arena, double, (blocks * grid->base.block_size));
  for (int e = 0; e < blocks; e++)
    for (int j = 0; j < grid->count; j++) {
      const rayl_map_jet jet =
          rayl_element_at(&grid->mesh, e, basis->nodes[j % n], basis->nodes[j / n]);
      const double around = !revolved ? 1 : 2 * RAYL_PI * creal(jet.z) / grid->base.angles;
      z[e * grid->count + j] = jet.z;
      for (int a = 0; a < grid->base.angles; a++)
        weight[(e * grid->count + j) * grid->base.angles + a] =
            weights[j % n] * weights[j / n] * rayl_map_jacobian(jet) * around;
    }
  grid->nodes = basis->nodes, grid->z = z, grid->base.weight = weight;
  grid->points = rayl_points_around(arena, blocks * grid->count, 1, z, grid->base.angles);
  if (!revolved || grid->base.angles > 1) return;
  const double *const zeros = RAYL_NEW(arena, double, grid->points.count);
  const double *const r = grid->points.x, *const height = grid->points.y;
  grid->points = (rayl_points){
      .count = grid->points.count, .x = r, .y = zeros, .z = height, .r = r, .theta = zeros};
}

static void connect(rayl_arena *arena, rayl_mesh_grid *grid) {
  rayl_output_grid *const base = &grid->base;
  const rayl_fine_mesh *const mesh = &grid->mesh;
  const rayl_section *const section = &mesh->coarse->section;
  const int degree = grid->resolution->degree, n = degree + 1, square[4] = {0, 1, n + 1, n};
  const int boundary = mesh->first_edge[section->side_count];
  base->cell_count = base->blocks * degree * degree;
  int(*const cells)[4] = rayl_arena_allocate(arena, (size_t)base->cell_count, sizeof *cells);
  int(*const edges)[2] = rayl_arena_allocate(arena, (size_t)(boundary * degree), sizeof *edges);
  for (int i = 0; i < base->cell_count; i++)
    for (int k = 0, row = i / degree; k < 4; k++)
      cells[i][k] = row / degree * grid->count + row % degree * n + i % degree + square[k];
  for (const rayl_mesh_edge *edge = mesh->edges; edge < mesh->edges + boundary; edge++)
    for (int k = 0; k < degree && section->sides[edge->stretch.side].wall != RAYL_AXIS; k++) {
      for (int end = 0; end < 2; end++)
        edges[base->wall_edge_count][end] =
            edge->element[0] * grid->count + rayl_edge_node(degree, edge->local[0], k + end);
      base->wall_edge_count++;
    }
  base->cells = (const int(*)[4])cells, base->wall_edges = (const int(*)[2])edges;
}

static int angles_for(const request *wanted, int modes) {
  if (wanted->domain->dimension == 2) return 1;
  return !wanted->settings->norms_only ? 2 * modes + 4 : modes == 0 ? 1 : 2 * modes + 2;
}

static rayl_mesh_grid *create(rayl_arena *arena, const request *wanted) {
  rayl_mesh_grid *const grid = RAYL_NEW(arena, rayl_mesh_grid, 1);
  grid->resolution = choose(arena, *wanted, &grid->mesh);
  const int n = grid->resolution->degree + 1, angles = angles_for(wanted, grid->resolution->modes);
  grid->count = n * n;
  grid->base = (rayl_output_grid){.geometry = wanted->domain->geometry,
                                  .blocks = grid->mesh.element_count,
                                  .block_size = angles * grid->count,
                                  .angles = angles};
  place_points(arena, grid);
  connect(arena, grid);
  return grid;
}

static const rayl_grid_survey *survey(rayl_arena *arena, const rayl_mesh_grid *grid,
                                      const rayl_domain *domain, double depth) {
  const rayl_mesh_domain *const own = rayl_mesh_domain_of(domain);
  const int blocks = grid->base.blocks, count = grid->count;
  rayl_grid_survey *const found = RAYL_NEW(arena, rayl_grid_survey, 1);
  *found =
      (rayl_grid_survey){own->kept, RAYL_NEW(arena, const rayl_element_point *, blocks),
                         RAYL_NEW(arena, double, domain->wall_count),
                         RAYL_NEW(arena, const rayl_side_point *, (domain->wall_count * blocks))};
  for (int w = 0; w < domain->wall_count && depth > 0; w++)
    found->within[w] = fmin(depth, rayl_wall_reach(domain->walls[w]));
  for (int block = 0; block < blocks; block++) {
    rayl_element_point places[count];
    rayl_side_point nearest[count];
    if (rayl_mesh_find_grid(&own->mesh, &grid->mesh, block, grid->resolution->degree + 1,
                            grid->nodes, places))
      found->places[block] = RAYL_COPY(RAYL_UNSET(arena, rayl_element_point, count), places, count);
    const rayl_section_points points = rayl_section_points_of(count, grid->z + block * count);
    for (int w = 0; w < domain->wall_count && depth > 0; w++)
      if (rayl_wall_nearest(rayl_mesh_wall_of(domain->walls[w]), &points, found->within[w],
                            nearest))
        found->nearest[w * blocks + block] =
            RAYL_COPY(RAYL_UNSET(arena, rayl_side_point, count), nearest, count);
  }
  return found;
}

static const void *create_to_keep(rayl_arena *arena, const void *context) {
  const request *const wanted = context;
  rayl_mesh_grid *const grid = create(arena, wanted);
  grid->survey = survey(arena, grid, wanted->domain,
                        wanted->analytic ? SURVEYED * wanted->analytic->layers.thickest : 0);
  return grid;
}

const rayl_output_grid *rayl_mesh_grid_create(rayl_arena *arena, const rayl_domain *domain,
                                              const rayl_domain *other,
                                              const rayl_settings *settings,
                                              const rayl_demand *analytic) {
  request wanted = {domain, other, settings, analytic};
  rayl_kept_domain *const kept = rayl_mesh_domain_of(domain)->kept;
  if (!kept || other || !settings->norms_only) return &create(arena, &wanted)->base;
  rayl_demand rounded = {0};
  if (analytic) {
    rounded = *analytic, wanted.analytic = &rounded;
    const double spread = // rounded up, so that its last digits make no new grid
        exp2(ceil(4 * log2(analytic->layers.thickest / analytic->layers.thinnest)) / 4);
    rounded.layers.thinnest = pow(BIN, floor(log(analytic->layers.thinnest) / log(BIN)));
    rounded.layers.thickest = BIN * spread * rounded.layers.thinnest;
  }
  return rayl_kept_object(kept, create_to_keep,
                          rayl_complex(rounded.layers.thinnest, rounded.layers.thickest), &wanted);
}
