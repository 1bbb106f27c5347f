// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/effective/yielding.h"

#include "base/numbers.h"
#include "linalg/peak.h"
#include "linalg/vector.h"
#include "models/openings/scattering.h"

enum { MOST_TERMS = 5 };
static const rayl_quantity MEMBRANE_VELOCITY = RAYL_SCALAR(1);

// Over rho omega times the domain's length. It stands for any smaller impedance, so that a given
// pressure is a Robin condition too.
static const double LEAST_IMPEDANCE = 1e-13;
// A Robin factor below this, over the domain's length, does not magnify the rounding of p.
static const double MILD = 1e3;
// The weight, beside a membrane's own terms, of the equation that continues its velocity inside.
static const double CONTINUATION = 1e-14;

static const rayl_unknowns WITH_MEMBRANES = {
    .scalar_count = 2, .scalars = {{"pressure", "p", false}, {"membrane's velocity", "v", false}}};

const rayl_space *rayl_helmholtz_space(rayl_arena *arena, const rayl_problem *problem,
                                       const rayl_domain *domain) {
  const rayl_case *const definition = problem->definition;
  unsigned *const clamped = RAYL_NEW(arena, unsigned, definition->wall_count);
  rayl_space_plan plan = {.unknowns = &rayl_helmholtz_unknowns,
                          .units = {1, 1 / problem->setup.fluid.c}};
  for (int b = 0; b < definition->wall_count; b++) {
    const rayl_wall_kind kind = definition->walls[b].kind;
    if (kind == RAYL_MEMBRANE) plan.unknowns = &WITH_MEMBRANES, plan.dirichlet = clamped;
    if (kind != RAYL_MEMBRANE && kind != RAYL_SLIP) clamped[b] = RAYL_BIT(MEMBRANE_VELOCITY);
  }
  return rayl_space_create(arena, domain, &plan);
}

typedef struct {
  rayl_robin robin;
  bool *given; // at each point: whether the pressure is prescribed
} loaded_wall;

static rayl_status loaded_wall_of(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_medium *medium, const rayl_domain *domain,
                                  const rayl_wall *wall, loaded_wall *loaded) {
  const int count = wall->points.count;
  double complex *pressure, *impedance;
  RAYL_TRY(rayl_wall_pressure(arena, problem, wall, &pressure));
  RAYL_TRY(rayl_wall_impedance(arena, problem, wall, medium->omega, &impedance));
  const double complex least =
      -RAYL_I * LEAST_IMPEDANCE * medium->fluid->density * medium->omega * domain->length;
  const double *const along = medium->order == 2 ? wall->curvature[0] : NULL;
  const double *const around = medium->order == 2 ? wall->curvature[1] : NULL;
  loaded->given = RAYL_NEW(arena, bool, count);
  for (int j = 0; j < count; j++) {
    if (cabs(impedance[j]) > cabs(least)) continue;
    impedance[j] = least;
    const double bend = (along ? along[j] : 0) + (around ? around[j] : 0);
    loaded->given[j] = medium->fluid->density * medium->fluid->nu * fabs(bend) < cabs(least);
  }
  loaded->robin = rayl_robin_condition(arena, medium, count, pressure, impedance, along, around);
  return RAYL_OK;
}

static void continue_inside(rayl_arena *arena, double complex tension, const rayl_medium *medium,
                            rayl_form *form) {
  rayl_term *const terms = RAYL_NEW(arena, rayl_term, form->count + 1);
  const double stiffness =
      creal(tension) / medium->fluid->density / pow(form->space->domain->length, 3);
  RAYL_COPY(terms, form->terms, form->count);
  terms[form->count++] =
      (rayl_term){MEMBRANE_VELOCITY, MEMBRANE_VELOCITY, -CONTINUATION * stiffness};
  form->terms = terms;
}

rayl_status rayl_yielding_add_terms(rayl_arena *arena, const rayl_problem *problem,
                                    const rayl_medium *medium, rayl_form *form) {
  const rayl_domain *const domain = form->space->domain;
  double complex tension = 0;
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const rayl_case_wall *const entry = rayl_wall_entry(problem, wall);
    rayl_wall_term terms[MOST_TERMS];
    if (entry->kind == RAYL_LOADED) {
      loaded_wall loaded;
      RAYL_TRY(loaded_wall_of(arena, problem, medium, domain, wall, &loaded));
      terms[0] = (rayl_wall_term){RAYL_P, RAYL_P, loaded.robin.factor};
      rayl_form_add_wall_terms(arena, form, wall, 1, terms);
    } else if (entry->kind == RAYL_MEMBRANE) {
      double complex *film[2];
      RAYL_TRY(rayl_wall_membrane(arena, problem, wall, film));
      rayl_medium own = *medium;
      if (entry->adiabatic) own.a = own.a_viscous;
      const int count =
          rayl_effective_membrane_terms(arena, &own, wall->points.count, film[0], film[1], terms);
      rayl_form_add_wall_terms(arena, form, wall, count, terms);
      tension = film[0][0];
    }
  }
  if (tension != 0) continue_inside(arena, tension, medium, form);
  return RAYL_OK;
}

static rayl_status add_load(const rayl_problem *problem, const rayl_medium *medium,
                            const rayl_space *space, const rayl_wall *wall, double complex *load) {
  RAYL_SCRATCH(scratch);
  rayl_fields fields = {0};
  if (rayl_wall_entry(problem, wall)->kind == RAYL_LOADED) {
    loaded_wall loaded;
    RAYL_TRY(loaded_wall_of(&scratch, problem, medium, space->domain, wall, &loaded));
    fields.of[RAYL_P] = loaded.robin.load;
  } else {
    double complex *pressure;
    RAYL_TRY(rayl_wall_pressure(&scratch, problem, wall, &pressure));
    fields.of[MEMBRANE_VELOCITY] =
        rayl_pressure_load(&scratch, medium, wall->points.count, pressure);
    for (int j = 0; j < wall->points.count; j++)
      fields.of[MEMBRANE_VELOCITY][j] *= RAYL_I * medium->omega;
  }
  rayl_space_load_wall(space, wall, &fields, load);
  return RAYL_OK;
}

// A loaded boundary takes in -i omega v . n = factor p - load. Where the pressure is given, that
// difference is all rounding. So it starts from zero there, and follows from one more correction of
// the solve: what the rest of the equations then lack is the flux, with that of the layers at the
// rim. A mild impedance without a drive needs no such correction.
static rayl_status find_velocities(rayl_solution *solution, const rayl_medium *medium,
                                   const rayl_form *unloaded, rayl_solver *solver,
                                   double complex *residual, const double complex *u,
                                   double complex **velocities) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = unloaded->space;
  const rayl_domain *const domain = space->domain;
  loaded_wall *const loaded = RAYL_NEW(&scratch, loaded_wall, domain->wall_count);
  bool cancels = false;
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const rayl_wall_kind kind = rayl_wall_entry(solution->problem, wall)->kind;
    if (kind != RAYL_LOADED && kind != RAYL_MEMBRANE) continue;
    const rayl_quantity q = kind == RAYL_LOADED ? RAYL_P : MEMBRANE_VELOCITY;
    double complex *const v =
        rayl_space_evaluate_wall(solution->arena, space, wall, u, RAYL_BIT(q)).of[q];
    velocities[w] = v;
    if (kind == RAYL_MEMBRANE) continue;
    RAYL_TRY(loaded_wall_of(&scratch, solution->problem, medium, domain, wall, &loaded[w]));
    for (int j = 0; j < wall->points.count; j++)
      v[j] = loaded[w].given[j] ? 0 : loaded[w].robin.factor[j] * v[j] - loaded[w].robin.load[j];
    rayl_space_load_wall(space, wall, &(rayl_fields){{[RAYL_P] = v}}, residual);
    cancels |= rayl_wall_entry(solution->problem, wall)->pressure ||
               rayl_peak(wall->points.count, loaded[w].robin.factor) * domain->length > MILD;
  }
  if (cancels) {
    rayl_form_apply(unloaded, u, residual);
    RAYL_TRY(rayl_solver_invert(solver, 1e-10, residual));
  } else {
    RAYL_ZERO(residual, space->size);
  }
  for (int w = 0; w < domain->wall_count; w++) {
    if (!loaded[w].given) continue;
    const rayl_wall *const wall = domain->walls[w];
    const rayl_fields change =
        rayl_space_evaluate_wall(&scratch, space, wall, residual, RAYL_BIT(RAYL_P));
    for (int j = 0; j < wall->points.count; j++)
      velocities[w][j] = RAYL_I / medium->omega *
                         (velocities[w][j] - loaded[w].robin.factor[j] * change.of[RAYL_P][j]);
  }
  return RAYL_OK;
}

rayl_status rayl_yielding_solve(rayl_solution *solution, const rayl_medium *medium,
                                const rayl_form *walled, const double complex *load,
                                double complex *u, double *error) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_space *const space = walled->space;
  const rayl_domain *const domain = space->domain;
  rayl_form form = *walled;
  RAYL_TRY(rayl_yielding_add_terms(&scratch, problem, medium, &form));
  rayl_openings openings;
  RAYL_TRY(rayl_openings_add_terms(&scratch, problem, medium, &form, &openings));

  // The same equations without the Robin conditions.
  rayl_wall_form *const others = RAYL_NEW(&scratch, rayl_wall_form, domain->wall_count);
  double complex *const whole = rayl_space_vector(&scratch, space);
  double complex *const rest = rayl_space_vector(&scratch, space);
  RAYL_COPY(rest, load, space->size);
  RAYL_TRY(rayl_openings_add_load(problem, &openings, space, rest));
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_case_wall *const entry = rayl_wall_entry(problem, domain->walls[w]);
    others[w] = entry->kind == RAYL_LOADED ? walled->walls[w] : form.walls[w];
    if (entry->pressure)
      RAYL_TRY(add_load(problem, medium, space, domain->walls[w],
                        entry->kind == RAYL_LOADED ? whole : rest));
  }
  rayl_vector_add(space->size, 1, rest, whole);
  rayl_form unloaded = form;
  unloaded.walls = others;

  rayl_solver *const solver = rayl_solver_create(&scratch, &form);
  RAYL_TRY(
      rayl_solver_solve(solver, NULL, whole, rayl_solution_solve_tolerance(solution), u, error));
  rayl_vector_scale(space->size, -1, rest);
  double complex **const velocities =
      RAYL_NEW(solution->arena, double complex *, domain->wall_count);
  solution->normal_velocities = velocities;
  RAYL_TRY(find_velocities(solution, medium, &unloaded, solver, rest, u, velocities));
  RAYL_TRY(rayl_openings_velocities(solution, &openings, &form, u, velocities));
  return rayl_scattering_solve(solution, &openings, solver, u);
}
