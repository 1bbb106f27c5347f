// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/solver/solver.h"

#include <omp.h>
#include <stdlib.h>

#include "base/progress.h"
#include "mesh/solver/lossless.h"
#include "mesh/solver/skeleton.h"
#include "mesh/space/block.h"
#include "mesh/space/constraints.h"

// An order this far below the largest of a load is rounding, and not worth its factors.
static const double NEGLIGIBLE = 1e-14;

typedef struct {
  const rayl_order_form *form;
  const rayl_condensed *elements; // NULL until a load needs its factors
  rayl_skeleton_system skeleton;
} subsystem;

// Serves the orders m and -m.
typedef struct {
  rayl_arena *arena;
  int count; // 0 until a load holds this order
  subsystem subsystems[RAYL_MAX_COMPONENTS];
} order_factors;

typedef struct {
  rayl_solver base;
  order_factors *orders;
  const double complex *uniform[RAYL_MAX_SCALARS]; // the load of a constant, for the null space
} mesh_solver;

static void split(const rayl_form *form, int m, order_factors *order) {
  const rayl_order_form *forms[RAYL_MAX_COMPONENTS];
  order->count = rayl_order_forms_create(order->arena, form, m, forms);
  for (int i = 0; i < order->count; i++) order->subsystems[i].form = forms[i];
}

static void factor(rayl_arena *arena, subsystem *system) {
  RAYL_SCRATCH(brief);
  system->elements = rayl_condense(arena, &brief, system->form);
  rayl_progress_pulse();
  system->skeleton = rayl_skeleton_factor(arena, system->form, system->elements);
}

static rayl_solver *create(rayl_arena *arena, const rayl_form *form) {
  const int modes = form->space->modes;
  mesh_solver *const solver = RAYL_NEW(arena, mesh_solver, 1);
  *solver =
      (mesh_solver){.base = {.form = *form}, .orders = RAYL_NEW(arena, order_factors, modes + 1)};
  for (int m = 0; m <= modes; m++) solver->orders[m].arena = rayl_arena_child(arena);
  RAYL_SCRATCH(scratch);
  for (int s = 0; s < RAYL_MAX_SCALARS; s++) {
    if (!(form->null_space & RAYL_BIT(s))) continue;
    double complex *const load = rayl_space_vector(arena, form->space);
    rayl_fields one = {0};
    one.of[RAYL_SCALAR(s)] = rayl_domain_constant(&scratch, form->space->domain, 1);
    rayl_space_load(form->space, &one, load);
    solver->uniform[s] = load;
  }
  return &solver->base;
}

// One lane or both of the complex vector x, as a matrix with that many lanes sees it.
typedef struct {
  int lanes;
  double *x; // node i starts at x[2 i]
} view;

static void copy_entry(view v, const double *from, double *to) {
  to[0] = from[0];
  if (v.lanes == 2) to[1] = from[1];
}

static void solve_skeleton(const subsystem *system, view v) {
  RAYL_SCRATCH(scratch);
  const rayl_skeleton_system *const skeleton = &system->skeleton;
  const rayl_mesh_space *const space = system->form->space;
  double *const load = RAYL_NEW(&scratch, double, (v.lanes * skeleton->count));
  for (int i = 0; i < skeleton->count; i++)
    copy_entry(v, v.x + 2 * skeleton->nodes[i], load + v.lanes * i);
  rayl_skeleton_solve(skeleton, load);
  for (int c = 0; c < space->component_count; c++) {
    const rayl_component *const own = &space->components[c];
    for (int i = 0; rayl_order_form_has(system->form, c) && i < own->numbering->on_skeleton; i++)
      copy_entry(v, (const double[2]){0}, v.x + 2 * (own->start + i));
  }
  for (int i = 0; i < skeleton->count; i++)
    copy_entry(v, load + v.lanes * i, v.x + 2 * skeleton->nodes[i]);
}

// The frames are real, so turning to them and back leaves the other lane as it was.
static void solve_lanes(const subsystem *system, int lane, double complex *x) {
  RAYL_SCRATCH(scratch);
  const rayl_order_form *const form = system->form;
  const rayl_mesh_space *const space = form->space;
  const view v = {form->lanes, (double *)x + lane};
  const int count = space->base.domain->blocks, size = form->size;
  double *const vectors = RAYL_UNSET(&scratch, double, (size_t)(v.lanes * size) * (size_t)count);
  const int *const sequence = rayl_condensed_sequence(system->elements);
#define ENTRY(e, i) (vectors + ((size_t)(e) * (size_t)size + (size_t)(i)) * (size_t)v.lanes)
#define NODE(e, i) (v.x + 2 * space->global[(e)*space->per_element + form->local[i]])
#pragma omp parallel for schedule(dynamic, 8)
  for (int k = 0; k < count; k++) {
    const int e = sequence[k];
    for (int i = 0; i < form->interior; i++) copy_entry(v, NODE(e, i), ENTRY(e, i));
    rayl_condensed_reduce(system->elements, e, ENTRY(e, 0));
  }
  for (int e = 0; e < count; e++)
    for (int i = form->interior; i < size; i++)
      for (int l = 0; l < v.lanes; l++) NODE(e, i)[l] += ENTRY(e, i)[l];
  if (form->velocities) rayl_frames_turn(space, form->m, true, 1, x);
  solve_skeleton(system, v);
  if (form->velocities) rayl_frames_turn(space, form->m, false, 1, x);
#pragma omp parallel for schedule(dynamic, 8)
  for (int k = 0; k < count; k++) {
    const int e = sequence[k];
    for (int i = form->interior; i < size; i++) copy_entry(v, NODE(e, i), ENTRY(e, i));
    rayl_condensed_recover(system->elements, e, ENTRY(e, 0));
    for (int i = 0; i < form->interior; i++) copy_entry(v, ENTRY(e, i), NODE(e, i));
  }
#undef ENTRY
#undef NODE
}

// A subsystem without a load, as the swirl of the order 0 mostly is, costs nothing.
static void solve_order(order_factors *order, int m, double complex *vector) {
  RAYL_SCRATCH(scratch);
  const rayl_order_form *const first = order->subsystems[0].form;
  const rayl_mesh_space *const space = first->space;
  double complex *const x = RAYL_UNSET(&scratch, double complex, space->nodes);
  unsigned loaded[2] = {0}; // [lane]: the components
  for (int c = 0; c < space->component_count; c++) {
    const rayl_component *const own = &space->components[c];
    const double complex scale = first->balance[c] / own->unit * conj(rayl_phase_of(own, m));
#pragma omp parallel for reduction(| : loaded[:2])
    for (int node = own->start; node < own->start + own->numbering->count; node++) {
      x[node] = scale * vector[rayl_mesh_index(space, node, m)];
      if (creal(x[node]) != 0) loaded[0] |= RAYL_BIT(c);
      if (cimag(x[node]) != 0) loaded[1] |= RAYL_BIT(c);
    }
  }
  if (first->lanes == 2) loaded[0] |= loaded[1];
  for (subsystem *system = order->subsystems; system < order->subsystems + order->count; system++)
    for (int lane = 0; lane < 2; lane += first->lanes) {
      if (!(loaded[lane] & system->form->components)) continue;
      if (!system->elements) factor(order->arena, system);
      solve_lanes(system, lane, x);
    }
  for (int c = 0; c < space->component_count; c++) {
    const rayl_component *const own = &space->components[c];
    const double complex scale = rayl_phase_of(own, m) / own->unit;
#pragma omp parallel for
    for (int node = own->start; node < own->start + own->numbering->count; node++)
      vector[rayl_mesh_index(space, node, m)] = scale * x[node];
  }
}

// Marks the orders that a load holds, and clears the others. The components differ in their units,
// so each is judged by itself.
static void find_orders(const mesh_solver *solver, double complex *vector, bool *holds) {
  const rayl_mesh_space *const space = rayl_mesh_space_of(solver->base.form.space);
  const int *const starts = space->base.scalar_start;
  for (int s = -1; s < space->base.plan.unknowns->scalar_count; s++) {
    double sizes[space->width], total = 0;
    memset(sizes, 0, sizeof sizes);
    for (int i = s < 0 ? 0 : starts[s]; i < starts[s + 1]; i += space->width)
      for (int k = 0; k < space->width; k++) sizes[k] += rayl_size(vector[i + k]);
    for (int k = 0; k < space->width; k++) total += sizes[k];
    for (int k = 0; k < space->width; k++)
      holds[k] |=
          !(sizes[k] <= (solver->orders[abs(space->lowest + k)].count ? 0 : NEGLIGIBLE * total));
  }
  for (int k = 0; k < space->width; k++)
    for (int i = k; !holds[k] && i < space->base.size; i += space->width) vector[i] = 0;
}

static void invert_order(const mesh_solver *solver, int m, const bool *holds,
                         double complex *vector) {
  order_factors *const order = &solver->orders[m];
  if (!order->count) split(&solver->base.form, m, order);
  if (!order->count) return;
  if (holds[m]) solve_order(order, m, vector);
  if (m > 0 && -m >= order->subsystems[0].form->space->lowest && holds[-m])
    solve_order(order, -m, vector);
}

static rayl_status invert(rayl_solver *base, double accuracy, double complex *vector) {
  (void)accuracy;
  const mesh_solver *const solver = (mesh_solver *)base;
  const rayl_mesh_space *const space = rayl_mesh_space_of(base->form.space);
  bool holds[space->width];
  int needed[space->width], count = 0;
  memset(holds, 0, sizeof holds), memset(needed, 0, sizeof needed);
  find_orders(solver, vector, holds);
  // Whatever the equations fail to add up to would become a source at one vertex, and draw
  // refinement there for ever.
  for (int s = 0; s < RAYL_MAX_SCALARS; s++)
    if (solver->uniform[s]) rayl_load_make_compatible(&space->base, s, solver->uniform[s], vector);
  const bool *const by_order = holds - space->lowest;
  for (int m = 0; m <= space->base.modes; m++)
    if (by_order[m] || (-m >= space->lowest && by_order[-m])) needed[count++] = m;

  // The threads take an order each, and share the elements of those that are left over.
  const int threads = omp_get_max_threads();
  const int shared = threads == 1 ? 0 : count / threads * threads;
#pragma omp parallel for schedule(dynamic)
  for (int k = 0; k < shared; k++) invert_order(solver, needed[k], by_order, vector);
  for (int k = shared; k < count; k++) invert_order(solver, needed[k], by_order, vector);
  for (int k = 0; k < count; k++)
    if (!solver->orders[needed[k]].count)
      return rayl_fail(RAYL_SYSTEM,
                       "the linear terms of these equations are not symmetric, which the mesh's "
                       "solver needs. Make the new term a product, or give it its transpose");
  return RAYL_OK;
}

const rayl_solver_methods rayl_mesh_solver_methods = {
    .apply_volume = rayl_mesh_apply_volume,
    .create = create,
    .invert = invert,
    .find_lossless = rayl_mesh_lossless_find,
    .lossless_shape = rayl_mesh_lossless_shape,
};
