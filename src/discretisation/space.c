// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/space.h"

#include "base/numbers.h"
#include "discretisation/method.h"

static const rayl_space_methods *methods(const rayl_space *space) {
  return space->domain->geometry->method->space;
}

const rayl_space *rayl_space_create(rayl_arena *arena, const rayl_domain *domain,
                                    const rayl_space_plan *plan) {
  return domain->geometry->method->space->create(arena, domain, plan);
}

const rayl_space *rayl_space_like(rayl_arena *arena, const rayl_space *space, bool real) {
  rayl_space_plan plan = space->plan;
  plan.real = real;
  return rayl_space_create(arena, space->domain, &plan);
}

double complex *rayl_space_vector(rayl_arena *arena, const rayl_space *space) {
  return RAYL_NEW(arena, double complex, space->size);
}

unsigned rayl_space_scalars(const rayl_space *space) {
  unsigned values = 0;
  for (int s = 0; s < space->plan.unknowns->scalar_count; s++) values |= RAYL_BIT(RAYL_SCALAR(s));
  return values;
}

unsigned rayl_space_values(const rayl_space *space) {
  const int components = space->plan.unknowns->has_velocity ? space->domain->dimension : 0;
  return rayl_components(RAYL_V1, components) | rayl_space_scalars(space);
}

typedef struct {
  const rayl_space *space;
  const rayl_fields *fields;
} whole_fields;

static void copy_to_fields(const void *context, int block, double *const *in, double *const *out) {
  (void)out;
  const whole_fields *const whole = context;
  const int count = whole->space->domain->block_size;
  for (int q = 0; q < RAYL_QUANTITIES; q++) {
    if (!whole->fields->of[q]) continue;
    double complex *const values = whole->fields->of[q] + block * count;
    if (!whole->space->plan.real)
      RAYL_COPY(values, in[q], count);
    else
      for (int j = 0; j < count; j++) values[j] = in[q][j];
  }
}

static void copy_from_fields(const void *context, int block, double *const *in,
                             double *const *out) {
  (void)in;
  const whole_fields *const whole = context;
  const int count = whole->space->domain->block_size;
  for (int q = 0; q < RAYL_QUANTITIES; q++) {
    if (!whole->fields->of[q]) continue;
    const double complex *const values = whole->fields->of[q] + block * count;
    if (!whole->space->plan.real)
      RAYL_COPY(out[q], values, 2 * count);
    else
      for (int j = 0; j < count; j++) out[q][j] = creal(values[j]);
  }
}

rayl_fields rayl_space_evaluate(rayl_arena *arena, const rayl_space *space, const double complex *u,
                                unsigned quantities) {
  rayl_fields fields = {0};
  RAYL_EACH_QUANTITY (q, quantities) fields.of[q] = rayl_domain_field(arena, space->domain);
  const whole_fields whole = {space, &fields};
  rayl_space_pass(space, &(rayl_pass){quantities, 0, copy_to_fields, &whole}, u, NULL);
  return fields;
}

void rayl_space_load(const rayl_space *space, const rayl_fields *fields, double complex *load) {
  unsigned quantities = 0;
  for (int q = 0; q < RAYL_QUANTITIES; q++)
    if (fields->of[q]) quantities |= RAYL_BIT(q);
  const whole_fields whole = {space, fields};
  if (quantities)
    rayl_space_pass(space, &(rayl_pass){0, quantities, copy_from_fields, &whole}, NULL, load);
}

rayl_fields rayl_space_evaluate_wall(rayl_arena *arena, const rayl_space *space,
                                     const rayl_wall *wall, const double complex *u,
                                     unsigned quantities) {
  return methods(space)->evaluate_wall(arena, space, wall, u, quantities);
}

void rayl_space_load_wall(const rayl_space *space, const rayl_wall *wall, const rayl_fields *fields,
                          double complex *load) {
  methods(space)->load_wall(space, wall, fields, load);
}

void rayl_space_constrain(const rayl_space *space, const rayl_fields *on_walls, double complex *u) {
  methods(space)->constrain(space, on_walls, u);
}

void rayl_space_project(const rayl_space *space, const rayl_fields *fields, double complex *u) {
  methods(space)->project(space, fields, u);
}

void rayl_space_pass(const rayl_space *space, const rayl_pass *pass, const double complex *u,
                     double complex *load) {
  methods(space)->pass(space, pass, u, load);
}

void rayl_space_gather(const rayl_space *space, unsigned quantities, const double complex *u,
                       double complex *work) {
  methods(space)->gather(space, quantities, u, work);
}

void rayl_space_evaluate_block(const rayl_space *space, unsigned quantities,
                               const double complex *work, int block, double *const *values) {
  methods(space)->evaluate_block(space, quantities, work, block, values);
}

void rayl_space_integrate_block(const rayl_space *space, unsigned quantities, double *const *values,
                                int block, double complex *work) {
  methods(space)->integrate_block(space, quantities, values, block, work);
}

void rayl_space_scatter(const rayl_space *space, unsigned quantities, const double complex *work,
                        double complex *load) {
  methods(space)->scatter(space, quantities, work, load);
}

void rayl_space_add_constant(const rayl_space *space, int scalar, double complex constant,
                             double complex *u) {
  methods(space)->add_constant(space, scalar, constant, u);
}

void rayl_space_remove_mean(const rayl_space *space, int scalar, double complex *u) {
  RAYL_SCRATCH(scratch);
  const int value = RAYL_SCALAR(scalar);
  const rayl_fields fields = rayl_space_evaluate(&scratch, space, u, RAYL_BIT(value));
  rayl_space_add_constant(space, scalar, -rayl_domain_mean(space->domain, fields.of[value]), u);
}

double complex rayl_space_total(const rayl_space *space, int scalar, const double complex *load) {
  return methods(space)->total(space, scalar, load);
}

// In a real space each mode above 0 also stands for its conjugate.
double complex rayl_space_pair(const rayl_space *space, int first, int end,
                               const double complex *load, const double complex *u) {
  double complex sum = 0;
  if (!space->plan.real)
    for (int i = first; i < end; i++) sum += conj(u[i]) * load[i];
  else
    for (int i = first; i < end; i += space->modes + 1)
      for (int m = 0; m <= space->modes; m++) sum += (m ? 2 : 1) * rayl_dot(u[i + m], load[i + m]);
  return space->measure * sum;
}

void rayl_space_transpose(const rayl_space *space, double complex *load) {
  for (int middle = space->modes; middle < space->size; middle += 2 * space->modes + 1)
    for (int m = 1; m <= space->modes; m++) {
      const double complex kept = load[middle + m];
      load[middle + m] = load[middle - m], load[middle - m] = kept;
    }
}

void rayl_space_split(const rayl_space *space, const double complex *whole, double complex *parts) {
  const int modes = space->modes;
  const double complex *by_mode = whole + modes;
  for (int i = 0; i < space->size; by_mode += 2 * modes + 1)
    for (int m = 0; m <= modes; m++, i++) {
      parts[i] = (by_mode[m] + conj(by_mode[-m])) / 2;
      parts[space->size + i] = (by_mode[m] - conj(by_mode[-m])) * (-RAYL_I / 2);
    }
}

void rayl_space_join(const rayl_space *space, const double complex *parts, double complex *whole) {
  const int modes = space->modes;
  double complex *by_mode = whole + modes;
  for (int i = 0; i < space->size; by_mode += 2 * modes + 1)
    for (int m = 0; m <= modes; m++, i++) {
      by_mode[-m] = conj(parts[i]) + RAYL_I * conj(parts[space->size + i]);
      by_mode[m] = parts[i] + RAYL_I * parts[space->size + i];
    }
}
