// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/output.h"

#include "strip/guess.h"
#include "strip/methods.h"

// Enough for a smooth picture of a smooth field.
enum { LEAST_ACROSS = 20, LEAST_MODES = 31 };

// Elements for analytic layers, and twice the degree where a layer is cut off while it is alive.
static void add_analytic_layers(const rayl_domain *domain, const rayl_demand *demand,
                                rayl_strip_resolution *resolution) {
  rayl_strip_guess_layers(rayl_strip_map(domain->geometry), demand, resolution);
  const double alive = 2 * log(1 / demand->layers.faded) * demand->layers.thickest;
  for (int w = 0; w < domain->wall_count && !domain->geometry->parallel_walls; w++)
    if (rayl_wall_reach(domain->walls[w]) < alive)
      resolution->degree[domain->walls[w]->boundary * (resolution->elements - 1)] *= 2;
}

static rayl_strip_resolution choose(const rayl_domain *domain, const rayl_domain *other,
                                    const rayl_settings *settings, const rayl_demand *analytic) {
  const rayl_strip_resolution *const own = rayl_strip_resolution_of(domain->resolution);
  const rayl_strip_resolution *const second =
      other ? rayl_strip_resolution_of(other->resolution) : own;
  rayl_strip_resolution resolution =
      rayl_strip_functions(second) > rayl_strip_functions(own) ? *second : *own;
  resolution.modes = rayl_max(rayl_max(own->modes, second->modes), LEAST_MODES);
  if (resolution.elements == 1) resolution.degree[0] = rayl_max(resolution.degree[0], LEAST_ACROSS);
  if (!analytic) return resolution;
  add_analytic_layers(domain, analytic, &resolution);
  if (!settings->resolution.degree) rayl_strip_split(&resolution, domain->geometry->separable);
  return resolution;
}

static void place_points(rayl_arena *arena, rayl_strip_output_grid *grid) {
  const rayl_map *const map = rayl_strip_map(grid->base.geometry);
  const int rows = grid->base.blocks, columns = grid->base.block_size;
  double *const across = RAYL_NEW(arena, double, rows);
  double *const x = RAYL_NEW(arena, double, (rows * columns));
  double *const y = RAYL_NEW(arena, double, (rows * columns));
  double *const weight = RAYL_NEW(arena, double, (rows * columns));
  double complex *const z_a = RAYL_NEW(arena, double complex, (rows * columns));
  RAYL_COPY(across + 1, grid->inside->across, rows - 2);
  across[rows - 1] = 1;
#pragma omp parallel if (!map->separable)
  {
    RAYL_SCRATCH(scratch);
    rayl_map_jet *const jets = RAYL_NEW(&scratch, rayl_map_jet, columns);
#pragma omp for
    for (int row = 0; row < rows; row++) {
      const double width = row > 0 && row < rows - 1 ? grid->inside->weight[row - 1] : 0;
      map->row(map, across[row], 0, columns, jets);
      for (int j = 0, i = row * columns; j < columns; j++, i++) {
        x[i] = creal(jets[j].z), y[i] = cimag(jets[j].z), z_a[i] = jets[j].a;
        if (width > 0) weight[i] = width * 2 * RAYL_PI / columns * rayl_cross(jets[j].a, jets[j].t);
      }
    }
  }
  grid->across = across, grid->x = x, grid->y = y, grid->z_a = z_a, grid->base.weight = weight;
}

static const rayl_output_grid *create_grid(rayl_arena *arena, const rayl_domain *domain,
                                           const rayl_domain *other, const rayl_settings *settings,
                                           const rayl_demand *analytic) {
  const rayl_strip_resolution resolution = choose(domain, other, settings, analytic);
  rayl_strip_output_grid *const grid = RAYL_NEW(arena, rayl_strip_output_grid, 1);
  grid->inside = rayl_grid_create(arena, &resolution, false);
  grid->base = (rayl_output_grid){.geometry = domain->geometry,
                                  .blocks = grid->inside->rows + 2,
                                  .block_size = grid->inside->columns,
                                  .angles = 1,
                                  .structured = true,
                                  .has_centre = rayl_strip_map(domain->geometry)->collapsed};
  place_points(arena, grid);
  return &grid->base;
}

// The integral of the flux through the outer wall, with the mean zero.
static void integrate_around(const rayl_map *map, int count, const double complex *flux,
                             double complex *psi) {
  RAYL_SCRATCH(scratch);
  const rayl_fourier fourier = rayl_fourier_full(count);
  rayl_map_jet *const jets = RAYL_NEW(&scratch, rayl_map_jet, count);
  double complex *const modes = RAYL_NEW(&scratch, double complex, fourier.width);
  double complex *const work = RAYL_NEW(&scratch, double complex, count);
  map->row(map, 1, 0, count, jets);
  for (int j = 0; j < count; j++) psi[j] = rayl_cross(flux[j], jets[j].t);
  rayl_fourier_analyze(&fourier, psi, modes, work);
  for (int m = fourier.lowest; m <= fourier.highest; m++)
    modes[m - fourier.lowest] *= m == 0 ? 0 : -RAYL_I / m;
  rayl_fourier_synthesize(&fourier, modes, psi, work);
}

// Integrates across, to the values on the outer wall.
static double *stream_function(rayl_arena *arena, const rayl_output_grid *base,
                               const double complex *flux, const rayl_case *definition) {
  RAYL_SCRATCH(scratch);
  const rayl_strip_output_grid *const grid = (const rayl_strip_output_grid *)base;
  const int columns = base->block_size, inside = grid->inside->points;
  double complex *const outer = RAYL_NEW(&scratch, double complex, columns);
  if (definition->walls[RAYL_OUTER].velocity)
    integrate_around(rayl_strip_map(base->geometry), columns, flux + columns + inside, outer);

  double complex *const slope = rayl_grid_field(&scratch, grid->inside);
  for (int i = 0; i < inside; i++) slope[i] = rayl_cross(flux[columns + i], grid->z_a[columns + i]);
  const double complex *const integral = rayl_grid_integrate(&scratch, grid->inside, slope);
  double *const psi = RAYL_NEW(arena, double, inside + 2 * columns);
  for (int i = 0; i < inside + 2 * columns; i++)
    psi[i] = creal((i < columns ? 0 : integral[i - columns]) - integral[inside + i % columns] +
                   outer[i % columns]);
  return psi;
}

const rayl_output_methods rayl_strip_output_methods = {.grid = create_grid,
                                                       .stream_function = stream_function,
                                                       .cursor = rayl_strip_cursor_create,
                                                       .move_to_block =
                                                           rayl_strip_cursor_move_to_block,
                                                       .move_to = rayl_strip_cursor_move_to,
                                                       .evaluate = rayl_strip_cursor_evaluate,
                                                       .feet = rayl_strip_cursor_feet};
