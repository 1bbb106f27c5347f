// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/sampling/tabulate.h"

#include "discretisation/layout.h"
#include "models/common/demand.h"
#include "models/sampling/measures.h"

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

void rayl_tabulate(rayl_arena *arena, const rayl_flow *flow, const rayl_place *probes,
                   rayl_result *result) {
  const rayl_solution *const solution = flow->solution;
  result->highest_harmonic = solution->highest;
  result->probes = rayl_sample_probes(arena, flow, probes);
  sample_grid(arena, flow, result);
  rayl_result_measure(arena, solution, result);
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
    found->modes[j].measures = rayl_harmonic_measure(
        arena, common, &found->modes[j].on_grid, rayl_spectrum_create(&scratch, 1, &pressures[j]));
}
