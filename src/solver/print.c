// SPDX-License-Identifier: GPL-3.0-or-later
#include "solver/print.h"

#include "base/numbers.h"
#include "io/format.h"

// The table stays short; summary.json has the rest.
enum { MOST_HARMONICS = 8, MOST_PROBES = 10, PROBE_HARMONICS = 3 };

void rayl_print_warnings(const rayl_warnings *warnings) {
  fflush(stdout);
  for (int i = 0; i < warnings->count; i++)
    fprintf(stderr, "rayl: warning: %s\n", warnings->text[i]);
}

static void print_heading(FILE *out, const rayl_problem *problem) {
  const rayl_case *const definition = problem->definition;
  const rayl_settings *const settings = &problem->settings;
  fprintf(out, "%s: %s model", definition->file, rayl_model_name(settings->model));
  if (rayl_model_is_effective(settings->model))
    fprintf(out, ", order %d%s", settings->order, settings->published ? ", as published" : "");
  if (settings->judging.automatic)
    fprintf(out, ", chosen for an accuracy of %g", settings->judging.accuracy);
  fprintf(out, "; omega = %.10g", problem->omega);
  for (int i = 0; i < definition->parameter_count; i++)
    if (strcmp(definition->parameters[i].name, "omega") != 0)
      fprintf(out, ", %s = %.10g", definition->parameters[i].name, problem->values[i]);
  fputc('\n', out);
}

static void print_model_error(FILE *out, const rayl_model_error *error) {
  if (!error->known) return;
  const char *separator = ":";
  fprintf(out, "Model error, %s", error->measured ? "measured" : "estimated");
  for (int f = 0; f < RAYL_FIELDS; f++) {
    if (isnan(error->of[f])) continue;
    fprintf(out, "%s %s %.*e", separator, rayl_field_name(f), error->measured, error->of[f]);
    separator = ",";
  }
  fputc('\n', out);
}

static void print_verdict(FILE *out, const rayl_problem *problem, const rayl_result *result) {
  fputs(result->resolved ? "Resolved: " : "NOT RESOLVED: ", out);
  if (isfinite(result->estimated_error))
    fprintf(out, "estimated error %.1e", result->estimated_error);
  else
    fputs("no error estimate", out);
  fprintf(out, ", tolerance %g\n", problem->settings.tolerance);
  print_model_error(out, &result->model_error);
  if (!result->resolution.unknowns) return;
  const bool brief = result->solve_seconds < 1;
  fprintf(out, "Degree %d", result->resolution.degree);
  if (result->resolution.elements > 1) fprintf(out, " in %d elements", result->resolution.elements);
  if (result->resolution.modes) fprintf(out, ", Fourier modes to %d", result->resolution.modes);
  fprintf(out, ", %d unknowns, %.1f %s\n", result->resolution.unknowns,
          result->solve_seconds * (brief ? 1e3 : 1), brief ? "ms" : "s");
}

static void print_cell(FILE *out, int width, int digits, bool exists, double value) {
  if (exists && isfinite(value))
    fprintf(out, " %*.*e", width, digits, value);
  else
    fprintf(out, " %*s", width, exists ? "overflow" : "-");
}

static void print_rest(FILE *out, int count, const char *what) {
  if (count > 0) fprintf(out, "  and %d more %s in summary.json\n", count, what);
}

static void print_norms(FILE *out, const rayl_result *result) {
  fprintf(out, "\n%10s %17s %17s\n", "harmonic", "pressure L2", "velocity L2");
  for (int k = 0; k <= rayl_min(result->highest_harmonic, MOST_HARMONICS); k++) {
    const rayl_harmonic_samples has = rayl_result_fields(result, k);
    if (rayl_harmonic_is_empty(&has)) continue;
    fprintf(out, "%10d", k);
    print_cell(out, 17, 8, has.p, result->measures[k].pressure_l2);
    print_cell(out, 17, 8, has.v[0], result->measures[k].velocity_l2);
    fputc('\n', out);
  }
  print_rest(out, result->highest_harmonic - MOST_HARMONICS, "harmonics");
}

static double speed(const rayl_harmonic_samples *h, int i) {
  return h->v[0] ? rayl_vector_amplitude(h->v, i) : 0;
}

static void print_position_heading(FILE *out, const rayl_samples *probes) {
  fprintf(out, "\n%10s %10s", "probe x", "y");
  if (probes->position[2]) fprintf(out, " %10s", "z");
}

static void print_position(FILE *out, const rayl_samples *probes, int i) {
  for (int c = 0; c < 3 && probes->position[c]; c++)
    fprintf(out, "%s%10.5g", c ? " " : "", probes->position[c][i]);
}

static void print_probes(FILE *out, const rayl_result *result) {
  const rayl_samples *const probes = &result->probes;
  rayl_harmonic_samples h[PROBE_HARMONICS] = {{.p = NULL}};
  RAYL_COPY(h, probes->harmonics, rayl_min(result->highest_harmonic + 1, PROBE_HARMONICS));
  print_position_heading(out, probes);
  fprintf(out, " %11s %11s %11s %11s %11s\n", "p0", "|p1|", "|p2|", "|v0|", "|v1|");
  for (int i = 0; i < rayl_min(probes->count, MOST_PROBES); i++) {
    print_position(out, probes, i);
    print_cell(out, 11, 4, h[0].p, h[0].p ? creal(h[0].p[i]) : 0);
    for (int k = 1; k <= 2; k++) print_cell(out, 11, 4, h[k].p, h[k].p ? cabs(h[k].p[i]) : 0);
    for (int k = 0; k <= 1; k++) print_cell(out, 11, 4, h[k].v[0], speed(&h[k], i));
    fputc('\n', out);
  }
  print_rest(out, probes->count - MOST_PROBES, "probes");
}

static void print_sound(FILE *out, const rayl_result *result) {
  const rayl_sound *const sound = &result->sound;
  print_position_heading(out, &result->probes);
  fprintf(out, " %11s", "distortion");
  if (sound->level) fprintf(out, "  dB re %g µPa", 1e6 * sound->reference);
  for (int i = 0; i < rayl_min(result->probes.count, MOST_PROBES); i++) {
    const bool distorted = sound->distortion && isfinite(sound->distortion[i]);
    fputc('\n', out);
    print_position(out, &result->probes, i);
    print_cell(out, 11, 4, distorted, distorted ? sound->distortion[i] : 0);
    if (sound->level) fprintf(out, " %12.2f", sound->level[i]);
  }
  fputc('\n', out);
}

// Without the terms that the case or the model lacks.
static void print_power(FILE *out, const double *power, rayl_units units) {
  fputs("\nPower of harmonic 1\n", out);
  for (int term = 0; term < RAYL_Q_FACTOR; term++)
    if (power[term] != 0 && isfinite(power[term]))
      fprintf(out, "  %-28s %13.6e %s\n", rayl_power_names[term].label, power[term],
              term == RAYL_STORED_ENERGY ? units.energy : units.power);
  if (isfinite(power[RAYL_Q_FACTOR]))
    fprintf(out, "  %-28s %13.6g\n", rayl_power_names[RAYL_Q_FACTOR].label, power[RAYL_Q_FACTOR]);
}

static void print_paths(FILE *out, const rayl_paths *paths) {
  int stopped = 0;
  for (int i = 0; i < paths->count; i++) stopped += paths->ends[i].stopped;
  fprintf(out, "\nParticles: %d followed, %d stopped at a wall.", paths->count, stopped);
  if (isfinite(paths->critical_radius))
    fprintf(out, " Radiation outruns streaming above a radius of %.3g m.", paths->critical_radius);
  fputs(paths->streaming ? "\n" : " Radiation alone moves them.\n", out);
}

void rayl_print_run(FILE *out, const rayl_problem *problem, const rayl_result *result) {
  print_heading(out, problem);
  print_verdict(out, problem, result);
  if (result->highest_harmonic < 0) return;
  print_norms(out, result);
  if (result->streaming_reynolds > 0)
    fprintf(out, "\nStreaming Reynolds number %.3g\n", result->streaming_reynolds);
  if (result->probes.count) print_probes(out, result);
  if (result->sound.level || result->sound.distortion) print_sound(out, result);
  if (result->power)
    print_power(out, result->power,
                rayl_units_of(problem->setup.fluid.si, problem->definition->dimension));
  if (result->paths.count) print_paths(out, &result->paths);
  if (problem->setup.fluid.si) fputs("\nSI units: m, Pa and m/s.\n", out);
}

void rayl_print_modes(FILE *out, const rayl_problem *problem, const rayl_resonances *found) {
  print_heading(out, problem);
  print_verdict(out, problem, &found->common);
  if (found->count == 0) return;
  const bool revolved = problem->definition->dimension == 3;
  fprintf(out, "\nNearest to omega = %.10g:\n%5s %18s %16s %18s %13s%s\n", found->near, "mode",
          "Re omega", "Im omega", problem->setup.fluid.si ? "frequency [Hz]" : "frequency", "Q",
          revolved ? "  azimuthal order" : "");
  for (int j = 0; j < found->count; j++) {
    const double complex omega = found->modes[j].omega;
    fprintf(out, "%5d %#18.11g %16.7e %#18.11g ", j + 1, creal(omega), cimag(omega),
            creal(omega) / (2 * RAYL_PI));
    if (isfinite(rayl_quality(omega)))
      fprintf(out, "%#13.7g", rayl_quality(omega));
    else
      fprintf(out, "%13s", "lossless");
    if (revolved) fprintf(out, " %16d", found->modes[j].azimuthal_order);
    fputc('\n', out);
  }
}

void rayl_print_study(FILE *out, const rayl_study *study, const rayl_tally *tally,
                      bool with_order) {
  RAYL_SCRATCH(scratch);
  const rayl_settings *const settings = &study->sample.settings;
  const rayl_model model = settings->judging.automatic ? RAYL_MODEL_AUTO : settings->model;
  const bool effective = rayl_model_is_effective(model);
  fprintf(out, "%s: %s model", study->definition->file, rayl_model_name(model));
  if (effective && with_order) fprintf(out, ", order %d", settings->order);
  if (effective && settings->published) fputs(", as published", out);
  json_t *const fixed =
      json_object_get(rayl_study_summary(&scratch, "", study, tally), "parameters");
  const char *separator = ";", *name = NULL;
  const json_t *value = NULL;
  json_object_foreach(fixed, name, value) {
    fprintf(out, "%s %s = %.10g", separator, name, json_real_value(value));
    separator = ",";
  }

  if (tally->failed)
    fprintf(out, "\nNOT RESOLVED: %d of %d points failed", tally->failed, tally->points);
  else
    fprintf(out, "\nResolved: %d point%s, largest estimated error %.1e", tally->points,
            tally->points == 1 ? "" : "s", tally->verdict.estimated_error);
  fprintf(out, ", tolerance %g, %.3g s\n", settings->tolerance, tally->verdict.solve_seconds);
  print_model_error(out, &tally->verdict.model_error);
}
