// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/modes/operator.h"

#include "linalg/vector.h"
#include "models/common/flow.h"
#include "models/effective/helmholtz.h"
#include "models/effective/yielding.h"
#include "models/openings/openings.h"
#include "studies/quantities.h"

int rayl_mode_field_count(const rayl_problem *problem, int dimension) {
  RAYL_SCRATCH(scratch);
  if (rayl_model_is_effective(problem->settings.model)) return 1;
  return dimension + rayl_full_equations(&scratch, problem, dimension)->unknowns.scalar_count;
}

rayl_mode_operator rayl_mode_operator_create(rayl_arena *arena, const rayl_problem *problem,
                                             const rayl_domain *domain) {
  if (rayl_model_is_effective(problem->settings.model))
    return (rayl_mode_operator){problem, NULL, rayl_helmholtz_space(arena, problem, domain)};
  const rayl_equations *const equations = rayl_full_equations(arena, problem, domain->dimension);
  return (rayl_mode_operator){
      problem, equations,
      rayl_flow_space(arena, problem, domain, equations, false, problem->setup.fluid.c)};
}

rayl_status rayl_mode_operator_at(rayl_arena *arena, const rayl_mode_operator *op,
                                  double complex omega, rayl_form *form) {
  const rayl_problem *const problem = op->problem;
  const rayl_medium medium = rayl_medium_at(&problem->setup.fluid, op->space->domain->dimension,
                                            omega, op->equations ? 2 : problem->settings.order);
  *form = op->equations ? rayl_flow_form(arena, op->space, op->equations, -RAYL_I * omega)
                        : rayl_helmholtz_form(arena, problem, op->space, &medium);
  if (!problem->settings.has_openings) return RAYL_OK;
  RAYL_TRY(op->equations ? rayl_boundaries_add_terms(arena, problem, omega, form)
                         : rayl_yielding_add_terms(arena, problem, &medium, form));
  return rayl_openings_add_terms(arena, problem, &medium, form, NULL);
}

rayl_status rayl_mode_operator_apply(const rayl_mode_operator *op, double complex omega,
                                     const double complex *u, double complex *load) {
  RAYL_SCRATCH(scratch);
  rayl_form form;
  RAYL_TRY(rayl_mode_operator_at(&scratch, op, omega, &form));
  rayl_form_apply(&form, u, load);
  return RAYL_OK;
}

void rayl_mode_operator_symmetrize(const rayl_mode_operator *op, double complex *load) {
  const int *const start = op->space->scalar_start;
  rayl_space_transpose(op->space, load);
  for (int s = 0; op->equations && s < op->equations->unknowns.scalar_count; s++)
    rayl_vector_scale(start[s + 1] - start[s], -rayl_energy_weight(op->equations, s),
                      load + start[s]);
}
