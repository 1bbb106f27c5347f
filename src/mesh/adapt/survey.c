// SPDX-License-Identifier: GPL-3.0-or-later
// The drives are sampled at more points than the solution has, so that a narrow peak is seen.
#include "mesh/adapt/survey.h"

#include <stdlib.h>

#include "mesh/adapt/spectrum.h"
#include "mesh/wall/wall.h"

enum { SAMPLES = 8000, FIRST_MODES = 16, MOST_ROUNDS = 14, MOST_SPOTS = 1500 };
static const double NOISE = 1e-12;

// A field of the case, in the volume or on the walls that are `boundary`.
typedef struct {
  const char *name;
  int line, components, boundary;
  rayl_field_kernel *kernel;
} drive;

enum { IN_VOLUME = -1 };

// Parts of the drive's mean square.
typedef struct {
  double *tails;    // [element]: what the solution's degree would miss there
  double *by_order; // [|m|]
  double total;
} findings;

static rayl_status look_inside(const rayl_problem *problem, const drive *d,
                               const rayl_domain *domain, int first, findings *found) {
  RAYL_SCRATCH(scratch);
  const rayl_vector_field f =
      rayl_vector_field_create(&scratch, d->components, domain->points.count);
  RAYL_TRY(rayl_problem_sample(problem, d->kernel, d->name, d->line, &domain->points, d->components,
                               f.c));
  const rayl_expansion *expansions[3];
  for (int c = 0; c < d->components; c++)
    expansions[c] = rayl_mesh_expand(&scratch, domain, f.c[c]);
  const rayl_mesh_spectrum *const spectrum =
      rayl_mesh_spectrum_of(rayl_mesh_spectrum_create(&scratch, d->components, expansions));
  for (int line = 0; line < 2 * domain->blocks; line++)
    found->tails[line / 2] += rayl_mesh_spectrum_tail(spectrum, line / 2, line % 2, first);
  RAYL_COPY(found->by_order, spectrum->by_order,
            rayl_mesh_domain_of(domain)->azimuth.angles / 2 + 1);
  found->total = 1;
  return RAYL_OK;
}

static rayl_status look_along(const rayl_problem *problem, const drive *d, const rayl_wall *base,
                              int first, findings *found) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  const int count = base->points.count, n = wall->rule->count;
  const rayl_vector_field f = rayl_vector_field_create(&scratch, d->components, count);
  RAYL_TRY(
      rayl_problem_sample(problem, d->kernel, d->name, d->line, &base->points, d->components, f.c));
  if (d->components > 1) rayl_wall_to_frame(base, f);
  const rayl_wall_expansion expansion =
      rayl_wall_expand(&scratch, base, d->components, (const double complex *const *)f.c);
  for (int i = 0; i < d->components * count; i++) {
    const int edge = i / n % wall->edge_count, row = i % count / wall->azimuth.points;
    const double square = base->weight[edge * n + n / 2] * rayl_abs2(expansion.coefficients[i]);
    if (i % n >= first) found->tails[wall->edges[edge].element[0]] += square;
    found->by_order[abs(rayl_azimuth_order(&wall->azimuth, row))] += square;
    found->total += square;
  }
  return RAYL_OK;
}

// On the draft's mesh, with `modes` orders and at least the draft's degree.
static rayl_status look(rayl_arena *arena, const rayl_problem *problem,
                        const rayl_geometry *geometry, const drive *d, rayl_mesh_resolution dense,
                        int samples, const rayl_mesh_domain **made, findings *found) {
  rayl_fine_mesh mesh;
  RAYL_TRY(rayl_mesh_cut(arena, geometry, &dense, &mesh));
  const int first = dense.degree - 1, across = (int)sqrt((double)samples / mesh.element_count);
  dense.degree = rayl_min(rayl_max(across, dense.degree), RAYL_MESH_MOST_DEGREE);
  const rayl_domain *const domain =
      rayl_mesh_domain_create(arena, geometry, (const rayl_resolution *)&dense);
  *made = rayl_mesh_domain_of(domain);
  *found = (findings){RAYL_NEW(arena, double, domain->blocks),
                      RAYL_NEW(arena, double, (*made)->azimuth.angles), 0};
  if (d->boundary == IN_VOLUME) return look_inside(problem, d, domain, first, found);
  for (int w = 0; w < domain->wall_count; w++)
    if (domain->walls[w]->boundary == d->boundary)
      RAYL_TRY(look_along(problem, d, domain->walls[w], first, found));
  return RAYL_OK;
}

// An order that is left out may be resonant, so it must be far below the tolerance.
static rayl_status highest_order(const rayl_problem *problem, const rayl_geometry *geometry,
                                 const drive *d, rayl_mesh_resolution resolution, double tolerance,
                                 int *highest) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_domain *domain;
  findings found;
  RAYL_TRY(look(&scratch, problem, geometry, d, resolution, SAMPLES / 8, &domain, &found));
  const double negligible = found.total * rayl_square(fmax(tolerance / 1000, NOISE));
  *highest = domain->azimuth.angles / 2;
  while (*highest > 0 && found.by_order[*highest] <= negligible) --*highest;
  return RAYL_OK;
}

// An order that is too high for the angles passes for a lower one, but hardly for the same one at
// two numbers of angles.
static rayl_status find_orders(const rayl_problem *problem, const rayl_geometry *geometry,
                               const drive *d, double tolerance, rayl_mesh_resolution *resolution) {
  rayl_mesh_resolution trial = *resolution;
  int before = -1, highest;
  for (trial.modes = FIRST_MODES; trial.modes <= RAYL_MESH_MOST_ORDER;
       trial.modes += trial.modes / 3) {
    RAYL_TRY(highest_order(problem, geometry, d, trial, tolerance, &highest));
    if (highest == before && highest <= trial.modes) {
      resolution->modes = resolution->drive = rayl_max(resolution->drive, highest);
      return RAYL_OK;
    }
    before = highest;
  }
  return rayl_fail(
      RAYL_UNRESOLVED,
      "%s:%d: %s cannot be resolved: it has azimuthal orders above %d. Look for a kink "
      "or a jump around the axis (theta itself jumps on the negative x axis)",
      problem->definition->file, d->line, d->name, RAYL_MESH_MOST_ORDER);
}

static rayl_status not_smooth(const rayl_problem *problem, const drive *d,
                              const rayl_mesh_domain *domain, const findings *found) {
  int worst = 0;
  for (int e = 1; e < domain->base.blocks; e++)
    if (found->tails[e] > found->tails[worst]) worst = e;
  const double complex z = rayl_element_at(&domain->mesh, worst, 0, 0).z;
  return rayl_fail(RAYL_UNRESOLVED,
                   "%s:%d: %s cannot be resolved: refinement no longer lowers its error. It is "
                   "roughest near (%.4g, %.4g): look there for a pole, a kink or a jump (%s)",
                   problem->definition->file, d->line, d->name, creal(z), cimag(z),
                   d->boundary == IN_VOLUME ? "theta itself jumps on the negative x axis"
                                            : "it may jump only where one side meets the next");
}

static rayl_status split_for(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_geometry *geometry, const drive *d, double tolerance,
                             rayl_mesh_draft *draft) {
  for (int round = 0;; round++) {
    RAYL_SCRATCH(scratch);
    const rayl_mesh_domain *domain;
    findings found;
    RAYL_TRY(look(&scratch, problem, geometry, d, *draft->resolution, SAMPLES, &domain, &found));
    const double allowed = found.total * rayl_square(fmax(tolerance, 10 * NOISE));
    double sum = 0, worst = 0;
    for (int e = 0; e < domain->base.blocks; e++)
      sum += found.tails[e], worst = fmax(worst, found.tails[e]);
    if (sum <= allowed) return RAYL_OK;
    if (round == MOST_ROUNDS || draft->resolution->spot_count > MOST_SPOTS)
      return not_smooth(problem, d, domain, &found);
    *draft = rayl_mesh_draft_create(arena, draft->resolution, domain->base.blocks);
    for (int e = 0; e < domain->base.blocks; e++)
      if (found.tails[e] > fmin(fmax(allowed / 8, worst / 1e6), worst / 2))
        draft->spots[draft->resolution->spot_count++] = rayl_fine_mesh_spot(&domain->mesh, e);
  }
}

static int list_drives(const rayl_case *definition, int dimension, drive *drives) {
  int count = 0;
  drives[count] =
      (drive){"the source", definition->lines.source, dimension, IN_VOLUME, definition->source};
  count += drives[count].kernel != NULL;
  drives[count] = (drive){"the heat", definition->lines.heat, 1, IN_VOLUME, definition->heat};
  count += drives[count].kernel != NULL;
  for (int b = 0; b < definition->wall_count; b++) {
    const rayl_case_wall *const wall = &definition->walls[b];
    drives[count] =
        (drive){"the wall's velocity", wall->velocity_line, dimension, b, wall->velocity};
    count += drives[count].kernel != NULL;
    drives[count] = (drive){"the wall's pressure", wall->entry_line, 1, b, wall->pressure};
    count += drives[count].kernel != NULL;
  }
  return count;
}

rayl_status rayl_mesh_survey(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_geometry *geometry, double tolerance,
                             rayl_mesh_draft *draft) {
  RAYL_SCRATCH(scratch);
  drive *const drives = RAYL_NEW(&scratch, drive, 2 * (problem->definition->wall_count + 1));
  const int count = list_drives(problem->definition, geometry->dimension, drives);
  rayl_fine_mesh mesh;
  if (rayl_mesh_cut(&scratch, geometry, draft->resolution, &mesh) != RAYL_OK)
    return RAYL_OK; // admission will say so
  for (const drive *d = drives; d < drives + count; d++) {
    if (geometry->dimension == 3)
      RAYL_TRY(find_orders(problem, geometry, d, tolerance, draft->resolution));
    RAYL_TRY(split_for(arena, problem, geometry, d, tolerance, draft));
  }
  return RAYL_OK;
}
