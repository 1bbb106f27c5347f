// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/sample.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/numbers.h"

enum { ACROSS = 41, AROUND = 96, HIGHEST = 2, PROBES = 2, TIMES = 33, DEGREES = 20 };

static const rayl_parameter parameters[] = {{"eps", 0.06}, {"int", 0.1 + 0.2}};
static const double values[] = {0.06, 0.1 + 0.2, 15};
static const rayl_case_wall walls[RAYL_SIDES];
static const rayl_case definition = {
    .file = "a<b>&\"é\xff.lua",
    .text = "-- </p><script>console.error('é')</script> {{body}} &amp; %s\nreturn {}\n",
    .parameter_count = 2,
    .parameters = parameters,
    .dimension = 2,
    .wall_count = RAYL_SIDES,
    .walls = walls};

static rayl_samples samples_create(rayl_arena *arena, int count) {
  rayl_samples s = {.count = count};
  s.x = RAYL_NEW(arena, double, count);
  s.y = RAYL_NEW(arena, double, count);
  s.harmonics = RAYL_NEW(arena, rayl_harmonic_samples, HIGHEST + 1);
  s.lagrangian_x = RAYL_NEW(arena, double, count);
  s.lagrangian_y = RAYL_NEW(arena, double, count);
  for (int k = 0; k <= HIGHEST; k++) {
    s.harmonics[k].p = RAYL_NEW(arena, double complex, count);
    if (k == HIGHEST) continue;
    s.harmonics[k].vx = RAYL_NEW(arena, double complex, count);
    s.harmonics[k].vy = RAYL_NEW(arena, double complex, count);
  }
  return s;
}

static void place(const rayl_samples *s, int i, double complex z) {
  const double x = s->x[i] = creal(z), y = s->y[i] = cimag(z);
  s->harmonics[0].p[i] = 1e-3 * y;
  s->harmonics[0].vx[i] = s->lagrangian_x[i] = sin(x) * cos(y);
  s->harmonics[0].vy[i] = s->lagrangian_y[i] = -cos(x) * sin(y);
  s->harmonics[1].p[i] = sin(x) + 0.5 * y + 0.25 * RAYL_I * cos(x);
  s->harmonics[1].vx[i] = rayl_phase(x) * y;
  s->harmonics[1].vy[i] = rayl_phase(y);
  s->harmonics[2].p[i] = 1e-5 * rayl_phase(2 * x);
}

static void fill_grid(rayl_arena *arena, rayl_result *result) {
  result->grid = samples_create(arena, ACROSS * AROUND);
  result->weight = RAYL_NEW(arena, double, (ACROSS * AROUND));
  result->stream_function = RAYL_NEW(arena, double, (ACROSS * AROUND));
  for (int row = 0, i = 0; row < ACROSS; row++)
    for (int column = 0; column < AROUND; column++, i++) {
      const double a = (1 - cos(RAYL_PI * row / (ACROSS - 1))) / 2,
                   t = 2 * RAYL_PI * column / AROUND;
      const double complex z = result->period > 0   ? rayl_complex(t, 2 * (1 - a))
                               : result->has_centre ? 2 * a * rayl_phase(t)
                                                    : (1 + a) * rayl_phase(t);
      place(&result->grid, i, z);
      result->weight[i] = 1;
      result->stream_function[i] = sin(creal(z)) * sin(cimag(z));
    }
}

static void fill_measures(rayl_arena *arena, rayl_result *result) {
  result->measures = RAYL_NEW(arena, rayl_harmonic_measures, HIGHEST + 1);
  for (int k = 0; k <= HIGHEST; k++) {
    double *const decay = RAYL_NEW(arena, double, DEGREES);
    for (int n = 0; n < DEGREES; n++) decay[n] = pow(0.1 * (k + 1), n);
    result->measures[k] =
        (rayl_harmonic_measures){1.0 / (3 + k), 1.0 / (7 + k), DEGREES, DEGREES / 2, decay, decay};
  }
}

static void fill_histories(rayl_arena *arena, rayl_result *result) {
  double *const time = RAYL_NEW(arena, double, TIMES);
  double *const p = RAYL_NEW(arena, double, (PROBES * TIMES));
  for (int n = 0; n < TIMES; n++) {
    time[n] = 10 + 0.0125 * n;
    for (int i = 0; i < PROBES; i++) p[i * TIMES + n] = sin(15 * time[n] + i);
  }
  result->histories = (rayl_histories){TIMES, time, p, p, p};
}

void sample_create(rayl_arena *arena, const char *kind, rayl_problem *problem,
                   rayl_result *result) {
  const bool channel = strcmp(kind, "channel") == 0;
  *problem = (rayl_problem){
      &definition, {.order = 2, .tolerance = 1e-8}, values, 15, .setup.fluid.real = channel};
  *result = (rayl_result){.resolved = true,
                          .estimated_error = 2e-11,
                          .solve_seconds = 0.002,
                          .delta = 0.02,
                          .resolution = {1, DEGREES - 1, 9, 1140},
                          .highest_harmonic = -1};
  rayl_warn(&result->warnings, "<img src=x> & δ is large, cut within a letter: \xce");
  if (strcmp(kind, "empty") == 0) {
    result->estimated_error = INFINITY;
    rayl_result_conclude(arena, rayl_fail(RAYL_UNRESOLVED, "singular <here>"), result);
    return;
  }
  result->highest_harmonic = HIGHEST;
  result->across = ACROSS;
  result->around = AROUND;
  result->has_centre = strcmp(kind, "disk") == 0;
  result->period = channel ? 2 * RAYL_PI : 0;
  fill_grid(arena, result);
  fill_measures(arena, result);
  result->probes = samples_create(arena, PROBES);
  place(&result->probes, 0, rayl_complex(1.7, 0.3));
  place(&result->probes, 1, rayl_complex(0.1, 1.22));
  if (channel) fill_histories(arena, result);
  if (strcmp(kind, "blown") == 0) {
    result->probes.harmonics[1].p[0] = rayl_complex(NAN, INFINITY);
    result->grid.harmonics[1].p[500] = result->grid.harmonics[1].vx[7] = NAN;
    result->grid.harmonics[2].p[9] = 1e308;
    result->grid.harmonics[0].p[0] = result->stream_function[3] = INFINITY;
    result->measures[1].pressure_l2 = result->probes.lagrangian_x[1] = NAN;
  }
  rayl_result_conclude(arena, RAYL_OK, result);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
  (void)status, (void)kind, (void)walk;
  return remove(path);
}

static void remove_tree(void *path) { nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS); }

const char *sample_folder(rayl_arena *arena) {
  // In memory if possible: hundreds of transactions would each wait for the disk.
  const char *const parent = access("/dev/shm", W_OK) == 0 ? "/dev/shm" : "/tmp";
  char *const path = rayl_arena_format(arena, "%s/rayl-test-XXXXXX", parent);
  if (!mkdtemp(path)) abort();
  rayl_arena_defer(arena, remove_tree, path);
  return path;
}
