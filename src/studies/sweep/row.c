// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/row.h"

#include "base/files.h"
#include "studies/walls/walls.h"

// The harmonics that the tolerance covers.
enum { HIGHEST = 2 };

static const rayl_harmonic_samples NONE = {.p = NULL};

static bool has_temperature(const rayl_study *study) {
  const rayl_fluid *const fluid = &study->sample.setup.fluid;
  return !study->first_columns && fluid->gamma != 1 && fluid->kelvin > 0;
}

static void put_norms(rayl_csv *csv, const rayl_study *study, const rayl_result *result) {
  for (int k = 0; k <= HIGHEST; k++) {
    const rayl_harmonic_samples has =
        k <= result->highest_harmonic ? rayl_result_fields(result, k) : NONE;
    for (int s = 0; s <= has_temperature(study); s++)
      if (rayl_model_has_field(&study->settings, k, false))
        rayl_csv_number(csv, has.scalars[s] ? result->measures[k].scalar_l2[s] : NAN, "%s%d_l2",
                        rayl_scalar_fields[s].key, k);
    if (rayl_model_has_field(&study->settings, k, true))
      rayl_csv_number(csv, has.v[0] ? result->measures[k].velocity_l2 : NAN, "v%d_l2", k);
  }
}

static void put_model_error(rayl_csv *csv, const rayl_study *study, rayl_model model,
                            const rayl_model_error *error) {
  static const int harmonics[RAYL_FIELDS] = {1, 1, 0, 0, 2, 2, 0};
  const rayl_settings *const settings = &study->sample.settings;
  if (study->first_columns || !rayl_model_is_weak(settings->model)) return;
  if (settings->judging.automatic) rayl_csv_text(csv, rayl_model_name(model), "model");
  for (int f = 0; f < RAYL_FIELDS; f++)
    if (rayl_model_has_field(&study->settings, harmonics[f], *rayl_field_name(f) != 'p'))
      rayl_csv_number(csv, error->known ? error->of[f] : NAN, "model_error_%s", rayl_field_name(f));
  if (settings->judging.verify)
    rayl_csv_number(csv, error->known ? (double)error->measured : NAN, "model_error_measured");
}

static bool has_power_term(const rayl_study *study, int term) {
  const rayl_settings *const settings = &study->settings;
  const bool effective = rayl_model_is_effective(settings->model);
  const bool resolves_mean = !effective && settings->model != RAYL_MODEL_LINEAR;
  if (term == RAYL_HARMONIC_LOSS)
    return resolves_mean && settings->model != RAYL_MODEL_SECOND_ORDER;
  if (term == RAYL_WALL_HEAT) return resolves_mean && has_temperature(study);
  return term != RAYL_Q_FACTOR || !effective || settings->order > 0;
}

static void put_power(rayl_csv *csv, const rayl_study *study, const double *power) {
  for (int term = 0; term < RAYL_POWER_TERMS; term++)
    if (has_power_term(study, term))
      rayl_csv_number(csv, power ? power[term] : NAN, "%s", rayl_power_names[term].key);
}

static void put_value(rayl_csv *csv, int probe, const char *field, int k,
                      const double complex *values) {
  const double complex value = values ? values[probe] : rayl_complex(NAN, NAN);
  rayl_csv_number(csv, creal(value), "probe%d_%s%d%s", probe + 1, field, k, k ? "_re" : "");
  if (k) rayl_csv_number(csv, cimag(value), "probe%d_%s%d_im", probe + 1, field, k);
}

static void put_probe(rayl_csv *csv, const rayl_study *study, const rayl_result *result,
                      int probe) {
  static const char *const components[] = {"vx", "vy", "vz"};
  const rayl_settings *const settings = &study->settings;
  const int dimension = study->definition->dimension;
  for (int k = 0; k <= HIGHEST; k++) {
    const rayl_harmonic_samples h =
        k <= result->highest_harmonic ? result->probes.harmonics[k] : NONE;
    for (int s = 0; s <= has_temperature(study) && rayl_model_has_field(settings, k, false); s++)
      put_value(csv, probe, rayl_scalar_fields[s].key, k, h.scalars[s]);
    for (int c = 0; c < dimension && rayl_model_has_field(settings, k, true); c++)
      put_value(csv, probe, components[c], k, h.v[c]);
  }
  for (int c = 0; c < dimension && rayl_model_has_field(settings, 0, true); c++) {
    const double *const mean = result->probes.lagrangian[c];
    rayl_csv_number(csv, mean ? mean[probe] : NAN, "probe%d_lagrangian_%c", probe + 1, "xyz"[c]);
  }
}

static void put_complex(rayl_csv *csv, double complex value, const char *owner, const char *name) {
  rayl_csv_number(csv, creal(value), "%s%s_re", owner, name);
  rayl_csv_number(csv, cimag(value), "%s%s_im", owner, name);
}

// Of the sides that something can flow through.
static void put_walls(rayl_csv *csv, const rayl_case *definition, const rayl_result *result) {
  const double complex unknown = rayl_complex(NAN, NAN);
  for (const rayl_case_wall *wall = definition->walls;
       wall < definition->walls + definition->wall_count; wall++) {
    if (wall->kind == RAYL_SLIP || (wall->kind == RAYL_WALL && !wall->velocity)) continue;
    const rayl_wall_totals *const totals = rayl_walls_find(result, wall->name);
    rayl_csv_number(csv, totals ? totals->area : NAN, "%s_area", wall->name);
    put_complex(csv, totals ? totals->pressure : unknown, wall->name, "_pressure");
    put_complex(csv, totals ? totals->flow : unknown, wall->name, "_flow");
    put_complex(csv, totals && totals->flow != 0 ? -totals->pressure / totals->flow : unknown,
                wall->name, "_impedance");
    rayl_csv_number(csv, totals ? totals->power : NAN, "%s_power", wall->name);
  }
}

int rayl_sweep_port_count(const rayl_case *definition) {
  int count = 0;
  for (int b = 0; b < definition->wall_count; b++) count += definition->walls[b].kind == RAYL_PORT;
  return count;
}

const char *rayl_sweep_scattering_name(rayl_arena *arena, int ports, int out, int in) {
  return rayl_arena_format(arena, "s%d%s%d", out + 1, ports > 9 ? "_" : "", in + 1);
}

static void put_scattering(rayl_csv *csv, int ports, const rayl_scattering *scattering) {
  RAYL_SCRATCH(scratch);
  const double complex unknown = rayl_complex(NAN, NAN);
  const bool known = scattering->ports > 0;
  for (int i = 0; i < ports * ports; i++)
    put_complex(csv, known ? scattering->matrix[i] : unknown,
                rayl_sweep_scattering_name(&scratch, ports, i / ports, i % ports), "");
  for (int i = 0; i < ports; i++)
    put_complex(csv, known ? scattering->waves[i].impedance : unknown,
                rayl_arena_format(&scratch, "zc%d", i + 1), "");
  if (ports > 0) rayl_csv_number(csv, known ? scattering->absorption : NAN, "absorption");
  if (ports > 1)
    rayl_csv_number(csv, known ? scattering->transmission_loss : NAN, "transmission_loss");
}

static void put_row(rayl_csv *csv, const rayl_study *study, int point, rayl_point_verdict verdict,
                    rayl_model model, const rayl_result *result, int digits) {
  RAYL_SCRATCH(scratch);
  rayl_study_begin_row(csv, study, point, verdict);
  csv->digits = digits;
  put_norms(csv, study, result);
  put_power(csv, study, result->power);
  for (int probe = 0; probe < study->definition->probe_count; probe++)
    put_probe(csv, study, result, probe);
  if (!study->first_columns) put_walls(csv, study->definition, result);
  put_scattering(csv, rayl_sweep_port_count(study->definition), &result->scattering);
  put_model_error(csv, study, model, &result->model_error);
  const char *warnings = "";
  for (int i = 0; i < result->warnings.count; i++)
    warnings =
        rayl_arena_format(&scratch, "%s%s%s", warnings, i ? " | " : "", result->warnings.text[i]);
  rayl_study_end_row(csv, result->failure, warnings);
}

void rayl_sweep_write_heading(FILE *out, const rayl_study *study) {
  put_row(&(rayl_csv){out, .heading = true}, study, 0, (rayl_point_verdict){0}, RAYL_MODEL_AUTO,
          &(rayl_result){.highest_harmonic = -1}, 0);
}

const char *rayl_sweep_row(rayl_arena *arena, const rayl_study *study, int point,
                           rayl_status status, const rayl_solved *solved, int digits) {
  rayl_buffer *const row = rayl_buffer_create(arena);
  const rayl_point_verdict verdict = {status, solved->problem.omega,
                                      solved->result.estimated_error};
  put_row(&(rayl_csv){.out = row->stream}, study, point, verdict, solved->problem.settings.model,
          &solved->result, digits);
  if (rayl_buffer_finish(row) != RAYL_OK) rayl_out_of_memory();
  return row->bytes;
}
