// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/resolved/balance_equations.h"

#include "linalg/vector.h"
#include "models/common/mass.h"
#include "models/resolved/moving_walls.h"
#include "models/resolved/openings.h"

enum { USUAL_SOLVES = 12 }; // of each harmonic, in all of Newton's steps

static int offset(const rayl_balance *balance, int k) {
  return rayl_convolution_offset(&balance->convolution, k);
}

static void centre(const rayl_balance *balance, double complex *u) {
  for (int k = 0; k <= balance->convolution.highest; k++)
    rayl_flow_centre(&balance->flows[k], u + offset(balance, k));
}

static bool mass_is_displaced(const rayl_balance *balance) {
  return rayl_mass_is_displaced(balance->solution->problem, balance->wave->equations);
}

static rayl_motion motion_of(rayl_arena *arena, const rayl_balance *balance,
                             const double complex *u) {
  return rayl_motion_with_yielding(arena, &balance->wave->motion, balance->drive,
                                   balance->spaces[1], u + offset(balance, 1));
}

void rayl_balance_compress(const rayl_balance *balance, double complex *u) {
  RAYL_SCRATCH(scratch);
  if (!mass_is_displaced(balance)) return;
  const int highest = balance->convolution.highest;
  const rayl_motion whole = motion_of(&scratch, balance, u);
  const rayl_motion motion = rayl_motion_scale(&scratch, &whole, balance->drive);
  rayl_fields *const scalars = RAYL_NEW(&scratch, rayl_fields, highest + 1);
  for (int i = 1; i <= highest + 1; i++) {
    const int k = i % (highest + 1); // the mean needs all the others
    const rayl_space *const space = balance->spaces[k > 0];
    double complex *const harmonic = u + offset(balance, k);
    if (balance->flows[k].uniform[0])
      rayl_flow_compress(
          &balance->flows[k],
          rayl_mean_condensation(balance->wave->equations, &motion, k, highest, scalars), harmonic);
    if (k > 0)
      scalars[k] = rayl_space_evaluate(&scratch, space, harmonic, rayl_space_scalars(space));
  }
}

// Gives harmonics 0 and 2 of `to` the values on the walls that harmonic 1 of `from` calls for.
static void offset_walls(const rayl_balance *balance, const double complex *from,
                         double complex *to) {
  rayl_walls_offset(balance->wave->equations, &balance->motion, balance->drive,
                    from + offset(balance, 1), balance->spaces, to,
                    balance->convolution.highest >= 2 ? to + offset(balance, 2) : NULL);
}

// Adds what the walls sweep of harmonic 1 of `from` to the residual, which is minus a load.
static void sweep_walls(const rayl_balance *balance, const double complex *from,
                        const double complex *heat, double complex *f) {
  rayl_walls_sweep(balance->wave->equations, &balance->motion, -balance->drive,
                   from + offset(balance, 1), heat, balance->spaces, f,
                   balance->convolution.highest >= 2 ? f + offset(balance, 2) : NULL);
}

static void follow_boundaries(rayl_balance *balance, const double complex *flow) {
  if (rayl_is_sealed(balance->solution->problem)) return;
  rayl_arena_release(balance->linearised);
  double complex *const copy =
      RAYL_NEW(balance->linearised, double complex, balance->convolution.size);
  RAYL_COPY(copy, flow, balance->convolution.size);
  balance->flow = copy;
  balance->motion = motion_of(balance->linearised, balance, flow);
}

// Adds the products on loaded boundaries, or with `du` their derivative. That leaves out how a
// boundary's displacement changes, which acts back on harmonic 1 only at third order.
static void add_openings(const rayl_balance *balance, const double complex *du, double complex *f) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = balance->solution->problem;
  const rayl_equations *const equations = balance->wave->equations;
  const int highest = balance->convolution.highest;
  if (rayl_is_sealed(problem)) return;
  const double complex **const u = RAYL_NEW(&scratch, const double complex *, highest + 1);
  const double complex **const direction = RAYL_NEW(&scratch, const double complex *, highest + 1);
  double complex **const residuals = RAYL_NEW(&scratch, double complex *, highest + 1);
  for (int k = 0; k <= highest; k++) {
    const int at = offset(balance, k);
    u[k] = balance->flow + at, direction[k] = du ? du + at : u[k], residuals[k] = f + at;
  }
  rayl_loaded_add_products(problem, equations, (rayl_harmonic_vectors){balance->spaces, highest, u},
                           du ? direction : NULL, residuals);
  if (highest >= 2)
    rayl_membranes_sweep(equations, &balance->motion, -balance->drive,
                         &balance->flows[2].solver->form, direction[1], residuals[2]);
}

void rayl_balance_set_drive(rayl_balance *balance, double drive) {
  balance->drive = drive;
  for (int i = 0; balance->heat && i < balance->solution->domain->points.count; i++)
    balance->heat[i] = drive * balance->wave->heat[i];
}

void rayl_balance_admit(rayl_balance *balance, double complex *u) {
  follow_boundaries(balance, u);
  if (rayl_boundaries_move(balance->solution->problem)) {
    rayl_walls_drive(&balance->wave->motion, balance->spaces[1], balance->drive,
                     u + offset(balance, 1));
    offset_walls(balance, u, u);
  }
  centre(balance, u);
}

// Harmonics differ by many orders. Each of 0, 1 and 2 counts against itself, down to its rounding
// floor, and the others against a hundredth of harmonic 2 at the least.
static void find_scales(const rayl_balance *balance, const double complex *u,
                        const double complex *f) {
  const rayl_problem *const problem = balance->solution->problem;
  const double least = RAYL_NOISE / problem->settings.tolerance;
  const double speed =
      rayl_flow_sizes_of(balance->spaces[1], u + offset(balance, 1), u + offset(balance, 1))
          .velocity;
  double second = 0;
  for (int k = 0; k <= balance->convolution.highest; k++) {
    const int at = offset(balance, k);
    const rayl_scales terms =
        k == 1 ? balance->wave->scales : rayl_second_order_scales(balance->solution, speed, k == 0);
    rayl_flow_sizes sizes = rayl_flow_sizes_of(balance->spaces[k > 0], u + at, f + at);
    const rayl_space_plan *const plan = &balance->spaces[1]->plan;
    const double larger = fmax(sizes.velocity, sizes.pressure);
    if (k == 2) second = larger;
    const double common = k > 2 ? second / 100 : least * larger;
    sizes.velocity = fmax(fmax(sizes.velocity, common), least * terms.velocity);
    for (int s = 0; s < plan->unknowns->scalar_count; s++)
      sizes.scalars[s] = fmax(fmax(sizes.scalars[s], common),
                              least * rayl_scale_of_scalar(terms, s) / plan->units[s]);
    balance->scales[k] = sizes;
  }
}

// Solves for harmonic k, to `accuracy` times the largest harmonic so far, in Newton's scales. So
// one that hardly counts takes few iterations, or none.
static rayl_status invert(const rayl_balance *balance, int k, double accuracy, double *largest,
                          double complex *f) {
  const rayl_space *const space = balance->spaces[k > 0];
  const rayl_flow_sizes *const scales = &balance->scales[k];
  double least = scales->velocity, most = least;
  for (int s = 0; s < space->plan.unknowns->scalar_count; s++)
    least = fmin(least, scales->scalars[s]), most = fmax(most, scales->scalars[s]);
  rayl_solver *const solver = balance->flows[k].solver;
  solver->negligible = accuracy * *largest * least;
  const rayl_status status = rayl_solver_invert(solver, accuracy, f);
  solver->negligible = 0;
  if (most > 0) *largest = fmin(1, fmax(*largest, rayl_vector_norm(space->size, f) / most));
  return status;
}

// The linear solves of the load f, with the values on the walls that `lift` has. NULL is rest.
// `largest` is the scaled size beside which their errors count, at the least.
static rayl_status precondition(const rayl_balance *balance, double accuracy, double largest,
                                const double complex *lift, double complex *f) {
  RAYL_SCRATCH(scratch);
  for (int k = 0; k <= balance->convolution.highest; k++) {
    const rayl_space *const space = balance->spaces[k > 0];
    const int at = offset(balance, k);
    const bool lifted = lift && k <= 2;
    if (lifted) {
      double complex *const load = rayl_space_vector(&scratch, space);
      rayl_form_apply(&balance->flows[k].solver->form, lift + at, load);
      rayl_vector_add(space->size, -1, load, f + at);
    }
    rayl_flow_make_compatible(&balance->flows[k], f + at);
    RAYL_TRY(invert(balance, k, accuracy, &largest, f + at));
    if (lifted) rayl_vector_add(space->size, 1, lift + at, f + at);
  }
  centre(balance, f);
  return RAYL_OK;
}

// By how much u misses the velocity that the walls give to `flow`. NULL if they are at rest.
static double complex *wall_misfit(rayl_arena *arena, const rayl_balance *balance,
                                   const double complex *u, const double complex *flow) {
  if (!rayl_boundaries_move(balance->solution->problem)) return NULL;
  double complex *const misfit = RAYL_NEW(arena, double complex, balance->convolution.size);
  RAYL_COPY(misfit, u, balance->convolution.size);
  rayl_walls_drive(&balance->wave->motion, balance->spaces[1], balance->drive,
                   misfit + offset(balance, 1));
  offset_walls(balance, flow, misfit);
  for (int i = 0; i < balance->convolution.size; i++) misfit[i] = u[i] - misfit[i];
  return misfit;
}

static rayl_status residual(void *context, const double complex *u, double accuracy,
                            double complex *f) {
  RAYL_SCRATCH(scratch);
  rayl_balance *const balance = context;
  const double complex *flow = u;
  if (mass_is_displaced(balance)) {
    double complex *const compressed =
        RAYL_NEW(&scratch, double complex, balance->convolution.size);
    RAYL_COPY(compressed, u, balance->convolution.size);
    rayl_balance_compress(balance, compressed);
    flow = compressed;
  }
  rayl_vector_zero(balance->convolution.size, f);
  rayl_vector_add(balance->convolution.size, -balance->drive, balance->load, f);
  for (int k = 0; k <= balance->convolution.highest; k++)
    rayl_form_apply(&balance->flows[k].solver->form, u + offset(balance, k),
                    f + offset(balance, k));
  rayl_convolution_add(&balance->convolution, flow, f);
  follow_boundaries(balance, flow);
  add_openings(balance, NULL, f);
  sweep_walls(balance, flow, balance->heat, f);
  find_scales(balance, u, u);
  return precondition(balance, accuracy, balance->solution->problem->settings.tolerance,
                      wall_misfit(&scratch, balance, u, flow), f);
}

// The mean condensations are held fixed: they act on the flow only at third order.
static rayl_status derivative(void *context, const double complex *du, double accuracy,
                              double complex *df) {
  RAYL_SCRATCH(scratch);
  const rayl_balance *const balance = context;
  double complex *lift = NULL;
  if (rayl_boundaries_move(balance->solution->problem)) {
    lift = RAYL_NEW(&scratch, double complex, balance->convolution.size);
    offset_walls(balance, du, lift);
    rayl_vector_scale(balance->convolution.size, -1, lift);
  }
  rayl_vector_zero(balance->convolution.size, df);
  rayl_convolution_add_linearised(&balance->convolution, du, df);
  add_openings(balance, du, df);
  sweep_walls(balance, du, NULL, df);
  RAYL_TRY(precondition(balance, accuracy, 1, lift, df));
  rayl_vector_add(balance->convolution.size, 1, du, df);
  return RAYL_OK;
}

static void scales(void *context, const double complex *u, const double complex *f,
                   double *by_unknown) {
  const rayl_balance *const balance = context;
  find_scales(balance, u, f);
  for (int k = 0; k <= balance->convolution.highest; k++)
    rayl_flow_sizes_spread(balance->spaces[k > 0], balance->scales[k],
                           by_unknown + offset(balance, k));
}

// The cold start is the linear wave. Later, Newton's first step is as good as a predictor.
static rayl_status drive(void *context, double from, double to, double complex *u) {
  rayl_balance *const balance = context;
  rayl_balance_set_drive(balance, to);
  if (from > 0) return RAYL_OK;
  rayl_vector_add(balance->spaces[1]->size, to, balance->wave->u, u + offset(balance, 1));
  if (balance->flows[1].uniform[0]) centre(balance, u);
  return RAYL_OK;
}

rayl_balance rayl_balance_create(rayl_arena *arena, const rayl_solution *solution,
                                 const rayl_linear_wave *wave, int most) {
  rayl_balance balance = {
      .arena = arena,
      .solution = solution,
      .wave = wave,
      .spaces = {rayl_mean_space(arena, solution->problem, wave->space), wave->space},
      .linearised = rayl_arena_child(arena),
      .motion = wave->motion,
      .flows = RAYL_NEW(arena, rayl_flow_solver, most + 1),
      .scales = RAYL_NEW(arena, rayl_flow_sizes, most + 1),
      .heat = wave->heat ? rayl_domain_field(arena, solution->domain) : NULL,
  };
  rayl_balance_set_drive(&balance, 1);
  balance.flows[1] = wave->flow;
  return balance;
}

rayl_status rayl_balance_equations(rayl_arena *arena, rayl_balance *balance, int highest,
                                   rayl_nonlinear *equations) {
  const rayl_linear_wave *const wave = balance->wave;
  for (int k = 0; k <= highest; k++) {
    if (balance->flows[k].solver) continue;
    RAYL_TRY(rayl_linear_wave_solver(balance->arena, wave, balance->spaces[k > 0],
                                     k * balance->solution->problem->omega, &balance->flows[k]));
    balance->flows[k].solver->repeats = USUAL_SOLVES;
  }
  balance->convolution = rayl_convolution_create(arena, wave->equations, balance->spaces, highest);
  balance->convolution.heat = balance->heat;
  balance->load = RAYL_NEW(arena, double complex, balance->convolution.size);
  RAYL_COPY(balance->load + offset(balance, 1), wave->load, wave->space->size);
  *equations = (rayl_nonlinear){
      balance->convolution.size, balance, residual, derivative, scales, drive, NULL, NULL};
  return RAYL_OK;
}
