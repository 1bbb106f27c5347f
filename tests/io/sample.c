// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/sample.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/numbers.h"

enum { ACROSS = 41, AROUND = 96, HIGHEST = 2, PROBES = 2, TIMES = 33, DEGREES = 20 };
enum { SQUARES = 3, SIDE = 24, IN_SQUARE = (SIDE + 1) * (SIDE + 1), ANGLES = 6 };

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
  s.position[0] = RAYL_NEW(arena, double, count);
  s.position[1] = RAYL_NEW(arena, double, count);
  s.harmonics = RAYL_NEW(arena, rayl_harmonic_samples, HIGHEST + 1);
  s.lagrangian[0] = RAYL_NEW(arena, double, count);
  s.lagrangian[1] = RAYL_NEW(arena, double, count);
  for (int k = 0; k <= HIGHEST; k++) {
    s.harmonics[k].p = RAYL_NEW(arena, double complex, count);
    if (k == HIGHEST) continue;
    s.harmonics[k].v[0] = RAYL_NEW(arena, double complex, count);
    s.harmonics[k].v[1] = RAYL_NEW(arena, double complex, count);
  }
  return s;
}

static void place(const rayl_samples *s, int i, double complex z) {
  const double x = s->position[0][i] = creal(z), y = s->position[1][i] = cimag(z);
  s->harmonics[0].p[i] = 1e-3 * y;
  s->harmonics[0].v[0][i] = s->lagrangian[0][i] = sin(x) * cos(y);
  s->harmonics[0].v[1][i] = s->lagrangian[1][i] = -cos(x) * sin(y);
  s->harmonics[1].p[i] = sin(x) + 0.5 * y + 0.25 * RAYL_I * cos(x);
  s->harmonics[1].v[0][i] = rayl_phase(x) * y;
  s->harmonics[1].v[1][i] = rayl_phase(y);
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
      const double complex z = result->connectivity.period > 0   ? rayl_complex(t, 2 * (1 - a))
                               : result->connectivity.has_centre ? 2 * a * rayl_phase(t)
                                                                 : (1 + a) * rayl_phase(t);
      place(&result->grid, i, z);
      result->weight[i] = 1;
      result->stream_function[i] = sin(creal(z)) * sin(cimag(z));
    }
}

// In a solid the fields have the azimuthal orders 0 and 1, and the Cartesian velocity one more.
static void place_on_mesh(const rayl_samples *s, int i, double x, double y, double z) {
  place(s, i, rayl_complex(x, y));
  s->harmonics[1].t[i] = 2e-3 * RAYL_I * x;
  if (!s->position[2]) return;
  const rayl_harmonic_samples *const h = s->harmonics;
  const double mean[] = {-x * cos(z), -y * cos(z), 2 * sin(z)};
  s->position[2][i] = z;
  h[1].p[i] = y * (3 - z) + 0.25 * RAYL_I, h[2].p[i] = 1e-5 * z;
  h[1].v[0][i] = x * y, h[1].v[1][i] = RAYL_I * z, h[1].v[2][i] = x;
  for (int c = 0; c < 3; c++) h[0].v[c][i] = s->lagrangian[c][i] = mean[c];
}

static rayl_samples mesh_samples_create(rayl_arena *arena, int count, bool solid) {
  rayl_samples s = samples_create(arena, count);
  s.harmonics[1].t = RAYL_NEW(arena, double complex, count);
  if (!solid) return s;
  s.position[2] = RAYL_NEW(arena, double, count);
  s.lagrangian[2] = RAYL_NEW(arena, double, count);
  for (int k = 0; k < HIGHEST; k++) s.harmonics[k].v[2] = RAYL_NEW(arena, double complex, count);
  return s;
}

// The unit squares have their corners at 0, 1 and i.
static double complex in_section(int point) {
  const int square = point / IN_SQUARE, row = point % IN_SQUARE / (SIDE + 1);
  return rayl_complex((square == 1) + (double)(point % (SIDE + 1)) / SIDE,
                      (square == 2) + (double)row / SIDE);
}

static void connect_mesh(rayl_arena *arena, rayl_connectivity *mesh) {
  mesh->cell_count = SQUARES * SIDE * SIDE;
  mesh->cells = rayl_arena_allocate(arena, (size_t)mesh->cell_count, sizeof *mesh->cells);
  mesh->wall_edges = rayl_arena_allocate(arena, (size_t)8 * SIDE, sizeof *mesh->wall_edges);
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    const int first = cell + cell / SIDE + cell / (SIDE * SIDE) * (SIDE + 1);
    const int corners[] = {first, first + 1, first + SIDE + 2, first + SIDE + 1, first};
    RAYL_COPY(mesh->cells[cell], corners, 4);
    for (int c = 0; c < 4; c++) {
      const double complex a = in_section(corners[c]), b = in_section(corners[c + 1]);
      const double x = creal((a + b) / 2 - RAYL_I * (b - a) / 2);
      const double y = cimag((a + b) / 2 - RAYL_I * (b - a) / 2);
      if ((x < 0 && mesh->angles == 1) || y < 0 || fmax(x, y) > 2 || fmin(x, y) > 1)
        RAYL_COPY(mesh->wall_edges[mesh->wall_edge_count], corners + c, 2), mesh->wall_edge_count++;
    }
  }
}

static void fill_mesh(rayl_arena *arena, bool solid, rayl_result *result) {
  const int angles = result->connectivity.angles = solid ? ANGLES : 1;
  connect_mesh(arena, &result->connectivity);
  result->grid = mesh_samples_create(arena, SQUARES * IN_SQUARE * angles, solid);
  result->weight = RAYL_NEW(arena, double, result->grid.count);
  for (int i = 0; i < result->grid.count; i++) {
    const double complex z = in_section(i / angles);
    const double complex xy = solid ? creal(z) * rayl_phase(2 * RAYL_PI * i / angles) : z;
    place_on_mesh(&result->grid, i, creal(xy), cimag(xy), cimag(z));
    result->weight[i] = 1;
  }
  result->probes = mesh_samples_create(arena, 1, solid);
  place_on_mesh(&result->probes, 0, 1.7, 0.3, 0.5);
  static rayl_wall_totals totals[] = {{"<piston>", 2e-3, 3 + 4 * RAYL_I, -2e-6, -3e-6, {1, 2, 3}},
                                      {"outer", 6, 1, .force = {0}}};
  result->wall_count = RAYL_LENGTH(totals), result->walls = totals;
}

static void fill_measures(rayl_arena *arena, rayl_result *result) {
  result->measures = RAYL_NEW(arena, rayl_harmonic_measures, HIGHEST + 1);
  for (int k = 0; k <= HIGHEST; k++) {
    double *const decay = RAYL_NEW(arena, double, DEGREES);
    for (int n = 0; n < DEGREES; n++) decay[n] = pow(0.1 * (k + 1), n);
    result->measures[k] = (rayl_harmonic_measures){{1.0 / (3 + k)}, 1.0 / (7 + k), DEGREES,
                                                   DEGREES / 2,     decay,         decay};
  }
}

static void fill_histories(rayl_arena *arena, rayl_result *result) {
  double *const time = RAYL_NEW(arena, double, TIMES);
  double *const p = RAYL_NEW(arena, double, (PROBES * TIMES));
  for (int n = 0; n < TIMES; n++) {
    time[n] = 10 + 0.0125 * n;
    for (int i = 0; i < PROBES; i++) p[i * TIMES + n] = sin(15 * time[n] + i);
  }
  result->histories = (rayl_histories){TIMES, time, {p}, {p, p}};
}

void sample_create(rayl_arena *arena, const char *kind, rayl_problem *problem,
                   rayl_result *result) {
  const bool channel = strcmp(kind, "channel") == 0;
  const bool solid = strcmp(kind, "revolved") == 0, meshed = solid || strcmp(kind, "ell") == 0;
  rayl_case *const own = RAYL_NEW(arena, rayl_case, 1);
  *own = definition, own->dimension += solid;
  *problem = (rayl_problem){
      own, {.order = 2, .tolerance = 1e-8}, values, 15, .setup.fluid.si = channel || meshed};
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
  fill_measures(arena, result);
  if (meshed) {
    fill_mesh(arena, solid, result);
    return;
  }
  result->connectivity.across = ACROSS;
  result->connectivity.around = AROUND;
  result->connectivity.has_centre = strcmp(kind, "disk") == 0;
  result->connectivity.period = channel ? 2 * RAYL_PI : 0;
  fill_grid(arena, result);
  result->probes = samples_create(arena, PROBES);
  place(&result->probes, 0, rayl_complex(1.7, 0.3));
  place(&result->probes, 1, rayl_complex(0.1, 1.22));
  if (channel) fill_histories(arena, result);
  if (strcmp(kind, "blown") == 0) {
    result->probes.harmonics[1].p[0] = rayl_complex(NAN, INFINITY);
    result->grid.harmonics[1].p[500] = result->grid.harmonics[1].v[0][7] = NAN;
    result->grid.harmonics[2].p[9] = 1e308;
    result->grid.harmonics[0].p[0] = result->stream_function[3] = INFINITY;
    result->measures[1].pressure_l2 = result->probes.lagrangian[0][1] = NAN;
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
