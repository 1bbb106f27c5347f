// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/inputs.h"

#include <zlib.h>

#include "base/numbers.h"
#include "discretisation/wall.h"
#include "linalg/peak.h"

enum { IN_FLUID = 6, ON_WALL = 2, ON_CURVE = 7 };

static unsigned long add(unsigned long sum, const void *bytes, size_t size) {
  return size ? crc32_z(sum, bytes, size) : sum;
}

static unsigned long add_curve(unsigned long sum, const rayl_problem *problem,
                               rayl_curve_kernel *curve) {
  if (!curve) return sum;
  static const double t[ON_CURVE] = {0.03, 0.19, 0.37, 0.53, 0.71, 0.89, 0.97};
  double complex jets[3][ON_CURVE];
  curve(problem->values, ON_CURVE, t, jets[0], jets[1], jets[2]);
  return add(sum, jets, sizeof jets);
}

unsigned long rayl_shape_digest(const rayl_problem *problem) {
  const rayl_case *const definition = problem->definition;
  const rayl_setup *const setup = &problem->setup;
  const double sizes[] = {setup->inner, setup->outer, setup->length, setup->height};
  unsigned long sum = add(0, sizes, sizeof sizes);
  sum = add(sum, setup->vertices, (size_t)definition->side_count * sizeof *setup->vertices);
  sum = add(sum, setup->probes, (size_t)definition->probe_count * sizeof *setup->probes);
  for (int i = 0; i < definition->wall_count; i++)
    sum = add_curve(sum, problem, definition->walls[i].curve);
  for (int i = 0; i < definition->loop_count; i++)
    sum = add_curve(sum, problem, definition->loops[i].curve);
  for (int i = 0; i < definition->side_count; i++)
    sum = add_curve(sum, problem, definition->sides[i].formula);
  return sum;
}

typedef struct {
  const rayl_problem *problem;
  double *values, *scales;
  int count;
} reading;

// The values of a group share one scale.
static void put(reading *r, int count, const double complex *group) {
  const double scale = rayl_peak(count, group);
  for (int i = 0; i < count; i++, r->count += 2) {
    if (!r->values) continue;
    r->values[r->count] = creal(group[i]), r->values[r->count + 1] = cimag(group[i]);
    r->scales[r->count] = r->scales[r->count + 1] = scale;
  }
}

static void put_field(reading *r, rayl_field_kernel *kernel, int components, const rayl_points *all,
                      int count) {
  if (!kernel) return;
  double complex group[3 * IN_FLUID] = {0};
  for (int n = 0; n < count; n++) {
    const double share = fmod(0.3 + 0.6180339887 * n, 1);
    const int i = (int)(all->count * share);
    // A body of revolution has points at few angles, where a drive of a high order may vanish.
    const double complex turn = all->z ? rayl_phase(1 + share) : 1;
    const double complex at = turn * rayl_complex(all->x[i], all->y[i]);
    const double complex normal =
        all->normal[0] ? turn * rayl_complex(all->normal[0][i], all->normal[1][i]) : 0;
    const double x = creal(at), y = cimag(at), theta = all->z ? carg(at) : all->theta[i];
    const double normals[] = {creal(normal), cimag(normal), all->normal[2] ? all->normal[2][i] : 0};
    const rayl_points point = {.count = 1,
                               .x = &x,
                               .y = &y,
                               .r = all->r + i,
                               .theta = &theta,
                               .z = all->z ? all->z + i : NULL,
                               .normal = {normals, normals + 1, normals + 2},
                               .omega = r->problem->omega};
    double complex *const out = group + n * components;
    kernel(r->problem->values, &point, (double complex *const[]){out, out + 1, out + 2});
  }
  put(r, count * components, group);
}

int rayl_inputs_read(const rayl_problem *problem, const rayl_domain *domain, double *values,
                     double *scales) {
  const rayl_case *const definition = problem->definition;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  reading r = {.problem = problem};
  r.values = values, r.scales = scales;
  const double complex properties[] = {fluid->c,         fluid->nu,    fluid->density,
                                       fluid->bulk,      fluid->gamma, fluid->prandtl,
                                       fluid->expansion, fluid->kelvin};
  for (int i = 0; i < RAYL_LENGTH(properties); i++) put(&r, 1, &properties[i]);
  put_field(&r, definition->source, domain->dimension, &domain->points, IN_FLUID);
  put_field(&r, definition->heat, 1, &domain->points, IN_FLUID);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_points *const points = &domain->walls[w]->points;
    const rayl_case_wall *const entry = &definition->walls[domain->walls[w]->boundary];
    put_field(&r, entry->velocity, domain->dimension, points, ON_WALL);
    put_field(&r, entry->pressure, 1, points, ON_WALL);
    put_field(&r, entry->impedance, 1, points, ON_WALL);
    put_field(&r, entry->incident, 1, points, 1);
    if (!entry->membrane) continue;
    double complex membrane[2];
    rayl_points point = *points;
    point.count = 1, point.omega = problem->omega;
    entry->membrane(problem->values, &point, (double complex *const[]){membrane, membrane + 1});
    put(&r, 1, membrane), put(&r, 1, membrane + 1);
  }
  return r.count;
}
