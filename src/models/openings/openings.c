// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/openings/openings.h"

#include "base/numbers.h"
#include "models/openings/open_side.h"

// Where the fluid is free to slide, curl curl has no sound natural condition, and the stress has:
// nu curl v . curl w becomes 2 nu (strain v : strain w - div v div w). Loaded boundaries then have
// the stress too, so they lose the term that made up for it.
static void use_stress(rayl_arena *arena, const rayl_problem *problem, rayl_form *form) {
  const rayl_domain *const domain = form->space->domain;
  const double nu = problem->setup.fluid.nu;
  rayl_term *const terms = RAYL_NEW(arena, rayl_term, form->count + 7);
  int count = 0;
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++)
    if (term->test < RAYL_CURL1 || term->test > RAYL_CURL3) terms[count++] = *term;
  for (rayl_quantity q = RAYL_STRAIN11; q <= RAYL_STRAIN23; q++)
    if (domain->dimension == 3 || q < RAYL_STRAIN33 || q == RAYL_STRAIN12)
      terms[count++] = (rayl_term){q, q, q < RAYL_STRAIN12 ? 2 * nu : 4 * nu};
  terms[count++] = (rayl_term){RAYL_DIV, RAYL_DIV, -2 * nu};
  form->terms = terms, form->count = count;

  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (problem->definition->walls[wall->boundary].kind != RAYL_LOADED) continue;
    double complex *const factor = RAYL_NEW(arena, double complex, wall->points.count);
    for (int axis = 0; axis < domain->dimension - 1; axis++)
      for (int j = 0; j < wall->points.count; j++) factor[j] += 2 * nu * wall->curvature[axis][j];
    rayl_form_add_wall_terms(arena, form, wall, 1, &(rayl_wall_term){RAYL_V1, RAYL_V1, factor});
  }
}

// A duct without end does not let a mean flow through freely. A port resists it with rho c, as it
// would a flow that has just begun.
static void resist_mean_flow(rayl_arena *arena, const rayl_problem *problem, rayl_form *form) {
  for (int w = 0; w < form->space->domain->wall_count; w++) {
    const rayl_wall *const wall = form->space->domain->walls[w];
    if (problem->definition->walls[wall->boundary].kind != RAYL_PORT) continue;
    double complex *const factor = RAYL_NEW(arena, double complex, wall->points.count);
    for (int j = 0; j < wall->points.count; j++) factor[j] = problem->setup.fluid.c;
    rayl_form_add_wall_terms(arena, form, wall, 1, &(rayl_wall_term){RAYL_V1, RAYL_V1, factor});
  }
}

static void append(rayl_arena *arena, rayl_openings *openings, int count,
                   const rayl_outgoing *waves) {
  rayl_outgoing *const all = RAYL_NEW(arena, rayl_outgoing, openings->count + count);
  for (int i = 0; i < openings->count + count; i++)
    all[i] = i < openings->count ? openings->waves[i] : waves[i - openings->count];
  openings->waves = all, openings->count += count;
}

static rayl_status add_ports(rayl_arena *arena, const rayl_problem *problem, const rayl_form *form,
                             rayl_openings *openings) {
  const rayl_domain *const domain = form->space->domain;
  const bool matters = creal(openings->medium.omega) < 2.5 * problem->omega;
  openings->ports = RAYL_NEW(arena, rayl_port, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_case_wall *const entry = &problem->definition->walls[domain->walls[w]->boundary];
    if (entry->kind != RAYL_PORT) continue;
    RAYL_TRY(rayl_port_create(arena, problem, &openings->medium, form, domain->walls[w], matters,
                              &openings->ports[entry->port - 1]));
    openings->port_count++;
  }
  for (int i = 0; i < openings->port_count; i++)
    append(arena, openings, 1, &openings->ports[i].wave);
  return RAYL_OK;
}

static void add_open_sides(rayl_arena *arena, const rayl_problem *problem, const rayl_form *form,
                           rayl_openings *openings) {
  const rayl_arc *arcs;
  const int count = rayl_arcs_find(arena, problem, form->space->domain->geometry, &arcs);
  for (int a = 0; a < count; a++)
    for (int m = -form->space->modes; m <= form->space->modes; m++) {
      const rayl_outgoing *waves;
      const int found = rayl_open_side_waves(arena, &openings->medium, form, &arcs[a], m,
                                             problem->settings.tolerance, &waves);
      append(arena, openings, found, waves);
    }
}

rayl_status rayl_openings_add_terms(rayl_arena *arena, const rayl_problem *problem,
                                    const rayl_medium *medium, rayl_form *form,
                                    rayl_openings *openings) {
  rayl_openings made = {.medium = *medium};
  if (openings) *openings = made;
  if (!rayl_waves_leave(problem)) return RAYL_OK;
  if (form->space->plan.unknowns->has_velocity) use_stress(arena, problem, form);
  if (medium->omega == 0) {
    resist_mean_flow(arena, problem, form);
    return RAYL_OK;
  }
  RAYL_TRY(add_ports(arena, problem, form, &made));
  add_open_sides(arena, problem, form, &made);

  rayl_nonlocal_term *const terms = RAYL_NEW(arena, rayl_nonlocal_term, made.count);
  for (int i = 0; i < made.count; i++)
    terms[i] = (rayl_nonlocal_term){rayl_wall_load(arena, form->space, made.waves[i].traction),
                                    rayl_wall_integral(arena, form->space, made.waves[i].dual)};
  form->rank = made.count, form->nonlocal = terms;
  if (openings) *openings = made;
  return RAYL_OK;
}

rayl_status rayl_incident_waves(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_openings *openings, double complex **incident) {
  *incident = RAYL_NEW(arena, double complex, openings->port_count);
  for (int i = 0; i < openings->port_count; i++) {
    const rayl_wall *const wall = openings->ports[i].wall;
    const rayl_case_wall *const entry = &problem->definition->walls[wall->boundary];
    rayl_points point = wall->points;
    point.count = 1;
    if (entry->incident)
      RAYL_TRY(rayl_problem_sample(problem, entry->incident, "the incident wave", entry->entry_line,
                                   &point, 1, (double complex *const[]){*incident + i}));
    (*incident)[i] /= problem->setup.fluid.density;
  }
  return RAYL_OK;
}

rayl_status rayl_openings_add_load(const rayl_problem *problem, const rayl_openings *openings,
                                   const rayl_space *space, double complex *load) {
  RAYL_SCRATCH(scratch);
  double complex *incident;
  RAYL_TRY(rayl_incident_waves(&scratch, problem, openings, &incident));
  for (int i = 0; i < openings->port_count; i++)
    if (incident[i] != 0) rayl_port_drive(&openings->ports[i], space, incident[i], load);
  return RAYL_OK;
}
