// SPDX-License-Identifier: GPL-3.0-or-later
// The forms and the pointwise sources of the effective models, from gen/equations/effective.lua.
// Each harmonic solves, with the wall condition of Wentzell's kind that stands for the layers,
//   a laplace p + (omega/c)^2 p = div flux + volume,
//   a dp/dn + div(beta grad p) - theta (omega/c)^2 p = flux . n + div(beta slip_force) + pumped.
//
// Functions work on `count` points, and make their results in the arena. An input that is NULL is
// zero. In two dimensions a curl has c[2] alone. Vectors on a wall are in its frame.
#pragma once

#include "base/arena.h"
#include "case/fluid.h"
#include "equations/quantity.h"

// The fluid at one frequency, to one order in the layer's thickness.
typedef struct {
  const rayl_fluid *fluid;
  int dimension, order;
  double complex omega;
  double complex a;           // with the losses in the bulk, viscous and thermal
  double complex a_viscous;   // with the viscous ones alone, as the velocity has it
  double complex ell;         // the layer is e^{-s/ell}
  double complex ell_thermal; // 0 without a thermal layer
} rayl_medium;

rayl_medium rayl_medium_at(const rayl_fluid *fluid, int dimension, double complex omega, int order);

// The pressure alone.
extern const rayl_unknowns rayl_helmholtz_unknowns;

// a grad p . grad q - (omega/c)^2 p q. Returns the number of terms.
int rayl_helmholtz_terms(const rayl_medium *medium, rayl_term terms[4]);

// The depths to which the layers act on a wall with these principal curvatures.
typedef struct {
  double complex *beta_along, *beta_around, *theta;
} rayl_layer_depths;

rayl_layer_depths rayl_layer_depths_at(rayl_arena *arena, const rayl_medium *medium, int count,
                                       const double *curvature_along,
                                       const double *curvature_around);

// -beta grad p . grad q - theta (omega/c)^2 p q along a wall, without what vanishes in this medium.
// Returns the number of terms. For an adiabatic wall, set theta to NULL.
int rayl_helmholtz_wall_terms(rayl_arena *arena, const rayl_medium *medium, int count,
                              rayl_layer_depths depths, rayl_wall_term terms[3]);

// -beta slip_force, which loads the test function's gradient on a wall. `pumped` loads its value;
// in the fluid `flux` loads its gradient, and -`volume` its value.
rayl_vector_field rayl_slip_load(rayl_arena *arena, const rayl_medium *medium, int count,
                                 rayl_layer_depths depths, rayl_vector_field slip_force);

// Harmonic 1

// g = f - (i nu/omega) curl curl f, the flux of the pressure model at order 2; and its curl.
rayl_vector_field rayl_damped_force(rayl_arena *arena, const rayl_medium *medium, int count,
                                    rayl_vector_field f, rayl_vector_field curl2_f);
rayl_vector_field rayl_damped_curl(rayl_arena *arena, const rayl_medium *medium, int count,
                                   rayl_vector_field curl_f, rayl_vector_field curl3_f);

// w = (i/omega)(force - a_viscous grad p), for harmonic 2 too; and its curl.
rayl_vector_field rayl_far_velocity(rayl_arena *arena, const rayl_medium *medium, int count,
                                    rayl_vector_field force, rayl_vector_field grad_p);
rayl_vector_field rayl_far_vorticity(rayl_arena *arena, const rayl_medium *medium, int count,
                                     rayl_vector_field curl_force);

typedef struct {
  rayl_vector_field slip_force;
  double complex *pumped;
  double complex *pumped_by_heat; // the part of that which an adiabatic wall lacks
} rayl_wall_sources;

rayl_wall_sources rayl_wave_wall_sources(rayl_arena *arena, const rayl_medium *medium, int count,
                                         rayl_vector_field f, rayl_vector_field wall_velocity);

// What the entropy from a source of heat makes of the force, and what it pumps through an
// isothermal wall.
typedef struct {
  rayl_vector_field force; // for rayl_far_velocity
  rayl_vector_field flux;
  double complex *volume;
} rayl_heat_terms;

rayl_heat_terms rayl_heat_sources(rayl_arena *arena, const rayl_medium *medium, int count,
                                  rayl_vector_field force, const double complex *entropy,
                                  rayl_vector_field grad_entropy);
double complex *rayl_heat_pumping(rayl_arena *arena, const rayl_medium *medium, int count,
                                  rayl_layer_depths depths, const double complex *entropy,
                                  rayl_vector_field grad_entropy);

typedef struct {
  const double complex *p;
  rayl_vector_field grad_p, w, curl_w, f, curl2_f;
  const double complex *entropy;               // theta - p
  rayl_vector_field grad_entropy;              // of the part that a source of heat leaves
  rayl_vector_field strain1, strain2, strain3; // the rows of the symmetric part of grad w
} rayl_far_field;

// The entropy that conduction adds at order 2. `div` is the divergence of f + grad_entropy.
double complex *rayl_conducted_entropy(rayl_arena *arena, const rayl_medium *medium, int count,
                                       rayl_far_field far, const double complex *div);

// Harmonics 0 and 2. `medium` is that of harmonic 1.

// The unknown of harmonic 2 is the head: its enthalpy plus `kinetic`.
typedef struct {
  double complex *kinetic;
  double complex *entropy; // of harmonic 2
  rayl_vector_field force; // f2, for rayl_far_velocity and as the slip force
  rayl_vector_field flux;
  double complex *volume;
} rayl_second_sources;

// `condensed` is the condensation that harmonic 2 has without any enthalpy or entropy of its own.
// As published, the pressure model has these with curl_w = 0, and the velocity model its own.
rayl_second_sources rayl_second_harmonic_sources(rayl_arena *arena, const rayl_medium *medium,
                                                 int count, rayl_far_field far,
                                                 const double complex *condensed);
rayl_second_sources rayl_published_velocity_sources(rayl_arena *arena, const rayl_medium *medium,
                                                    int count, rayl_far_field far);

// `pumped` of the published pressure model, in two dimensions. `dw` is the derivative of w along t.
double complex *rayl_published_pumping(rayl_arena *arena, const rayl_medium *medium, int count,
                                       rayl_far_field far, rayl_vector_field dw);

// -|w|^2 / 4
double complex *rayl_mean_pressure(rayl_arena *arena, const rayl_medium *medium, int count,
                                   rayl_far_field far);

// The mean force without its gradient part: G, and at order 2 in an SI fluid Eckart's force H too.
rayl_vector_field rayl_streaming_force(rayl_arena *arena, const rayl_medium *medium, int count,
                                       rayl_far_field far);

// What a viscosity that changes with the temperature adds to it.
rayl_vector_field rayl_warm_viscosity_force(rayl_arena *arena, const rayl_medium *medium, int count,
                                            rayl_far_field far);

// The mean temperature, as Kirchhoff's K, obeys -(nu/Pr) laplace K = volume - div flux.
typedef struct {
  double complex *volume;
  rayl_vector_field flux;
} rayl_mean_heating;

rayl_mean_heating rayl_mean_heating_of(rayl_arena *arena, const rayl_medium *medium, int count,
                                       rayl_far_field far);

// The mass flux of the wave: the mean of its condensation times w, over c^2.
typedef struct {
  rayl_vector_field flux, curl;
} rayl_wave_drift;

rayl_wave_drift rayl_wave_drift_of(rayl_arena *arena, const rayl_medium *medium, int count,
                                   rayl_far_field far);
