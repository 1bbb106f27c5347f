// SPDX-License-Identifier: GPL-3.0-or-later
// On a mesh a vertex lies between two points of the section, and in a body of revolution at some
// angle, where the Fourier series through the stored angles gives its value.
#include "base/numbers.h"
#include "io/cells.h"
#include "report/canvas.h"
#include "report/units.h"

enum { TURNS = 192 }; // of a cut across the axis

typedef struct {
  int from, to; // points of the section
  double share;
  int turn;
} vertex;

typedef struct {
  vertex *vertices;
  double *weights; // [turn][stored angle]
} blend;

static void interpolate(const rayl_canvas *canvas, const double complex *values,
                        double complex *to) {
  const blend *const b = canvas->context;
  const int angles = canvas->result->connectivity.angles;
  for (int i = 0; i < canvas->count; i++) {
    const vertex *const v = &b->vertices[i];
    for (int a = 0; a < angles; a++)
      to[i] += b->weights[v->turn * angles + a] * ((1 - v->share) * values[v->from * angles + a] +
                                                   v->share * values[v->to * angles + a]);
  }
}

// Makes room for that many of each, at `turns` equally spaced angles from `first`.
static vertex *allocate(rayl_arena *arena, rayl_canvas *canvas, int turns, double first) {
  const int angles = canvas->result->connectivity.angles;
  blend *const b = RAYL_NEW(arena, blend, 1);
  *b = (blend){RAYL_NEW(arena, vertex, canvas->count), RAYL_NEW(arena, double, (turns * angles))};
  for (int turn = 0; turn < turns; turn++)
    rayl_angle_weights(angles, first + 2 * RAYL_PI * turn / turns, b->weights + turn * angles);
  canvas->interpolate = interpolate, canvas->context = b;
  canvas->triangles = rayl_arena_allocate(arena, (size_t)canvas->triangle_count, sizeof(int[3]));
  canvas->wall_edges = rayl_arena_allocate(arena, (size_t)canvas->wall_edge_count, sizeof(int[2]));
  return b->vertices;
}

static void place_vertices(rayl_arena *arena, rayl_canvas *canvas) {
  RAYL_SCRATCH(scratch);
  const rayl_samples *const grid = &canvas->result->grid;
  double complex *const z = RAYL_NEW(&scratch, double complex, grid->count);
  for (int i = 0; i < grid->count; i++)
    z[i] = rayl_complex(grid->position[canvas->axes[0]][i], grid->position[canvas->axes[1]][i]);
  canvas->z = RAYL_NEW(arena, double complex, canvas->count);
  interpolate(canvas, z, canvas->z);
}

static void halve(const int quad[4], int offset, int (*triangles)[3]) {
  for (int half = 0; half < 2; half++)
    for (int corner = 0; corner < 3; corner++)
      triangles[half][corner] = offset + quad[(2 * half + corner) % 4];
}

// The section, once or at two opposite angles.
static void copy_section(rayl_arena *arena, int copies, double first, rayl_canvas *canvas) {
  const rayl_connectivity *const mesh = &canvas->result->connectivity;
  const int points = canvas->result->grid.count / mesh->angles;
  canvas->count = copies * points;
  canvas->triangle_count = 2 * copies * mesh->cell_count;
  canvas->wall_edge_count = copies * mesh->wall_edge_count;
  vertex *const vertices = allocate(arena, canvas, copies, first);
  for (int i = 0; i < canvas->count; i++)
    vertices[i] = (vertex){i % points, i % points, 0, i / points};
  for (int cell = 0; cell < copies * mesh->cell_count; cell++)
    halve(mesh->cells[cell % mesh->cell_count], cell / mesh->cell_count * points,
          canvas->triangles + 2 * cell);
  for (int edge = 0; edge < canvas->wall_edge_count; edge++)
    for (int end = 0; end < 2; end++)
      canvas->wall_edges[edge][end] = edge / mesh->wall_edge_count * points +
                                      mesh->wall_edges[edge % mesh->wall_edge_count][end];
  place_vertices(arena, canvas);
}

rayl_canvas rayl_canvas_of_mesh(rayl_arena *arena, const rayl_result *result) {
  rayl_canvas canvas = {result, {0, 1}, .suffix = "", .where = ""};
  copy_section(arena, 1, 0, &canvas);
  return canvas;
}

// A long body lies on its side.
rayl_canvas rayl_canvas_through_axis(rayl_arena *arena, const rayl_result *result, int direction) {
  double radius = 0, low = INFINITY, high = -INFINITY;
  for (int i = 0; i < result->grid.count; i++) {
    radius = fmax(radius, result->grid.position[0][i]);
    low = fmin(low, result->grid.position[2][i]), high = fmax(high, result->grid.position[2][i]);
  }
  const bool lying = high - low > 3 * radius;
  rayl_canvas canvas = {result,
                        {lying ? 2 : direction, lying ? direction : 2},
                        .suffix = "",
                        .where = direction ? " The cut is through the axis, at x = 0."
                                           : " The cut is through the axis, at y = 0."};
  copy_section(arena, 2, direction * RAYL_PI / 2, &canvas);
  return canvas;
}

// Adds the point at the height z between two points of the section, if there is one.
static void add_crossing(const rayl_result *result, int from, int to, double z, vertex *crossings,
                         int *count) {
  const double *const heights = result->grid.position[2];
  const double a = heights[from * result->connectivity.angles] - z;
  const double b = heights[to * result->connectivity.angles] - z;
  if ((a > 0) != (b > 0)) crossings[(*count)++] = (vertex){from, to, a / (a - b), 0};
}

// Each crossing becomes a circle. Those of a cell come in pairs, which bound a ring.
rayl_canvas rayl_canvas_across_axis(rayl_arena *arena, const rayl_result *result, double z,
                                    const char *units) {
  RAYL_SCRATCH(scratch);
  const rayl_connectivity *const mesh = &result->connectivity;
  vertex *const crossings =
      RAYL_NEW(&scratch, vertex, 4 * mesh->cell_count + mesh->wall_edge_count);
  int inside = 0;
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int side = 0; side < 4; side++)
      add_crossing(result, mesh->cells[cell][side], mesh->cells[cell][(side + 1) % 4], z, crossings,
                   &inside);
  int count = inside;
  for (int edge = 0; edge < mesh->wall_edge_count; edge++)
    add_crossing(result, mesh->wall_edges[edge][0], mesh->wall_edges[edge][1], z, crossings,
                 &count);

  rayl_canvas canvas = {result,
                        {0, 1},
                        .suffix = "-across",
                        .where = rayl_arena_format(arena, " The cut is across the axis, at z = %s.",
                                                   rayl_units_format(arena, z, 3, units)),
                        .count = count * TURNS,
                        .triangle_count = inside * TURNS,
                        .wall_edge_count = (count - inside) * TURNS};
  vertex *const vertices = allocate(arena, &canvas, TURNS, 0);
  for (int i = 0; i < canvas.count; i++) {
    const int circle = i / TURNS, turn = i % TURNS, next = circle * TURNS + (turn + 1) % TURNS;
    vertices[i] = crossings[circle], vertices[i].turn = turn;
    if (circle >= inside)
      RAYL_COPY(canvas.wall_edges[i - inside * TURNS], ((const int[]){i, next}), 2);
    else if (circle % 2 == 0)
      halve((const int[]){i, i + TURNS, next + TURNS, next}, 0,
            canvas.triangles + circle * TURNS + 2 * turn);
  }
  place_vertices(arena, &canvas);
  return canvas;
}
