// SPDX-License-Identifier: GPL-3.0-or-later
// What a run found, as plain numbers in the user's units. An array that a model lacks is NULL.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/arena.h"
#include "base/warnings.h"
#include "case/settings.h"

// The scalar fields that a result can have. Files and reports go through this list.
enum { RAYL_PRESSURE, RAYL_TEMPERATURE, RAYL_SCALAR_FIELDS };

extern const struct rayl_scalar_field {
  const char *key, *norm_key;        // in the files: "t", "temperature_l2"
  const char *symbol, *name, *title; // in a report: "T", "temperature", "Temperature"
} rayl_scalar_fields[RAYL_SCALAR_FIELDS];

// One harmonic at a set of points. Vectors are Cartesian, and in the plane lack their third part.
typedef struct {
  union {
    struct {
      double complex *p, *t;
    };
    double complex *scalars[RAYL_SCALAR_FIELDS];
  };
  double complex *v[3];
  double complex *far_v[3]; // an effective model's velocity without its layers
} rayl_harmonic_samples;

static inline bool rayl_harmonic_is_empty(const rayl_harmonic_samples *harmonic) {
  return !harmonic->p && !harmonic->v[0];
}

// The length of a vector of amplitudes at one point.
double rayl_vector_amplitude(double complex *const v[3], int point);

typedef struct {
  int count;
  double *position[3];
  rayl_harmonic_samples *harmonics; // k = 0..highest_harmonic
  double *lagrangian[3];
} rayl_samples;

typedef struct {
  // Meaningful where the samples have the field.
  union {
    double pressure_l2;
    double scalar_l2[RAYL_SCALAR_FIELDS];
  };
  double velocity_l2;

  // The size of the Chebyshev coefficients by degree and of the Fourier modes by |m|, relative to
  // the largest.
  int degree_count, mode_count;
  double *by_degree, *by_mode;
} rayl_harmonic_measures;

// The probes over the last period of a time-domain run: [probe * count + sample].
typedef struct {
  int count;
  double *time, *scalars[RAYL_SCALAR_FIELDS], *v[3];
} rayl_histories;

// Harmonic 1 on the walls of one name, in the plane for a unit of depth.
typedef struct {
  const char *name;
  double area;
  double complex pressure, flow; // the mean, and the volume that leaves the fluid
  double power;                  // that leaves the fluid
  double complex force[3];       // of the fluid on the wall
} rayl_wall_totals;

// The wave of a port's duct.
typedef struct {
  const char *name;
  double complex wavenumber, impedance; // its mean pressure over its flow
} rayl_port_wave;

typedef struct {
  int ports;
  double complex *matrix; // [out * ports + in], of the waves' mean pressures
  rayl_port_wave *waves;
  double absorption;
  double transmission_loss; // in dB; NaN if sound comes in at every port
} rayl_scattering;

// The budget of harmonic 1, in the plane for a unit of depth: the inputs add up to the losses and
// the transfer.
typedef enum {
  RAYL_SOURCE_INPUT,
  RAYL_WALL_INPUT,
  RAYL_WALL_VISCOUS_LOSS,
  RAYL_WALL_THERMAL_LOSS,
  RAYL_BULK_VISCOUS_LOSS,
  RAYL_BULK_THERMAL_LOSS,
  RAYL_TRANSFER,
  RAYL_HARMONIC_LOSS, // what the other harmonics dissipate; NaN unless they act back
  RAYL_WALL_HEAT,     // the mean heat that leaves; NaN without a resolved mean temperature
  RAYL_STORED_ENERGY,
  RAYL_Q_FACTOR, // NaN without losses
  RAYL_POWER_TERMS
} rayl_power_term;

extern const struct rayl_power_name { const char *key, *label; } rayl_power_names[RAYL_POWER_TERMS];

// At each probe.
typedef struct {
  double reference, *level; // in Pa, and in dB above that
  double *distortion;       // the harmonics from 2 on, over harmonic 1
} rayl_sound;

typedef struct {
  double time, position[3];
  bool stopped;  // by a wall
  bool finished; // false if the steps ran out
} rayl_path_end;

// The particles at equally spaced times: [particle * samples + sample].
typedef struct {
  int count, samples;
  double *time, *position[3];
  rayl_path_end *ends;
  bool streaming;         // false: radiation alone
  double critical_radius; // at which radiation and streaming are equally fast
} rayl_paths;

// How the points of a result's grid are joined.
typedef struct {
  // A structured grid is [row * around + column]. The first and last rows lie on the walls, or the
  // first is the centre. The first column is not repeated; in a channel it is x = 0.
  int across, around; // 0 on a mesh
  bool has_centre;
  double period; // the length of a channel, otherwise 0

  // A mesh is [point of the section * angles + angle], with the members of rayl_output_grid.
  int angles, cell_count, wall_edge_count;
  int (*cells)[4], (*wall_edges)[2];
} rayl_connectivity;

// Each field's relative L2 distance from the full equations; NaN for one that the result lacks.
typedef struct {
  bool known; // false for the full equations themselves
  bool measured;
  double of[RAYL_FIELDS];
  const struct rayl_error_sizes *sizes; // what an estimate was made from
  int warning; // the number of the result's warning that tells of it, from 1; or 0
} rayl_model_error;

typedef struct {
  bool resolved;
  const char *failure;    // why not
  double estimated_error; // INFINITY if there is none
  rayl_model_error model_error;
  double solve_seconds;
  rayl_warnings warnings;
  double delta;              // the layer's thickness
  double streaming_reynolds; // 0 without streaming

  struct {
    int elements, degree, modes, unknowns; // the highest degree; unknowns of all harmonics
  } resolution;

  int highest_harmonic; // -1 if the run ended before there was any field
  rayl_harmonic_measures *measures;
  rayl_samples probes;

  rayl_samples grid;
  rayl_connectivity connectivity;
  double *weight;          // of a quadrature over the domain
  double *stream_function; // its curl is the mean mass flux over the mean density

  int wall_count;
  rayl_wall_totals *walls;
  rayl_scattering scattering;
  rayl_histories histories;
  double *power;         // [rayl_power_term]
  double thermal_excess; // the negative wall loss that was moved to the bulk, or 0
  rayl_sound sound;
  rayl_paths paths;
} rayl_result;

static inline int rayl_result_dimension(const rayl_result *result) {
  return result->grid.position[2] || result->probes.position[2] ? 3 : 2;
}

// Which fields harmonic k has: those that are not NULL here.
static inline rayl_harmonic_samples rayl_result_fields(const rayl_result *result, int k) {
  const rayl_samples *const samples = result->grid.count ? &result->grid : &result->probes;
  return samples->harmonics ? samples->harmonics[k] : (rayl_harmonic_samples){.p = NULL};
}

// Makes `resolved` and `failure` agree with the status of the solve. A result that holds a value
// which is not finite is never resolved.
void rayl_result_conclude(rayl_arena *arena, rayl_status status, rayl_result *result);

// RAYL_OK, or RAYL_UNRESOLVED with the result's failure.
static inline rayl_status rayl_result_status(const rayl_result *result) {
  return result->resolved ? RAYL_OK : rayl_fail(RAYL_UNRESOLVED, "%s", result->failure);
}
