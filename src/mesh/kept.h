// SPDX-License-Identifier: GPL-3.0-or-later
// What a geometry keeps for many solves, as at the frequencies of a sweep. Any thread may ask for
// it.
#pragma once

#include "mesh/resolution.h"

__typeof__(rayl_geometry_for_many) rayl_mesh_geometry_for_many;

// Serves all resolutions that differ only in their discs and tapers.
typedef struct rayl_kept_domain rayl_kept_domain;

// NULL if the geometry keeps nothing, and the first time that a resolution is asked for: most of
// those that a refinement passes through never come again.
rayl_kept_domain *rayl_kept_domain_for(const rayl_geometry *geometry,
                                       const rayl_mesh_resolution *resolution);

typedef const void *rayl_kept_maker(rayl_arena *arena, const void *context);

// Makes an object the first time that this maker is given with this key. It must not ask for
// another.
const void *rayl_kept_object(rayl_kept_domain *kept, rayl_kept_maker *make, double complex key,
                             const void *context);
