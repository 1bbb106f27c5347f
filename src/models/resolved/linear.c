// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/resolved/linear.h"

#include "base/progress.h"
#include "linalg/vector.h"
#include "models/common/source.h"
#include "models/common/viscous.h"

static const unsigned RESULTS = RAYL_BIT(RAYL_V1) | RAYL_BIT(RAYL_V2) | RAYL_BIT(RAYL_P);

static rayl_vector_field velocity_of(const rayl_fields *fields) {
  return (rayl_vector_field){fields->of[RAYL_V1], fields->of[RAYL_V2]};
}

static void set_wall(const rayl_space *space, int side, double factor, rayl_vector_field v,
                     double complex *u) {
  RAYL_SCRATCH(scratch);
  const int count = space->domain->walls[side]->count;
  double complex *const scaled = RAYL_NEW(&scratch, double complex, 2 * count);
  rayl_vector_add(count, factor, v.first, scaled);
  rayl_vector_add(count, factor, v.second, scaled + count);
  rayl_space_set_wall(space, side, scaled, scaled + count, u);
}

void rayl_linear_wave_set_walls(const rayl_linear_wave *wave, double drive, double complex *first) {
  for (int side = 0; side < RAYL_SIDES; side++)
    if (wave->motion.velocity[side].first)
      set_wall(wave->space, side, drive, wave->motion.velocity[side], first);
}

void rayl_linear_wave_offset_walls(const rayl_linear_wave *wave, double drive,
                                   const double complex *first, const rayl_space *const spaces[2],
                                   double complex *mean, double complex *second) {
  RAYL_SCRATCH(scratch);
  const rayl_grid *const grid = wave->space->domain->grid;
  const rayl_fields fields =
      rayl_space_evaluate(&scratch, wave->space, first, RESULTS | RAYL_BIT(RAYL_CURL));
  for (int side = 0; side < RAYL_SIDES; side++) {
    if (!wave->motion.velocity[side].first) continue;
    const rayl_wall_flow flow = {{rayl_grid_trace(&scratch, grid, fields.of[RAYL_V1], side),
                                  rayl_grid_trace(&scratch, grid, fields.of[RAYL_V2], side)},
                                 rayl_grid_trace(&scratch, grid, fields.of[RAYL_P], side),
                                 rayl_grid_trace(&scratch, grid, fields.of[RAYL_CURL], side)};
    for (int k = 0; k <= (second ? 2 : 0); k += 2)
      set_wall(spaces[k > 0], side, drive,
               rayl_motion_offset(&scratch, &wave->motion, side, k, &flow), k > 0 ? second : mean);
  }
}

rayl_status rayl_flow_solve(rayl_system *system, const double complex *load, double complex level,
                            double tolerance, double complex *u, double *error) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = system->form.space;
  if (!system->form.floating) return rayl_system_solve(system, load, tolerance, u, error);
  RAYL_TRY(rayl_level_solve(system, rayl_uniform_load(&scratch, space), load, tolerance, u, error));
  rayl_space_center_pressure(space, u);
  rayl_space_raise_pressure(space, level, u);
  return RAYL_OK;
}

rayl_status rayl_linear_wave_solve(rayl_arena *arena, rayl_solution *solution,
                                   rayl_linear_wave *wave) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  rayl_vector_field f;
  rayl_solution_reset(solution, 1);
  RAYL_TRY(rayl_source_sample(&scratch, problem, solution->domain, &f));

  const rayl_space *const space =
      rayl_space_of_flow(arena, solution->domain, false, rayl_impedance(problem, solution->domain));
  rayl_form form = rayl_viscous_form(space, &problem->setup.fluid, -RAYL_I * problem->omega);
  form.floating = rayl_is_compact(problem, solution->domain);
  *wave = (rayl_linear_wave){.space = space,
                             .system = rayl_system_create(arena, &form),
                             .load = rayl_space_member(arena, space),
                             .u = rayl_space_member(arena, space)};
  rayl_space_load(space, &(rayl_fields){{[RAYL_V1] = f.first, [RAYL_V2] = f.second}}, wave->load);
  RAYL_TRY(rayl_motion_sample(arena, problem, solution->domain, &wave->motion));
  rayl_linear_wave_set_walls(wave, 1, wave->u);
  double error;
  RAYL_TRY(rayl_flow_solve(wave->system, wave->load, rayl_level_of_mass(&wave->motion, 1, 0, NULL),
                           rayl_solution_solve_tolerance(solution), wave->u, &error));

  wave->rounding = error;
  solution->verdict.noise = 10 * error;

  const rayl_fields fields = rayl_space_evaluate(&scratch, space, wave->u, RESULTS);
  wave->speed = rayl_domain_peak(solution->domain, velocity_of(&fields));
  wave->scales = rayl_first_order_scales(solution, f, wave->speed);
  solution->forced_speed = wave->scales.velocity;
  rayl_solution_set_pressure(solution, 1, fields.of[RAYL_P],
                             (rayl_criterion){.floor = RAYL_NOISE * wave->scales.pressure});
  rayl_solution_set_velocity(solution, 1, velocity_of(&fields),
                             (rayl_criterion){.floor = RAYL_NOISE * wave->scales.velocity});
  solution->unknowns = space->size;
  error = fmax(error, rayl_resonant_rounding(solution, f, wave->motion.speed, wave->speed));
  return rayl_solution_accept_solve(solution, 1, error);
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
  const double impedance = wave->space->pressure_unit;
  double speed = 0; // of harmonic 1, which the others may have drained
  rayl_solution_reset(solution, highest);
  solution->verdict.noise = 10 * wave->rounding;
  for (int i = 0; i <= highest; i++) {
    RAYL_SCRATCH(scratch);
    const int k = i < 2 ? 1 - i : i;
    const rayl_fields fields = rayl_space_evaluate(&scratch, spaces[k > 0], harmonics[k], RESULTS);
    if (k == 1) speed = rayl_domain_peak(solution->domain, velocity_of(&fields));

    // The tolerance is for harmonics 0, 1 and 2, so the others count against harmonic 2.
    const rayl_scales scales =
        k == 1 ? wave->scales : rayl_second_order_scales(solution, speed, k == 0);
    const double reference = k > 2 ? sizes[2] : 0;
    const double p = rayl_solution_set_pressure(
        solution, k, fields.of[RAYL_P],
        (rayl_criterion){NULL, RAYL_NOISE * scales.pressure, impedance * reference, true});
    const double v = rayl_solution_set_velocity(
        solution, k, velocity_of(&fields),
        (rayl_criterion){NULL, RAYL_NOISE * scales.velocity, reference, true});
    const bool noise = p <= RAYL_NOISE * scales.pressure && v <= RAYL_NOISE * scales.velocity;
    sizes[k] = k >= 2 && noise ? 0 : hypot(p / impedance, v);
    solution->unknowns += spaces[1]->size;
  }
}
