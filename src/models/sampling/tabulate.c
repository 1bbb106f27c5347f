// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/sampling/tabulate.h"

#include "discretisation/layout.h"
#include "linalg/peak.h"
#include "models/common/demand.h"

const rayl_output_grid *rayl_output_grid_of(rayl_arena *arena, const rayl_solution *solution,
                                            const rayl_domain *other) {
  const rayl_settings *const settings = &solution->problem->settings;
  rayl_demand analytic = {.tolerance = fmin(settings->tolerance, 1e-6)};
  rayl_demand_layers(solution->problem, 1, analytic.tolerance, &analytic);
  return rayl_output_grid_create(arena, solution->domain, other, settings,
                                 rayl_model_is_effective(settings->model) ? &analytic : NULL);
}

static const rayl_output_grid *result_grid(rayl_arena *arena, const rayl_solution *solution) {
  const rayl_problem *const problem = solution->problem;
  const rayl_geometry *const geometry = solution->domain->geometry;
  rayl_demand demand = rayl_demand_of(problem, geometry);
  rayl_demand_layers(problem, demand.harmonic, fmin(demand.tolerance, 1e-6), &demand);
  const rayl_output_grid *const borrowed = rayl_layout_grid(arena, problem, geometry, demand);
  return borrowed ? borrowed : rayl_output_grid_of(arena, solution, NULL);
}

// All that the result keeps of the discretisation.
static void record_grid(rayl_arena *arena, const rayl_domain *domain, const rayl_output_grid *grid,
                        rayl_result *result) {
  const rayl_resolution_size size = rayl_resolution_measure(domain->geometry, domain->resolution);
  result->resolution.elements = size.elements;
  result->resolution.degree = size.degree;
  result->resolution.modes = size.modes;
  result->weight = RAYL_NEW(arena, double, (grid->blocks * grid->block_size));
  RAYL_COPY(result->weight, grid->weight, grid->blocks * grid->block_size);

  rayl_connectivity *const to = &result->connectivity;
  *to = (rayl_connectivity){.period = domain->geometry->period, .angles = grid->angles};
  if (grid->structured) {
    to->across = grid->blocks, to->around = grid->block_size, to->has_centre = grid->has_centre;
    return;
  }
  to->cell_count = grid->cell_count, to->wall_edge_count = grid->wall_edge_count;
  to->cells = rayl_arena_allocate(arena, (size_t)to->cell_count, sizeof *to->cells);
  to->wall_edges = rayl_arena_allocate(arena, (size_t)to->wall_edge_count, sizeof *to->wall_edges);
  RAYL_COPY(to->cells, grid->cells, to->cell_count);
  RAYL_COPY(to->wall_edges, grid->wall_edges, to->wall_edge_count);
}

// Adds this block's mass flux over the mean density, as x + iy. At order 1 the wave's share is of
// higher order.
static void add_mass_flux(const rayl_sampler *sampler, const rayl_samples *samples, int at,
                          double complex *flux) {
  const rayl_flow *const flow = sampler->flow;
  const rayl_harmonic_samples *const h = samples->harmonics;
  const double c2 = rayl_square(flow->solution->problem->setup.fluid.c);
  const int end = at + sampler->cursor->count;
  for (int i = at; i < end; i++) flux[i] = rayl_complex(creal(h[0].v[0][i]), creal(h[0].v[1][i]));
  for (int k = 0; h[0].p && k <= flow->solution->highest; k++)
    for (int s = 0; s < RAYL_MAX_SCALARS; s++) {
      const double complex *const scalar = sampler->scalars[k].of[RAYL_SCALAR(s)];
      const double factor = (k == 0 ? 1 : 0.5) / c2 * flow->equations->mass.linear[s];
      for (int i = at; scalar && i < end; i++)
        flux[i] += factor * rayl_complex(rayl_dot(scalar[i - at], h[k].v[0][i]),
                                         rayl_dot(scalar[i - at], h[k].v[1][i]));
    }
}

// This thread's share.
static void sample_blocks(const rayl_flow *flow, const rayl_output_grid *grid,
                          const rayl_samples *samples, double complex *flux) {
  RAYL_SCRATCH(scratch);
  const rayl_sampler sampler = rayl_sampler_create(&scratch, flow, grid);
#pragma omp for schedule(dynamic, 8)
  for (int block = 0; block < grid->blocks; block++) {
    rayl_sampler_evaluate_block(&sampler, block, samples, block * grid->block_size);
    if (flux) add_mass_flux(&sampler, samples, block * grid->block_size, flux);
  }
}

static void sample_grid(rayl_arena *arena, const rayl_flow *flow, rayl_result *result) {
  RAYL_SCRATCH(scratch);
  const rayl_solution *const solution = flow->solution;
  const rayl_output_grid *const grid = result_grid(&scratch, solution);
  record_grid(arena, solution->domain, grid, result);
  result->grid = rayl_samples_create(arena, flow, grid->blocks * grid->block_size);
  double complex *const flux = flow->has_mean_flow && solution->domain->dimension == 2
                                   ? RAYL_NEW(&scratch, double complex, result->grid.count)
                                   : NULL;
#pragma omp parallel
  sample_blocks(flow, grid, &result->grid, flux);
  if (flux)
    result->stream_function =
        rayl_output_stream_function(arena, grid, flux, solution->problem->definition);
}

static double norm(const rayl_result *result, const double complex *values) {
  if (!values) return 0;
  const double peak = rayl_peak(result->grid.count, values);
  if (peak < DBL_MIN || isinf(peak)) return peak;
  double sum = 0;
  for (int i = 0; i < result->grid.count; i++)
    sum += result->weight[i] * rayl_abs2(values[i] * (1 / peak));
  return peak * sqrt(sum);
}

static double *normalized(int count, double *sizes) {
  double largest = DBL_MIN;
  for (int n = 0; n < count; n++) largest = fmax(largest, sizes[n]);
  for (int n = 0; n < count; n++) sizes[n] /= largest;
  return sizes;
}

static rayl_harmonic_measures measure(rayl_arena *arena, const rayl_result *result,
                                      const rayl_harmonic_samples *h,
                                      const rayl_spectrum *spectrum) {
  rayl_harmonic_measures measures = {.velocity_l2 = 0};
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++) measures.scalar_l2[s] = norm(result, h->scalars[s]);
  for (int c = 0; c < 3; c++)
    measures.velocity_l2 = hypot(measures.velocity_l2, norm(result, h->v[c]));
  if (rayl_harmonic_is_empty(h)) return measures;
  const rayl_decay decay = rayl_spectrum_decay(arena, spectrum);
  measures.degree_count = decay.degree_count, measures.mode_count = decay.mode_count;
  measures.by_degree = normalized(decay.degree_count, decay.by_degree);
  measures.by_mode = normalized(decay.mode_count, decay.by_mode);
  return measures;
}

static bool is_in_a_disc(const rayl_domain *domain, const rayl_samples *grid, int i) {
  const double x = grid->position[0][i], y = grid->position[1][i];
  const double complex z =
      domain->dimension == 3 ? rayl_complex(hypot(x, y), grid->position[2][i]) : rayl_complex(x, y);
  for (const rayl_disc *disc = domain->discs; disc < domain->discs + domain->disc_count; disc++)
    if (rayl_abs2(z - disc->centre) < rayl_square(disc->radius)) return true;
  return false;
}

// Where a wall's velocity jumps, the resolved harmonics from 2 on have no finite norm.
static void measure_outside_discs(rayl_arena *arena, const rayl_solution *solution,
                                  rayl_result *result) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  rayl_result outside = *result;
  outside.weight = RAYL_NEW(&scratch, double, result->grid.count);
  for (int i = 0; i < result->grid.count; i++)
    if (!is_in_a_disc(domain, &result->grid, i)) outside.weight[i] = result->weight[i];
  const double whole = result->measures[2].velocity_l2;
  for (int k = 2; k <= solution->highest; k++)
    result->measures[k] =
        measure(arena, &outside, &result->grid.harmonics[k], solution->harmonics[k].spectrum);
  if (result->measures[2].velocity_l2 < 0.995 * whole)
    rayl_warn(
        &result->warnings,
        "the wall's velocity jumps at (%.4g, %.4g). Near such a point harmonics 0 and 2 depend on "
        "how a real piston is sealed, and the norms of harmonic 2 leave out a disc of radius %.2g. "
        "Let the velocity fall smoothly to its neighbour's, if that part matters",
        creal(domain->discs[0].centre), cimag(domain->discs[0].centre), domain->discs[0].radius);
}

// The peak of the Lagrangian mean. The mean at a fixed point would not do: near a moving wall it is
// far larger, and carries nothing.
static double tracer_speed(const rayl_domain *domain, const rayl_samples *grid) {
  double peak = 0;
  double *const *const mean = grid->lagrangian;
  for (int i = 0; mean[0] && i < grid->count; i++) {
    const double most = fabs(mean[0][i]) + fabs(mean[1][i]) + (mean[2] ? fabs(mean[2][i]) : 0);
    if (most <= peak) continue; // spares most of the roots
    const double speed = hypot(hypot(mean[0][i], mean[1][i]), mean[2] ? mean[2][i] : 0);
    if (speed > peak && !is_in_a_disc(domain, grid, i)) peak = speed;
  }
  return peak;
}

void rayl_tabulate(rayl_arena *arena, const rayl_flow *flow, const rayl_place *probes,
                   rayl_result *result) {
  const rayl_solution *const solution = flow->solution;
  result->highest_harmonic = solution->highest;
  result->probes = rayl_sample_probes(arena, flow, probes);
  sample_grid(arena, flow, result);
  result->measures = RAYL_NEW(arena, rayl_harmonic_measures, solution->highest + 1);
  for (int k = 0; k <= solution->highest; k++)
    result->measures[k] =
        measure(arena, result, &result->grid.harmonics[k], solution->harmonics[k].spectrum);
  if (solution->domain->disc_count && solution->highest >= 2 &&
      !rayl_model_is_effective(solution->problem->settings.model))
    measure_outside_discs(arena, solution, result);
  result->streaming_reynolds =
      rayl_streaming_reynolds(solution, tracer_speed(solution->domain, &result->grid));
}

static rayl_samples points_create(rayl_arena *arena, int dimension, int count) {
  rayl_samples points = {.count = count};
  for (int c = 0; c < dimension; c++) points.position[c] = RAYL_NEW(arena, double, count);
  return points;
}

static const rayl_output_grid *modes_grid(rayl_arena *arena, const rayl_problem *problem,
                                          const rayl_domain *domain, const rayl_resonances *found) {
  rayl_demand demand = {.tolerance = problem->settings.tolerance, .harmonic = 1, .factors = 1};
  for (int j = 0; found->modes && j < found->count; j++)
    demand.wavenumber =
        fmax(demand.wavenumber, cabs(found->modes[j].omega) / problem->setup.fluid.c);
  const rayl_output_grid *const borrowed =
      rayl_layout_grid(arena, problem, domain->geometry, demand);
  return borrowed ? borrowed
                  : rayl_output_grid_create(arena, domain, NULL, &problem->settings, NULL);
}

void rayl_tabulate_modes(rayl_arena *arena, const rayl_problem *problem, const rayl_place *probes,
                         const rayl_expansion *const *pressures, rayl_resonances *found) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = pressures[0]->domain;
  const rayl_output_grid *const grid = modes_grid(&scratch, problem, domain, found);
  rayl_result *const common = &found->common;
  record_grid(arena, domain, grid, common);
  common->grid = points_create(arena, domain->dimension, grid->blocks * grid->block_size);
  common->probes = points_create(arena, domain->dimension, problem->definition->probe_count);
  rayl_place_probes(problem, &common->probes);
  if (!found->modes) found->modes = RAYL_NEW(arena, rayl_mode, found->count);
  for (int j = 0; j < found->count; j++) {
    found->modes[j].on_grid.p = RAYL_NEW(arena, double complex, common->grid.count);
    found->modes[j].at_probes.p = RAYL_NEW(arena, double complex, common->probes.count);
  }

  rayl_cursor *const blocks = rayl_cursor_create(&scratch, domain, grid);
  for (int block = 0, at = 0; block < grid->blocks; block++, at += blocks->count) {
    rayl_cursor_move_to_block(blocks, block);
    for (int c = 0; c < domain->dimension; c++)
      RAYL_COPY(common->grid.position[c] + at, blocks->position[c], blocks->count);
    for (int j = 0; j < found->count; j++)
      rayl_cursor_evaluate(blocks, pressures[j], found->modes[j].on_grid.p + at);
  }
  rayl_cursor *const point = rayl_cursor_create(&scratch, domain, NULL);
  for (int i = 0; i < common->probes.count; i++) {
    rayl_cursor_move_to(point, probes[i]);
    for (int j = 0; j < found->count; j++)
      rayl_cursor_evaluate(point, pressures[j], found->modes[j].at_probes.p + i);
  }
  for (int j = 0; j < found->count; j++)
    found->modes[j].measures = measure(arena, common, &found->modes[j].on_grid,
                                       rayl_spectrum_create(&scratch, 1, &pressures[j]));
}
