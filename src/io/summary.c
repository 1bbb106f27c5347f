// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/summary.h"

#include "base/files.h"
#include "base/numbers.h"
#include "base/version.h"
#include "io/format.h"

static void set(json_t *object, const char *key, json_t *value) {
  if (json_object_set_new(object, key, value) != 0) rayl_out_of_memory();
}

static void append(json_t *array, json_t *value) {
  if (json_array_append_new(array, value) != 0) rayl_out_of_memory();
}

static json_t *parameters(const rayl_problem *problem) {
  json_t *const object = json_object();
  for (int i = 0; i < problem->definition->parameter_count; i++)
    set(object, problem->definition->parameters[i].name, rayl_json_number(problem->values[i]));
  set(object, "omega", rayl_json_number(problem->omega));
  return object;
}

static void add_model_error(json_t *summary, const rayl_model_error *error) {
  json_t *const object = json_object();
  for (int f = 0; f < RAYL_FIELDS; f++)
    if (!isnan(error->of[f])) set(object, rayl_field_name(f), rayl_json_number(error->of[f]));
  set(summary, "model_error", object);
  set(summary, "model_error_measured", json_boolean(error->measured));
}

json_t *rayl_summary_header(rayl_arena *arena, const char *command, const rayl_problem *problem,
                            const rayl_result *verdict) {
  const rayl_settings *const settings = &problem->settings;
  json_t *const summary = rayl_json_keep(arena, json_object());
  set(summary, "format", json_integer(RAYL_FORMAT));
  set(summary, "program", json_string("rayl " RAYL_VERSION));
  set(summary, "command", json_string(command));
  set(summary, "case", rayl_json_text(problem->definition->file));
  set(summary, "model", json_string(rayl_model_name(settings->model)));
  if (rayl_model_is_effective(settings->model)) {
    set(summary, "order", json_integer(settings->order));
    set(summary, "published", json_boolean(settings->published));
  }
  if (settings->judging.automatic)
    set(summary, "accuracy", rayl_json_number(settings->judging.accuracy));
  if (settings->no_thermal) set(summary, "no_thermal", json_true());
  if (problem->definition->dimension == 3) set(summary, "dimension", json_integer(3));
  set(summary, "parameters", parameters(problem));
  set(summary, "units", json_string(problem->setup.fluid.si ? "SI" : "case"));
  set(summary, "convention", json_string(RAYL_CONVENTION));
  set(summary, "tolerance", rayl_json_number(settings->tolerance));
  set(summary, "resolved", json_boolean(verdict->resolved));
  if (!verdict->resolved && verdict->failure)
    set(summary, "failure", rayl_json_text(verdict->failure));
  set(summary, "estimated_error", rayl_json_number(verdict->estimated_error));
  if (verdict->model_error.known) add_model_error(summary, &verdict->model_error);
  json_t *const warnings = json_array();
  for (int i = 0; i < verdict->warnings.count; i++)
    append(warnings, rayl_json_text(verdict->warnings.text[i]));
  set(summary, "warnings", warnings);
  set(summary, "solve_seconds", rayl_json_number(verdict->solve_seconds));
  return summary;
}

static json_t *norms(const rayl_result *result) {
  json_t *const list = json_array();
  for (int k = 0; k <= result->highest_harmonic; k++) {
    const rayl_harmonic_samples has = rayl_result_fields(result, k);
    const rayl_harmonic_measures *const measures = &result->measures[k];
    if (rayl_harmonic_is_empty(&has)) continue;
    json_t *const entry = json_pack("{si}", "k", k);
    for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
      if (has.scalars[s])
        set(entry, rayl_scalar_fields[s].norm_key, rayl_json_number(measures->scalar_l2[s]));
    if (has.v[0]) set(entry, "velocity_l2", rayl_json_number(measures->velocity_l2));
    append(list, entry);
  }
  return list;
}

static json_t *vector_at(double *const components[3], int point) {
  json_t *const list = json_array();
  for (int c = 0; c < 3 && components[c]; c++) append(list, rayl_json_number(components[c][point]));
  return list;
}

json_t *rayl_summary_position(const rayl_samples *samples, int point) {
  json_t *const object = json_object();
  for (int c = 0; c < 3 && samples->position[c]; c++)
    set(object, rayl_position_keys[c], rayl_json_number(samples->position[c][point]));
  return object;
}

static json_t *harmonic_at(const rayl_harmonic_samples *harmonic, int k, int point) {
  json_t *const entry = json_pack("{si}", "k", k);
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
    if (harmonic->scalars[s])
      set(entry, rayl_scalar_fields[s].key, rayl_json_complex(harmonic->scalars[s][point]));
  for (int c = 0; c < 3 && harmonic->v[c]; c++)
    set(entry, rayl_velocity_keys[c], rayl_json_complex(harmonic->v[c][point]));
  return entry;
}

static json_t *probe(const rayl_result *result, int i) {
  const rayl_samples *const probes = &result->probes;
  json_t *const object = rayl_summary_position(probes, i);
  if (probes->lagrangian[0]) set(object, "lagrangian", vector_at(probes->lagrangian, i));
  const rayl_sound *const sound = &result->sound;
  if (sound->level) set(object, "spl", rayl_json_number(sound->level[i]));
  if (sound->distortion) set(object, "distortion", rayl_json_number(sound->distortion[i]));
  json_t *const list = json_array();
  for (int k = 0; k <= result->highest_harmonic; k++)
    if (!rayl_harmonic_is_empty(&probes->harmonics[k]))
      append(list, harmonic_at(&probes->harmonics[k], k, i));
  set(object, "harmonics", list);
  return object;
}

// A wall that nothing flows through has no impedance.
static json_t *walls(const rayl_result *result) {
  json_t *const object = json_object();
  for (const rayl_wall_totals *wall = result->walls; wall < result->walls + result->wall_count;
       wall++) {
    json_t *const force = json_array();
    for (int c = 0; c < rayl_result_dimension(result); c++)
      append(force, rayl_json_complex(wall->force[c]));
    json_t *const impedance = wall->flow == 0
                                  ? json_null()
                                  : rayl_json_complex(-wall->pressure / cabs(wall->flow) *
                                                      conj(wall->flow / cabs(wall->flow)));
    set(object, wall->name,
        json_pack("{so so so so so so}", "area", rayl_json_number(wall->area), "pressure",
                  rayl_json_complex(wall->pressure), "flow", rayl_json_complex(wall->flow), "power",
                  rayl_json_number(wall->power), "impedance", impedance, "force", force));
  }
  return object;
}

static void add_scattering(json_t *summary, const rayl_scattering *scattering) {
  json_t *const ports = json_array(), *const matrix = json_array();
  for (int i = 0; i < scattering->ports; i++) {
    const rayl_port_wave *const wave = &scattering->waves[i];
    append(ports, json_pack("{ss so so}", "name", wave->name, "wavenumber",
                            rayl_json_complex(wave->wavenumber), "impedance",
                            rayl_json_complex(wave->impedance)));
    json_t *const row = json_array();
    for (int j = 0; j < scattering->ports; j++)
      append(row, rayl_json_complex(scattering->matrix[i * scattering->ports + j]));
    append(matrix, row);
  }
  set(summary, "ports", ports);
  set(summary, "scattering", matrix);
  set(summary, "absorption", rayl_json_number(scattering->absorption));
  if (!isnan(scattering->transmission_loss))
    set(summary, "transmission_loss", rayl_json_number(scattering->transmission_loss));
}

static json_t *budget(const double *power) {
  json_t *const object = json_object();
  for (int term = 0; term < RAYL_POWER_TERMS; term++)
    set(object, rayl_power_names[term].key, rayl_json_number(power[term]));
  return object;
}

static json_t *particles(const rayl_paths *paths) {
  json_t *const list = json_array();
  for (int i = 0; i < paths->count; i++) {
    const rayl_path_end *const end = &paths->ends[i];
    json_t *const last = json_array();
    for (int c = 0; c < 3 && paths->position[c]; c++)
      append(last, rayl_json_number(end->position[c]));
    append(list,
           json_pack("{so so so sb sb}", "start", vector_at(paths->position, i * paths->samples),
                     "end", last, "time", rayl_json_number(end->time), "stopped", end->stopped,
                     "finished", end->finished));
  }
  return json_pack("{sb so so}", "streaming", paths->streaming, "critical_radius",
                   rayl_json_number(paths->critical_radius), "paths", list);
}

void rayl_summary_add_run(json_t *summary, const rayl_result *result) {
  set(summary, "delta", rayl_json_number(result->delta));
  if (result->streaming_reynolds > 0)
    set(summary, "streaming_reynolds", rayl_json_number(result->streaming_reynolds));
  set(summary, "resolution",
      json_pack("{sisisisi}", "elements", result->resolution.elements, "degree",
                result->resolution.degree, "modes", result->resolution.modes, "unknowns",
                result->resolution.unknowns));
  set(summary, "harmonics", norms(result));
  if (result->wall_count) set(summary, "walls", walls(result));
  if (result->scattering.ports) add_scattering(summary, &result->scattering);
  if (result->power) set(summary, "power", budget(result->power));
  if (result->sound.level) set(summary, "spl_reference", rayl_json_number(result->sound.reference));
  json_t *const probes = json_array();
  for (int i = 0; i < result->probes.count; i++) append(probes, probe(result, i));
  set(summary, "probes", probes);
  if (result->paths.count) set(summary, "particles", particles(&result->paths));
}

rayl_status rayl_summary_write(rayl_transaction *transaction, json_t *summary) {
  RAYL_SCRATCH(scratch);
  rayl_buffer *const text = rayl_buffer_create(&scratch);
  rayl_json_print(text->stream, summary);
  RAYL_TRY(rayl_buffer_finish(text));
  return rayl_transaction_write(transaction, RAYL_SUMMARY_FILE, text->bytes, text->size);
}
