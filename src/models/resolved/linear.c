// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/resolved/linear.h"

#include "base/progress.h"
#include "linalg/vector.h"
#include "models/common/boundaries.h"
#include "models/common/mass.h"
#include "models/common/source.h"
#include "models/openings/scattering.h"
#include "models/resolved/moving_walls.h"

static rayl_status create_solver(rayl_arena *arena, const rayl_linear_wave *wave,
                                 const rayl_space *space, double omega, rayl_flow_solver *flow,
                                 rayl_openings *openings) {
  const rayl_medium medium =
      rayl_medium_at(wave->equations->fluid, space->domain->dimension, omega, 2);
  rayl_form form = rayl_flow_form(arena, space, wave->equations, -RAYL_I * omega);
  RAYL_TRY(rayl_boundaries_add_terms(arena, wave->motion.problem, omega, &form));
  RAYL_TRY(rayl_openings_add_terms(arena, wave->motion.problem, &medium, &form, openings));
  if (rayl_is_compact_and_sealed(wave->motion.problem, space->domain))
    form.null_space |= RAYL_PRESSURE_NULL_SPACE;
  return rayl_flow_solver_create(arena, wave->equations, &form, flow);
}

rayl_status rayl_linear_wave_solver(rayl_arena *arena, const rayl_linear_wave *wave,
                                    const rayl_space *space, double omega, rayl_flow_solver *flow) {
  return create_solver(arena, wave, space, omega, flow, NULL);
}

// Returns the harmonic's size as a speed, and says whether all its fields are rounding noise.
static double store(const rayl_space *space, const rayl_fields *fields, int k, rayl_scales scales,
                    rayl_criterion criterion, rayl_solution *solution, bool *noise) {
  const double reference = criterion.reference;
  double size = 0;
  *noise = true;
  for (int s = 0; s < space->plan.unknowns->scalar_count; s++) {
    if (k == 0 && rayl_insulated_scalars(space) & RAYL_BIT(s)) continue;
    criterion.floor = RAYL_NOISE * rayl_scale_of_scalar(scales, s);
    criterion.reference = reference * space->plan.units[s];
    const double scalar =
        rayl_solution_set_scalar(solution, k, s, fields->of[RAYL_SCALAR(s)], criterion);
    *noise &= scalar <= criterion.floor;
    size = hypot(size, scalar / space->plan.units[s]);
  }
  criterion.floor = RAYL_NOISE * scales.velocity, criterion.reference = reference;
  const double speed =
      rayl_solution_set_velocity(solution, k, rayl_fields_vector(fields, RAYL_V1), criterion);
  *noise &= speed <= criterion.floor;
  solution->unknowns += space->size;
  return hypot(size, speed);
}

rayl_status rayl_linear_wave_solve(rayl_arena *arena, rayl_solution *solution,
                                   rayl_linear_wave *wave) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const rayl_equations *const equations =
      rayl_full_equations(solution->arena, problem, domain->dimension);
  rayl_vector_field f;
  rayl_solution_reset(solution, &equations->unknowns, 1);
  RAYL_TRY(rayl_source_sample(&scratch, problem, domain, &f));

  const rayl_space *const space = rayl_flow_space(arena, problem, domain, equations, false,
                                                  rayl_pressure_unit(problem, domain));
  *wave = (rayl_linear_wave){.equations = equations,
                             .space = space,
                             .factors = rayl_arena_child(arena),
                             .load = rayl_space_vector(arena, space),
                             .u = rayl_space_vector(arena, space)};
  rayl_fields drive = {0};
  rayl_fields_set_vector(&drive, RAYL_V1, f);
  RAYL_TRY(rayl_heat_sample(arena, problem, domain, &wave->heat));
  if (wave->heat) {
    double complex *const heating = rayl_domain_field(&scratch, domain);
    rayl_vector_add(domain->points.count, equations->heating, wave->heat, heating);
    drive.of[equations->heated] = heating;
  }
  rayl_space_load(space, &drive, wave->load);
  RAYL_TRY(rayl_boundaries_add_load(problem, space, wave->load));
  RAYL_TRY(rayl_motion_sample(arena, problem, domain, &wave->motion));
  rayl_walls_drive(&wave->motion, space, 1, wave->u);
  rayl_openings openings;
  RAYL_TRY(create_solver(wave->factors, wave, space, problem->omega, &wave->flow, &openings));
  RAYL_TRY(rayl_openings_add_load(problem, &openings, space, wave->load));
  RAYL_TRY(rayl_flow_solve(&wave->flow, wave->load,
                           rayl_mean_condensation(equations, &wave->motion, 1, 0, NULL),
                           rayl_solution_solve_tolerance(solution), wave->u, &wave->rounding));
  solution->indicator->noise = 10 * wave->rounding;

  const rayl_fields fields =
      rayl_space_evaluate(&scratch, space, wave->u, rayl_space_values(space));
  wave->speed = rayl_domain_vector_peak(domain, rayl_fields_vector(&fields, RAYL_V1));
  wave->scales = rayl_first_order_scales(solution, f, wave->speed);
  if (wave->heat) {
    const double entropy =
        equations->heating * rayl_domain_peak(domain, wave->heat) / problem->omega;
    rayl_scales_add_entropy(solution, fabs(entropy), &wave->scales);
  }
  rayl_scales_add_outside_pressure(solution, fields.of[RAYL_P], &wave->scales);
  solution->forced_speed = wave->scales.velocity;
  bool noise;
  store(space, &fields, 1, wave->scales, (rayl_criterion){0}, solution, &noise);
  RAYL_TRY(rayl_scattering_solve(solution, &openings, wave->flow.solver, wave->u));
  const double resonant = rayl_resonant_rounding(solution, f, wave->motion.speed, wave->speed);
  return rayl_solution_accept_solve(solution, 1, fmax(wave->rounding, resonant));
}

rayl_status rayl_linear_solve(rayl_solution *solution, const rayl_solution *guess) {
  (void)guess;
  RAYL_PROGRESS(progress, "linear model");
  RAYL_SCRATCH(scratch);
  rayl_linear_wave wave;
  return rayl_linear_wave_solve(&scratch, solution, &wave);
}

void rayl_linear_wave_store(const rayl_linear_wave *wave, rayl_solution *solution, int highest,
                            const rayl_space *const spaces[2], double complex *const *harmonics,
                            double *sizes) {
  double speed = 0; // of harmonic 1, which the others may have drained
  rayl_solution_reset(solution, &wave->equations->unknowns, highest);
  solution->indicator->noise = 10 * wave->rounding;
  for (int i = 0; i <= highest; i++) {
    RAYL_SCRATCH(scratch);
    const int k = i < 2 ? 1 - i : i;
    const rayl_fields fields =
        rayl_space_evaluate(&scratch, spaces[k > 0], harmonics[k], rayl_space_values(wave->space));
    if (k == 1)
      speed = rayl_domain_vector_peak(solution->domain, rayl_fields_vector(&fields, RAYL_V1));

    // The tolerance is for harmonics 0, 1 and 2, so the others count against harmonic 2.
    const rayl_scales scales =
        k == 1 ? wave->scales : rayl_second_order_scales(solution, speed, k == 0);
    const rayl_criterion criterion = {.reference = k > 2 ? sizes[2] : 0, .nonlinear = true};
    bool noise;
    sizes[k] = store(wave->space, &fields, k, scales, criterion, solution, &noise);
    if (k != 1 && noise) sizes[k] = 0;
  }
}
