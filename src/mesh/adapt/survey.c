// SPDX-License-Identifier: GPL-3.0-or-later
// The drives are sampled at more points than the solution has, so that a narrow peak is seen.
#include "mesh/adapt/survey.h"

#include "base/numbers.h"
#include "mesh/adapt/drive.h"
#include "spectral/plans.h"

enum { SAMPLES = 8000, FIRST_MODES = 16, MOST_ROUNDS = 14, MOST_SPOTS = 1500 };
static const double NOISE = 1e-12;

// An order that is left out may be resonant, so it must be far below the tolerance.
static rayl_status highest_order(const rayl_drive *d, const rayl_mesh_resolution *resolution,
                                 int angles, double tolerance, int *highest) {
  RAYL_SCRATCH(scratch);
  rayl_drive_grid grid;
  RAYL_TRY(rayl_drive_grid_create(&scratch, d, resolution, SAMPLES / 8, angles, &grid));
  double *const shares = RAYL_NEW(&scratch, double, angles / 2 + 1);
  RAYL_TRY(rayl_drive_orders(d, &grid, shares));
  *highest = angles / 2;
  while (*highest > 0 && shares[*highest] <= rayl_square(fmax(tolerance / 1000, NOISE))) --*highest;
  return RAYL_OK;
}

// An order that is too high for the angles passes for a lower one, but hardly for the same one at
// two numbers of angles.
static rayl_status find_orders(const rayl_drive *d, double tolerance,
                               rayl_mesh_resolution *resolution) {
  int before = -1, highest;
  for (int modes = FIRST_MODES; modes <= RAYL_MESH_MOST_ORDER; modes += modes / 3) {
    RAYL_TRY(highest_order(d, resolution, rayl_plan_length(3 * modes + 1), tolerance, &highest));
    if (highest == before && highest <= modes) {
      resolution->modes = resolution->drive = rayl_max(resolution->drive, highest);
      return RAYL_OK;
    }
    before = highest;
  }
  return rayl_fail(
      RAYL_UNRESOLVED,
      "%s:%d: %s cannot be resolved: it has azimuthal orders above %d. Look for a kink "
      "or a jump around the axis (theta itself jumps on the negative x axis)",
      d->problem->definition->file, d->line, d->name, RAYL_MESH_MOST_ORDER);
}

static rayl_status not_smooth(const rayl_drive *d, const rayl_fine_mesh *mesh, int worst) {
  const double complex z = rayl_element_at(mesh, worst, 0, 0).z;
  return rayl_fail(RAYL_UNRESOLVED,
                   "%s:%d: %s cannot be resolved: refinement no longer lowers its error. It is "
                   "roughest near (%.4g, %.4g): look there for a pole, a kink or a jump (%s)",
                   d->problem->definition->file, d->line, d->name, creal(z), cimag(z),
                   d->boundary == RAYL_IN_VOLUME
                       ? "theta itself jumps on the negative x axis"
                       : "it may jump only where one side meets the next");
}

// The square of a drive has twice its orders.
static rayl_status split_for(rayl_arena *arena, const rayl_drive *d, double tolerance,
                             rayl_mesh_draft *draft) {
  const int angles = d->geometry->dimension == 2 ? 1 : 2 * draft->resolution->modes + 2;
  const double allowed = rayl_square(fmax(tolerance, 10 * NOISE));
  for (int round = 0;; round++) {
    RAYL_SCRATCH(scratch);
    rayl_drive_grid grid;
    RAYL_TRY(rayl_drive_grid_create(&scratch, d, draft->resolution, SAMPLES, angles, &grid));
    const int count = grid.mesh->element_count;
    double *const tails = RAYL_NEW(&scratch, double, count), sum = 0;
    RAYL_TRY(rayl_drive_tails(d, &grid, draft->resolution->degree - 1, tails));
    int worst = 0;
    for (int e = 0; e < count; e++) sum += tails[e], worst = tails[e] > tails[worst] ? e : worst;
    if (sum <= allowed) return RAYL_OK;
    if (round == MOST_ROUNDS || draft->resolution->spot_count > MOST_SPOTS)
      return not_smooth(d, grid.mesh, worst);
    *draft = rayl_mesh_draft_create(arena, draft->resolution, count);
    for (int e = 0; e < count; e++)
      if (tails[e] > fmin(fmax(allowed / 8, tails[worst] / 1e6), tails[worst] / 2))
        draft->spots[draft->resolution->spot_count++] = rayl_fine_mesh_spot(grid.mesh, e);
  }
}

static int list_drives(const rayl_problem *problem, const rayl_geometry *geometry,
                       rayl_drive *drives) {
  const rayl_case *const definition = problem->definition;
  const int dimension = geometry->dimension;
  int count = 0;
  drives[count] =
      (rayl_drive){problem,   geometry,       "the source",      definition->lines.source,
                   dimension, RAYL_IN_VOLUME, definition->source};
  count += drives[count].kernel != NULL;
  drives[count] = (rayl_drive){problem, geometry,       "the heat",      definition->lines.heat,
                               1,       RAYL_IN_VOLUME, definition->heat};
  count += drives[count].kernel != NULL;
  for (int b = 0; b < definition->wall_count; b++) {
    const rayl_case_wall *const wall = &definition->walls[b];
    drives[count] = (rayl_drive){problem,   geometry, "the wall's velocity", wall->velocity_line,
                                 dimension, b,        wall->velocity};
    count += drives[count].kernel != NULL;
    drives[count] = (rayl_drive){problem, geometry, "the wall's pressure", wall->entry_line,
                                 1,       b,        wall->pressure};
    count += drives[count].kernel != NULL;
  }
  return count;
}

rayl_status rayl_mesh_survey(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_geometry *geometry, double tolerance,
                             rayl_mesh_draft *draft) {
  RAYL_SCRATCH(scratch);
  rayl_drive *const drives =
      RAYL_NEW(&scratch, rayl_drive, 2 * (problem->definition->wall_count + 1));
  const int count = list_drives(problem, geometry, drives);
  rayl_fine_mesh mesh;
  if (rayl_mesh_cut(&scratch, geometry, draft->resolution, &mesh) != RAYL_OK)
    return RAYL_OK; // admission will say so
  for (const rayl_drive *d = drives; d < drives + count; d++) {
    if (geometry->dimension == 3) RAYL_TRY(find_orders(d, tolerance, draft->resolution));
    RAYL_TRY(split_for(arena, d, tolerance, draft));
  }
  return RAYL_OK;
}
