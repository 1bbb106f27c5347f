// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/openings/scattering.h"

#include "linalg/peak.h"
#include "linalg/vector.h"

static const double NOTABLE = 0.1;

static double complex outgoing_of(const rayl_openings *openings, const rayl_form *form, int i,
                                  const double complex *u, const double complex *incident) {
  return rayl_sparse_apply(form->nonlocal[i].functional, u) -
         (i < openings->port_count ? incident[i] * openings->ports[i].overlap : 0);
}

// The matrix is stationary in the fields, so it has about the square of their error.
static void judge(rayl_solution *solution, const rayl_space *space, int port,
                  const double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = space->domain;
  const bool flow = space->plan.unknowns->has_velocity;
  const int count = flow ? domain->dimension : 1, first = flow ? RAYL_V1 : RAYL_P;
  const rayl_fields fields = rayl_space_evaluate(&scratch, space, u, rayl_components(first, count));
  if (flow) rayl_domain_to_cartesian(domain, rayl_fields_vector(&fields, RAYL_V1));
  const rayl_expansion *expansions[3];
  for (int c = 0; c < count; c++)
    expansions[c] = rayl_domain_expand(&scratch, domain, fields.of[first + c]);
  const char *const name = rayl_arena_format(solution->arena, "the wave into port %d", port);
  rayl_indicator_add(solution->indicator, rayl_spectrum_create(&scratch, count, expansions),
                     (rayl_criterion){.name = name});
}

// A change of section makes waves that die out along the duct. A port reflects what is left of
// them, and that changes the matrix by about its square.
static void check_remainders(rayl_solution *solution, const rayl_openings *openings,
                             const rayl_form *form, const double complex *u,
                             const double complex *incident, double *worst) {
  double scale = DBL_MIN;
  for (int i = 0; i < openings->port_count; i++)
    scale = fmax(scale, cabs(outgoing_of(openings, form, i, u, incident)) + cabs(incident[i]));
  const double floor = RAYL_NOISE * solution->forced_speed * solution->problem->setup.fluid.c;
  for (int i = 0; i < openings->port_count; i++) {
    const double left =
        rayl_port_remainder(&openings->ports[i], form->space, u,
                            outgoing_of(openings, form, i, u, incident), incident[i]);
    if (left > floor) worst[i] = fmax(worst[i], left / scale);
  }
}

static void warn_of_remainders(rayl_solution *solution, const rayl_openings *openings,
                               const double *worst) {
  const rayl_problem *const problem = solution->problem;
  for (int i = 0; i < openings->port_count; i++)
    if (rayl_square(worst[i]) > problem->settings.tolerance)
      rayl_warn(
          &solution->warnings,
          "the port '%s' is near a change of section, and reflects what has not yet died out. "
          "The scattering may be off by %.0e. Lengthen the duct by a few widths",
          problem->definition->walls[openings->ports[i].wall->boundary].name,
          rayl_square(worst[i]));
}

// From the powers of the waves, for the case's own or else for one into port 1.
static void balance_powers(const rayl_openings *openings, const double complex *incident,
                           rayl_scattering *scattering) {
  const int n = scattering->ports;
  const bool driven = rayl_peak(n, incident) > 0;
  const double scale = driven ? 1 / rayl_peak(n, incident) : 1;
  double in = 0, out = 0, through = 0;
  bool has_outlet = false;
  for (int i = 0; i < n; i++) {
    const double complex given = driven ? scale * incident[i] : i == 0;
    double complex wave = 0;
    for (int j = 0; j < n; j++)
      wave += scattering->matrix[i * n + j] * (driven ? scale * incident[j] : j == 0);
    const double power = openings->ports[i].power;
    in += power * rayl_abs2(given), out += power * rayl_abs2(wave);
    if (given == 0) through += power * rayl_abs2(wave), has_outlet = true;
  }
  scattering->absorption = 1 - out / in;
  scattering->transmission_loss = has_outlet && through > 0 ? 10 * log10(in / through) : NAN;
}

static rayl_port_wave describe(const rayl_problem *problem, const rayl_openings *openings, int i) {
  RAYL_SCRATCH(scratch);
  const rayl_port *const port = &openings->ports[i];
  const double complex flow = rayl_wall_integrate(
      port->wall, rayl_outgoing_velocity(&scratch, &openings->medium, &port->wave, port->wall));
  return (rayl_port_wave){problem->definition->walls[port->wall->boundary].name, port->k,
                          problem->setup.fluid.density / flow};
}

rayl_status rayl_scattering_solve(rayl_solution *solution, const rayl_openings *openings,
                                  rayl_solver *solver, const double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_form *const form = &solver->form;
  const int n = openings->port_count;
  if (n == 0) return RAYL_OK;
  rayl_scattering scattering = {.ports = n,
                                .matrix = RAYL_NEW(solution->arena, double complex, (n * n)),
                                .waves = RAYL_NEW(solution->arena, rayl_port_wave, n)};
  double *const worst = RAYL_NEW(&scratch, double, n);
  double complex *incident;
  RAYL_TRY(rayl_incident_waves(&scratch, solution->problem, openings, &incident));
  check_remainders(solution, openings, form, u, incident, worst);
  for (int j = 0; j < n; j++) {
    RAYL_SCRATCH(own);
    double complex *const unit = RAYL_NEW(&own, double complex, n);
    double complex *const load = rayl_space_vector(&own, form->space);
    double complex *const column = rayl_space_vector(&own, form->space);
    double error;
    unit[j] = 1;
    rayl_port_drive(&openings->ports[j], form->space, 1, load);
    RAYL_TRY(rayl_solver_solve(solver, NULL, load, rayl_solution_solve_tolerance(solution), column,
                               &error));
    solution->solver_error = fmax(solution->solver_error, error);
    judge(solution, form->space, j + 1, column);
    check_remainders(solution, openings, form, column, unit, worst);
    for (int i = 0; i < n; i++)
      scattering.matrix[i * n + j] = outgoing_of(openings, form, i, column, unit);
    scattering.waves[j] = describe(solution->problem, openings, j);
  }
  warn_of_remainders(solution, openings, worst);
  balance_powers(openings, incident, &scattering);
  solution->scattering = scattering;
  return RAYL_OK;
}

rayl_status rayl_openings_velocities(const rayl_solution *solution, const rayl_openings *openings,
                                     const rayl_form *form, const double complex *u,
                                     double complex **velocities) {
  RAYL_SCRATCH(scratch);
  double complex *incident;
  RAYL_TRY(rayl_incident_waves(&scratch, solution->problem, openings, &incident));
  for (int w = 0; w < solution->domain->wall_count; w++) {
    const rayl_wall *const wall = solution->domain->walls[w];
    const rayl_case_wall *const entry = &solution->problem->definition->walls[wall->boundary];
    if (entry->kind != RAYL_PORT && entry->kind != RAYL_OPEN) continue;
    velocities[w] = RAYL_NEW(solution->arena, double complex, wall->points.count);
    for (int i = 0; i < openings->count; i++)
      rayl_vector_add(
          wall->points.count, outgoing_of(openings, form, i, u, incident),
          rayl_outgoing_velocity(&scratch, &openings->medium, &openings->waves[i], wall),
          velocities[w]);
    if (entry->kind == RAYL_PORT)
      rayl_vector_add(wall->points.count, incident[entry->port - 1],
                      rayl_outgoing_velocity(&scratch, &openings->medium,
                                             &openings->ports[entry->port - 1].incoming, wall),
                      velocities[w]);
  }
  return RAYL_OK;
}

// Over a radian of its way, a wave with the pressure p adds (1 + B/2A) p^2 / 2c^2 to harmonic 2.
void rayl_openings_check_products(const rayl_solution *solution, rayl_warnings *warnings) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const rayl_domain *const domain = solution->domain;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  if (!rayl_waves_leave(problem) || solution->highest < 2) return;
  const double complex *const first =
      rayl_domain_transfer(&scratch, domain, solution->harmonics[1].p);
  const double second =
      rayl_domain_peak(domain, rayl_domain_transfer(&scratch, domain, solution->harmonics[2].p));
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const rayl_case_wall *const entry = &problem->definition->walls[wall->boundary];
    if (entry->kind != RAYL_PORT && entry->kind != RAYL_OPEN) continue;
    const double p =
        rayl_peak(wall->points.count, rayl_domain_trace(&scratch, domain, wall, first));
    if ((1 + fabs(fluid->nonlinearity) / 2) * rayl_square(p / fluid->c) / 2 > NOTABLE * second)
      rayl_warn(warnings,
                "the sound at '%s' is still strong enough to add to harmonic 2, but its products "
                "beyond that side are left out. Draw as much of the fluid as should count",
                entry->name);
  }
}
