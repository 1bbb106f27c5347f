// SPDX-License-Identifier: GPL-3.0-or-later
// Data against div w acts as a pressure, and can be a million times the rest of a load. Whatever of
// it the discrete pressure could not balance would drive a false flow. So where there is a
// multiplier, that data is first interpolated in the multiplier's own space.
//
// Across a wall's layer it is the other way round. There the pressure is nearly constant, and the
// steep part of that data only cancels the force of the layer's vorticity, so it is kept.
#include "mesh/space/block.h"

#include "mesh/space/constraints.h"
#include "mesh/space/element.h"

static const unsigned DIV = RAYL_BIT(RAYL_DIV);

static const rayl_component *pressure_of(const rayl_mesh_space *space) {
  return &space->components[space->velocities];
}

static bool interpolates_div(const rayl_mesh_space *space, unsigned quantities) {
  return (quantities & DIV) && space->velocities > 0 && pressure_of(space)->multiplier;
}

// In doubles. The element's nodes are followed by those of the interpolated pressure.
static int record_size(const rayl_mesh_space *space) {
  const int extra = interpolates_div(space, DIV) ? pressure_of(space)->numbering->per_element : 0;
  return space->lanes * (space->per_element + extra);
}

static size_t record_at(const rayl_mesh_space *space, int element, int m) {
  return (size_t)rayl_mesh_index(space, element, m) * (size_t)record_size(space);
}

int rayl_mesh_work_size(const rayl_mesh_space *space) {
  return (int)(record_at(space, space->base.domain->blocks, space->lowest) / 2 + 1);
}

static void allocate(rayl_arena *arena, unsigned quantities, int count, double **arrays) {
  RAYL_EACH_QUANTITY (q, quantities) arrays[q] = RAYL_NEW(arena, double, count);
}

static void gather_block(const rayl_mesh_space *space, const double complex *u, int block,
                         double complex *work) {
  for (int m = space->lowest; m <= space->base.modes; m++)
    rayl_element_gather(space, block, m, u, (double *)work + record_at(space, block, m));
}

void rayl_mesh_gather(const rayl_space *space, unsigned quantities, const double complex *u,
                      double complex *work) {
  for (int block = 0; quantities && block < space->domain->blocks; block++)
    gather_block(rayl_mesh_space_of(space), u, block, work);
}

void rayl_mesh_evaluate_block(const rayl_space *base, unsigned quantities,
                              const double complex *work, int block, double *const *values) {
  const rayl_mesh_space *const space = rayl_mesh_space_of(base);
  const rayl_azimuth *const azimuth = &space->domain->azimuth;
  if (azimuth->angles == 1) {
    rayl_element_evaluate(space, block, 0, quantities,
                          (const double *)work + record_at(space, block, 0), values);
    return;
  }
  RAYL_SCRATCH(scratch);
  double *orders[RAYL_QUANTITIES], *row[RAYL_QUANTITIES];
  allocate(&scratch, quantities, 2 * base->domain->block_size, orders);
  for (int m = space->lowest; m <= base->modes; m++) {
    const double *const nodal = (const double *)work + record_at(space, block, m);
    if (rayl_are_zero(2 * space->per_element, nodal)) continue;
    RAYL_EACH_QUANTITY (q, quantities) row[q] = orders[q] + 2 * rayl_azimuth_start(azimuth, m);
    rayl_element_evaluate(space, block, m, quantities, nodal, row);
  }
  RAYL_EACH_QUANTITY (q, quantities) {
    if (base->plan.real)
      rayl_azimuth_synthesize_real(azimuth, (double complex *)orders[q], values[q]);
    else
      rayl_azimuth_synthesize(azimuth, (double complex *)orders[q], (double complex *)values[q]);
  }
}

// Sets orders[q] to the Fourier coefficients of values[q].
static void analyze(rayl_arena *arena, const rayl_mesh_space *space, unsigned quantities,
                    double *const *values, double complex **orders) {
  const rayl_azimuth *const azimuth = &space->domain->azimuth;
  RAYL_EACH_QUANTITY (q, quantities) {
    orders[q] = RAYL_NEW(arena, double complex, space->base.domain->block_size);
    if (space->base.plan.real)
      rayl_azimuth_analyze_real(azimuth, values[q], orders[q]);
    else
      rayl_azimuth_analyze(azimuth, (const double complex *)values[q], orders[q]);
  }
  rayl_quantities_clear_noise(azimuth, orders);
}

// Sets `rest` to what interpolation along the thin directions of an element loses of the values.
static void lost_across_layers(const rayl_mesh_space *space, unsigned thin, const double *values,
                               double *rest) {
  const rayl_line_map *const filter = &pressure_of(space)->basis->filter;
  const int n = filter->rows, lanes = space->lanes;
  if (thin == 1)
    rayl_along_xi(filter, lanes, n, values, false, rest);
  else if (thin == 2)
    rayl_along_eta(filter, lanes, n, values, false, rest);
  else
    rayl_tensor_apply(filter, filter, lanes, values, rest);
  for (int j = 0; j < lanes * n * n; j++) rest[j] = values[j] - rest[j];
}

static void integrate_order(const rayl_mesh_space *space, unsigned quantities,
                            double *const *values, int block, int m, double *record) {
  double rest[space->lanes * space->domain->azimuth.points], *terms[RAYL_QUANTITIES];
  RAYL_EACH_QUANTITY (q, quantities) terms[q] = values[q];
  if (interpolates_div(space, quantities)) {
    const rayl_line_map *const to_nodes = &pressure_of(space)->basis->to_nodes;
    rayl_tensor_apply(to_nodes, to_nodes, space->lanes, values[RAYL_DIV],
                      record + space->lanes * space->per_element);
    const unsigned thin = space->domain->thin[block];
    if (thin)
      lost_across_layers(space, thin, values[RAYL_DIV], terms[RAYL_DIV] = rest);
    else
      quantities &= ~DIV;
  }
  rayl_element_integrate(space, block, m, quantities, terms, record);
}

void rayl_mesh_integrate_block(const rayl_space *base, unsigned quantities, double *const *values,
                               int block, double complex *work) {
  const rayl_mesh_space *const space = rayl_mesh_space_of(base);
  const rayl_azimuth *const azimuth = &space->domain->azimuth;
  if (azimuth->angles == 1) {
    integrate_order(space, quantities, values, block, 0,
                    (double *)work + record_at(space, block, 0));
    return;
  }
  RAYL_SCRATCH(scratch);
  double complex *orders[RAYL_QUANTITIES] = {0};
  analyze(&scratch, space, quantities, values, orders);
  for (int m = space->lowest; m <= base->modes; m++) {
    double *const record = (double *)work + record_at(space, block, m), *row[RAYL_QUANTITIES];
    bool any = false;
    RAYL_EACH_QUANTITY (q, quantities) {
      row[q] = (double *)(orders[q] + rayl_azimuth_start(azimuth, m));
      any = any || !rayl_are_zero(2 * azimuth->points, row[q]);
    }
    if (any)
      integrate_order(space, quantities, row, block, m, record);
    else
      RAYL_ZERO(record, record_size(space));
  }
}

// Adds an element's share of a component's nodal values to their mean over all elements.
static void add_to_mean(const rayl_mesh_space *space, const rayl_component *component, int element,
                        int m, const double *nodal, double complex *u) {
  const rayl_numbering *const numbering = component->numbering;
  const bool *const fixed = space->constraints[rayl_axis_class(m)].fixed;
  for (int i = 0; i < numbering->per_element; i++) {
    const int node = numbering->nodes[element * numbering->per_element + i];
    if (component->multiplier && fixed[component->start + node]) continue;
    u[rayl_mesh_index(space, component->start + node, m)] +=
        (space->lanes == 2 ? rayl_complex(nodal[2 * i], nodal[2 * i + 1]) : nodal[i]) /
        (component->unit * numbering->multiplicity[node]);
  }
}

void rayl_mesh_scatter(const rayl_space *base, unsigned quantities, const double complex *work,
                       double complex *load) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_space *const space = rayl_mesh_space_of(base);
  double complex *const pressure =
      interpolates_div(space, quantities) ? rayl_space_vector(&scratch, base) : NULL;
  for (int block = 0; quantities && block < base->domain->blocks; block++)
    for (int m = space->lowest; m <= base->modes; m++) {
      const double *const record = (const double *)work + record_at(space, block, m);
      rayl_element_scatter(space, block, m, record, load);
      if (pressure)
        add_to_mean(space, pressure_of(space), block, m, record + space->lanes * space->per_element,
                    pressure);
    }
  const rayl_term term = {RAYL_DIV, RAYL_P, 1};
  if (pressure)
    rayl_mesh_apply_volume(&(rayl_form){.space = base, .count = 1, .terms = &term}, pressure, load);
}

void rayl_mesh_pass(const rayl_space *space, const rayl_pass *pass, const double complex *u,
                    double complex *load) {
  RAYL_SCRATCH(scratch);
  double complex *const work = RAYL_NEW(&scratch, double complex, space->work_size);
#pragma omp parallel
  {
    RAYL_SCRATCH(own);
    double *in[RAYL_QUANTITIES] = {0}, *out[RAYL_QUANTITIES] = {0};
    allocate(&own, pass->reads, 2 * space->domain->block_size, in);
    allocate(&own, pass->writes, 2 * space->domain->block_size, out);
#pragma omp for schedule(dynamic, 4)
    for (int block = 0; block < space->domain->blocks; block++) {
      if (pass->reads) {
        gather_block(rayl_mesh_space_of(space), u, block, work);
        rayl_mesh_evaluate_block(space, pass->reads, work, block, in);
      }
      pass->kernel(pass->context, block, in, out);
      if (pass->writes) rayl_mesh_integrate_block(space, pass->writes, out, block, work);
    }
  }
  rayl_mesh_scatter(space, pass->writes, work, load);
}

// The terms do not mix the orders, so this needs no transform around the axis.
void rayl_mesh_apply_volume(const rayl_form *form, const double complex *u, double complex *load) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_space *const space = rayl_mesh_space_of(form->space);
  const rayl_pass pass = rayl_terms_pass(form);
  const int points = space->domain->azimuth.points, size = space->lanes * space->per_element;
  const int count = form->space->domain->blocks * space->width;
  double *const records = RAYL_UNSET(&scratch, double, (size_t)count *(size_t)size);
  bool *const active = RAYL_NEW(&scratch, bool, count);
#pragma omp parallel
  {
    RAYL_SCRATCH(own);
    double *in[RAYL_QUANTITIES] = {0}, *out[RAYL_QUANTITIES] = {0};
    allocate(&own, pass.reads, 2 * points, in);
    allocate(&own, pass.writes, 2 * points, out);
#pragma omp for schedule(dynamic, 8)
    for (int i = 0; i < count; i++) {
      const int element = i / space->width, m = space->lowest + i % space->width;
      double *const nodal = records + (size_t)i * (size_t)size;
      active[i] = rayl_element_gather(space, element, m, u, nodal);
      if (!active[i]) continue;
      rayl_element_evaluate(space, element, m, pass.reads, nodal, in);
      rayl_terms_apply(form, space->lanes == 1, points, in, out);
      rayl_element_integrate(space, element, m, pass.writes, out, nodal);
    }
  }
  for (int i = 0; i < count; i++)
    if (active[i])
      rayl_element_scatter(space, i / space->width, space->lowest + i % space->width,
                           records + (size_t)i * (size_t)size, load);
}

static void interpolate_block(const rayl_mesh_space *space, const rayl_fields *fields, int block,
                              double complex *u) {
  RAYL_SCRATCH(scratch);
  const int count = space->base.domain->block_size;
  double *values[RAYL_QUANTITIES] = {0}, nodal[2 * space->per_element];
  double complex *orders[RAYL_QUANTITIES] = {0};
  unsigned given = 0;
  RAYL_EACH_QUANTITY (q, rayl_space_values(&space->base)) {
    if (!fields->of[q]) continue;
    given |= RAYL_BIT(q);
    values[q] = (double *)(fields->of[q] + block * count);
    if (!space->base.plan.real) continue;
    values[q] = RAYL_NEW(&scratch, double, count);
    for (int j = 0; j < count; j++) values[q][j] = creal(fields->of[q][block * count + j]);
  }
  if (space->domain->azimuth.angles > 1) analyze(&scratch, space, given, values, orders);
  for (int c = 0; c < space->component_count; c++) {
    const rayl_component *const component = &space->components[c];
    const rayl_quantity q = component->value;
    for (int m = space->lowest; values[q] && m <= space->base.modes; m++) {
      const double *const order =
          orders[q] ? (double *)(orders[q] + rayl_azimuth_start(&space->domain->azimuth, m))
                    : values[q];
      rayl_tensor_apply(&component->basis->to_nodes, &component->basis->to_nodes, space->lanes,
                        order, nodal);
      add_to_mean(space, component, block, m, nodal, u);
    }
  }
}

void rayl_mesh_project(const rayl_space *space, const rayl_fields *fields, double complex *u) {
  RAYL_ZERO(u, space->size);
  for (int block = 0; block < space->domain->blocks; block++)
    interpolate_block(rayl_mesh_space_of(space), fields, block, u);
  for (int m = rayl_mesh_space_of(space)->lowest; m <= space->modes; m++)
    rayl_mesh_set_fixed(rayl_mesh_space_of(space), m, NULL, u);
}
