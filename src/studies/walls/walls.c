// SPDX-License-Identifier: GPL-3.0-or-later
// The stress at points converges slowly at a corner, but the weak form's residual with a test
// function w is the integral of the stress against w, to twice the digits. No w of the space is 1
// on one side and 0 on the next. So the stress at points is integrated, and the residual corrects
// that by what it shows of the error under the nearest such w.
#include "studies/walls/walls.h"

#include "models/common/flow.h"
#include "studies/walls/traction.h"

typedef struct {
  const rayl_domain *domain;
  const rayl_traction *tractions;
  const rayl_space *space;        // of the velocity alone; NULL: no correction
  const double complex *residual; // the weak form's, less the integral of the natural stress
} stresses;

// The integral of a . conj(b).
static double complex inner(int count, const double *weight, const double complex *a,
                            const double complex *b) {
  double complex sum = 0;
  for (int i = 0; a && b && i < count; i++) sum += weight[i] * a[i] * conj(b[i]);
  return sum;
}

static double complex along_wall(const rayl_wall *wall, rayl_vector_field a, rayl_vector_field b) {
  double complex sum = 0;
  for (int c = 0; c < 3; c++) sum += inner(wall->points.count, wall->weight, a.c[c], b.c[c]);
  return sum;
}

// Beside a pressure, a load against div w would be interpolated, and here it must be exact.
static const rayl_space *velocity_space(rayl_arena *arena, const rayl_problem *problem,
                                        const rayl_domain *domain) {
  rayl_equations *const momentum =
      RAYL_COPY(RAYL_NEW(arena, rayl_equations, 1),
                rayl_full_equations(arena, problem, domain->dimension), 1);
  momentum->unknowns.scalar_count = 0;
  return rayl_flow_space(arena, problem, domain, momentum, false, 1);
}

// The integrand is Cartesian, and is overwritten.
static const double complex *residual_of(rayl_arena *arena, const stresses *all,
                                         const rayl_fields *integrand) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = all->domain;
  double complex *const residual = rayl_space_vector(arena, all->space);
  rayl_domain_to_local(domain, rayl_fields_vector(integrand, RAYL_V1));
  if (domain->dimension == 3)
    rayl_domain_to_local(domain, rayl_fields_vector(integrand, RAYL_CURL1));
  rayl_space_load(all->space, integrand, residual);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    rayl_fields stress = {0};
    rayl_fields_set_vector(
        &stress, RAYL_V1,
        rayl_vector_field_copy(&scratch, wall->points.count, -1, all->tractions[w].natural));
    rayl_space_load_wall(all->space, wall, &stress, residual);
  }
  return residual;
}

static double complex correction(const stresses *all, const rayl_fields *on_walls) {
  RAYL_SCRATCH(scratch);
  double complex *const w = rayl_space_vector(&scratch, all->space);
  rayl_space_constrain(all->space, on_walls, w);
  return rayl_space_pair(all->space, 0, all->space->size, all->residual, w);
}

// The integral of the stress on the fluid against the conjugate of a velocity on one boundary: a
// Cartesian unit vector, or for the axis -1 the boundary's own.
static double complex work(const stresses *all, int boundary, int axis) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = all->domain;
  rayl_fields *const on_walls = RAYL_NEW(&scratch, rayl_fields, domain->wall_count);
  double complex sum = 0;
  double peak = 0;
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (wall->boundary != boundary) continue;
    rayl_vector_field v = all->tractions[w].velocity;
    if (axis >= 0) {
      v = rayl_vector_field_create(&scratch, domain->dimension, wall->points.count);
      for (int j = 0; j < wall->points.count; j++) v.c[axis][j] = 1;
      rayl_wall_to_frame(wall, v);
    }
    rayl_fields_set_vector(&on_walls[w], RAYL_V1, v);
    sum += along_wall(wall, all->tractions[w].stress, v);
    peak = fmax(peak, rayl_vector_field_peak(wall->points.count, v));
  }
  return all->space && peak > 0 ? sum + correction(all, on_walls) : sum;
}

static rayl_wall_totals totals_of(const stresses *all, const rayl_problem *problem, int boundary) {
  const double density = problem->setup.fluid.density;
  rayl_wall_totals totals = {.name = problem->definition->walls[boundary].name};
  double gross = 0; // the flow without its signs
  for (int w = 0; w < all->domain->wall_count; w++) {
    const rayl_wall *const wall = all->domain->walls[w];
    if (wall->boundary != boundary) continue;
    const rayl_traction *const on = &all->tractions[w];
    for (int j = 0; j < wall->points.count; j++)
      totals.area += wall->weight[j], gross += wall->weight[j] * cabs(on->velocity.c[0][j]);
    totals.pressure += rayl_wall_integrate(wall, on->pressure);
    totals.flow += rayl_wall_integrate(wall, on->velocity.c[0]);
  }
  if (totals.area == 0) return totals;
  totals.pressure /= totals.area;
  if (cabs(totals.flow) < RAYL_NOISE * gross) totals.flow = 0;
  totals.power = 0 - density * creal(work(all, boundary, -1)) / 2;
  for (int c = 0; c < all->domain->dimension; c++)
    totals.force[c] = -density * work(all, boundary, c);
  return totals;
}

static bool has_ends(const rayl_domain *domain) {
  for (int w = 0; w < domain->wall_count; w++)
    if (!domain->walls[w]->closed) return true;
  return false;
}

rayl_status rayl_walls_measure(rayl_arena *arena, const rayl_solution *solution,
                               rayl_result *result) {
  if (result->highest_harmonic < 1) return RAYL_OK;
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const bool resolved = !rayl_model_is_effective(problem->settings.model);
  stresses all = {.domain = domain};
  rayl_fields integrand = {0};
  rayl_motion motion;
  RAYL_TRY(rayl_motion_sample(&scratch, problem, domain, &motion));
  if (resolved) RAYL_TRY(rayl_momentum_integrand(&scratch, solution, &integrand));
  all.tractions = rayl_tractions(&scratch, solution, &motion, resolved ? &integrand : NULL);
  if (resolved && has_ends(domain)) {
    all.space = velocity_space(&scratch, problem, domain);
    all.residual = residual_of(&scratch, &all, &integrand);
  }

  result->walls = RAYL_NEW(arena, rayl_wall_totals, problem->definition->wall_count);
  for (int b = 0; b < problem->definition->wall_count; b++) {
    const rayl_wall_totals totals = totals_of(&all, problem, b);
    if (totals.area > 0) result->walls[result->wall_count++] = totals;
  }
  return RAYL_OK;
}

const rayl_wall_totals *rayl_walls_find(const rayl_result *result, const char *name) {
  for (int i = 0; name && i < result->wall_count; i++)
    if (strcmp(result->walls[i].name, name) == 0) return &result->walls[i];
  return NULL;
}
