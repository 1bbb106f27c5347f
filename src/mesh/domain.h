// SPDX-License-Identifier: GPL-3.0-or-later
// A fine mesh with Gauss points in each element. A block is an element, as [angle][eta][xi].
// Vectors are in the frame (x, y) in the plane, and (r, z, -theta) in a body of revolution.
#pragma once

#include "base/numbers.h"
#include "mesh/basis/azimuth.h"
#include "mesh/basis/legendre.h"
#include "mesh/resolution.h"
#include "mesh/space/numbering.h"
#include "mesh/twins.h"

typedef struct {
  rayl_domain base;
  const rayl_mesh_resolution *resolution; // its own copy
  rayl_fine_mesh mesh;
  rayl_skeleton skeleton;
  int degree, modes;
  const rayl_gauss_rule *rule;
  rayl_azimuth azimuth;

  // Of the full degree, and of one less.
  const rayl_nodal_basis *bases[2];
  rayl_numbering numberings[2];

  const double *factors; // [element][RAYL_GEOMETRIC_FACTORS][eta][xi]
  const rayl_twin *twins;
  const int *kind;               // [element]: the first of which it is a translation
  const unsigned *thin;          // bit 0 or 1: xi or eta runs across a layer
  struct rayl_kept_domain *kept; // if it shares its elements with other domains
  const bool *in_disc;           // the elements that lie around a jump in the walls' velocity
} rayl_mesh_domain;

static inline const rayl_mesh_domain *rayl_mesh_domain_of(const rayl_domain *domain) {
  return (const rayl_mesh_domain *)domain;
}

static inline rayl_geometric_factors rayl_mesh_factors(const rayl_mesh_domain *domain,
                                                       int element) {
  return rayl_factors_of(domain->factors, domain->azimuth.points, element);
}

double rayl_element_length(const rayl_fine_mesh *mesh, int element, int direction);

__typeof__(rayl_domain_create) rayl_mesh_domain_create;

extern const rayl_domain_methods rayl_mesh_domain_methods;
