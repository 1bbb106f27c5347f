// SPDX-License-Identifier: GPL-3.0-or-later
// describe CASE.so [NAME VALUE]...: prints the section of a compiled case as JSON.
#include <dlfcn.h>
#include <jansson.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "geometry/section/create.h"
#include "geometry/section/gap.h"

enum { SAMPLES = 32 };

static json_t *side_json(const rayl_case *definition, const rayl_side *side) {
  static const char *const forms[] = {"straight", "arc", "curved"};
  json_t *const jets = json_array();
  for (int j = 0; j <= SAMPLES; j++) {
    const rayl_curve_jet at = rayl_side_at(side, (double)j / SAMPLES);
    json_array_append_new(jets,
                          json_pack("[fff]", creal(at.z), cimag(at.z), rayl_side_curvature(at)));
  }
  return json_pack("{sssssfsfsfso}", "form", forms[side->form], "name",
                   side->wall == RAYL_AXIS ? "axis" : definition->walls[side->wall].name, "angle",
                   side->angle * 180 / RAYL_PI, "length", side->length, "misfit", side->misfit,
                   "points", jets);
}

static rayl_status describe(const rayl_case *definition, int count, char **words) {
  RAYL_SCRATCH(arena);
  rayl_assignment *const set = RAYL_NEW(&arena, rayl_assignment, count);
  for (int i = 0; i < count; i++)
    set[i] = (rayl_assignment){words[2 * i], strtod(words[2 * i + 1], NULL)};
  rayl_problem problem;
  rayl_section section;
  rayl_warnings warnings = {0};
  RAYL_TRY(rayl_problem_bind(&arena, definition, definition->settings, count, set, &problem));
  RAYL_TRY(rayl_section_create(&arena, &problem, &warnings, &section));

  json_t *const sides = json_array(), *const depths = json_array();
  for (int i = 0; i < section.side_count; i++)
    json_array_append_new(sides, side_json(definition, &section.sides[i]));
  for (int i = 0; i < definition->probe_count; i++) {
    const double complex z = rayl_complex(problem.setup.probes[i][0], problem.setup.probes[i][1]);
    json_array_append_new(depths, json_real(rayl_section_nearest(&section, z).distance));
  }
  double complex at;
  const double gap = rayl_section_gap(&section, definition->walls, &at);
  json_t *const all =
      json_pack("{sosisfsfsfsoss}", "sides", sides, "loops", section.loop_count, "area",
                section.area, "gap", isfinite(gap) ? gap : -1, "tolerance",
                problem.settings.tolerance, "depths", depths, "warning", warnings.text[0]);
  json_dumpf(all, stdout, 0);
  json_decref(all);
  return RAYL_OK;
}

int main(int argc, char **argv) {
  void *const library = argc > 1 ? dlopen(argv[1], RTLD_NOW) : NULL;
  const rayl_status status =
      library ? describe(dlsym(library, "rayl_generated_case"), argc / 2 - 1, argv + 2)
              : rayl_fail(RAYL_SYSTEM, "%s", dlerror());
  if (status != RAYL_OK) fprintf(stderr, "%s\n", rayl_failure());
  return (int)status;
}
