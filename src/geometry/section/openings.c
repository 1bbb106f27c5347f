// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/section/openings.h"

#include "base/numbers.h"

// In radians: by how much a side may miss a direction, and a duct's wall turn over its own width.
static const double ALIGNED = 1e-6, STRAIGHT = 1e-3;

typedef struct {
  const rayl_section *section;
  const rayl_case *definition;
  const rayl_side *before, *side, *after;
  const rayl_side *first; // with the same name
} neighbourhood;

static double complex direction_of(const rayl_side *side) {
  return (side->to - side->from) / side->length;
}

// In a body of revolution that also means square to the axis.
static bool is_flat(const neighbourhood *at) {
  return at->side->form == RAYL_STRAIGHT &&
         (!at->section->revolved || fabs(cimag(direction_of(at->side))) < ALIGNED);
}

static bool is_duct_wall(const neighbourhood *at, const rayl_side *wall, double t, double angle) {
  const double turning = rayl_side_curvature(rayl_side_at(wall, t)) * at->side->length;
  return fabs(angle - RAYL_PI / 2) < STRAIGHT && fabs(turning) < STRAIGHT;
}

static bool goes_on(const neighbourhood *at, const rayl_side *wall) {
  if (wall->wall == RAYL_AXIS) return true;
  const rayl_wall_kind kind = at->definition->walls[wall->wall].kind;
  return kind == RAYL_WALL || kind == RAYL_SLIP;
}

static const char *fault_of_port(const neighbourhood *at) {
  if (at->side != at->first)
    return "is a port, but names several sides. Give the end of each duct its own name and port";
  if (!is_flat(at))
    return "is a port, but is not flat. A port is the straight end of a duct, and in a body of "
           "revolution it is square to the axis";
  if (!is_duct_wall(at, at->before, 1, at->side->angle) ||
      !is_duct_wall(at, at->after, 0, at->after->angle))
    return "is a port, but is not the end of a straight duct. Add a piece of duct whose walls are "
           "straight, and meet the port at right angles";
  if (!goes_on(at, at->before) || !goes_on(at, at->after))
    return "is a port, but a side of its duct is no wall. Add a piece of duct with walls or slip";
  return NULL;
}

// Beyond the arc its neighbour must go on along a radius, or be more of the same circle.
static bool ends_well(const neighbourhood *at, const rayl_side *next, double angle) {
  if (next->wall == RAYL_AXIS) return true;
  if (at->definition->walls[next->wall].kind == RAYL_OPEN)
    return next->form == RAYL_ARC &&
           cabs(next->centre - at->side->centre) <= ALIGNED * at->section->size;
  return goes_on(at, next) && is_flat(&(neighbourhood){.section = at->section, .side = next}) &&
         fabs(angle - RAYL_PI / 2) < ALIGNED;
}

static const char *fault_of_open(const neighbourhood *at) {
  if (at->side->form != RAYL_ARC || at->side->sweep < 0)
    return "is open, but is not an arc around the fluid. Draw it with `through`, or as a circle";
  const double near = ALIGNED * at->section->size;
  if (at->section->revolved && fabs(creal(at->side->centre)) > near)
    return "is open, but is not part of a sphere. Move the centre of its arc onto the axis";
  if (cabs(at->side->centre - at->first->centre) > near)
    return "is open, but its arcs have different centres. Draw them on one circle";
  if (!ends_well(at, at->before, at->side->angle) || !ends_well(at, at->after, at->after->angle))
    return "is open, but does not end on the axis, or on a straight wall or slip plane through "
           "its centre. In a body of revolution that plane is square to the axis";
  return NULL;
}

static const char *fault_of_membrane(const neighbourhood *at) {
  if (!is_flat(at))
    return "is a membrane, but is not flat. Give the name to straight sides only, which in a body "
           "of revolution are square to the axis";
  return NULL;
}

static const char *fault_of_radiation(const neighbourhood *at) {
  const bool on_axis = at->before->wall == RAYL_AXIS || at->after->wall == RAYL_AXIS;
  if (!at->section->revolved || !is_flat(at) || !on_axis || at->side != at->first)
    return "has `radiation`, but is not one round, flat end of a body of revolution. Give an "
           "impedance of your own, or draw the surroundings with an open side";
  return NULL;
}

static const char *fault_of(const neighbourhood *at, const rayl_case_wall *wall) {
  if (wall->kind == RAYL_PORT) return fault_of_port(at);
  if (wall->kind == RAYL_OPEN) return fault_of_open(at);
  if (wall->kind == RAYL_MEMBRANE) return fault_of_membrane(at);
  return wall->radiation ? fault_of_radiation(at) : NULL;
}

rayl_status rayl_openings_validate(const rayl_section *section, const rayl_case *definition) {
  for (const rayl_loop *loop = section->loops; loop < section->loops + section->loop_count; loop++)
    for (int i = 0; i < loop->count; i++) {
      neighbourhood at = {section,
                          definition,
                          &loop->sides[(i + loop->count - 1) % loop->count],
                          &loop->sides[i],
                          &loop->sides[(i + 1) % loop->count],
                          section->sides};
      if (at.side->wall == RAYL_AXIS) continue;
      while (at.first->wall != at.side->wall) at.first++;
      const rayl_case_wall *const wall = &definition->walls[at.side->wall];
      const char *const fault = fault_of(&at, wall);
      if (fault)
        return rayl_fail(RAYL_INPUT, "%s:%d: '%s' %s", definition->file, wall->entry_line,
                         wall->name, fault);
    }
  return RAYL_OK;
}
