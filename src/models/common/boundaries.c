// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/boundaries.h"

#include "base/numbers.h"
#include "equations/radiation.h"
#include "linalg/peak.h"

// The frequency, over the drive's, at which an impedance stands for its limit at rest.
static const double NEARLY_STEADY = 1e-12;

static rayl_status sample(rayl_arena *arena, const rayl_problem *problem, const rayl_wall *wall,
                          rayl_field_kernel *kernel, const char *what, double complex omega,
                          int components, double complex **values) {
  const rayl_case_wall *const entry = rayl_wall_entry(problem, wall);
  rayl_points points = wall->points;
  points.omega = omega;
  for (int c = 0; c < components; c++) values[c] = RAYL_NEW(arena, double complex, points.count);
  if (!kernel) return RAYL_OK;
  return rayl_problem_sample(problem, kernel,
                             rayl_arena_format(arena, "the %s of the %s wall", what, entry->name),
                             entry->entry_line, &points, components, values);
}

rayl_status rayl_wall_pressure(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_wall *wall, double complex **pressure) {
  return sample(arena, problem, wall, rayl_wall_entry(problem, wall)->pressure, "pressure", 0, 1,
                pressure);
}

rayl_status rayl_wall_impedance(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_wall *wall, double complex omega,
                                double complex **impedance) {
  const rayl_case_wall *const entry = rayl_wall_entry(problem, wall);
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const int count = wall->points.count;
  RAYL_TRY(sample(arena, problem, wall, entry->impedance, "impedance",
                  omega == 0 ? NEARLY_STEADY * problem->omega : omega, 1, impedance));
  if (entry->radiation) {
    double area = 0;
    for (int j = 0; j < count; j++) area += wall->weight[j];
    const double complex ratio =
        rayl_radiation_impedance(entry->radiation, omega / fluid->c * sqrt(area / RAYL_PI));
    for (int j = 0; j < count; j++) (*impedance)[j] = fluid->density * fluid->c * ratio;
  }
  for (int j = 0; omega == 0 && j < count; j++) (*impedance)[j] = creal((*impedance)[j]);
  return RAYL_OK;
}

bool rayl_wall_stops_mean_flow(const rayl_problem *problem, const rayl_wall *wall) {
  RAYL_SCRATCH(scratch);
  const rayl_case_wall *const entry = rayl_wall_entry(problem, wall);
  if (!entry->dispersive) return entry->kind == RAYL_MEMBRANE;
  double sizes[2];
  for (int i = 0; i < 2; i++) {
    double complex *impedance = RAYL_NEW(&scratch, double complex, wall->points.count);
    rayl_points points = wall->points;
    points.omega = (i == 0 ? 1 : 100) * NEARLY_STEADY * problem->omega;
    entry->impedance(problem->values, &points, &impedance);
    sizes[i] = rayl_peak(points.count, impedance);
  }
  return !isfinite(sizes[0]) || sizes[0] > 2 * sizes[1];
}

rayl_status rayl_wall_membrane(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_wall *wall, double complex *film[2]) {
  return sample(arena, problem, wall, rayl_wall_entry(problem, wall)->membrane, "membrane", 0, 2,
                film);
}

rayl_status rayl_boundaries_add_terms(rayl_arena *arena, const rayl_problem *problem,
                                      double complex omega, rayl_form *form) {
  const rayl_domain *const domain = form->space->domain;
  const rayl_medium medium = {
      .fluid = &problem->setup.fluid, .dimension = domain->dimension, .omega = omega};
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const rayl_wall_kind kind = rayl_wall_entry(problem, wall)->kind;
    double complex *data[2];
    rayl_wall_term terms[3];
    int count = 0;
    if (omega == 0 && rayl_wall_stops_mean_flow(problem, wall)) continue;
    if (kind == RAYL_LOADED) {
      RAYL_TRY(rayl_wall_impedance(arena, problem, wall, omega, data));
      count = rayl_loaded_terms(arena, &medium, wall->points.count, data[0], wall->curvature[0],
                                wall->curvature[1], terms);
    } else if (kind == RAYL_MEMBRANE) {
      RAYL_TRY(rayl_wall_membrane(arena, problem, wall, data));
      count = rayl_membrane_terms(arena, &medium, wall->points.count, data[0], data[1], terms);
    }
    rayl_form_add_wall_terms(arena, form, wall, count, terms);
  }
  return RAYL_OK;
}

rayl_status rayl_boundaries_add_load(const rayl_problem *problem, const rayl_space *space,
                                     double complex *load) {
  const rayl_medium medium = {.fluid = &problem->setup.fluid,
                              .dimension = space->domain->dimension};
  for (int w = 0; w < space->domain->wall_count; w++) {
    RAYL_SCRATCH(scratch);
    const rayl_wall *const wall = space->domain->walls[w];
    if (!rayl_wall_entry(problem, wall)->pressure) continue;
    double complex *pressure;
    RAYL_TRY(rayl_wall_pressure(&scratch, problem, wall, &pressure));
    const rayl_fields fields = {
        {[RAYL_V1] = rayl_pressure_load(&scratch, &medium, wall->points.count, pressure)}};
    rayl_space_load_wall(space, wall, &fields, load);
  }
  return RAYL_OK;
}
