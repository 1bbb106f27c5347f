// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/domain.h"

#include <stdlib.h>

#include "mesh/kept.h"
#include "mesh/wall/methods.h"

// Two more points than the degree integrate the linear terms of a curved element well.
static int points_for(int degree) { return (degree + 3) / 2 * 2; }

// Products are not aliased with three angles for each order. A velocity's gradient has two orders
// more in Cartesian components than in cylindrical ones, and the velocity has one.
static int angles_for(const rayl_geometry *geometry, const rayl_mesh_resolution *resolution) {
  const int modes = resolution->modes;
  const int least = rayl_max(3 * modes + 1, 2 * modes + (resolution->sound_only ? 3 : 5));
  return geometry->dimension == 2 ? 1 : least < 10 ? least : rayl_plan_length(least);
}

// The dearer the factors, the longer it pays to look for a good order. Resolved layers mean several
// coupled fields.
static int sweeps_for(const rayl_mesh_resolution *resolution) {
  return resolution->degree * (resolution->layers.thinnest > 0 ? 2 * resolution->degree : 2);
}

static void measure_element(const rayl_mesh_domain *domain, int element, double *factors,
                            double complex *z) {
  const rayl_gauss_rule *const rule = domain->rule;
  const int n = rule->count, count = n * n;
  for (int k = 0; k < count; k++) {
    const rayl_map_jet jet =
        rayl_element_at(&domain->mesh, element, rule->points[k % n], rule->points[k / n]);
    const double jacobian = rayl_map_jacobian(jet), r = creal(jet.z);
    const bool revolved = domain->base.dimension == 3;
    const double values[RAYL_GEOMETRIC_FACTORS] = {cimag(jet.d[1]) / jacobian,
                                                   -creal(jet.d[1]) / jacobian,
                                                   -cimag(jet.d[0]) / jacobian,
                                                   creal(jet.d[0]) / jacobian,
                                                   rule->weights[k % n] * rule->weights[k / n] *
                                                       jacobian * (revolved ? 2 * RAYL_PI * r : 1),
                                                   revolved ? 1 / r : 0};
    for (int f = 0; f < RAYL_GEOMETRIC_FACTORS; f++) factors[f * count + k] = values[f];
    z[k] = jet.z;
  }
}

// Peaks leave out the elements that touch a re-entrant corner too, where fields are unbounded.
static void mark_singular(rayl_arena *arena, const rayl_mesh_resolution *resolution,
                          rayl_mesh_domain *domain) {
  const rayl_section *const section = &domain->mesh.coarse->section;
  bool *const in_disc = RAYL_NEW(arena, bool, domain->base.blocks), *singular = NULL;
  for (int e = 0; e < domain->base.blocks; e++) {
    const rayl_mesh_element *const element = &domain->mesh.elements[e];
    const double complex centre = rayl_element_at(&domain->mesh, e, 0, 0).z;
    bool unbounded = false;
    for (int s = 0; s < section->side_count; s++)
      in_disc[e] |=
          rayl_abs2(centre - section->sides[s].from) < rayl_square(resolution->corners[s].disc);
    for (int k = 0; k < 4; k++) {
      const int s = element->cell.vertex[k];
      unbounded |= s < section->side_count && resolution->corners[s].size > 0 &&
                   section->sides[s].angle > RAYL_PI;
    }
    if (!in_disc[e] && !unbounded) continue;
    if (!singular) singular = RAYL_NEW(arena, bool, domain->base.points.count);
    memset(singular + e * domain->base.block_size, true, (size_t)domain->base.block_size);
  }
  domain->in_disc = in_disc, domain->base.singular = singular;

  rayl_disc *const discs = RAYL_NEW(arena, rayl_disc, section->side_count);
  domain->base.discs = discs;
  for (int s = 0; s < section->side_count; s++)
    if (resolution->corners[s].disc > 0)
      discs[domain->base.disc_count++] =
          (rayl_disc){section->sides[s].from, resolution->corners[s].disc};
}

double rayl_element_length(const rayl_fine_mesh *mesh, int element, int direction) {
  return 2 * cabs(rayl_element_at(mesh, element, 0, 0).d[direction]);
}

static const unsigned *find_thin(rayl_arena *arena, const rayl_mesh_domain *domain) {
  unsigned *const thin = RAYL_NEW(arena, unsigned, domain->base.blocks);
  const double most = 12 * domain->resolution->layers.thinnest;
  for (int e = 0; e < domain->base.blocks; e++)
    for (int d = 0; d < 2 && domain->mesh.elements[e].layer >= 0; d++)
      if (rayl_element_length(&domain->mesh, e, d) < most) thin[e] |= RAYL_BIT(d);
  return thin;
}

static void number_nodes(rayl_arena *arena, rayl_mesh_domain *domain) {
  domain->skeleton =
      rayl_skeleton_create(arena, &domain->mesh, domain->kind, sweeps_for(domain->resolution));
  for (int less = 0; less < 2; less++) {
    domain->bases[less] = rayl_nodal_basis_create(arena, domain->degree - less, domain->rule);
    domain->numberings[less] =
        rayl_numbering_create(arena, &domain->skeleton, domain->degree - less);
  }
}

static void place_points(rayl_arena *arena, rayl_mesh_domain *domain) {
  RAYL_SCRATCH(scratch);
  rayl_domain *const base = &domain->base;
  const int count = domain->azimuth.points, angles = domain->azimuth.angles;
  const size_t stride = RAYL_GEOMETRIC_FACTORS * (size_t)count;
  double *const factors = RAYL_NEW(arena, double, (size_t)base->blocks *stride);
  double complex *const z = RAYL_NEW(&scratch, double complex, (base->blocks * count));
#pragma omp parallel for schedule(dynamic, 8)
  for (int e = 0; e < base->blocks; e++)
    measure_element(domain, e, factors + (size_t)e * stride, z + e * count);
  domain->factors = factors;
  base->points = rayl_points_around(arena, base->blocks, count, z, angles);

  double *const weight = RAYL_NEW(arena, double, base->points.count);
  for (int e = 0, i = 0; e < base->blocks; e++) {
    double volume = 0;
    for (int j = 0; j < base->block_size; j++)
      volume += weight[i++] = rayl_mesh_factors(domain, e).weight[j % count] / angles;
    base->volume += volume;
  }
  base->weight = weight;
}

// Across a long thin domain, and across a thin element, the flow is the small difference of much
// larger terms.
static double ordinary_rounding(const rayl_mesh_domain *domain) {
  const double thinnest = domain->resolution->layers.thinnest;
  const double growth = fmax(rayl_square(domain->base.slenderness / 100),
                             thinnest > 0 ? 0.1 * domain->base.length / thinnest : 0);
  return fmin(1e-11 * fmax(growth, 1), 1e-5);
}

typedef struct {
  const rayl_geometry *geometry;
  const rayl_mesh_resolution *resolution;
} request;

// A domain without what follows from the discs and the tapers.
static const void *create_elements(rayl_arena *arena, const void *context) {
  const request *const wanted = context;
  const rayl_geometry *const geometry = wanted->geometry;
  const rayl_mesh_resolution *const resolution =
      rayl_mesh_draft_create(arena, wanted->resolution, 0).resolution;
  rayl_mesh_domain *const domain = RAYL_NEW(arena, rayl_mesh_domain, 1);
  // An admitted resolution has been cut before, so only memory can be short.
  if (rayl_mesh_cut(arena, geometry, resolution, &domain->mesh) != RAYL_OK) rayl_out_of_memory();
  const int n = points_for(resolution->degree), angles = angles_for(geometry, resolution);
  const double slenderness = domain->mesh.coarse->section.area / rayl_square(geometry->across);
  domain->base = (rayl_domain){.geometry = geometry,
                               .dimension = geometry->dimension,
                               .blocks = domain->mesh.element_count,
                               .block_size = angles * n * n,
                               .length = geometry->across,
                               .slenderness = slenderness};
  domain->resolution = resolution;
  domain->degree = resolution->degree, domain->modes = resolution->modes;
  domain->rule = rayl_gauss_rule_create(arena, n);
  domain->azimuth = rayl_azimuth_create(angles, n * n);
  place_points(arena, domain);
  domain->base.rounding = ordinary_rounding(domain);
  domain->thin = find_thin(arena, domain);
  domain->twins = rayl_twins_find(arena, domain->base.blocks, n, domain->factors);
  domain->kind = rayl_twins_translations(arena, domain->base.blocks, domain->twins);
  number_nodes(arena, domain);
  return domain;
}

const rayl_domain *rayl_mesh_domain_create(rayl_arena *arena, const rayl_geometry *geometry,
                                           const rayl_resolution *any) {
  const rayl_mesh_resolution *const resolution =
      rayl_mesh_draft_create(arena, rayl_mesh_resolution_of(any), 0).resolution;
  const request wanted = {geometry, resolution};
  rayl_kept_domain *const kept = rayl_kept_domain_for(geometry, resolution);
  const rayl_mesh_domain *const elements =
      kept ? rayl_kept_object(kept, create_elements, 0, &wanted) : create_elements(arena, &wanted);
  rayl_mesh_domain *const domain = RAYL_COPY(RAYL_NEW(arena, rayl_mesh_domain, 1), elements, 1);
  domain->base.resolution = any, domain->resolution = resolution, domain->kept = kept;
  mark_singular(arena, resolution, domain);
  const rayl_wall_layout layout = {&domain->mesh, resolution, domain->rule->count,
                                   domain->azimuth.angles};
  domain->base.wall_count = rayl_mesh_walls_create(arena, geometry, &layout, &domain->base.walls);
  return &domain->base;
}
