// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/galerkin/space.h"

#include <omp.h>

// The flux around stands for the tangential velocity where the normal one is given too.
static unsigned dirichlet_variables(const rayl_space_plan *plan, int side) {
  const unsigned given = plan->dirichlet ? plan->dirichlet[side] : 0;
  unsigned variables = 0;
  for (int c = 0; plan->unknowns->has_velocity && c < RAYL_FLUXES; c++)
    if (given & RAYL_BIT(RAYL_V1 + c)) variables |= RAYL_BIT(c);
  for (int s = 0; s < plan->unknowns->scalar_count; s++)
    if (given & RAYL_BIT(RAYL_SCALAR(s)))
      variables |= RAYL_BIT(rayl_scalar_variable(plan->unknowns, s));
  return variables;
}

const rayl_space *rayl_strip_space_create(rayl_arena *arena, const rayl_domain *on,
                                          const rayl_space_plan *plan) {
  const rayl_strip_domain *const domain = rayl_strip_domain_of(on);
  const rayl_grid *const grid = domain->grid;
  const rayl_unknowns *const unknowns = plan->unknowns;
  rayl_strip_space *const space = RAYL_NEW(arena, rayl_strip_space, 1);
  space->domain = domain;
  space->fourier = rayl_fourier_create(grid->columns, grid->resolution.modes, plan->real);
  space->variables = rayl_scalar_variable(unknowns, unknowns->scalar_count);
  space->functions = rayl_strip_functions(&grid->resolution);
  space->base = (rayl_space){.domain = on,
                             .plan = *plan,
                             .size = rayl_strip_dof(space, space->variables, 0),
                             .work_size = 2 * space->variables * grid->rows * space->fourier.width,
                             .modes = grid->resolution.modes,
                             .measure = 2 * RAYL_PI};
  for (int s = 0; s <= unknowns->scalar_count; s++)
    space->base.scalar_start[s] = rayl_strip_dof(space, rayl_scalar_variable(unknowns, s), 0);
  space->lines = RAYL_NEW(arena, double complex, space->base.work_size);
  space->rows =
      RAYL_NEW(arena, double complex, (omp_get_max_threads() * RAYL_SCRATCH_ROWS * grid->columns));
  rayl_factors_of_domain(arena, domain, plan, &space->factors);
  for (int w = 0; w < on->wall_count; w++) {
    const int side = on->walls[w]->boundary;
    space->dirichlet[side] = dirichlet_variables(plan, side);
    rayl_factors_of_wall(arena, domain, rayl_strip_wall_of(on->walls[w]), plan,
                         &space->wall_factors[side]);
  }
  return &space->base;
}

bool rayl_strip_is_fixed(const rayl_strip_space *space, int variable, int function, int mode) {
  const rayl_grid *const grid = space->domain->grid;
  const rayl_unknowns *const unknowns = space->base.plan.unknowns;
  const int scalar = variable - rayl_scalar_variable(unknowns, 0);
  if (function == 0 && space->domain->map->collapsed)
    return scalar >= 0 ? mode != 0 : variable == RAYL_FLUX_ACROSS;
  if (function == 0 || function == space->functions - 1)
    return space->dirichlet[function > 0] & RAYL_BIT(variable);
  if (scalar < 0 || !unknowns->has_velocity || !unknowns->scalars[scalar].multiplier) return false;
  for (int e = 0; e < grid->resolution.elements; e++)
    if (function == grid->elements[e].first_function + grid->resolution.degree[e] - 1) return true;
  return false;
}

bool rayl_strip_is_anchor(const rayl_strip_space *space, unsigned null_space, int variable,
                          int function) {
  const int scalar = variable - rayl_scalar_variable(space->base.plan.unknowns, 0);
  return scalar >= 0 && (null_space & RAYL_BIT(scalar)) && function == space->functions - 1;
}

void rayl_strip_clear_fixed(const rayl_strip_space *space, unsigned null_space, double complex *u) {
  const rayl_fourier *const fourier = &space->fourier;
  for (int variable = 0; variable < space->variables; variable++)
    for (int function = 0; function < space->functions; function++) {
      double complex *const by_mode =
          u + rayl_strip_dof(space, variable, function) - fourier->lowest;
      for (int m = fourier->lowest; m <= fourier->highest; m++)
        if (rayl_strip_is_fixed(space, variable, function, m)) by_mode[m] = 0;
      if (rayl_strip_is_anchor(space, null_space, variable, function)) by_mode[0] = 0;
      if (fourier->real) by_mode[0] = creal(by_mode[0]);
    }
}

static double complex value_at(const rayl_fields *fields, int q, int i) {
  return fields && fields->of[q] ? fields->of[q][i] : 0;
}

// A variable at a point, from the fields there. `outward` turns a wall's frame into the local one.
static double complex variable_at(const rayl_strip_space *space, int variable,
                                  const rayl_metric *metric, double outward,
                                  const rayl_fields *fields, int i) {
  const rayl_space_plan *const plan = &space->base.plan;
  const int scalar = variable - rayl_scalar_variable(plan->unknowns, 0);
  if (scalar >= 0) return value_at(fields, RAYL_SCALAR(scalar), i) / plan->units[scalar];
  const rayl_vector v = {value_at(fields, RAYL_V1, i), value_at(fields, RAYL_V2, i)};
  const rayl_vector flux = rayl_fluxes(metric, outward * space->domain->base.length, v);
  return variable == RAYL_FLUX_ACROSS ? flux.first : flux.second;
}

void rayl_strip_analyze(const rayl_strip_space *space, const double complex *values,
                        double complex *modes) {
  const rayl_fourier *const fourier = &space->fourier;
  double *const real = (double *)(space->rows + fourier->count);
  for (int j = 0; fourier->real && j < fourier->count; j++) real[j] = creal(values[j]);
  rayl_fourier_analyze(fourier, fourier->real ? (const void *)real : values, modes, space->rows);
}

void rayl_strip_constrain(const rayl_space *base, const rayl_fields *on_walls, double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_strip_space *const space = rayl_strip_space_of(base);
  double complex *const values = RAYL_NEW(&scratch, double complex, space->fourier.count);
  for (int w = 0; w < base->domain->wall_count; w++) {
    const rayl_strip_wall *const wall = rayl_strip_wall_of(base->domain->walls[w]);
    RAYL_EACH_BIT (variable, space->dirichlet[wall->base.boundary]) {
      for (int j = 0; j < space->fourier.count; j++)
        values[j] = variable_at(space, variable, &wall->metric[j], wall->outward,
                                on_walls ? &on_walls[w] : NULL, j);
      rayl_strip_analyze(space, values,
                         u + rayl_strip_side_dof(space, variable, wall->base.boundary));
    }
  }
}

static void project_variable(const rayl_strip_space *space, int variable, const rayl_fields *fields,
                             double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_grid *const grid = space->domain->grid;
  const int width = space->fourier.width;
  double complex *const values = RAYL_NEW(&scratch, double complex, grid->columns);
  for (int row = 0; row < grid->rows; row++) {
    for (int j = 0; j < grid->columns; j++)
      values[j] = variable_at(space, variable, rayl_strip_metric(space->domain, row, j), 1, fields,
                              row * grid->columns + j);
    rayl_strip_analyze(space, values, space->lines + row * width);
  }
  for (int e = 0; e < grid->resolution.elements; e++) {
    const rayl_grid_element *const element = &grid->elements[e];
    rayl_rows_multiply(element->reference->degree + 1, element->reference->count, width, 1,
                       element->reference->fit, space->lines + element->first_row * width, 0,
                       u + rayl_strip_dof(space, variable, element->first_function));
  }
}

void rayl_strip_project(const rayl_space *base, const rayl_fields *fields, double complex *u) {
  const rayl_strip_space *const space = rayl_strip_space_of(base);
  for (int variable = 0; variable < space->variables; variable++)
    project_variable(space, variable, fields, u);
  rayl_strip_clear_fixed(space, 0, u);
}

// A scalar's functions at the ends of the elements, in mode 0, add up to 1.
static int end_dof(const rayl_strip_space *space, int scalar, int end) {
  const rayl_grid *const grid = space->domain->grid;
  const int function =
      end < grid->resolution.elements ? grid->elements[end].first_function : space->functions - 1;
  return space->base.scalar_start[scalar] + rayl_strip_dof(space, 0, function) -
         space->fourier.lowest;
}

double complex rayl_strip_total(const rayl_space *base, int scalar, const double complex *load) {
  const rayl_strip_space *const space = rayl_strip_space_of(base);
  double complex sum = 0;
  for (int end = 0; end <= space->domain->grid->resolution.elements; end++)
    sum += load[end_dof(space, scalar, end)];
  return base->measure * sum / base->plan.units[scalar];
}

void rayl_strip_add_constant(const rayl_space *base, int scalar, double complex constant,
                             double complex *u) {
  const rayl_strip_space *const space = rayl_strip_space_of(base);
  for (int end = 0; end <= space->domain->grid->resolution.elements; end++)
    u[end_dof(space, scalar, end)] += constant / base->plan.units[scalar];
}
