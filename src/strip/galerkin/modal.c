// SPDX-License-Identifier: GPL-3.0-or-later
// The modes m and -m have one matrix, and are solved together.
#include "strip/galerkin/modal.h"

#include <omp.h>

#include "strip/galerkin/assembly.h"

_Static_assert((int)RAYL_MAX_VARIABLES <= (int)RAYL_WIDEST_INTERFACE,
               "elements share every variable");

static rayl_modal_unknown unknown_of(const rayl_form *form, int variable, int function) {
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  const int scalar = variable - rayl_scalar_variable(form->space->plan.unknowns, 0);
  const bool anchor = rayl_strip_is_anchor(space, form->null_space, variable, function);
  return (rayl_modal_unknown){
      rayl_strip_dof(space, variable, function) - space->fourier.lowest,
      scalar < 0 && variable == RAYL_FLUX_AROUND,
      {anchor || rayl_strip_is_fixed(space, variable, function, 0),
       rayl_strip_is_fixed(space, variable, function, 1)},
  };
}

static const rayl_modal_unknown *list_unknowns(rayl_arena *arena, const rayl_form *form) {
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  const rayl_grid *const grid = space->domain->grid;
  const int variables = space->variables;
  rayl_modal_unknown *const unknowns =
      RAYL_NEW(arena, rayl_modal_unknown, (variables * space->functions));
  for (int e = 0; e < grid->resolution.elements; e++) { // the next overwrites a shared end
    const int first = grid->elements[e].first_function, degree = grid->resolution.degree[e];
    for (int f = 0; f <= degree; f++)
      for (int v = 0; v < variables; v++)
        unknowns[(first + rayl_element_slot(degree, f)) * variables + v] =
            unknown_of(form, v, first + f);
  }
  return unknowns;
}

typedef struct {
  const rayl_modal *modal;
  const rayl_element_matrix *matrices;
  int m;
} mode_matrix;

RAYL_WIDE static void fill(const void *context, int e, const rayl_band *band) {
  const mode_matrix *const mode = context;
  const rayl_strip_space *const space = mode->modal->space;
  const int size = band->size, bandwidth = band->bandwidth;
  const double m = mode->m;
  double complex *const *const parts = mode->matrices[e].parts;
  for (int j = 0; j < size; j++) {
    double complex *restrict const column = rayl_band_column(band, j);
    for (int i = rayl_max(0, j - bandwidth), end = rayl_min(size, j + bandwidth + 1); i < end; i++)
      column[i] =
          parts[0][j * size + i] + m * (parts[1][j * size + i] + m * parts[2][j * size + i]);
  }

  const rayl_grid *const grid = space->domain->grid;
  const rayl_modal_unknown *const unknowns =
      mode->modal->unknowns + grid->elements[e].first_function * space->variables;
  const int own = e + 1 == grid->resolution.elements ? size : size - space->variables;
  for (int j = 0; j < own; j++)
    if (unknowns[j].fixed[mode->m != 0])
      for (int i = rayl_max(0, j - bandwidth); i < rayl_min(size, j + bandwidth + 1); i++)
        rayl_band_column(band, j)[i] = rayl_band_column(band, i)[j] = i == j;
}

// The share of the modes that falls to this thread.
static void factor_modes(rayl_arena *arena, const rayl_modal *modal,
                         const rayl_element_matrix *matrices) {
  RAYL_SCRATCH(scratch);
  const rayl_strip_resolution *const resolution = &modal->space->domain->grid->resolution;
  int room = 0;
  for (int e = 0; e < resolution->elements; e++)
    room = rayl_max(room, rayl_band_storage_size(matrices[e].size, matrices[e].bandwidth));
  double complex *const storage = RAYL_NEW(&scratch, double complex, room);
  rayl_band shapes[RAYL_MAX_ELEMENTS];
  for (int e = 0; e < resolution->elements; e++)
    shapes[e] = (rayl_band){matrices[e].size, matrices[e].bandwidth, storage};
#pragma omp for schedule(dynamic)
  for (int m = 0; m <= resolution->modes; m++)
    modal->factors[m] =
        rayl_condensation_factor(arena, resolution->elements, modal->space->variables, shapes, fill,
                                 &(mode_matrix){modal, matrices, m});
}

rayl_modal rayl_modal_create(rayl_arena *arena, const rayl_form *form) {
  RAYL_SCRATCH(scratch);
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  const int count = space->functions * space->variables, threads = omp_get_max_threads();
  bool exact;
  const rayl_element_matrix *const matrices = rayl_strip_assemble(&scratch, form, &exact);
  const rayl_modal modal = {space,
                            exact,
                            count,
                            list_unknowns(arena, form),
                            RAYL_NEW(arena, rayl_condensation, space->fourier.highest + 1),
                            RAYL_NEW(arena, rayl_pair, (threads * count))};
  rayl_arena **const of_thread = RAYL_NEW(&scratch, rayl_arena *, threads);
  for (int thread = 0; thread < threads; thread++) of_thread[thread] = rayl_arena_child(arena);
#pragma omp parallel
  factor_modes(of_thread[omp_get_thread_num()], &modal, matrices);
  return modal;
}

RAYL_WIDE static void solve_mode(const rayl_modal *modal, int m, double complex *vector) {
  rayl_pair *const x = modal->vectors + omp_get_thread_num() * modal->count;
  const int opposite = modal->space->fourier.real ? m : -m; // a real space has none
  for (int i = 0; i < modal->count; i++) {
    const rayl_modal_unknown *const unknown = &modal->unknowns[i];
    const double complex a = vector[unknown->index + m], b = vector[unknown->index + opposite];
    x[i] = unknown->fixed[m != 0] ? (rayl_pair){0}
           : unknown->turned      ? (rayl_pair){cimag(a), -creal(a), -cimag(b), creal(b)}
                                  : (rayl_pair){creal(a), cimag(a), creal(b), cimag(b)};
  }
  rayl_condensation_solve(&modal->factors[m], x);
  for (int i = 0; i < modal->count; i++) {
    const rayl_modal_unknown *const unknown = &modal->unknowns[i];
    const rayl_pair y = unknown->turned ? (rayl_pair){-x[i][1], x[i][0], x[i][3], -x[i][2]} : x[i];
    vector[unknown->index + opposite] = rayl_complex(y[2], y[3]);
    vector[unknown->index + m] = rayl_complex(y[0], y[1]);
  }
}

void rayl_modal_solve(const rayl_modal *modal, double complex *vector) {
#pragma omp parallel for schedule(guided, 4)
  for (int m = 0; m <= modal->space->fourier.highest; m++) solve_mode(modal, m, vector);
}
