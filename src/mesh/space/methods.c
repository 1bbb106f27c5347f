// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/space/methods.h"

#include "mesh/space/block.h"
#include "mesh/space/boundary.h"
#include "mesh/space/constraints.h"
#include "mesh/space/dirichlet.h"

static void add_component(rayl_mesh_space *space, int value, bool multiplier, double unit) {
  const rayl_numbering *const numbering = &space->domain->numberings[multiplier];
  space->components[space->component_count++] =
      (rayl_component){.basis = space->domain->bases[multiplier],
                       .numbering = numbering,
                       .multiplier = multiplier,
                       .unit = unit,
                       .value = (rayl_quantity)value,
                       .start = space->nodes,
                       .local = space->per_element};
  space->nodes += numbering->count, space->per_element += numbering->per_element;
}

static const int *number_globally(rayl_arena *arena, const rayl_mesh_space *space) {
  const int elements = space->base.domain->blocks;
  int *const global = RAYL_NEW(arena, int, (elements * space->per_element));
  for (int e = 0, i = 0; e < elements; e++)
    for (int c = 0; c < space->component_count; c++) {
      const rayl_numbering *const numbering = space->components[c].numbering;
      for (int k = 0; k < numbering->per_element; k++)
        global[i++] = space->components[c].start + numbering->nodes[e * numbering->per_element + k];
    }
  return global;
}

static const rayl_space *create(rayl_arena *arena, const rayl_domain *base,
                                const rayl_space_plan *plan) {
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(base);
  const rayl_unknowns *const unknowns = plan->unknowns;
  rayl_mesh_space *const space = RAYL_NEW(arena, rayl_mesh_space, 1);
  space->base = (rayl_space){.domain = base, .plan = *plan, .modes = domain->modes, .measure = 1};
  space->domain = domain;
  space->velocities = unknowns->has_velocity ? base->dimension : 0;
  space->parts = rayl_parts_of(unknowns, base->dimension);
  space->lowest = plan->real ? 0 : -domain->modes;
  space->width = domain->modes + 1 - space->lowest;
  space->lanes = plan->real && base->dimension == 2 ? 1 : 2;
  for (int c = 0; c < space->velocities; c++) add_component(space, RAYL_V1 + c, false, 1);
  for (int s = 0; s < unknowns->scalar_count; s++) {
    space->base.scalar_start[s] = space->nodes * space->width;
    add_component(space, RAYL_SCALAR(s), unknowns->scalars[s].multiplier,
                  plan->units[s] > 0 ? plan->units[s] : 1);
  }
  space->base.size = space->base.scalar_start[unknowns->scalar_count] = space->nodes * space->width;
  space->base.work_size = rayl_mesh_work_size(space);
  space->global = number_globally(arena, space);
  for (int m = 0; m < RAYL_AXIS_CLASSES && m <= domain->modes; m++)
    space->constraints[m] = rayl_constraints_create(arena, space, m);
  return &space->base;
}

static void add_constant(const rayl_space *base, int scalar, double complex constant,
                         double complex *u) {
  const rayl_mesh_space *const space = rayl_mesh_space_of(base);
  const rayl_component *const component = &space->components[space->velocities + scalar];
  const double complex step = (base->plan.real ? creal(constant) : constant) / component->unit;
  for (int node = 0; node < component->numbering->count; node++)
    u[rayl_mesh_index(space, component->start + node, 0)] += step;
}

static double complex total(const rayl_space *base, int scalar, const double complex *load) {
  const rayl_mesh_space *const space = rayl_mesh_space_of(base);
  const rayl_component *const component = &space->components[space->velocities + scalar];
  long double complex sum = 0; // the terms may cancel to many digits
  for (int node = 0; node < component->numbering->count; node++)
    sum += load[rayl_mesh_index(space, component->start + node, 0)];
  return (double complex)sum / component->unit;
}

const rayl_space_methods rayl_mesh_space_methods = {
    .create = create,
    .evaluate_wall = rayl_mesh_evaluate_wall,
    .load_wall = rayl_mesh_load_wall,
    .constrain = rayl_mesh_constrain,
    .project = rayl_mesh_project,
    .pass = rayl_mesh_pass,
    .gather = rayl_mesh_gather,
    .evaluate_block = rayl_mesh_evaluate_block,
    .integrate_block = rayl_mesh_integrate_block,
    .scatter = rayl_mesh_scatter,
    .add_constant = add_constant,
    .total = total,
};
