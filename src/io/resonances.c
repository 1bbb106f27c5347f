// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/resonances.h"

#include "base/numbers.h"
#include "io/fields.h"
#include "io/format.h"
#include "io/paraview.h"
#include "io/summary.h"

json_t *rayl_resonance_json(double complex omega) {
  return json_pack("{sososo}", "omega", rayl_json_complex(omega), "frequency",
                   rayl_json_number(creal(omega) / (2 * RAYL_PI)), "q",
                   rayl_json_number(rayl_quality(omega)));
}

static json_t *describe(const rayl_mode *mode, const rayl_samples *at, int dimension) {
  json_t *const probes = json_array();
  for (int i = 0; i < at->count; i++) {
    json_t *const probe = rayl_summary_position(at, i);
    json_object_set_new(probe, "p", rayl_json_complex(mode->at_probes.p[i]));
    json_array_append_new(probes, probe);
  }
  json_t *const object = rayl_resonance_json(mode->omega);
  if (dimension == 3)
    json_object_set_new(object, "azimuthal_order", json_integer(mode->azimuthal_order));
  json_object_set_new(object, "probes", probes);
  return object;
}

// A mode is stored like a run whose only field is the pressure of harmonic 1.
static void add_mode(rayl_h5 *h5, const rayl_resonances *resonances, int index, bool si) {
  RAYL_SCRATCH(scratch);
  const rayl_mode *const mode = &resonances->modes[index];
  rayl_result one = resonances->common;
  one.highest_harmonic = 1;
  one.grid.harmonics = (rayl_harmonic_samples[]){{.p = NULL}, mode->on_grid};
  one.probes.harmonics = (rayl_harmonic_samples[]){{.p = NULL}, mode->at_probes};
  one.measures = (rayl_harmonic_measures[]){{.by_mode = NULL}, mode->measures};
  rayl_fields_add_run(h5, rayl_arena_format(&scratch, "modes/%d/", index + 1), &one, si);
}

static rayl_status write_shapes(rayl_transaction *transaction, const rayl_resonances *resonances) {
  RAYL_SCRATCH(scratch);
  rayl_paraview *const file = rayl_paraview_create(&scratch, &resonances->common);
  for (int j = 0; j < resonances->count; j++)
    rayl_paraview_add_harmonic(file, j + 1, &resonances->modes[j].on_grid);
  return rayl_paraview_write(file, transaction);
}

json_t *rayl_resonances_summary(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_resonances *resonances) {
  const rayl_result *const common = &resonances->common;
  json_t *const summary = rayl_summary_header(arena, "modes", problem, common);
  json_t *const modes = json_array();
  for (int j = 0; j < resonances->count; j++)
    json_array_append_new(
        modes, describe(&resonances->modes[j], &common->probes, problem->definition->dimension));
  json_object_set_new(summary, "near", rayl_json_number(resonances->near));
  json_object_set_new(summary, "modes", modes);
  return summary;
}

rayl_status rayl_store_resonances(rayl_transaction *transaction, const rayl_problem *problem,
                                  const rayl_resonances *resonances, json_t *summary) {
  RAYL_SCRATCH(scratch);
  const bool si = problem->setup.fluid.si;
  if (resonances->count) RAYL_TRY(write_shapes(transaction, resonances));

  double complex *const omegas = RAYL_NEW(&scratch, double complex, resonances->count);
  for (int j = 0; j < resonances->count; j++) omegas[j] = resonances->modes[j].omega;
  rayl_h5 *const h5 = rayl_fields_header(&scratch, problem, summary);
  rayl_h5_array(h5, "omega", RAYL_H5_COMPLEX, (rayl_h5_shape){0, resonances->count}, omegas,
                si ? "1/s" : "1/T");
  for (int j = 0; j < resonances->count; j++) add_mode(h5, resonances, j, si);
  return rayl_fields_write(transaction, h5);
}
