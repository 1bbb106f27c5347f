// SPDX-License-Identifier: GPL-3.0-or-later
// Meshes of sections, held against their exact areas and boundaries.
#include <assert.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <gsl/gsl_integration.h>

#include "base/numbers.h"
#include "mesh/meshing/cutter.h"
#include "mesh/meshing/mesher.h"
#include "support/sections.h"

static const char *subject = "";

#define REQUIRE(condition)                                                                         \
  do {                                                                                             \
    if (!(condition)) fail_msg("%s: %s", subject, #condition);                                     \
  } while (0)

static rayl_fine_mesh mesh_of(rayl_arena *arena, rayl_section section, rayl_mesh_request request) {
  rayl_coarse_mesh *const coarse = RAYL_NEW(arena, rayl_coarse_mesh, 1);
  rayl_fine_mesh mesh = {0};
  if (rayl_coarse_mesh_create(arena, &section, coarse) ||
      rayl_fine_mesh_create(arena, coarse, &request, &mesh))
    fail_msg("%s: %s", subject, rayl_failure());
  assert(mesh.coarse && mesh.elements);
  return mesh;
}

static rayl_fine_mesh layered_mesh(rayl_arena *arena, rayl_section section, double thinness) {
  return mesh_of(arena, section,
                 test_request(arena, &section, thinness * section.area / section.size));
}

static double complex on_edge(const rayl_fine_mesh *mesh, int element, int k, double s) {
  const double xi[] = {s, 1, -s, -1}, eta[] = {-1, s, 1, -s};
  return rayl_element_at(mesh, element, xi[k], eta[k]).z;
}

static void check_area_and_jacobians(const rayl_fine_mesh *mesh) {
  enum { POINTS = 8 };
  gsl_integration_glfixed_table *const table = gsl_integration_glfixed_table_alloc(POINTS);
  double x[POINTS + 2] = {[POINTS] = -1, 1}, weight[POINTS + 2] = {0}, area = 0;
  for (size_t i = 0; i < POINTS; i++)
    gsl_integration_glfixed_point(-1, 1, i, &x[i], &weight[i], table);
  gsl_integration_glfixed_table_free(table);
  for (int e = 0; e < mesh->element_count; e++)
    for (int i = 0; i < POINTS + 2; i++)
      for (int j = 0; j < POINTS + 2; j++) {
        const double jacobian = rayl_map_jacobian(rayl_element_at(mesh, e, x[i], x[j]));
        REQUIRE(jacobian > 0);
        area += weight[i] * weight[j] * jacobian;
      }
  REQUIRE(fabs(area / mesh->coarse->section.area - 1) < 1e-11);
}

static void check_conformity(const rayl_fine_mesh *mesh) {
  const rayl_section *const section = &mesh->coarse->section;
  const double rounding = 1e-14 * section->size;
  REQUIRE(mesh->vertex_count - mesh->edge_count + mesh->element_count == 2 - section->loop_count);
  for (int j = 0; j < mesh->edge_count; j++) {
    const rayl_mesh_edge *const edge = &mesh->edges[j];
    const rayl_stretch on = edge->stretch;
    const double complex z = on_edge(mesh, edge->element[0], edge->local[0], 0.4);
    REQUIRE((edge->element[1] < 0) == (j < mesh->first_edge[section->side_count]));
    const double complex other =
        edge->element[1] < 0
            ? rayl_side_at(&section->sides[on.side], 0.3 * on.t[0] + 0.7 * on.t[1]).z
            : on_edge(mesh, edge->element[1], edge->local[1], -0.4);
    REQUIRE(cabs(z - other) < rounding);
  }
  for (int s = 0; s < section->side_count; s++) {
    double t = 0;
    REQUIRE(mesh->edges[mesh->first_edge[s]].vertex[0] == s);
    for (int j = mesh->first_edge[s]; j < mesh->first_edge[s + 1]; j++) {
      REQUIRE(mesh->edges[j].stretch.side == s && mesh->edges[j].stretch.t[0] == t);
      REQUIRE(rayl_fine_mesh_edge_at(mesh, s, (t + mesh->edges[j].stretch.t[1]) / 2) == j);
      t = mesh->edges[j].stretch.t[1];
    }
    REQUIRE(t == 1);
  }
}

static void check_location(const rayl_fine_mesh *mesh) {
  for (int e = 0; e < mesh->element_count; e++) {
    const double complex z = rayl_element_at(mesh, e, 0.9, -0.8).z;
    rayl_patch_point point = {.patch = -1};
    REQUIRE(rayl_coarse_mesh_locate(mesh->coarse, z, 0, &point));
    const rayl_element_point found = rayl_fine_mesh_find(mesh, point);
    REQUIRE(found.element == e);
    REQUIRE(cabs(rayl_element_at(mesh, e, found.xi, found.eta).z - z) <
            1e-14 * mesh->coarse->section.size);
  }
  for (int j = 0; j < mesh->first_edge[mesh->coarse->section.side_count]; j += 3) {
    const rayl_section *const section = &mesh->coarse->section;
    const rayl_stretch on = mesh->edges[j].stretch;
    const rayl_curve_jet jet = rayl_side_at(&section->sides[on.side], (on.t[0] + on.t[1]) / 2);
    const double step = 1e-3 * fmin(cabs(jet.t) * (on.t[1] - on.t[0]), 1e-4 * section->size);
    rayl_patch_point point = {.patch = -1};
    const double complex outside = jet.z + step * rayl_side_normal(jet);
    REQUIRE(step < 1e-11 * section->size ||
            !rayl_coarse_mesh_locate(mesh->coarse, outside, 0.9 * step, &point));
    REQUIRE(rayl_coarse_mesh_locate(mesh->coarse, outside, 1.1 * step, &point));
  }
}

// No element on a wall is much thicker than the thinnest layer, and those at a corner are small.
static void check_request(const rayl_fine_mesh *mesh, const rayl_mesh_request *request) {
  for (int j = 0; j < mesh->first_edge[mesh->coarse->section.side_count]; j++) {
    const rayl_mesh_edge *const edge = &mesh->edges[j];
    const int side = edge->stretch.side, k = edge->local[0];
    const double complex from = mesh->vertices[edge->vertex[0]];
    const double length = cabs(mesh->vertices[edge->vertex[1]] - from);
    REQUIRE(length <= 1.001 * request->longest);
    if (edge->vertex[0] == side && request->corner_size[side] > 0)
      REQUIRE(length <= 1.1 * request->corner_size[side]);
    const rayl_map_jet jet =
        rayl_element_at(mesh, edge->element[0], (k == 1) - (k == 3), (k == 2) - (k == 0));
    const double thickness = 2 * rayl_map_jacobian(jet) / cabs(jet.d[k % 2]);
    if (request->layers[side].thinnest > 0) REQUIRE(thickness < 2 * request->layers[side].thinnest);
  }
}

static void check(rayl_section section, double thinness, double waves) {
  RAYL_SCRATCH(arena);
  rayl_mesh_request request =
      test_request(&arena, &section, thinness * section.area / section.size);
  request.longest = section.size / waves;
  const rayl_fine_mesh mesh = mesh_of(&arena, section, request);
  check_area_and_jacobians(&mesh);
  check_conformity(&mesh);
  check_location(&mesh);
  check_request(&mesh, &request);
}

static void named_sections_are_covered(void **state) {
  (void)state;
  for (int j = 0; j < TEST_SECTION_COUNT; j++) {
    RAYL_SCRATCH(arena);
    const rayl_section section = test_section(&arena, subject = TEST_SECTIONS[j]);
    check(section, 1e-6, 0.1);
    check(section, 0.03, 11);
  }
}

static void random_polygons_are_covered(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < 200; seed++) {
    RAYL_SCRATCH(arena);
    subject = rayl_arena_format(&arena, "seed %d", (int)seed);
    check(test_random_section(&arena, seed), pow(10, -1.5 - (double)(seed % 7) / 3),
          (double)(1 + seed % 3 * 4));
  }
}

static void thinner_layers_cost_little(void **state) {
  (void)state;
  for (int j = 0; j < TEST_SECTION_COUNT; j++) {
    RAYL_SCRATCH(arena);
    const rayl_section section = test_section(&arena, subject = TEST_SECTIONS[j]);
    REQUIRE(layered_mesh(&arena, section, 2e-5).element_count <
            3 * layered_mesh(&arena, section, 2e-3).element_count);
  }
}

static void slender_sections_have_long_elements(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const rayl_mesh_request plain = {0};
  assert_int_equal(mesh_of(&arena, test_section(&arena, "slit"), plain).element_count, 1);
  assert_int_equal(mesh_of(&arena, test_section(&arena, "ell"), plain).element_count, 3);
  assert_in_range(mesh_of(&arena, test_section(&arena, "horn"), plain).element_count, 3, 10);
  assert_in_range(mesh_of(&arena, test_section(&arena, "slot"), plain).element_count, 10, 100);
  assert_in_range(mesh_of(&arena, test_gap_section(&arena, 1e-6), plain).element_count, 50, 600);
}

// Mirror images share their matrices.
static void an_ellipse_has_a_symmetric_mesh(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const rayl_fine_mesh mesh =
      mesh_of(&arena, test_section(&arena, subject = "ellipse"), (rayl_mesh_request){0});
  for (int v = 0; v < mesh.vertex_count; v++) {
    int images = 0;
    for (int other = 0; other < mesh.vertex_count; other++)
      images += (cabs(mesh.vertices[other] - conj(mesh.vertices[v])) < 1e-13) +
                (cabs(mesh.vertices[other] + mesh.vertices[v]) < 1e-13);
    REQUIRE(images == 2);
  }
}

static void spots_refine_locally(void **state) {
  (void)state;
  for (int j = 0; j < TEST_SECTION_COUNT; j++) {
    RAYL_SCRATCH(arena);
    const rayl_section section = test_section(&arena, subject = TEST_SECTIONS[j]);
    rayl_mesh_request request = test_request(&arena, &section, 1e-3 * section.area / section.size);
    rayl_fine_mesh mesh = mesh_of(&arena, section, request);
    const int before = mesh.element_count;
    const rayl_patch_point point = {0, rayl_complex(0.37, 0.58)};
    const double size = mesh.elements[rayl_fine_mesh_find(&mesh, point).element].bulk_size;
    rayl_spot spots[8];
    for (request.spots = spots; request.spot_count < RAYL_LENGTH(spots);) {
      spots[request.spot_count++] =
          rayl_fine_mesh_spot(&mesh, rayl_fine_mesh_find(&mesh, point).element);
      REQUIRE(!rayl_fine_mesh_create(&arena, mesh.coarse, &request, &mesh));
    }
    REQUIRE(mesh.elements[rayl_fine_mesh_find(&mesh, point).element].bulk_size < size / 10);
    REQUIRE(mesh.element_count < before + 400);
    check_area_and_jacobians(&mesh);
    check_conformity(&mesh);
  }
}

static void like_sections_correspond(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const rayl_mesh_request plain = {0};
  const rayl_coarse_mesh *const first =
      mesh_of(&arena, test_gap_section(&arena, 0.5), plain).coarse;
  assert_true(rayl_coarse_meshes_correspond(
      first, mesh_of(&arena, test_gap_section(&arena, 0.501), plain).coarse));
  assert_false(rayl_coarse_meshes_correspond(
      first, mesh_of(&arena, test_gap_section(&arena, 0.01), plain).coarse));
  // The posts' nodes lie on common circles, where the library's choice would depend on addresses.
  const rayl_coarse_mesh *const posts =
      mesh_of(&arena, test_section(&arena, "posts"), plain).coarse;
  for (int again = 0; again < 3; again++)
    assert_true(rayl_coarse_meshes_correspond(
        posts, mesh_of(&arena, test_section(&arena, "posts"), plain).coarse));
}

static void too_much_is_refused(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  rayl_coarse_mesh coarse;
  rayl_fine_mesh mesh;
  const rayl_section touching = test_gap_section(&arena, 1e-10), ell = test_section(&arena, "ell");
  assert_int_equal(rayl_coarse_mesh_create(&arena, &touching, &coarse), RAYL_INPUT);
  assert_non_null(strstr(rayl_failure(), "near ("));
  assert_int_equal(rayl_coarse_mesh_create(&arena, &ell, &coarse), RAYL_OK);
  const rayl_mesh_request request = {.longest = 1e-9, .most_elements = 1000};
  assert_int_equal(rayl_fine_mesh_create(&arena, &coarse, &request, &mesh), RAYL_UNRESOLVED);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(named_sections_are_covered),
      cmocka_unit_test(random_polygons_are_covered),
      cmocka_unit_test(thinner_layers_cost_little),
      cmocka_unit_test(slender_sections_have_long_elements),
      cmocka_unit_test(an_ellipse_has_a_symmetric_mesh),
      cmocka_unit_test(spots_refine_locally),
      cmocka_unit_test(like_sections_correspond),
      cmocka_unit_test(too_much_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
