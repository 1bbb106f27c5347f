// SPDX-License-Identifier: GPL-3.0-or-later
// A vertex takes the value that agrees best with the ends of its edges. The other nodes of an edge
// then match the data's moments up to two degrees less, which keeps the flow through each edge.
#include "mesh/space/dirichlet.h"

#include <assert.h>
#include <lapacke.h>

#include "mesh/space/boundary.h"
#include "mesh/space/constraints.h"

// A wall's data in one order, with the velocity in the frame of the section.
typedef struct {
  const rayl_mesh_wall *wall;
  unsigned mask;
  double complex *values[RAYL_MAX_COMPONENTS];
} wall_data;

static wall_data data_of(rayl_arena *arena, const rayl_mesh_space *space, const rayl_wall *base,
                         const rayl_fields *orders, int m) {
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  const int count = wall->azimuth.points, start = rayl_azimuth_start(&wall->azimuth, m);
  wall_data data = {.wall = wall, .mask = space->base.plan.dirichlet[base->boundary]};
  for (int c = 0; c < space->component_count; c++) {
    const rayl_quantity q = space->components[c].value;
    data.values[c] = RAYL_NEW(arena, double complex, count);
    for (int j = 0; orders->of[q] && (data.mask & RAYL_BIT(q)) && j < count; j++)
      data.values[c][j] = orders->of[q][start + j] / space->components[c].unit;
  }
  assert(space->velocities == 0 || space->component_count > 1);
  for (int j = 0; space->velocities > 0 && j < count; j++) {
    const double complex normal = data.values[0][j], tangential = data.values[1][j];
    data.values[0][j] = creal(wall->normal[j]) * normal - cimag(wall->normal[j]) * tangential;
    data.values[1][j] = cimag(wall->normal[j]) * normal + creal(wall->normal[j]) * tangential;
  }
  return data;
}

static bool is_given(const rayl_mesh_space *space, const wall_data *data, int c) {
  const bool in_section = c < rayl_min(space->velocities, 2);
  return data->mask &
         (in_section ? rayl_components(RAYL_V1, 2) : RAYL_BIT(space->components[c].value));
}

// The projector onto what the data fix at an end of an edge.
static void projector_at(const rayl_mesh_space *space, const wall_data *data, int edge, int end,
                         double projector[RAYL_MAX_COMPONENTS][RAYL_MAX_COMPONENTS]) {
  const rayl_mesh_wall *const wall = data->wall;
  memset(projector, 0, RAYL_MAX_COMPONENTS * sizeof *projector);
  for (int c = 0; c < space->component_count; c++)
    projector[c][c] = (data->mask & RAYL_BIT(space->components[c].value)) != 0;
  if (space->velocities == 0) return;
  const double complex n = rayl_side_normal(
      rayl_side_at(&rayl_wall_section(wall)->sides[wall->side], wall->edges[edge].stretch.t[end]));
  const double tangential = projector[1][1], excess = projector[0][0] - tangential;
  projector[0][0] = tangential + excess * creal(n) * creal(n);
  projector[1][1] = tangential + excess * cimag(n) * cimag(n);
  projector[0][1] = projector[1][0] = excess * creal(n) * cimag(n);
}

typedef struct {
  double projectors[RAYL_MAX_COMPONENTS][RAYL_MAX_COMPONENTS];
  double complex sum[RAYL_MAX_COMPONENTS];
} vertex_data;

static void add_ends(const rayl_mesh_space *space, const wall_data *data, vertex_data *vertices) {
  const rayl_mesh_wall *const wall = data->wall;
  const int n = wall->rule->count;
  for (int edge = 0; edge < wall->edge_count; edge++)
    for (int end = 0; end < 2; end++) {
      vertex_data *const vertex = &vertices[wall->edges[edge].vertex[end]];
      double projector[RAYL_MAX_COMPONENTS][RAYL_MAX_COMPONENTS];
      projector_at(space, data, edge, end, projector);
      for (int c = 0; c < space->component_count; c++) {
        double complex value = 0;
        for (int j = 0; j < n; j++)
          value += wall->rule->ends.matrix[end * n + j] * data->values[c][edge * n + j];
        for (int i = 0; i < space->component_count; i++)
          vertex->projectors[i][c] += projector[i][c], vertex->sum[i] += projector[i][c] * value;
      }
    }
}

// Least squares. Only the two components in the section are coupled.
static void set_vertex(const rayl_mesh_space *space, const vertex_data *data, int vertex,
                       double complex *given) {
  for (int c = 0; c < space->component_count; c++)
    if (data->projectors[c][c] > 0)
      given[space->components[c].start + vertex] = data->sum[c] / data->projectors[c][c];
  if (space->velocities == 0) return;
  const double a = data->projectors[0][0], b = data->projectors[0][1], d = data->projectors[1][1];
  const double determinant = a * d - b * b;
  if (a + d == 0) return;
  const bool both = determinant > 1e-12;
  given[vertex] =
      both ? (d * data->sum[0] - b * data->sum[1]) / determinant : data->sum[0] / (a + d);
  given[space->components[1].start + vertex] =
      both ? (a * data->sum[1] - b * data->sum[0]) / determinant : data->sum[1] / (a + d);
}

static void set_edge(const rayl_mesh_space *space, const wall_data *data, int edge, int c,
                     double complex *given) {
  const rayl_mesh_wall *const wall = data->wall;
  const rayl_mesh_edge *const own = &wall->edges[edge];
  const rayl_component *const component = &space->components[c];
  const int n = wall->rule->count, degree = component->basis->degree, inner = degree - 1;
  double complex ends[2] = {0};
  for (int end = 0; end < 2; end++) {
    double projector[RAYL_MAX_COMPONENTS][RAYL_MAX_COMPONENTS];
    projector_at(space, data, edge, end, projector);
    for (int i = 0; i < space->component_count; i++)
      ends[end] += projector[c][i] * given[space->components[i].start + own->vertex[end]];
  }
  bool any = ends[0] != 0 || ends[1] != 0;
  for (int j = 0; j < n; j++) any |= data->values[c][edge * n + j] != 0;
  if (!any) return;
  double matrix[inner][inner], moments[2][inner], polynomials[inner];
  lapack_int pivots[inner];
  memset(matrix, 0, sizeof matrix), memset(moments, 0, sizeof moments);
  for (int j = 0; j < n; j++) {
    const double *const shape = component->basis->trial[0].matrix + j * (degree + 1);
    const double complex rest =
        data->values[c][edge * n + j] - shape[0] * ends[0] - shape[degree] * ends[1];
    rayl_legendre_polynomials(inner, wall->rule->points[j], polynomials);
    for (int i = 0; i < inner; i++) {
      const double test = wall->base.weight[edge * n + j] * polynomials[i];
      moments[0][i] += test * creal(rest), moments[1][i] += test * cimag(rest);
      for (int k = 0; k < inner; k++) matrix[k][i] += test * shape[k + 1];
    }
  }
  LAPACKE_dgesv_work(LAPACK_COL_MAJOR, inner, 2, matrix[0], inner, pivots, moments[0], inner);
  const int *const global = space->global + own->element[0] * space->per_element + component->local;
  for (int k = 0; k < inner; k++)
    given[global[rayl_edge_node(degree, own->local[0], k + 1)]] =
        rayl_complex(moments[0][k], moments[1][k]);
}

// Where a wall meets the axis, its data may miss the axis's conditions by their own error.
static void obey_axis(const rayl_mesh_space *space, int m, double complex *given) {
  const rayl_section *const section = &space->domain->mesh.coarse->section;
  for (int s = 0; s < section->side_count; s++) {
    const int before = rayl_side_before(section, s);
    if (section->sides[s].wall != RAYL_AXIS && section->sides[before].wall != RAYL_AXIS) continue;
    double complex *at[RAYL_MAX_COMPONENTS] = {0};
    for (int c = 0; c < space->component_count; c++) at[c] = given + space->components[c].start + s;
    for (int c = space->velocities; m != 0 && c < space->component_count; c++) *at[c] = 0;
    if (space->velocities < 3) continue;
    assert(space->component_count > 2);
    const double complex phase = rayl_swirl_phase(m);
    *at[0] = rayl_axis_class(m) == 1 ? (*at[0] - conj(phase) * *at[2]) / 2 : 0;
    *at[2] = -phase * *at[0];
    if (m != 0) *at[1] = 0;
  }
}

static void constrain_order(const rayl_mesh_space *space, const rayl_fields *orders, int m,
                            double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = space->base.domain;
  const int count = space->base.plan.dirichlet ? domain->wall_count : 0;
  double complex *const given = RAYL_NEW(&scratch, double complex, space->nodes);
  vertex_data *const vertices = RAYL_NEW(&scratch, vertex_data, space->domain->mesh.vertex_count);
  wall_data *const data = RAYL_NEW(&scratch, wall_data, count);
  for (int w = 0; w < count; w++) {
    data[w] = data_of(&scratch, space, domain->walls[w], &orders[w], m);
    add_ends(space, &data[w], vertices);
  }
  for (int w = 0; w < count; w++)
    for (int end = 0; end < 2 * data[w].wall->edge_count; end++) {
      const int vertex = data[w].wall->edges[end / 2].vertex[end % 2];
      set_vertex(space, &vertices[vertex], vertex, given);
    }
  obey_axis(space, m, given);
  for (int w = 0; w < count; w++)
    for (int c = 0; c < space->component_count; c++)
      for (int edge = 0; is_given(space, &data[w], c) && edge < data[w].wall->edge_count; edge++)
        set_edge(space, &data[w], edge, c, given);
  rayl_mesh_set_fixed(space, m, given, u);
}

void rayl_mesh_constrain(const rayl_space *base, const rayl_fields *on_walls, double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_space *const space = rayl_mesh_space_of(base);
  const rayl_domain *const domain = base->domain;
  rayl_fields *const orders = RAYL_NEW(&scratch, rayl_fields, domain->wall_count);
  for (int w = 0; on_walls && w < domain->wall_count; w++)
    orders[w] =
        rayl_wall_orders(&scratch, space, rayl_mesh_wall_of(domain->walls[w]), &on_walls[w]);
  for (int m = space->lowest; m <= base->modes; m++) constrain_order(space, orders, m, u);
}
