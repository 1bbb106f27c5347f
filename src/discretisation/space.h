// SPDX-License-Identifier: GPL-3.0-or-later
// The Galerkin space of a system's unknown fields on a domain. A vector of the space holds the
// degrees of freedom of each field in turn: the velocity, then the scalars. A load holds an
// integral against each test function, in the same order.
#pragma once

#include "discretisation/wall.h"
#include "equations/quantity.h"

// What a space is made for.
typedef struct {
  const rayl_unknowns *unknowns;
  bool real;
  bool strain; // the strain will be asked for
  // The size of each scalar that goes with a unit velocity, which makes their degrees of freedom
  // comparable.
  double units[RAYL_MAX_SCALARS];
  // For each entry of rayl_case.walls, the components in its frame and the scalars that have
  // Dirichlet values there. NULL is none.
  const unsigned *dirichlet;
} rayl_space_plan;

typedef struct rayl_space {
  const rayl_domain *domain;
  rayl_space_plan plan;
  int size;
  int scalar_start[RAYL_MAX_SCALARS + 1]; // the entry after the last scalar's is the size
  int work_size;                          // of what passes between the stages below

  // The degrees of freedom come in runs of Fourier modes, -modes..modes or in a real space from 0.
  // A load is its integral over `measure`. These two serve the functions of this header alone.
  int modes;
  double measure;
} rayl_space;

// One caller uses a space at a time.
const rayl_space *rayl_space_create(rayl_arena *arena, const rayl_domain *domain,
                                    const rayl_space_plan *plan);

// The space of real fields, or of complex ones, with the same plan.
const rayl_space *rayl_space_like(rayl_arena *arena, const rayl_space *space, bool real);

double complex *rayl_space_vector(rayl_arena *arena, const rayl_space *space);

// The scalars' values, and those with the velocity's components.
unsigned rayl_space_scalars(const rayl_space *space);
unsigned rayl_space_values(const rayl_space *space);

// Quantities at the points of a domain or of a wall. NULL is zero.
typedef struct {
  double complex *of[RAYL_QUANTITIES];
} rayl_fields;

// The vector whose first component is that quantity.
static inline rayl_vector_field rayl_fields_vector(const rayl_fields *fields, int first) {
  return (rayl_vector_field){{fields->of[first], fields->of[first + 1], fields->of[first + 2]}};
}

static inline void rayl_fields_set_vector(rayl_fields *fields, int first, rayl_vector_field v) {
  for (int c = 0; c < 3; c++) fields->of[first + c] = v.c[c];
}

rayl_fields rayl_space_evaluate(rayl_arena *arena, const rayl_space *space, const double complex *u,
                                unsigned quantities);

// Adds the integral of each field against that quantity of the test functions. A real space takes
// their real parts.
void rayl_space_load(const rayl_space *space, const rayl_fields *fields, double complex *load);

// The same on a wall and in its frame, for the values, for the scalars' gradients along it, and on
// a mesh for RAYL_SLOPE2 and RAYL_SLOPE3.
rayl_fields rayl_space_evaluate_wall(rayl_arena *arena, const rayl_space *space,
                                     const rayl_wall *wall, const double complex *u,
                                     unsigned quantities);
void rayl_space_load_wall(const rayl_space *space, const rayl_wall *wall, const rayl_fields *fields,
                          double complex *load);

// Gives u all its Dirichlet values, from on_walls[wall] in each wall's frame.
void rayl_space_constrain(const rayl_space *space, const rayl_fields *on_walls, double complex *u);

// A vector near the fields' values, as a first guess. Its Dirichlet values are zero.
void rayl_space_project(const rayl_space *space, const rayl_fields *fields, double complex *u);

// Evaluates and loads a block at a time, while the block is in the cache. Blocks run in parallel.
// The arrays hold doubles in a real space, and pairs of them in a complex one.
typedef struct {
  unsigned reads, writes;
  void (*kernel)(const void *context, int block, double *const *in, double *const *out);
  const void *context;
} rayl_pass;

void rayl_space_pass(const rayl_space *space, const rayl_pass *pass, const double complex *u,
                     double complex *load);

// The stages of a pass, for work that couples several vectors. Threads may take different blocks.
// Integrating a block overwrites its part of `work`, and scattering adds to the load.
void rayl_space_gather(const rayl_space *space, unsigned quantities, const double complex *u,
                       double complex *work);
void rayl_space_evaluate_block(const rayl_space *space, unsigned quantities,
                               const double complex *work, int block, double *const *values);
void rayl_space_integrate_block(const rayl_space *space, unsigned quantities, double *const *values,
                                int block, double complex *work);
void rayl_space_scatter(const rayl_space *space, unsigned quantities, const double complex *work,
                        double complex *load);

// Adds a constant to a scalar.
void rayl_space_add_constant(const rayl_space *space, int scalar, double complex constant,
                             double complex *u);

// Adds the constant that makes a scalar's mean vanish.
void rayl_space_remove_mean(const rayl_space *space, int scalar, double complex *u);

// The integral that a load stands for when that scalar's test function is 1.
double complex rayl_space_total(const rayl_space *space, int scalar, const double complex *load);

// The same when the test function is the conjugate of u, over the degrees of freedom first..end-1.
double complex rayl_space_pair(const rayl_space *space, int first, int end,
                               const double complex *load, const double complex *u);

// Reorders a load of a complex space so that its plain product with a vector, without a conjugate,
// is proportional to the integral that has that vector as the test function.
void rayl_space_transpose(const rayl_space *space, double complex *load);

// Between a vector of the complex space like the real `space`, and its real and imaginary parts,
// which lie one after the other.
void rayl_space_split(const rayl_space *space, const double complex *whole, double complex *parts);
void rayl_space_join(const rayl_space *space, const double complex *parts, double complex *whole);
