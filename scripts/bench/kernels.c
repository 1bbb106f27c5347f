// SPDX-License-Identifier: GPL-3.0-or-later
// Times pieces of the runtime on the case that it is linked with, and prints seconds and bytes.
//
//   kernels solve MODEL             the solve, that with its sampling, and the model's error
//   kernels residual DEGREE MODES K [ELEMENTS [THREADS]]
//                                   a harmonic-balance residual, and its transforms
//   kernels step DEGREE MODES 0     a time step, and its transforms
#include <cblas.h>
#include <malloc.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/heap.h"
#include "base/team.h"
#include "linalg/blas.h"
#include "models/resolved/balance_equations.h"
#include "models/run.h"
#include "models/solve.h"
#include "models/time/stepper.h"
#include "strip/domain.h"
#include "studies/accuracy/estimate.h"

// The least time of a statement over a third of a second, and at least five tries.
#define BEST(seconds, statement)                                                                   \
  double seconds = INFINITY;                                                                       \
  const double seconds##_end = omp_get_wtime() + 0.3;                                              \
  for (int tries = 0; tries < 5 || omp_get_wtime() < seconds##_end; tries++) {                     \
    const double start = omp_get_wtime();                                                          \
    statement;                                                                                     \
    (seconds) = fmin(seconds, omp_get_wtime() - start);                                            \
  }

static void must(rayl_status status) {
  if (status == RAYL_OK) return;
  fprintf(stderr, "%s\n", rayl_failure());
  exit((int)status);
}

static void solve_once(const rayl_problem *problem, bool sample) {
  RAYL_SCRATCH(arena);
  rayl_result result = {0};
  rayl_solution solution;
  const rayl_geometry *geometry;
  if (sample) {
    must(rayl_run_from(&arena, problem, NULL, &solution, &result));
    return;
  }
  must(rayl_geometry_create(&arena, problem, &result.warnings, &geometry));
  must(rayl_solve(&arena, problem, geometry, NULL, &solution));
}

static void estimate(const rayl_solution *solution, const rayl_result *result) {
  RAYL_SCRATCH(arena);
  const rayl_error_sizes sizes = rayl_error_sizes_of(&arena, solution, result);
  rayl_model_error_estimate(solution, &sizes);
}

static double estimate_seconds(const rayl_problem *problem) {
  RAYL_SCRATCH(arena);
  rayl_result result;
  rayl_solution solution;
  if (!rayl_model_is_weak(problem->settings.model)) return 0;
  must(rayl_run_from(&arena, problem, NULL, &solution, &result));
  BEST(seconds, estimate(&solution, &result))
  return seconds;
}

// What FFTW alone takes for one real field on the grid, there or back, with measured plans: around
// and across and, with `samples`, in time.
static double transform_seconds(const rayl_grid *grid, int samples) {
  const int half = grid->columns / 2 + 1, lanes = 2 * (grid->resolution.modes + 1);
  double *const values = fftw_alloc_real((size_t)(samples * grid->points));
  fftw_complex *const modes = fftw_alloc_complex((size_t)(samples * grid->rows * half));
  const fftw_iodim dims[] = {{samples, grid->columns, grid->rows * half}, {grid->columns, 1, 1}};
  const fftw_iodim rows = {grid->rows, samples * grid->columns, half};
  fftw_plan fourier = fftw_plan_guru_dft_r2c(2, dims, 1, &rows, values, modes, FFTW_MEASURE);

  // Only the modes and harmonics that are kept need the cosine transform.
  const fftw_iodim across = {grid->rows, 2 * half, 2 * half};
  const fftw_iodim kept[] = {{(2 * samples + 1) / 3, 2 * half * grid->rows, 2 * half * grid->rows},
                             {lanes, 1, 1}};
  const fftw_r2r_kind kind = FFTW_REDFT10;
  fftw_plan cosine = fftw_plan_guru_r2r(1, &across, 2, kept, (double *)modes, (double *)modes,
                                        &kind, FFTW_MEASURE);
  RAYL_ZERO(values, samples * grid->points);
  BEST(seconds, (fftw_execute(fourier), fftw_execute(cosine)))
  fftw_destroy_plan(fourier), fftw_destroy_plan(cosine);
  fftw_free(values), fftw_free(modes);
  return seconds;
}

static double bytes_in_use(void) {
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd);
}

static void time_iteration(const rayl_problem *problem, bool step, const int sizes[4]) {
  RAYL_SCRATCH(arena);
  const double before = bytes_in_use();
  rayl_strip_resolution resolution = {.elements = rayl_max(sizes[3], 1), .modes = sizes[1]};
  for (int e = 0; e < resolution.elements; e++) {
    resolution.degree[e] = sizes[0];
    resolution.breaks[e + 1] = (e + 1.0) / resolution.elements;
  }
  rayl_solution solution = {.arena = &arena, .problem = problem};
  const rayl_geometry *geometry;
  rayl_linear_wave wave;
  must(rayl_geometry_create(&arena, problem, &solution.warnings, &geometry));
  solution.domain =
      rayl_domain_create(&arena, geometry, rayl_strip_resolution_keep(&arena, &resolution));
  must(rayl_linear_wave_solve(&arena, &solution, &wave));

  const rayl_products *const terms = wave.equations->products;
  const int fields = __builtin_popcount(terms->reads) + __builtin_popcount(terms->writes);
  const rayl_grid *const grid = rayl_strip_domain_of(solution.domain)->grid;
  if (step) {
    rayl_stepper stepper;
    const rayl_space *const space = rayl_space_like(&arena, wave.space, true);
    must(rayl_stepper_create(&arena, problem, space, &wave, 32, 1e-6, &stepper));
    double complex *const w = rayl_space_vector(&arena, space);
    int count = 0;
    BEST(seconds, must(rayl_stepper_step(&stepper, count++ % 32, w)))
    const int stages = stepper.tableau->stages; // each evaluates the quadratic terms once
    printf("%g %g", seconds, bytes_in_use() - before);
    printf(" %g\n", stages * fields * transform_seconds(grid, 1));
  } else {
    rayl_balance balance = rayl_balance_create(&arena, &solution, &wave, sizes[2]);
    rayl_nonlinear equations;
    must(rayl_balance_equations(&arena, &balance, sizes[2], &equations));
    double complex *const u = RAYL_NEW(&arena, double complex, 2 * equations.size);
    must(equations.drive(&balance, 0, 1, u));
    BEST(seconds, must(equations.residual(&balance, u, 1e-4, u + equations.size)))
    printf("%g %g", seconds, bytes_in_use() - before);
    printf(" %g\n", fields * transform_seconds(grid, balance.convolution.samples));
  }
}

int main(int argc, char **argv) {
  RAYL_SCRATCH(arena);
  if (argc < 3) return RAYL_INPUT;
  rayl_heap_prepare();
  rayl_blas_choose_kernels();
  openblas_set_num_threads(1);
  omp_set_num_threads(argc > 6 ? (int)strtol(argv[6], NULL, 10) : 1);
  if (omp_get_max_threads() > 1) rayl_team_begin();
  rayl_settings settings = rayl_generated_case.settings;
  for (rayl_model model = 0; model < RAYL_MODELS; model++)
    if (strcmp(argv[2], rayl_model_name(model)) == 0) settings.model = model;
  rayl_problem problem;
  must(rayl_problem_bind(&arena, &rayl_generated_case, settings, 0, NULL, &problem));

  if (strcmp(argv[1], "solve") == 0) {
    BEST(alone, solve_once(&problem, false))
    BEST(sampled, solve_once(&problem, true))
    printf("%g %g %g\n", alone, sampled, estimate_seconds(&problem));
  } else {
    int sizes[4] = {0};
    for (int i = 2; i < argc && i < 6; i++) sizes[i - 2] = (int)strtol(argv[i], NULL, 10);
    time_iteration(&problem, strcmp(argv[1], "step") == 0, sizes);
  }
  return 0;
}
