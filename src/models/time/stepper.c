// SPDX-License-Identifier: GPL-3.0-or-later
// With K = load - L w and the diagonal value g, stage i changes the old state w_0 by z:
//   (M / (g h) + L) z = load_i - L w_0 + sum_{j < i} (implicit_ij K_j - explicit_ij N_j) / g.
// The last stage lacks only some of the products, which are added at the end.
#include "models/time/stepper.h"

#include "linalg/vector.h"
#include "models/common/mass.h"
#include "models/resolved/openings.h"

typedef struct {
  int count;
  double factors[2 * RAYL_MAX_STAGES + 1];
  const double complex *vectors[2 * RAYL_MAX_STAGES + 1];
} combination;

static void include(combination *sum, double factor, const double complex *vector) {
  if (factor == 0) return;
  sum->factors[sum->count] = factor;
  sum->vectors[sum->count++] = vector;
}

RAYL_WIDE static void combine_block(const combination *sum, int first, int count,
                                    double complex *out) {
  double *const to = (double *)(out + first);
  for (int j = 0; j < sum->count; j++) {
    const double *const from = (const double *)(sum->vectors[j] + first);
    const double factor = sum->factors[j];
    if (j == 0)
      for (int i = 0; i < 2 * count; i++) to[i] = factor * from[i];
    else
      for (int i = 0; i < 2 * count; i++) to[i] += factor * from[i];
  }
}

// A block at a time, so that the sum stays in the nearest cache. `out` may be the first vector.
static void combine(int size, const combination *sum, double complex *out) {
  enum { BLOCK = 256 };
#pragma omp parallel for
  for (int first = 0; first < size; first += BLOCK)
    combine_block(sum, first, rayl_min(BLOCK, size - first), out);
}

static double step_length(const rayl_stepper *stepper) {
  return 2 * RAYL_PI / (stepper->problem->omega * stepper->steps);
}

static double stage_rate(const rayl_stepper *stepper) {
  return 1 / (stepper->tableau->diagonal * step_length(stepper));
}

// The weight of a stage's products that the last stage has not applied.
static double remainder_of(const rayl_tableau *tableau, int stage) {
  return tableau->explicit[tableau->stages][stage] - tableau->explicit[tableau->stages - 1][stage];
}

// The solver of harmonic k of the wave. The paper's scheme steps the wave too, which shifts its
// frequency. Its own periodic wave makes w an exact change of variable.
static rayl_status wave_solver(rayl_arena *arena, const rayl_stepper *stepper,
                               const rayl_linear_wave *wave, int k, rayl_flow_solver *flow) {
  const double omega = stepper->tableau->trapezoidal
                           ? 2 / step_length(stepper) * tan(k * RAYL_PI / stepper->steps)
                           : k * stepper->problem->omega;
  return rayl_linear_wave_solver(arena, wave, wave->space, omega, flow);
}

static rayl_status set_wave(rayl_stepper *stepper, const rayl_linear_wave *wave) {
  RAYL_SCRATCH(scratch);
  double complex *const u = rayl_space_vector(&scratch, wave->space);
  RAYL_COPY(u, wave->u, wave->space->size);
  if (stepper->tableau->trapezoidal) {
    const double complex mean = rayl_mean_condensation(wave->equations, &wave->motion, 1, 0, NULL);
    rayl_flow_solver flow;
    double error;
    RAYL_TRY(wave_solver(&scratch, stepper, wave, 1, &flow));
    RAYL_TRY(rayl_flow_solve(&flow, wave->load, mean, stepper->accuracy, u, &error));
  }
  rayl_space_split(stepper->space, u, stepper->wave);
  return RAYL_OK;
}

static void set_mass(const rayl_stepper *stepper) {
  RAYL_SCRATCH(scratch);
  rayl_fields weights = {0};
  for (int s = 0; s < stepper->equations->unknowns.scalar_count; s++)
    weights.of[RAYL_SCALAR(s)] =
        rayl_domain_constant(&scratch, stepper->space->domain, stepper->equations->mass.linear[s]);
  rayl_space_load(stepper->space, &weights, stepper->mass);
}

// M times `rate` plus L times `stiffness`.
static rayl_form form_of(rayl_arena *arena, const rayl_stepper *stepper, double rate,
                         double stiffness) {
  return (rayl_form){.space = stepper->space,
                     .count = stepper->equations->count,
                     .terms = rayl_equations_terms(arena, stepper->equations, rate, stiffness)};
}

// The stepper takes only impedances that are the same at every frequency, and so those of the mean.
static rayl_status add_boundaries(rayl_arena *arena, rayl_stepper *stepper, rayl_form *stage) {
  const rayl_domain *const domain = stepper->space->domain;
  RAYL_TRY(rayl_boundaries_add_terms(arena, stepper->problem, 0, stage));
  if (!stage->walls) return RAYL_OK;
  rayl_wall_form *const negated = RAYL_NEW(arena, rayl_wall_form, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++) {
    const int count = domain->walls[w]->points.count;
    rayl_wall_term *const terms = RAYL_NEW(arena, rayl_wall_term, stage->walls[w].count);
    for (int t = 0; t < stage->walls[w].count; t++) {
      double complex *const factor = RAYL_NEW(arena, double complex, count);
      terms[t] = stage->walls[w].terms[t];
      rayl_vector_add(count, -1, terms[t].factor, factor);
      terms[t].factor = factor;
    }
    negated[w] = (rayl_wall_form){stage->walls[w].count, terms};
  }
  stepper->stiffness.walls = negated;
  return RAYL_OK;
}

rayl_status rayl_stepper_create(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_space *space, const rayl_linear_wave *wave, int steps,
                                double accuracy, rayl_stepper *stepper) {
  const rayl_tableau *const tableau = rayl_tableau_of(problem->settings.time.scheme);
  *stepper = (rayl_stepper){.problem = problem,
                            .equations = wave->equations,
                            .space = space,
                            .heat = wave->heat,
                            .heat_now = RAYL_NEW(arena, double, space->domain->points.count),
                            .tableau = tableau,
                            .steps = steps,
                            .accuracy = accuracy};
  rayl_form stage = form_of(arena, stepper, stage_rate(stepper), 1);
  stepper->stiffness = form_of(arena, stepper, 0, -1);
  RAYL_TRY(add_boundaries(arena, stepper, &stage));
  stepper->solver = rayl_solver_create(arena, &stage);
  stepper->inertia = form_of(arena, stepper, stage_rate(stepper), 0);

  stepper->wave = RAYL_NEW(arena, double complex, 2 * space->size);
  double complex **const vectors[] = {&stepper->mass, &stepper->steady, &stepper->change,
                                      &stepper->w, &stepper->u};
  for (int i = 0; i < RAYL_LENGTH(vectors); i++) *vectors[i] = rayl_space_vector(arena, space);
  for (int i = 0; i < tableau->stages; i++) {
    stepper->linear[i] = rayl_space_vector(arena, space);
    stepper->products[i] = rayl_space_vector(arena, space);
  }
  if (rayl_walls_move(problem)) {
    stepper->offset = RAYL_NEW(arena, double complex, 2 * space->size);
    RAYL_TRY(wave_solver(arena, stepper, wave, 2, &stepper->second));
  }
  set_mass(stepper);
  return set_wave(stepper, wave);
}

void rayl_stepper_flow(const rayl_stepper *stepper, double phase, const double complex *w,
                       double complex *u) {
  const int size = stepper->space->size;
  combination sum = {3, {1, cos(phase), sin(phase)}, {w, stepper->wave, stepper->wave + size}};
  if (stepper->offset) {
    include(&sum, cos(2 * phase), stepper->offset);
    include(&sum, sin(2 * phase), stepper->offset + size);
  }
  combine(size, &sum, u);
}

static void multiply(const void *context, int block, double *const *in, double *const *out) {
  const rayl_stepper *const stepper = context;
  const int count = stepper->space->domain->block_size;
  const double *inputs[RAYL_INPUTS] = {[RAYL_HEAT] = stepper->heat_now + block * count};
  RAYL_COPY(inputs, in, RAYL_QUANTITIES);
  stepper->equations->products->terms(stepper->equations->fluid, count, inputs, out);
}

static void evaluate_products(const rayl_stepper *stepper, int stage, double phase,
                              const double complex *w) {
  const rayl_products *const products = stepper->equations->products;
  const rayl_pass pass = {products->reads, products->writes, multiply, stepper};
  const double complex turn = rayl_phase(-phase);
  for (int i = 0; stepper->heat && i < stepper->space->domain->points.count; i++)
    stepper->heat_now[i] = creal(turn * stepper->heat[i]);
  rayl_stepper_flow(stepper, phase, w, stepper->u);
  RAYL_ZERO(stepper->products[stage], stepper->space->size);
  rayl_space_pass(stepper->space, &pass, stepper->u, stepper->products[stage]);
  rayl_loaded_add_products_now(stepper->problem, stepper->equations, stepper->space, stepper->u,
                               stepper->products[stage]);
}

// Turns a load into the vector that balances it in a stage.
// An iteration leaves an error in the mass, which no later step would damp, so that is put right.
static rayl_status invert(const rayl_stepper *stepper, double complex *z) {
  const rayl_space *const space = stepper->space;
  if (space->domain->geometry->direct || !rayl_is_sealed(stepper->problem))
    return rayl_solver_invert(stepper->solver, stepper->accuracy, z);

  const double complex wanted = rayl_space_total(space, 0, z) / stage_rate(stepper);
  RAYL_TRY(rayl_solver_invert(stepper->solver, stepper->accuracy, z));
  const double complex found =
      rayl_space_pair(space, space->scalar_start[0], space->size, stepper->mass, z);
  const double stiffness = stepper->equations->mass.linear[0] * space->domain->volume;
  rayl_space_add_constant(space, 0, creal(wanted - found) / stiffness, z);
  return RAYL_OK;
}

static void add_load(const rayl_stepper *stepper, double phase, double factor,
                     double complex *load) {
  if (stepper->add_load) stepper->add_load(stepper->context, phase, factor, load);
}

// Leaves the stage in stepper->w. Its change is zero on the walls, which therefore keep the values
// of the old state. Its own equation then gives K from M z, which is cheaper than L w.
static rayl_status solve_stage(const rayl_stepper *stepper, int stage, const double *phases,
                               const double complex *old) {
  const rayl_tableau *const tableau = stepper->tableau;
  const int size = stepper->space->size;
  combination sum = {0};
  for (int j = 0; j < stage; j++) {
    include(&sum, (j == 0) + tableau->implicit[stage][j] / tableau->diagonal, stepper->linear[j]);
    include(&sum, -tableau->explicit[stage][j] / tableau->diagonal, stepper->products[j]);
  }
  combine(size, &sum, stepper->change);
  double complex *const linear = stage + 1 < tableau->stages ? stepper->linear[stage] : NULL;
  if (linear)
    combine(size, &(combination){2, {1, -1}, {stepper->linear[0], stepper->change}}, linear);
  add_load(stepper, phases[stage], 1, stepper->change);
  add_load(stepper, phases[0], -1, stepper->change);
  RAYL_TRY(invert(stepper, stepper->change));
  if (linear) rayl_form_apply(&stepper->inertia, stepper->change, linear);
  combine(size, &(combination){2, {1, 1}, {old, stepper->change}}, stepper->w);
  return RAYL_OK;
}

// The scheme asks for a solve with M here, which would feed stiff modes with nothing to damp them.
// With A = M + g h L, A^-1 + A^-1 g h L A^-1 is the same to the order needed, and damps them.
static rayl_status add_remainder(const rayl_stepper *stepper, double complex *w) {
  const rayl_tableau *const tableau = stepper->tableau;
  const int size = stepper->space->size;
  combination sum = {0};
  for (int j = 0; j < tableau->stages; j++)
    include(&sum, -remainder_of(tableau, j) / tableau->diagonal, stepper->products[j]);
  combine(size, &sum, stepper->u);
  RAYL_TRY(invert(stepper, stepper->u));
  RAYL_ZERO(stepper->change, size);
  rayl_form_apply(&stepper->stiffness, stepper->u, stepper->change);
  RAYL_TRY(invert(stepper, stepper->change));
  combine(size, &(combination){3, {1, 1, -1}, {stepper->w, stepper->u, stepper->change}}, w);
  return RAYL_OK;
}

rayl_status rayl_stepper_step(const rayl_stepper *stepper, int step, double complex *w) {
  const int last = stepper->tableau->stages - 1, size = stepper->space->size;
  double phases[RAYL_MAX_STAGES] = {0};
  for (int i = 0; i <= last; i++)
    phases[i] = 2 * RAYL_PI * (step + rayl_tableau_time(stepper->tableau, i)) / stepper->steps;

  RAYL_COPY(stepper->linear[0], stepper->steady, size);
  rayl_form_apply(&stepper->stiffness, w, stepper->linear[0]);
  add_load(stepper, phases[0], 1, stepper->linear[0]);
  for (int i = 0; i < last; i++) {
    evaluate_products(stepper, i, phases[i], i == 0 ? w : stepper->w);
    RAYL_TRY(solve_stage(stepper, i + 1, phases, w));
  }
  if (remainder_of(stepper->tableau, last) == 0) {
    RAYL_COPY(w, stepper->w, size);
    return RAYL_OK;
  }
  evaluate_products(stepper, last, phases[last], stepper->w);
  return add_remainder(stepper, w);
}
