// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/modes/damped.h"

#include "base/progress.h"
#include "linalg/vector.h"
#include "models/common/solution.h"

static const double COEFFICIENTS_PER_UNKNOWN = 8; // of the limit on unknowns

static rayl_damped create(rayl_arena *arena, const rayl_domain *domain, int count) {
  return (rayl_damped){.domain = domain,
                       .count = count,
                       .modes = RAYL_NEW(arena, rayl_mode_state, count),
                       .shapes = RAYL_NEW(arena, rayl_mode_shape, count)};
}

// Overwrites the velocity.
static rayl_mode_shape expand(rayl_arena *arena, const rayl_domain *domain,
                              const rayl_fields *fields) {
  rayl_mode_shape shape = {0};
  const rayl_vector_field v = rayl_fields_vector(fields, RAYL_V1);
  if (v.c[0]) rayl_domain_to_cartesian(domain, v);
  for (int c = 0; c < 3; c++)
    if (v.c[c]) shape.v[c] = rayl_domain_expand(arena, domain, v.c[c]);
  for (int s = 0; s < RAYL_MAX_SCALARS; s++)
    if (fields->of[RAYL_SCALAR(s)])
      shape.scalars[s] = rayl_domain_expand(arena, domain, fields->of[RAYL_SCALAR(s)]);
  return shape;
}

rayl_mode_shape rayl_mode_shape_of(rayl_arena *arena, const rayl_space *space,
                                   const double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_fields fields = rayl_space_evaluate(&scratch, space, u, rayl_space_values(space));
  return expand(arena, space->domain, &fields);
}

rayl_damped rayl_damped_seeds(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_mode_choice *choice, double share) {
  const rayl_space *const space = choice->lossless->space;
  const rayl_domain *const domain = space->domain;
  rayl_damped damped = create(arena, domain, choice->count);
  damped.lossless = true;
  for (int j = 0; j < choice->count; j++) {
    RAYL_SCRATCH(scratch);
    const rayl_mode_origin origin = choice->origins[j];
    damped.modes[j].omega = rayl_mode_estimate(problem, origin, share);
    damped.modes[j].step = share * rayl_mode_doubt(origin) + choice->lossless->error * origin.omega;
    const rayl_fields found = rayl_space_evaluate(
        &scratch, space, rayl_lossless_shape(&scratch, choice->lossless, origin.index),
        RAYL_BIT(RAYL_P) | rayl_components(RAYL_GRAD1, domain->dimension));
    rayl_fields fields = {{[RAYL_P] = found.of[RAYL_P]}};
    if (!rayl_model_is_effective(problem->settings.model))
      rayl_fields_set_vector(&fields, RAYL_V1,
                             rayl_vector_field_copy(&scratch, domain->points.count,
                                                    -RAYL_I / origin.omega,
                                                    rayl_fields_vector(&found, RAYL_GRAD1)));
    damped.shapes[j] = expand(arena, domain, &fields);
  }
  return damped;
}

// In a lossless wave every scalar equals the pressure.
static void take_over(const rayl_damped *from, const rayl_subspace *subspace) {
  const rayl_space *const space = subspace->op.space;
  const rayl_domain *const domain = space->domain;
  for (int j = 0; j < from->count; j++) {
    RAYL_SCRATCH(scratch);
    rayl_progress_pulse();
    const rayl_mode_shape *const shape = &from->shapes[j];
    rayl_fields fields = {0};
    for (int c = 0; c < 3 && shape->v[c]; c++)
      fields.of[RAYL_V1 + c] = rayl_domain_transfer(&scratch, domain, shape->v[c]);
    if (shape->v[0]) rayl_domain_to_local(domain, rayl_fields_vector(&fields, RAYL_V1));
    for (int s = 0; s < space->plan.unknowns->scalar_count; s++)
      fields.of[RAYL_SCALAR(s)] =
          rayl_domain_transfer(&scratch, domain, shape->scalars[from->lossless ? 0 : s]);
    double complex *const u = rayl_subspace_vector(subspace, j);
    rayl_space_project(space, &fields, u);
    rayl_orthonormalize(space->size, 0, NULL, u);
    subspace->modes[j] = (rayl_mode_state){from->modes[j].omega, from->modes[j].step, 1};
  }
}

static void judge(rayl_indicator *indicator, const rayl_fields *fields,
                  const rayl_mode_shape *shape) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = indicator->domain;
  const double pressure = rayl_domain_peak(domain, fields->of[RAYL_P]);
  rayl_criterion criterion = {.name = "a shape", .floor = RAYL_NOISE * pressure};
  // Beside its pressure, an effective model has only a membrane's velocity, which is no field.
  for (int s = 0; s < (shape->v[0] ? RAYL_MAX_SCALARS : 1) && shape->scalars[s]; s++)
    rayl_indicator_add(indicator, rayl_spectrum_create(&scratch, 1, &shape->scalars[s]), criterion);
  if (!shape->v[0]) return;
  criterion.floor =
      RAYL_NOISE * rayl_domain_vector_peak(domain, rayl_fields_vector(fields, RAYL_V1));
  rayl_indicator_add(indicator, rayl_spectrum_create(&scratch, domain->dimension, shape->v),
                     criterion);
}

static void keep_shapes(rayl_arena *arena, const rayl_subspace *subspace, int wanted,
                        rayl_damped *to) {
  const rayl_space *const space = subspace->op.space;
  to->indicator =
      rayl_indicator_create(arena, to->domain, subspace->op.problem->settings.tolerance);
  for (int j = 0; j < subspace->count; j++) {
    RAYL_SCRATCH(scratch);
    const rayl_fields fields = rayl_space_evaluate(
        &scratch, space, rayl_subspace_vector(subspace, j), rayl_space_values(space));
    to->shapes[j] = expand(arena, to->domain, &fields);
    if (j < wanted) judge(to->indicator, &fields, &to->shapes[j]);
  }
  to->unknowns = space->size;
  to->count = subspace->count, to->overdamped = subspace->overdamped;
}

rayl_status rayl_damped_advance(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_domain *domain, rayl_mode_goal goal,
                                rayl_damped *damped) {
  RAYL_SCRATCH(scratch);
  const rayl_mode_operator op = rayl_mode_operator_create(&scratch, problem, domain);
  const double coefficients = (double)op.space->size * damped->count;
  if (coefficients > COEFFICIENTS_PER_UNKNOWN * problem->settings.limits.unknowns)
    return rayl_fail(RAYL_UNRESOLVED,
                     "the %d modes that may be nearest would take the memory of %.3g unknowns, and "
                     "the limit is %d (--max-unknowns raises it)",
                     damped->count, coefficients / COEFFICIENTS_PER_UNKNOWN,
                     problem->settings.limits.unknowns);

  rayl_damped next = create(arena, domain, damped->count);
  rayl_subspace subspace = {.op = op,
                            .spacing = goal.spacing,
                            .count = next.count,
                            .modes = next.modes,
                            .vectors = RAYL_NEW(&scratch, double complex, coefficients),
                            .overdamped = damped->overdamped};
  take_over(damped, &subspace);
  if (problem->settings.has_openings || (op.equations && damped->lossless))
    RAYL_TRY(rayl_subspace_smooth(&subspace));
  RAYL_TRY(rayl_subspace_solve(&subspace, goal.wanted, goal.tolerance, &next.iteration_error));
  keep_shapes(arena, &subspace, goal.wanted, &next);
  *damped = next;
  return RAYL_OK;
}
