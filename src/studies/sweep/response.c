// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/response.h"

typedef enum { PLAIN, POSITIVE, COMPLEX, NORM, DECIBELS } form;

// The sizes that go with a whole result.
typedef enum {
  PRESSURE = RAYL_PRESSURE,
  TEMPERATURE = RAYL_TEMPERATURE,
  SPEED,
  MEAN_SPEED,
  FAINTEST_MEAN_FLOW, // as a squared norm
  POWER,
  UNIT,
  SIZES
} size_name;

typedef struct rayl_response_entry {
  double *at;
  form form;
  size_name like;
  double share; // of that size, below which the scale does not fall
} entry;

// The share for a value that is the difference of larger terms, and for one that is not.
static const double CANCELLING = 0.1, SMALL = 0.01;

static void add(rayl_response *response, entry one) {
  const rayl_response_kind kind = one.form == COMPLEX ? RAYL_LINEAR : RAYL_QUADRATIC;
  const int width = one.form == COMPLEX ? 2 : 1;
  if (!isfinite(*one.at)) return;
  if (response->entries[kind]) response->entries[kind][response->counts[kind] / width] = one;
  response->counts[kind] += width;
}

static void add_complex(rayl_response *response, double complex *at, size_name like, double share) {
  add(response, (entry){(double *)at, COMPLEX, like, share});
}

static void add_fields(rayl_response *response) {
  const rayl_result *const result = response->result;
  const rayl_samples *const probes = &result->probes;
  const rayl_harmonic_samples first = rayl_result_fields(result, 1);
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++) {
    if (!first.scalars[s]) continue;
    add(response, (entry){&result->measures[1].scalar_l2[s], NORM, UNIT, 0});
    for (int i = 0; i < probes->count; i++)
      add_complex(response, &probes->harmonics[1].scalars[s][i], (size_name)s, SMALL);
  }
  add(response, (entry){&result->measures[1].velocity_l2, NORM, UNIT, 0});
  for (int c = 0; c < 3 && first.v[c]; c++)
    for (int i = 0; i < probes->count; i++)
      add_complex(response, &probes->harmonics[1].v[c][i], SPEED, SMALL);

  if (!rayl_result_fields(result, 0).v[0]) return;
  add(response, (entry){&result->measures[0].velocity_l2, NORM, FAINTEST_MEAN_FLOW, 1});
  for (int c = 0; c < 3 && first.v[c]; c++)
    for (int i = 0; i < probes->count; i++) {
      add(response, (entry){(double *)&probes->harmonics[0].v[c][i], PLAIN, MEAN_SPEED, 1});
      add(response, (entry){&probes->lagrangian[c][i], PLAIN, MEAN_SPEED, 1});
    }
}

static bool is_bulk_loss(int term) {
  return term == RAYL_BULK_VISCOUS_LOSS || term == RAYL_BULK_THERMAL_LOSS;
}

static void add_totals(rayl_response *response) {
  rayl_result *const result = response->result;
  for (int term = 0; term <= RAYL_TRANSFER; term++)
    add(response, (entry){&result->power[term], is_bulk_loss(term) ? POSITIVE : PLAIN, POWER,
                          term <= RAYL_WALL_INPUT ? CANCELLING : SMALL});
  add(response, (entry){&result->power[RAYL_STORED_ENERGY], PLAIN, UNIT, 0});
  for (rayl_wall_totals *wall = result->walls; wall < result->walls + result->wall_count; wall++) {
    add_complex(response, &wall->pressure, PRESSURE, SMALL);
    add_complex(response, &wall->flow, SPEED, SMALL * SMALL * wall->area);
    add(response, (entry){&wall->power, PLAIN, POWER, CANCELLING});
  }
  rayl_scattering *const scattering = &result->scattering;
  if (!scattering->ports) return;
  for (int i = 0; i < scattering->ports * scattering->ports; i++)
    add_complex(response, &scattering->matrix[i], UNIT, SMALL * SMALL);
  for (int i = 0; i < scattering->ports; i++)
    add_complex(response, &scattering->waves[i].impedance, UNIT, 0);
  add(response, (entry){&scattering->absorption, PLAIN, UNIT, SMALL});
  add(response, (entry){&scattering->transmission_loss, DECIBELS, UNIT, 0});
}

rayl_response rayl_response_create(rayl_arena *arena, rayl_solved *solved) {
  rayl_response response = {&solved->problem, &solved->result,
                            .volume = solved->solution.domain->volume};
  add_fields(&response), add_totals(&response); // to count them
  for (int kind = 0; kind < RAYL_RESPONSE_KINDS; kind++) {
    response.entries[kind] = RAYL_NEW(arena, entry, response.counts[kind]);
    response.counts[kind] = 0;
  }
  add_fields(&response), add_totals(&response);
  return response;
}

static double value_of(const entry *one) {
  if (one->form == DECIBELS) return pow(10, -*one->at / 10);
  return one->form == NORM ? rayl_square(*one->at) : *one->at;
}

void rayl_response_read(const rayl_response *response, rayl_response_kind kind, double *values) {
  const entry *const entries = response->entries[kind];
  for (int i = 0; i < response->counts[kind]; i++)
    values[i] = kind == RAYL_LINEAR ? entries[i / 2].at[i % 2] : value_of(&entries[i]);
}

void rayl_response_write(const rayl_response *response, rayl_response_kind kind,
                         const double *values) {
  const entry *const entries = response->entries[kind];
  for (int i = 0; i < response->counts[kind]; i++) {
    if (kind == RAYL_LINEAR)
      entries[i / 2].at[i % 2] = values[i];
    else if (entries[i].form == POSITIVE)
      *entries[i].at = fmax(values[i], 0);
    else if (entries[i].form == DECIBELS)
      *entries[i].at = -10 * log10(fabs(values[i]));
    else
      *entries[i].at = entries[i].form == NORM ? sqrt(fabs(values[i])) : values[i];
  }
}

static void find_sizes(const rayl_response *response, double sizes[SIZES]) {
  const rayl_result *const result = response->result;
  const double root = sqrt(response->volume);
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++) sizes[s] = result->measures[1].scalar_l2[s] / root;
  sizes[SPEED] = result->measures[1].velocity_l2 / root;
  // A mean flow may vanish, and then has the rounding of the terms that it is made of.
  const double faintest = SMALL * rayl_square(sizes[SPEED]) / response->problem->setup.fluid.c;
  sizes[MEAN_SPEED] = fmax(CANCELLING * result->measures[0].velocity_l2 / root, faintest);
  sizes[FAINTEST_MEAN_FLOW] = rayl_square(faintest * root);
  sizes[POWER] = 0;
  for (int term = 0; term <= RAYL_TRANSFER; term++)
    sizes[POWER] = fmax(sizes[POWER], fabs(result->power[term]));
  for (int i = 0; i < result->wall_count; i++)
    sizes[POWER] = fmax(sizes[POWER], fabs(result->walls[i].power));
  sizes[UNIT] = 1;
}

void rayl_response_scales(const rayl_response *response, rayl_response_kind kind, double *scales) {
  double sizes[SIZES];
  find_sizes(response, sizes);
  for (int i = 0; i < response->counts[kind]; i++) {
    const entry *const one = &response->entries[kind][kind == RAYL_LINEAR ? i / 2 : i];
    const double own =
        kind == RAYL_LINEAR ? fmax(fabs(one->at[0]), fabs(one->at[1])) : fabs(value_of(one));
    scales[i] = fmax(one->form == NORM ? 2 * own : own, one->share * sizes[one->like]);
  }
}
