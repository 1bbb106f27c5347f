// SPDX-License-Identifier: GPL-3.0-or-later
#include "case/problem.h"

#include "base/nearest.h"
#include "base/numbers.h"

bool rayl_names_frequency(const char *name) {
  return strcmp(name, "omega") == 0 || strcmp(name, "frequency") == 0;
}

static int parameter_index(const rayl_case *definition, const char *name) {
  for (int i = 0; i < definition->parameter_count; i++)
    if (strcmp(definition->parameters[i].name, name) == 0) return i;
  return -1;
}

static rayl_status unknown_parameter(const rayl_case *definition, const char *name) {
  RAYL_SCRATCH(scratch);
  const char **names = RAYL_NEW(&scratch, const char *, definition->parameter_count + 2);
  const char *list = "";
  int count = 0;
  for (int i = 0; i < definition->parameter_count; i++) {
    const char *known = definition->parameters[i].name;
    if (rayl_names_frequency(known)) continue;
    if (count < 20) list = rayl_arena_format(&scratch, "%s%s, ", list, known);
    names[count++] = known;
  }
  names[count++] = "omega";
  names[count++] = "frequency";
  const char *nearest = rayl_nearest(name, count, names);
  if (nearest)
    return rayl_fail(RAYL_INPUT, "%s has no param '%s'; did you mean '%s'?", definition->file, name,
                     nearest);
  return rayl_fail(RAYL_INPUT, "%s has no param '%s'; you can set %somega or frequency",
                   definition->file, name, list);
}

static rayl_status assign(const rayl_case *definition, rayl_assignment assignment, double *values) {
  const int index = parameter_index(definition, assignment.name);
  if (index < 0 && !rayl_names_frequency(assignment.name))
    return unknown_parameter(definition, assignment.name);
  if (!isfinite(assignment.value))
    return rayl_fail(RAYL_INPUT, "%s is set to %g, but must be finite", assignment.name,
                     assignment.value);
  if (rayl_names_frequency(assignment.name) && assignment.value <= 0)
    return rayl_fail(RAYL_INPUT, "%s is set to %.10g, but must be positive", assignment.name,
                     assignment.value);
  if (index >= 0) values[index] = assignment.value;
  return RAYL_OK;
}

// `drive` is the last assignment to omega or frequency, if any. A param "frequency" follows it.
static double set_drive(const rayl_case *definition, const rayl_assignment *drive, double *values) {
  double *const omega = &values[definition->parameter_count];
  if (!drive) {
    *omega = definition->omega(values);
  } else if (strcmp(drive->name, "frequency") == 0) {
    *omega = 2 * RAYL_PI * drive->value;
  } else {
    const int frequency = parameter_index(definition, "frequency");
    *omega = drive->value;
    if (frequency >= 0) values[frequency] = *omega / (2 * RAYL_PI);
  }
  return *omega;
}

rayl_status rayl_problem_bind(rayl_arena *arena, const rayl_case *definition,
                              rayl_settings settings, int assignment_count,
                              const rayl_assignment *assignments, rayl_problem *problem) {
  double *values = RAYL_NEW(arena, double, definition->value_count);
  for (int i = 0; i < definition->parameter_count; i++) values[i] = definition->parameters[i].value;
  const rayl_assignment *drive = NULL;
  for (int i = 0; i < assignment_count; i++) {
    RAYL_TRY(assign(definition, assignments[i], values));
    if (rayl_names_frequency(assignments[i].name)) drive = &assignments[i];
  }

  *problem = (rayl_problem){
      .definition = definition,
      .values = values,
      .omega = set_drive(definition, drive, values),
  };
  typedef double point[3];
  problem->setup.probes = RAYL_NEW(arena, point, definition->probe_count);
  problem->setup.particle_starts = RAYL_NEW(arena, point, definition->particle_count);
  problem->setup.vertices = RAYL_NEW(arena, rayl_vertex, definition->side_count);
  problem->setup.needs_mesh = definition->loop_count > 0 || !rayl_is_sealed(problem);
  RAYL_TRY(definition->bind(values, &problem->setup));
  problem->settings = rayl_settings_complete(settings, problem->setup.needs_mesh);
  if (settings.no_thermal) problem->setup.fluid.gamma = problem->setup.fluid.prandtl = 1;
  return RAYL_OK;
}

rayl_status rayl_problem_sample(const rayl_problem *problem, rayl_field_kernel *kernel,
                                const char *name, int line, const rayl_points *points,
                                int components, double complex *const *out) {
  kernel(problem->values, points, out);
  for (int c = 0; c < components; c++)
    for (int i = 0; i < points->count; i++) {
      if (isfinite(creal(out[c][i])) && isfinite(cimag(out[c][i]))) continue;
      RAYL_SCRATCH(scratch);
      return rayl_fail(RAYL_INPUT,
                       "%s:%d: %s is not finite at (%.6g, %.6g%s). Look for a division by zero or "
                       "an overflow",
                       problem->definition->file, line, name, points->x[i], points->y[i],
                       points->z ? rayl_arena_format(&scratch, ", %.6g", points->z[i]) : "");
    }
  return RAYL_OK;
}

double rayl_layer_thickness(const rayl_problem *problem) {
  return sqrt(2 * problem->setup.fluid.nu / problem->omega);
}

bool rayl_walls_move(const rayl_problem *problem) {
  bool move = false;
  for (int b = 0; b < problem->definition->wall_count; b++)
    move |= problem->definition->walls[b].velocity != NULL;
  return move;
}

bool rayl_is_sealed(const rayl_problem *problem) {
  bool sealed = true;
  for (int b = 0; b < problem->definition->wall_count; b++) {
    const rayl_wall_kind kind = problem->definition->walls[b].kind;
    sealed &= kind == RAYL_WALL || kind == RAYL_SLIP;
  }
  return sealed;
}

bool rayl_waves_leave(const rayl_problem *problem) {
  const rayl_case *const definition = problem->definition;
  for (int b = 0; b < definition->wall_count; b++)
    if (definition->walls[b].kind == RAYL_PORT || definition->walls[b].kind == RAYL_OPEN)
      return true;
  return false;
}
