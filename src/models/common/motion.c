// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/motion.h"

#include "base/numbers.h"
#include "discretisation/resolution.h"

// The derivative of a Cartesian vector along the frame's axis 1 or 2, in the wall's frame. It is
// exactly zero for a translation.
static rayl_vector_field slope_of(rayl_arena *arena, const rayl_wall *wall, int axis,
                                  rayl_vector_field v) {
  rayl_vector_field slope = {0};
  for (int c = 0; c < wall->geometry->dimension; c++)
    slope.c[c] = axis == 1 ? rayl_wall_differentiate(arena, wall, v.c[c])
                           : rayl_wall_differentiate_around(arena, wall, v.c[c]);
  rayl_wall_to_frame(wall, slope);
  return slope;
}

// Adds the part of the swelling that the slope along one axis gives, and that slope's size.
static void add_quadratic_swelling(rayl_motion *motion, const rayl_wall *wall, int axis,
                                   rayl_vector_field v, rayl_vector_field slope,
                                   double *steepness) {
  for (int j = 0; j < wall->points.count; j++) {
    const double weight = wall->weight[j] / rayl_square(2 * motion->problem->omega);
    const double complex normal = v.c[0][j], along = v.c[axis][j];
    const double complex stretch = slope.c[axis][j], tilt = slope.c[0][j];
    motion->swelling[0] += weight * creal(conj(normal) * stretch - conj(along) * tilt);
    motion->swelling[2] -= weight * (normal * stretch - along * tilt);
    steepness[j] += cabs(stretch) + cabs(tilt);
  }
}

// A displaced wall encloses the integral of xi . n + n . (xi div xi - xi . grad xi) / 2 more than
// it does at rest. `terms` adds up what the rounding of those sums scales with.
static rayl_status add_swelling(rayl_motion *motion, const rayl_wall *coarse, double terms[3]) {
  RAYL_SCRATCH(scratch);
  const rayl_wall *const wall = rayl_wall_refine(&scratch, coarse); // aliasing could pass for it
  const int count = wall->points.count;
  const double omega = motion->problem->omega;
  rayl_vector_field cartesian;
  RAYL_TRY(rayl_wall_velocity(&scratch, motion->problem, wall, &cartesian));
  const rayl_vector_field v = rayl_vector_field_copy(&scratch, count, 1, cartesian);
  rayl_wall_to_frame(wall, v);

  double *const steepness = RAYL_NEW(&scratch, double, count);
  for (int axis = 1; axis < wall->geometry->dimension; axis++)
    add_quadratic_swelling(motion, wall, axis, v, slope_of(&scratch, wall, axis, cartesian),
                           steepness);
  for (int j = 0; j < count; j++) {
    const double linear = wall->weight[j] / omega, quadratic = linear / (4 * omega);
    double speed = 0;
    for (int c = 0; c < wall->geometry->dimension; c++) speed += cabs(v.c[c][j]);
    motion->swelling[1] += linear * RAYL_I * v.c[0][j];
    terms[1] += linear * speed;
    terms[0] = terms[2] += quadratic * speed * (speed / motion->domain->length + steepness[j]);
  }
  return RAYL_OK;
}

rayl_status rayl_motion_sample(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_domain *domain, rayl_motion *motion) {
  *motion = (rayl_motion){.problem = problem,
                          .domain = domain,
                          .velocity = RAYL_NEW(arena, rayl_vector_field, domain->wall_count)};
  double terms[3] = {0};
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (!problem->definition->walls[wall->boundary].velocity) continue;
    RAYL_TRY(rayl_wall_velocity(arena, problem, wall, &motion->velocity[w]));
    rayl_wall_to_frame(wall, motion->velocity[w]);
    RAYL_TRY(add_swelling(motion, wall, terms));
    motion->speed =
        fmax(motion->speed, rayl_vector_field_peak(wall->points.count, motion->velocity[w]));
  }
  // A small cavity is so stiff that rounding in its volume would show in its pressure.
  for (int k = 0; k < 3; k++)
    if (cabs(motion->swelling[k]) < RAYL_NOISE * terms[k]) motion->swelling[k] = 0;
  return RAYL_OK;
}

rayl_motion rayl_motion_scale(rayl_arena *arena, const rayl_motion *motion, double factor) {
  const rayl_domain *const domain = motion->domain;
  rayl_motion scaled = *motion;
  scaled.speed *= factor;
  for (int k = 0; k < 3; k++) scaled.swelling[k] *= k == 1 ? factor : factor * factor;
  scaled.velocity = RAYL_NEW(arena, rayl_vector_field, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++)
    scaled.velocity[w] =
        rayl_vector_field_copy(arena, domain->walls[w]->points.count, factor, motion->velocity[w]);
  return scaled;
}

rayl_vector_field rayl_motion_displacement(rayl_arena *arena, const rayl_motion *motion,
                                           const rayl_wall *wall, int k) {
  const int count = wall->points.count;
  const rayl_vector_field xi = rayl_vector_field_copy(arena, count, RAYL_I / motion->problem->omega,
                                                      motion->velocity[wall->index]);
  for (int c = 0; c < motion->domain->dimension; c++)
    for (int j = 0; j < count; j++) xi.c[c][j] = rayl_first_factor(k, xi.c[c][j]);
  return xi;
}

rayl_wall_flow rayl_wall_flow_of(rayl_arena *arena, const rayl_domain *domain,
                                 const rayl_wall *wall, rayl_vector_field v,
                                 const double complex *condensation, rayl_vector_field curl) {
  rayl_wall_flow flow = {.v = rayl_domain_trace_vector(arena, domain, wall, v),
                         .condensation = rayl_domain_trace(arena, domain, wall, condensation)};
  if (curl.c[0])
    flow.curl = rayl_domain_trace_vector(arena, domain, wall, curl);
  else if (curl.c[2])
    flow.curl.c[2] = rayl_domain_trace(arena, domain, wall, curl.c[2]);
  return flow;
}

// The derivative of v along n, from its divergence, its curl and its derivatives along the wall.
static rayl_vector_field normal_slope(rayl_arena *arena, const rayl_problem *problem,
                                      const rayl_wall *wall, const rayl_wall_flow *flow,
                                      const rayl_vector_field slopes[3]) {
  const int dimension = wall->geometry->dimension, count = wall->points.count;
  const rayl_vector_field d = rayl_vector_field_create(arena, dimension, count);
  const double complex to_div = RAYL_I * problem->omega / rayl_square(problem->setup.fluid.c);
  for (int j = 0; j < count; j++) d.c[0][j] = to_div * flow->condensation[j];
  for (int axis = 1; axis < 3 && slopes[axis].c[axis]; axis++) {
    const double complex *const curl = flow->curl.c[3 - axis];
    const double sign = axis == 1 ? 1 : -1;
    for (int j = 0; j < count; j++) {
      d.c[0][j] -= slopes[axis].c[axis][j];
      d.c[axis][j] = slopes[axis].c[0][j] + (curl ? sign * curl[j] : 0);
    }
  }
  return d;
}

rayl_vector_field rayl_motion_offset(rayl_arena *arena, const rayl_motion *motion,
                                     const rayl_wall *wall, int k, const rayl_wall_flow *flow) {
  RAYL_SCRATCH(scratch);
  const int dimension = wall->geometry->dimension, count = wall->points.count;
  const rayl_vector_field xi = rayl_motion_displacement(&scratch, motion, wall, k);
  rayl_vector_field slopes[3] = {[1] = rayl_wall_differentiate_vector(&scratch, wall, flow->v)};
  if (dimension == 3) slopes[2] = rayl_wall_differentiate_vector_around(&scratch, wall, flow->v);
  slopes[0] = normal_slope(&scratch, motion->problem, wall, flow, slopes);

  const rayl_vector_field offset = rayl_vector_field_create(arena, dimension, count);
  for (int c = 0; c < dimension; c++)
    for (int axis = 0; axis < dimension; axis++)
      for (int j = 0; j < count; j++) offset.c[c][j] -= xi.c[axis][j] * slopes[axis].c[c][j] / 2;
  return offset;
}

double complex rayl_motion_swept(const rayl_motion *motion, int k, const double complex *s) {
  RAYL_SCRATCH(scratch);
  double complex sum = 0;
  for (int w = 0; w < motion->domain->wall_count; w++) {
    const rayl_wall *const wall = motion->domain->walls[w];
    if (!rayl_wall_moves(motion, wall)) continue;
    const double complex *const xi = rayl_motion_displacement(&scratch, motion, wall, k).c[0];
    double complex *const product = rayl_domain_trace(&scratch, motion->domain, wall, s);
    for (int j = 0; j < wall->points.count; j++) product[j] *= xi[j] / 2;
    sum += rayl_wall_integrate(wall, product);
  }
  return k == 0 ? creal(sum) : sum;
}
