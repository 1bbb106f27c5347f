// SPDX-License-Identifier: GPL-3.0-or-later
// The terms are those of the next order in delta. The constants are fitted, as in estimate.c.
#include "studies/accuracy/layers.h"

typedef struct {
  const rayl_solution *solution;
  const rayl_wave_sizes *wave;
  rayl_wall_sizes walls;
  double delta;    // of the thicker layer
  double epsilon;  // the small parameter: delta over the lengths along the walls
  double overlap;  // of the layers of facing walls
  double damping;  // the layers' part in the wave equation
  double bulk;     // the part of the losses in the bulk
  double reynolds; // of the streaming
} layers;

// The norm of the mean flow that a slip of |w| |grad w| / omega drives, from its square's integral.
static double slip_flow(const layers *l, double integral) {
  if (integral == 0) return 0;
  return sqrt(integral / l->walls.area * l->solution->domain->volume) / l->solution->problem->omega;
}

// The root of the walls' integral of the next order of |U| |grad w|, which drives the layers of
// harmonics 0 and 2. Its first terms all vanish where a plane wave runs along a flat wall.
static double next_forcing(const layers *l) {
  const rayl_wall_sizes *const walls = &l->walls;
  const double bend = 1.7 * walls->curvature + 0.5 * l->epsilon / l->solution->domain->length;
  const double shear = 0.1 * sqrt(walls->rocking) + l->wave->vorticity * sqrt(walls->slip);
  return l->delta *
         (bend * sqrt(walls->slipping) + 0.35 * sqrt(walls->pressing) + walls->wavenumber * shear);
}

static void first_harmonic(const layers *l, double *error) {
  const rayl_wave_sizes *const wave = l->wave;
  const int order = l->solution->problem->settings.order;
  const double gain = wave->gains.at[0], curved = l->damping * rayl_square(l->epsilon);
  const double compressed =
      l->damping * l->bulk * rayl_square(wave->norm[RAYL_FIELD_P1] / wave->first);
  const double lower_orders[] = {3 * l->damping + l->bulk,
                                 0.7 * l->damping * l->delta * l->walls.curvature + l->bulk, 0};
  // The velocity model leaves out the viscous force on the eddies that the source drives.
  const double eddies = l->solution->problem->settings.model == RAYL_MODEL_VELOCITY
                            ? 0.7 * l->delta * l->epsilon * wave->vorticity / wave->speed
                            : 0;
  const double outside = gain * (lower_orders[order] + eddies);
  const double inside = rayl_share_of(sqrt(l->delta * l->walls.slip), wave->norm[RAYL_FIELD_V1]);
  error[RAYL_FIELD_P1] = outside + gain * (0.15 * curved + 2 * compressed) + 0.07 * l->overlap;
  error[RAYL_FIELD_V1] = outside + gain * (0.55 * curved + 2 * compressed) + 0.5 * l->overlap +
                         (order == 2 ? 0.15 : 0.5) * inside * pow(l->epsilon, order + 1) +
                         (order == 0 ? inside * inside : 0);
}

// The slip that is left out near corners. Beside an obtuse one it is far above its mean.
static double tapered_slip(const layers *l) {
  const bool obtuse = l->solution->domain->geometry->widest_corner > 0.51 * RAYL_PI;
  return (obtuse ? 20 : 2) * l->walls.tapered;
}

// Within delta of a corner the velocity is wrong by its own size. What that and a narrow neck do to
// the losses changes the whole wave. A layer that ends on an impedance adds a large logarithm.
static void add_corners_and_necks(const layers *l, double *error) {
  const rayl_corner_sizes *const at = &l->walls.corners;
  const rayl_wave_sizes *const wave = l->wave;
  const double heat = (l->solution->problem->setup.fluid.gamma - 1) * at->squeeze;
  // Along a smooth wall, the first harmonic's own term covers the bend.
  const double bent = l->solution->domain->geometry->section ? l->walls.bent : 0;
  const double losses = 1.5 * at->sharp + 0.4 * at->blunt + 70 * at->loaded + 1.3 * heat +
                        0.01 * at->squeeze + 7 * l->walls.crowded + 2.6 * bent;
  const double whole = wave->gains.at[0] * losses / rayl_square(wave->first);
  const double local = 2.2 * sqrt(at->sharp) + 0.65 * sqrt(at->blunt + at->loaded);
  error[RAYL_FIELD_P1] += whole;
  error[RAYL_FIELD_V1] += 0.65 * whole + rayl_share_of(local, wave->norm[RAYL_FIELD_V1]) +
                          2 * rayl_square(rayl_share_of(sqrt(heat), wave->norm[RAYL_FIELD_P1]));
}

static double mean_flow(const layers *l, double norm) {
  const rayl_problem *const problem = l->solution->problem;
  const double slip = rayl_share_of(slip_flow(l, l->walls.slipping), norm);
  const double whole = rayl_share_of(slip_flow(l, l->walls.steepening), norm);
  const double inertia = 3 * l->delta / l->solution->domain->length * l->reynolds;
  if (problem->settings.order < 2) // which has no slip
    return (norm > 0 ? fmin(0.5 * whole + l->epsilon + inertia, 1)
                     : (double)(l->walls.slipping > 0));
  const double bend = l->delta * l->walls.curvature;
  const double thermal = (problem->setup.fluid.gamma - 1) * (0.5 * bend + 0.1 * l->epsilon);
  // The far field has its inertia. Only the part of the flow that the layers drive lacks theirs.
  return rayl_share_of(slip_flow(l, rayl_square(next_forcing(l))), norm) + 4 * slip * l->overlap +
         whole * (0.05 * bend + thermal) + 0.07 * l->epsilon * sqrt(slip) +
         inertia * fmin(slip, 1) + tapered_slip(l);
}

static void products(const layers *l, double *error) {
  const rayl_problem *const problem = l->solution->problem;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const rayl_domain *const domain = l->solution->domain;
  const rayl_wave_sizes *const wave = l->wave;
  const double *const norm = wave->norm, first = error[RAYL_FIELD_P1],
                      squared = rayl_square(l->epsilon);
  // At a corner the layers' flow and their heat turn in a way that no wall condition describes.
  const double turning = domain->geometry->widest_corner > 0 ? l->delta / domain->length : 0;
  error[RAYL_FIELD_V0] = first + turning + mean_flow(l, norm[RAYL_FIELD_V0]);
  error[RAYL_FIELD_LAGRANGIAN] = first + turning + mean_flow(l, norm[RAYL_FIELD_LAGRANGIAN]);

  // The pressures lack their layers, which a wall's normal motion and its curvature give them.
  const double pumping = l->delta * sqrt(l->delta * l->walls.pumping) / fluid->c;
  const double bernoulli = wave->square / fluid->c;
  // In a narrow gap the slip builds up a pressure of its own.
  const double squeezing = l->walls.area > 0
                               ? rayl_square(l->delta / domain->length) * l->walls.slip /
                                     l->walls.area * sqrt(domain->volume) * 0.8 / fluid->c
                               : 0;
  // The heat that a layer pumps along its wall goes with p v. Against the wave's own mean pressure
  // it is large where the flow varies over much less than a wavelength.
  const double pumped = norm[RAYL_FIELD_P1] * norm[RAYL_FIELD_V1] / rayl_square(wave->first) *
                        (l->walls.wavenumber + l->walls.curvature) * fluid->c / problem->omega;
  const double warming = (fluid->gamma - 1) * l->epsilon * (0.02 + 0.15 * pumped);
  const double dynamic = error[RAYL_FIELD_V0] * wave->mean_speed * norm[RAYL_FIELD_V0] / fluid->c;
  error[RAYL_FIELD_P0] = 2 * first + 0.25 * squared + (fluid->gamma - 1) * turning +
                         rayl_share_of(0.3 * pumping + squeezing +
                                           (0.3 * squared + warming) * bernoulli + 30 * dynamic,
                                       norm[RAYL_FIELD_P0]);

  const double resonant = 1.5 * l->bulk + 0.06 * wave->gains.at[1] * l->epsilon * l->damping;
  const double layer = (0.6 * next_forcing(l) + 0.03 * l->epsilon * sqrt(l->walls.steepening)) *
                       sqrt(l->delta) / problem->omega;
  // A flow in a cavity far smaller than the wavelength makes little pressure.
  const double extent = fmin(1, problem->omega / fluid->c * domain->length * domain->slenderness);
  const double suction = 0.4 * wave->gains.at[1] * l->epsilon * l->delta / domain->length *
                         slip_flow(l, l->walls.steepening);
  error[RAYL_FIELD_P2] = 2 * first + resonant +
                         rayl_share_of(0.8 * extent * layer + 0.1 * suction, wave->second) +
                         rayl_share_of(0.24 * squared * bernoulli, norm[RAYL_FIELD_P2]);
  error[RAYL_FIELD_V2] = 4 * error[RAYL_FIELD_V1] + resonant +
                         rayl_share_of(layer, norm[RAYL_FIELD_V2]) +
                         rayl_share_of(suction, wave->second);
}

void rayl_layer_errors(const rayl_solution *solution, const rayl_error_sizes *sizes,
                       double error[RAYL_FIELDS]) {
  const rayl_problem *const problem = solution->problem;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const double viscous = rayl_layer_thickness(problem), thermal = viscous / sqrt(fluid->prandtl);
  layers l = {solution, &sizes->wave, sizes->walls,
              .delta = fluid->gamma == 1 ? viscous : fmax(viscous, thermal),
              .reynolds = sizes->reynolds};
  l.epsilon = l.delta * (l.walls.wavenumber + l.walls.curvature);
  l.bulk = rayl_square(problem->omega / fluid->c * l.delta) * (1 + fluid->bulk);
  const double filling = l.delta / solution->domain->length;
  l.overlap = exp(-1 / filling) * fmax(1, pow(filling, 3));
  l.damping = (viscous * l.walls.slip + (fluid->gamma - 1) * thermal * l.walls.squeeze) /
              rayl_square(sizes->wave.first);
  first_harmonic(&l, error);
  add_corners_and_necks(&l, error);
  products(&l, error);

  // As published, the formulas of the products do not approach the full equations at all.
  for (int f = 0; f < RAYL_FIELDS && problem->settings.published; f++)
    if (!(RAYL_FIRST_HARMONIC >> f & 1) && f != RAYL_FIELD_P0) error[f] = fmax(error[f], 0.3);
}
