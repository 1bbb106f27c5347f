// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/resolved/second_order.h"

#include "base/progress.h"
#include "linalg/vector.h"
#include "models/resolved/linear.h"
#include "models/resolved/moving_walls.h"
#include "models/resolved/openings.h"

// Subtracts harmonic k of the products of `first` from the load.
static void load_products(const rayl_linear_wave *wave, const rayl_space *space, int k,
                          const rayl_fields *first, double complex *load) {
  RAYL_SCRATCH(scratch);
  const rayl_products *const products = wave->equations->products;
  const int count = space->domain->points.count;
  double complex *inputs[RAYL_INPUTS] = {[RAYL_HEAT] = wave->heat};
  RAYL_COPY(inputs, first->of, RAYL_QUANTITIES);
  rayl_fields terms = {0};
  RAYL_EACH_QUANTITY (q, products->writes) terms.of[q] = rayl_domain_field(&scratch, space->domain);
  rayl_products_add_second_order(products, wave->equations->fluid, k, count, inputs, terms.of);
  RAYL_EACH_QUANTITY (q, products->writes) rayl_vector_scale(count, -1, terms.of[q]);
  rayl_space_load(space, &terms, load);
}

// u holds the values on the walls. The factors go at once, as they take most of the memory.
static rayl_status respond(const rayl_solution *solution, const rayl_linear_wave *wave,
                           const rayl_space *const spaces[2], int k, const rayl_fields *first,
                           double complex *load, double complex *u, double *error) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = spaces[k > 0];
  load_products(wave, space, k, first, load);
  rayl_loaded_add_second_order(solution->problem, wave->equations, spaces, k, wave->u, load);
  const double complex mean = rayl_mean_condensation(wave->equations, &wave->motion, k, 1,
                                                     (const rayl_fields[]){{{0}}, *first});
  rayl_flow_solver flow;
  RAYL_TRY(rayl_linear_wave_solver(&scratch, wave, space, k * solution->problem->omega, &flow));
  if (k == 2)
    rayl_membranes_sweep(wave->equations, &wave->motion, 1, &flow.solver->form, wave->u, load);
  return rayl_flow_solve(&flow, load, mean, rayl_solution_solve_tolerance(solution), u, error);
}

rayl_status rayl_second_order_solve(rayl_solution *solution, const rayl_solution *guess) {
  (void)guess;
  RAYL_SCRATCH(scratch);
  RAYL_PROGRESS(progress, "second-order model");
  rayl_linear_wave wave;
  RAYL_TRY(rayl_linear_wave_solve(&scratch, solution, &wave));
  if (solution->indicator->overflow || rayl_solution_is_provisional(solution)) return RAYL_OK;
  rayl_arena_release(wave.factors);

  const rayl_space *const spaces[] = {rayl_mean_space(&scratch, solution->problem, wave.space),
                                      wave.space};
  double complex *const u[] = {rayl_space_vector(&scratch, spaces[0]), wave.u,
                               rayl_space_vector(&scratch, spaces[1])};
  double complex *const loads[] = {rayl_space_vector(&scratch, spaces[0]), NULL,
                                   rayl_space_vector(&scratch, spaces[1])};
  if (rayl_boundaries_move(solution->problem)) {
    wave.motion = rayl_motion_with_yielding(&scratch, &wave.motion, 1, wave.space, wave.u);
    rayl_walls_offset(wave.equations, &wave.motion, 1, wave.u, spaces, u[0], u[2]);
    rayl_walls_sweep(wave.equations, &wave.motion, 1, wave.u, wave.heat, spaces, loads[0],
                     loads[2]);
  }
  const rayl_fields first =
      rayl_space_evaluate(&scratch, wave.space, wave.u,
                          wave.equations->products->reads | rayl_space_scalars(wave.space));
  double errors[] = {0, solution->solver_error, 0}, sizes[3];
  for (int k = 0; k <= 2; k += 2) {
    rayl_progress_update(&progress, -1, "harmonic %d", k);
    RAYL_TRY(respond(solution, &wave, spaces, k, &first, loads[k], u[k], &errors[k]));
  }
  rayl_linear_wave_store(&wave, solution, 2, spaces, u, sizes);

  // A product has twice the error of its factors. A harmonic that is all noise has no other.
  solution->solver_error = 2 * errors[1];
  if (sizes[0] > 0) solution->solver_error = fmax(solution->solver_error, errors[0]);
  return sizes[2] > 0 ? rayl_solution_accept_solve(solution, 2, errors[2]) : RAYL_OK;
}
