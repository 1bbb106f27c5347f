// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/geometry.h"

#include "base/numbers.h"

bool rayl_side_is_mirror(const rayl_geometry *geometry, int side) {
  const int wall = rayl_section_of(geometry)->sides[side].wall;
  return wall == RAYL_AXIS ||
         rayl_mesh_geometry_of(geometry)->definition->walls[wall].kind == RAYL_SLIP;
}

static bool is_loaded(const rayl_geometry *geometry, int side) {
  const int wall = rayl_section_of(geometry)->sides[side].wall;
  return wall != RAYL_AXIS &&
         rayl_mesh_geometry_of(geometry)->definition->walls[wall].kind == RAYL_LOADED;
}

double rayl_corner_angle(const rayl_geometry *geometry, int side) {
  const rayl_section *const section = rayl_section_of(geometry);
  const double angle = section->sides[side].angle;
  const int before = rayl_side_before(section, side);
  // A given pressure mirrors the sound too, with a change of sign.
  const bool odd =
      is_loaded(geometry, side) != is_loaded(geometry, before) && 2 * angle > RAYL_PI + 1e-8;
  if (rayl_side_is_mirror(geometry, side) == rayl_side_is_mirror(geometry, before))
    return odd ? 2 * angle : angle;
  return fabs(2 * angle - RAYL_PI) < 1e-8 ? RAYL_PI : 2 * angle;
}

rayl_points rayl_points_around(rayl_arena *arena, int blocks, int count, const double complex *z,
                               int angles) {
  const int total = blocks * angles * count;
  double *const x = RAYL_UNSET(arena, double, total), *const y = RAYL_UNSET(arena, double, total);
  double *const r = RAYL_UNSET(arena, double, total);
  double *const theta = RAYL_UNSET(arena, double, total);
  if (angles == 1) {
#pragma omp parallel for if (blocks > 1)
    for (int i = 0; i < total; i++)
      x[i] = creal(z[i]), y[i] = cimag(z[i]), r[i] = cabs(z[i]), theta[i] = carg(z[i]);
    return (rayl_points){.count = total, .x = x, .y = y, .r = r, .theta = theta};
  }
  double *const height = RAYL_UNSET(arena, double, total);
  for (int a = 0; a < angles; a++) {
    const double angle = 2 * RAYL_PI * (2 * a > angles ? a - angles : a) / angles;
    const double complex phase = rayl_phase(angle);
    for (int block = 0; block < blocks; block++) {
      const double complex *const own = z + block * count;
      const int first = (block * angles + a) * count;
#pragma omp simd
      for (int j = 0; j < count; j++) {
        r[first + j] = creal(own[j]), height[first + j] = cimag(own[j]), theta[first + j] = angle;
        x[first + j] = creal(own[j]) * creal(phase), y[first + j] = creal(own[j]) * cimag(phase);
      }
    }
  }
  return (rayl_points){.count = total, .x = x, .y = y, .z = height, .r = r, .theta = theta};
}

static bool find(const rayl_geometry *geometry, const double point[3], double misfit,
                 rayl_patch_point found, rayl_place *place) {
  if (!rayl_coarse_mesh_locate(&rayl_mesh_geometry_of(geometry)->coarse,
                               rayl_section_point(geometry, point),
                               fmax(1e-6 * geometry->across, 2 * misfit), &found))
    return false;
  const double theta = geometry->dimension == 2 ? 0 : atan2(point[1], point[0]);
  *place = (rayl_place){found.patch, {creal(found.at), cimag(found.at), theta}};
  return true;
}

bool rayl_mesh_locate(const rayl_geometry *geometry, const double point[3], rayl_place *place) {
  return find(geometry, point, rayl_mesh_geometry_of(geometry)->misfit,
              (rayl_patch_point){.patch = -1}, place);
}

bool rayl_mesh_follow(const rayl_geometry *geometry, const double point[3], rayl_place *place) {
  return find(geometry, point, 0,
              (rayl_patch_point){place->patch, rayl_complex(place->at[0], place->at[1])}, place);
}
