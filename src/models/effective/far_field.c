// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/effective/far_field.h"

#include "linalg/vector.h"

// rows[c] is the gradient of Cartesian component c. Its own components are in the domain's frame.
static void differentiate(rayl_arena *arena, const rayl_domain *domain, rayl_vector_field v,
                          rayl_vector_field rows[3]) {
  const rayl_vector_field cartesian = rayl_vector_field_copy(arena, domain->points.count, 1, v);
  rayl_domain_to_cartesian(domain, cartesian);
  for (int c = 0; c < domain->dimension; c++)
    rows[c] = rayl_domain_gradient(arena, domain, cartesian.c[c]);
}

static double complex *divergence(rayl_arena *arena, const rayl_domain *domain,
                                  rayl_vector_field v) {
  RAYL_SCRATCH(scratch);
  rayl_vector_field rows[3];
  differentiate(&scratch, domain, v, rows);
  double complex *const sum = rayl_domain_field(arena, domain);
  for (int c = 0; c < domain->dimension; c++) {
    rayl_domain_to_cartesian(domain, rows[c]);
    rayl_vector_add(domain->points.count, 1, rows[c].c[c], sum);
  }
  return sum;
}

void rayl_far_field_add_strain(rayl_arena *arena, rayl_wave *wave) {
  const rayl_domain *const domain = wave->motion.domain;
  rayl_vector_field rows[3] = {0};
  differentiate(arena, domain, wave->far.w, rows);
  for (int d = 0; d < domain->dimension; d++)
    rayl_domain_to_local(domain, (rayl_vector_field){{rows[0].c[d], rows[1].c[d], rows[2].c[d]}});
  for (int c = 0; c < domain->dimension; c++)
    for (int d = 0; d < c; d++)
      for (int i = 0; i < domain->points.count; i++)
        rows[c].c[d][i] = rows[d].c[c][i] = (rows[c].c[d][i] + rows[d].c[c][i]) / 2;
  wave->far.strain1 = rows[0], wave->far.strain2 = rows[1], wave->far.strain3 = rows[2];
}

// That of the source of heat, and at order 2 that of conduction.
static double complex *whole_entropy(rayl_arena *arena, const rayl_wave *wave) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->motion.domain;
  const int count = domain->points.count;
  const double complex *div = NULL;
  if (wave->medium.order == 2 && (wave->motion.problem->definition->source || wave->far.entropy)) {
    const rayl_vector_field sum = rayl_vector_field_copy(&scratch, count, 1, wave->far.f);
    rayl_vector_field_add(count, 1, wave->far.grad_entropy, sum);
    div = divergence(&scratch, domain, sum);
  }
  double complex *const entropy =
      wave->medium.order == 2 ? rayl_conducted_entropy(arena, &wave->medium, count, wave->far, div)
                              : rayl_domain_field(arena, domain);
  if (wave->far.entropy) rayl_vector_add(count, 1, wave->far.entropy, entropy);
  return entropy;
}

static void set_temperature(rayl_arena *arena, rayl_wave *wave) {
  const rayl_domain *const domain = wave->motion.domain;
  const double complex *const entropy = whole_entropy(arena, wave);
  wave->theta = rayl_domain_field(arena, domain);
  for (int i = 0; i < domain->points.count; i++) wave->theta[i] = wave->p[i] + entropy[i];
  if (!wave->thermal) return;
  wave->far.entropy = entropy;
  wave->condensation = rayl_domain_field(arena, domain);
  for (int i = 0; i < domain->points.count; i++)
    wave->condensation[i] = wave->p[i] - (wave->medium.fluid->gamma - 1) * entropy[i];
}

// The thermal layer cancels theta on an isothermal wall, and its slope on an adiabatic one.
static void trace_temperature(rayl_arena *arena, const rayl_wave *wave, const rayl_wall *wall,
                              rayl_wave_trace *trace) {
  const rayl_domain *const domain = wave->motion.domain;
  const int count = wall->points.count;
  trace->theta = rayl_domain_trace(arena, domain, wall, wave->theta);
  trace->grad_theta = rayl_domain_trace_vector(arena, domain, wall, wave->far.grad_p);
  if (wave->far.entropy) trace->entropy = rayl_domain_trace(arena, domain, wall, wave->far.entropy);
  if (rayl_wave_is_heated(wave))
    rayl_vector_field_add(count, 1,
                          rayl_domain_trace_vector(arena, domain, wall, wave->far.grad_entropy),
                          trace->grad_theta);
  double complex *const thermal = RAYL_NEW(arena, double complex, count);
  if (rayl_is_isothermal(wave->motion.problem, wall))
    rayl_vector_add(count, -1, trace->theta, thermal);
  else
    rayl_vector_add(count, -wave->medium.ell_thermal, trace->grad_theta.c[0], thermal);
  trace->thermal = thermal;
}

static rayl_wave_trace trace_on(rayl_arena *arena, const rayl_wave *wave, const rayl_wall *wall) {
  const rayl_domain *const domain = wave->motion.domain;
  rayl_wave_trace trace = {.far = rayl_wall_flow_of(arena, domain, wall, wave->far.w,
                                                    wave->condensation, wave->far.curl_w),
                           .p = rayl_domain_trace(arena, domain, wall, wave->p)};
  trace.slip = rayl_vector_field_copy(arena, wall->points.count, 1, trace.far.v);
  rayl_vector_field_add(wall->points.count, -1, wave->motion.velocity[wall->index], trace.slip);
  trace.slip.c[0] = NULL;
  if (wave->theta) trace_temperature(arena, wave, wall, &trace);
  return trace;
}

void rayl_far_field_complete(rayl_arena *arena, rayl_wave *wave) {
  const rayl_domain *const domain = wave->motion.domain;
  wave->condensation = wave->p;
  if (wave->medium.fluid->gamma != 1) set_temperature(arena, wave);
  wave->traces = RAYL_NEW(arena, rayl_wave_trace, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++)
    wave->traces[w] = trace_on(arena, wave, domain->walls[w]);
}
