// SPDX-License-Identifier: GPL-3.0-or-later
#include "case/settings.h"

const char *rayl_model_name(rayl_model model) {
  static const char *const names[] = {"pressure",         "velocity",    "linear", "second-order",
                                      "harmonic-balance", "time-domain", "auto"};
  return names[model];
}

const char *rayl_field_name(int field) {
  static const char *const names[RAYL_FIELDS + 1] = {"p1", "v1", "p0",        "v0",
                                                     "p2", "v2", "lagrangian"};
  return names[field];
}

bool rayl_model_has_field(const rayl_settings *settings, int k, bool velocity) {
  if (k == 1) return true;
  if (!rayl_model_is_effective(settings->model)) return settings->model != RAYL_MODEL_LINEAR;
  return !rayl_settings_bar_products(settings) && settings->order >= (k == 0 && velocity ? 1 : 2);
}

rayl_settings rayl_settings_complete(rayl_settings settings, bool needs_mesh) {
  if (settings.model == RAYL_MODEL_AUTO) {
    settings.model = RAYL_MODEL_PRESSURE, settings.judging.automatic = true;
    if (settings.judging.accuracy == 0) settings.judging.accuracy = 0.01;
    if (settings.judging.fields == 0)
      settings.judging.fields = settings.has_openings ? RAYL_FIRST_HARMONIC : RAYL_ALL_FIELDS;
  }
  if (settings.tolerance == 0)
    settings.tolerance = settings.model == RAYL_MODEL_TIME_DOMAIN ? 1e-3 : needs_mesh ? 1e-5 : 1e-8;
  if (settings.limits.unknowns == 0) settings.limits.unknowns = 2000000;
  if (settings.limits.harmonics == 0) settings.limits.harmonics = 64;
  return settings;
}

rayl_status rayl_settings_admit_harmonics(const rayl_settings *settings, int highest) {
  if (highest <= settings->limits.harmonics) return RAYL_OK;
  return rayl_fail(RAYL_INPUT, "%d harmonics are above the limit of %d; --max-harmonics raises it",
                   highest, settings->limits.harmonics);
}
