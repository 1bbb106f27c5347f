// SPDX-License-Identifier: GPL-3.0-or-later
// Flat entry points into a generated case, for ctypes.
#include "base/numbers.h"
#include "case/problem.h"
#include "geometry/piecewise/piecewise.h"

// In place of the geometry, which is not linked here.
bool rayl_outline_has_corners(const rayl_outline *outline) { return outline->count < 8; }

static rayl_arena arena;
static rayl_problem problem;

int probe_bind(const rayl_case *definition, int count, const rayl_assignment *assignments) {
  rayl_arena_release(&arena);
  return (int)rayl_problem_bind(&arena, definition, definition->settings, count, assignments,
                                &problem);
}

const char *probe_text(void) { return problem.definition->text; }

const char *probe_lacks(void) { return problem.setup.fluid.lacks; }

const char *probe_file(void) { return problem.definition->file; }

// In the order of SETUP in generated.py, and then the probes and the starts.
int probe_setup(double *out) {
  const rayl_setup *setup = &problem.setup;
  const rayl_fluid fluid = setup->fluid;
  const rayl_particle_kind kind = setup->particle;
  const double numbers[] = {problem.omega,
                            setup->inner,
                            setup->outer,
                            setup->length,
                            setup->height,
                            fluid.si,
                            fluid.c,
                            fluid.nu,
                            fluid.density,
                            fluid.bulk,
                            fluid.nonlinearity,
                            fluid.gamma,
                            fluid.prandtl,
                            kind.radius,
                            kind.density,
                            kind.compressibility,
                            kind.duration,
                            fluid.kelvin,
                            fluid.expansion,
                            fluid.expansion_slope,
                            fluid.c_exponent,
                            fluid.heat_capacity_exponent,
                            fluid.viscosity_exponent,
                            fluid.conductivity_exponent};
  const int count = RAYL_LENGTH(numbers), probes = 2 * problem.definition->probe_count;
  const int starts = 2 * problem.definition->particle_count;
  RAYL_COPY(out, numbers, count);
  for (int i = 0; i < probes; i++) out[count + i] = setup->probes[i / 2][i % 2];
  for (int i = 0; i < starts; i++) out[count + probes + i] = setup->particle_starts[i / 2][i % 2];
  return count + probes + starts;
}

// `which` counts source, source_curls and the two wall velocities. False if there is no such
// kernel.
bool probe_field(int which, int count, const double *const *at, double complex *const *out) {
  const rayl_case *definition = problem.definition;
  rayl_field_kernel *const kernels[] = {definition->source, definition->source_curls,
                                        definition->walls[0].velocity,
                                        definition->walls[1].velocity};
  const rayl_points points = {.count = count, at[0], at[1], at[2], at[3]};
  if (kernels[which]) kernels[which](problem.values, &points, out);
  return kernels[which];
}

void probe_curve(int side, int count, const double *t, double complex *const *out) {
  problem.definition->walls[side].curve(problem.values, count, t, out[0], out[1], out[2]);
}

const rayl_outline *probe_outline(int side) { return problem.definition->walls[side].outline; }
