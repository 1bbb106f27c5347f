// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/space/boundary.h"

static void add_component(const rayl_mesh_space *space, const rayl_mesh_wall *wall, int point,
                          int c, int derivative, double complex factor,
                          rayl_wall_functional *functional) {
  const rayl_component *const component = &space->components[c];
  const rayl_nodal_basis *const basis = wall->bases[component->multiplier];
  const int n = wall->rule->count, degree = basis->degree, edge = wall->edges[point / n].local[0];
  for (int k = 0; k <= degree; k++) {
    const int i = functional->count++;
    functional->local[i] = component->local + rayl_edge_node(degree, edge, k);
    functional->component[i] = c;
    functional->factor[i] = factor * basis->trial[derivative].matrix[point % n * (degree + 1) + k];
  }
}

void rayl_wall_functional_at(const rayl_mesh_space *space, const rayl_mesh_wall *wall, int point,
                             int m, rayl_quantity quantity, rayl_wall_functional *functional) {
  functional->element = wall->edges[point / wall->rule->count].element[0];
  functional->count = 0;
  if (quantity <= RAYL_V2 && space->velocities > 0) {
    const double complex axis = wall->normal[point] * (quantity == RAYL_V1 ? 1 : RAYL_I);
    add_component(space, wall, point, 0, 0, creal(axis), functional);
    add_component(space, wall, point, 1, 0, cimag(axis), functional);
  }
  if (quantity == RAYL_SLOPE2 || (quantity == RAYL_SLOPE3 && m != 0)) {
    const bool along = quantity == RAYL_SLOPE2;
    const double complex scale =
        along ? 1 / wall->speed[point] : -RAYL_I * m / creal(wall->z[point]);
    add_component(space, wall, point, 0, along, scale * creal(wall->normal[point]), functional);
    add_component(space, wall, point, 1, along, scale * cimag(wall->normal[point]), functional);
  }
  if (quantity == RAYL_V3 && space->velocities == 3)
    add_component(space, wall, point, 2, 0, 1, functional);
  for (int c = space->velocities; c < space->component_count; c++) {
    const rayl_quantity value = space->components[c].value;
    if (quantity == value) add_component(space, wall, point, c, 0, 1, functional);
    if (quantity == value + 2)
      add_component(space, wall, point, c, 1, 1 / wall->speed[point], functional);
    if (quantity == value + 3 && m != 0)
      add_component(space, wall, point, c, 0, -RAYL_I * m / creal(wall->z[point]), functional);
  }
}

static int index_of(const rayl_mesh_space *space, const rayl_wall_functional *f, int i, int m) {
  return rayl_mesh_index(space, space->global[f->element * space->per_element + f->local[i]], m);
}

rayl_fields rayl_mesh_evaluate_wall(rayl_arena *arena, const rayl_space *base, const rayl_wall *any,
                                    const double complex *u, unsigned quantities) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_space *const space = rayl_mesh_space_of(base);
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(any);
  double complex *const orders = RAYL_NEW(&scratch, double complex, any->points.count);
  rayl_fields fields = {0};
  RAYL_EACH_QUANTITY (q, quantities) {
    for (int m = space->lowest; m <= base->modes; m++)
      for (int j = 0; j < wall->azimuth.points; j++) {
        rayl_wall_functional f;
        rayl_wall_functional_at(space, wall, j, m, q, &f);
        double complex sum = 0;
        for (int i = 0; i < f.count; i++)
          sum +=
              f.factor[i] * space->components[f.component[i]].unit * u[index_of(space, &f, i, m)];
        orders[rayl_azimuth_start(&wall->azimuth, m) + j] =
            base->plan.real && m > 0 ? 2 * sum : sum;
      }
    fields.of[q] = RAYL_NEW(arena, double complex, any->points.count);
    rayl_azimuth_synthesize(&wall->azimuth, orders, fields.of[q]);
    for (int j = 0; base->plan.real && j < any->points.count; j++)
      fields.of[q][j] = creal(fields.of[q][j]);
  }
  return fields;
}

rayl_fields rayl_wall_orders(rayl_arena *arena, const rayl_mesh_space *space,
                             const rayl_mesh_wall *wall, const rayl_fields *fields) {
  const int count = wall->base.points.count;
  double complex *const values = RAYL_NEW(arena, double complex, count);
  rayl_fields orders = {0};
  for (int q = 0; q < RAYL_QUANTITIES; q++) {
    if (!fields->of[q]) continue;
    for (int j = 0; j < count; j++)
      values[j] = space->base.plan.real ? creal(fields->of[q][j]) : fields->of[q][j];
    orders.of[q] = RAYL_NEW(arena, double complex, count);
    rayl_azimuth_analyze(&wall->azimuth, values, orders.of[q]);
  }
  rayl_quantities_clear_noise(&wall->azimuth, orders.of);
  return orders;
}

void rayl_mesh_load_wall(const rayl_space *base, const rayl_wall *any, const rayl_fields *fields,
                         double complex *load) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_space *const space = rayl_mesh_space_of(base);
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(any);
  const rayl_fields orders = rayl_wall_orders(&scratch, space, wall, fields);
  for (unsigned q = 0; q < RAYL_QUANTITIES; q++)
    for (int m = space->lowest; orders.of[q] && m <= base->modes; m++)
      for (int j = 0; j < wall->azimuth.points; j++) {
        const double complex value = wall->azimuth.angles * any->weight[j] *
                                     orders.of[q][rayl_azimuth_start(&wall->azimuth, m) + j];
        if (value == 0) continue;
        rayl_wall_functional f;
        rayl_wall_functional_at(space, wall, j, m, q, &f);
        for (int i = 0; i < f.count; i++)
          load[index_of(space, &f, i, m)] +=
              conj(f.factor[i]) * space->components[f.component[i]].unit * value;
      }
}
