// SPDX-License-Identifier: GPL-3.0-or-later
// Mode d of a coefficient couples the trial mode m to the test mode m + d. If the strong d are
// multiples of a stride, the modes fall into that many chains, each with a band matrix of its own
// in the order [mode][basis function].
#include "strip/galerkin/coupled.h"

#include <float.h>

#include "linalg/band.h"
#include "linalg/peak.h"
#include "strip/galerkin/assembly.h"

enum { FURTHEST = 12 };               // the highest mode of a coefficient that may be kept
static const double LEFT_OUT = 0.02;  // of the coupling, at most
static const double MOST_BYTES = 5e8; // of the factors

// An iteration takes as long as factoring with the root of this for a bandwidth.
static const double ITERATION_COST = 200;

typedef struct {
  int stride, reach; // the modes d = stride * (-reach..reach) are kept
} coupling;

struct rayl_coupled {
  const rayl_strip_space *space;
  int stride;
  rayl_band_lu *chains;
};

// Of the coefficient between a test jet and a trial jet: [FURTHEST + d][row], or NULL.
typedef const double complex *spectra[RAYL_ORDERS][RAYL_ORDERS];

static const double complex *spectrum_of(rayl_arena *arena, const rayl_form *form, int test,
                                         int trial) {
  RAYL_SCRATCH(scratch);
  const rayl_grid *const grid = rayl_strip_space_of(form->space)->domain->grid;
  const int highest = rayl_min(FURTHEST, grid->fourier.highest);
  const rayl_fourier fourier = rayl_fourier_create(grid->columns, highest, false);
  const double complex *const values = rayl_strip_coefficient(&scratch, form, test, trial);
  if (!values) return NULL;
  double complex *const spectrum =
      RAYL_NEW(arena, double complex, ((2 * FURTHEST + 1) * grid->rows));
  double complex *const work = RAYL_NEW(&scratch, double complex, grid->columns);
  for (int row = 0; row < grid->rows; row++) {
    double complex modes[2 * FURTHEST + 1];
    rayl_fourier_analyze(&fourier, values + row * grid->columns, modes, work);
    for (int d = -highest; d <= highest; d++)
      spectrum[(FURTHEST + d) * grid->rows + row] = modes[highest + d];
  }
  return spectrum;
}

// The largest mode d of any coefficient, beside the means of the two on the diagonal.
static double strength(spectra of, int rows, int d) {
  double largest = 0;
  for (int test = 0; test < RAYL_ORDERS; test++)
    for (int trial = 0; of[test][test] && trial < RAYL_ORDERS; trial++)
      for (int row = 0; of[test][trial] && of[trial][trial] && row < rows; row++) {
        const int mean = FURTHEST * rows + row;
        largest = fmax(
            largest, rayl_abs2(of[test][trial][mean + d * rows]) /
                         sqrt(rayl_abs2(of[test][test][mean]) * rayl_abs2(of[trial][trial][mean])));
      }
  return sqrt(largest);
}

// The least reach that leaves out little; 0 if there is none. `*total` is the whole strength.
static coupling find_coupling(spectra of, int rows, double *total) {
  double strengths[FURTHEST + 1];
  *total = 0;
  for (int d = 1; d <= FURTHEST; d++) *total += strengths[d] = strength(of, rows, d);
  for (int reach = 1; reach < FURTHEST; reach++)
    for (int stride = 1; stride * (reach + 1) <= FURTHEST; stride++) {
      double kept = 0;
      for (int n = 1; n <= reach; n++) kept += strengths[n * stride];
      if (kept >= (1 - LEFT_OUT) * *total) return (coupling){stride, reach};
    }
  return (coupling){0};
}

static int bandwidth_of(const rayl_strip_space *space, coupling kept) {
  return kept.reach * space->functions +
         rayl_strip_highest_degree(&space->domain->grid->resolution);
}

// The iterations with the modal solve are fitted to runs. They grow with the wavenumber.
static bool pays(const rayl_form *form, spectra of, coupling kept, double total, double accuracy) {
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  const int rows = space->domain->grid->rows, wall = FURTHEST * rows + rows - 1;
  const double waves =
      sqrt(cabs(of[RAYL_ITSELF][RAYL_ITSELF][wall] / of[RAYL_D_AROUND][RAYL_D_AROUND][wall]));
  const double digits = -log10(fmax(accuracy, DBL_EPSILON));
  const double iterations = fmin(1, 3 * total) * (20 + 7 * waves) * (0.3 + 0.07 * digits);
  const double bandwidth = bandwidth_of(space, kept);
  return kept.reach > 0 && rayl_square(bandwidth) < ITERATION_COST * iterations &&
         3 * bandwidth * space->base.size * sizeof(double complex) < MOST_BYTES;
}

// What mode d of the coefficients makes, by the test's and the trial's derivatives around. Each is
// dense and column-major.
typedef struct {
  double complex *of[2][2];
} blocks;

static double complex *block_of(const blocks *to, int test, int trial) {
  return to->of[test == RAYL_D_AROUND][trial == RAYL_D_AROUND];
}

// Most entries are rounding, and as zeros they cost the factorisation nothing.
static void add_volume(const rayl_strip_space *space, int test, int trial,
                       const double complex *by_row, double complex *matrix) {
  const rayl_grid *const grid = space->domain->grid;
  for (int e = 0; e < grid->resolution.elements; e++) {
    RAYL_SCRATCH(scratch);
    const rayl_grid_element *const element = &grid->elements[e];
    const int count = element->reference->degree + 1, first = element->first_function;
    const double complex *const block = rayl_strip_block(&scratch, element, test, trial, by_row);
    const double negligible = 1e-10 * rayl_peak(count * count, block);
    for (int i = 0; i < count; i++)
      for (int j = 0; j < count; j++)
        if (rayl_size(block[i * count + j]) > negligible)
          matrix[(first + j) * space->functions + first + i] += block[i * count + j];
  }
}

static void add_wall(const rayl_strip_space *space, const rayl_wall *wall, rayl_wall_form form,
                     int d, const blocks *to) {
  const rayl_factors *const factors = &space->wall_factors[wall->boundary];
  const int count = wall->points.count;
  const int corner = wall->boundary * (space->functions * space->functions - 1);
  for (int j = 0; j < count; j++) {
    const double complex weight =
        wall->weight[j] / space->base.measure * rayl_phase(-2 * RAYL_PI * d * j / count);
    for (const rayl_wall_term *term = form.terms; term < form.terms + form.count; term++)
      RAYL_EACH_BIT (test, factors->jets[term->test])
        RAYL_EACH_BIT (trial, factors->jets[term->trial])
          block_of(to, test, trial)[corner] += weight * factors->of[term->test][test][j] *
                                               factors->of[term->trial][trial][j] * term->factor[j];
  }
}

static blocks assemble(rayl_arena *arena, const rayl_form *form, spectra of, int d) {
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  const rayl_domain *const domain = form->space->domain;
  blocks made;
  for (int i = 0; i < 4; i++)
    made.of[i / 2][i % 2] = RAYL_NEW(arena, double complex, (space->functions * space->functions));
  for (int test = 0; test < RAYL_ORDERS; test++)
    for (int trial = 0; trial < RAYL_ORDERS; trial++)
      if (of[test][trial])
        add_volume(space, test, trial, of[test][trial] + (FURTHEST + d) * space->domain->grid->rows,
                   block_of(&made, test, trial));
  for (int w = 0; form->walls && w < domain->wall_count; w++)
    add_wall(space, domain->walls[w], form->walls[w], d, &made);
  return made;
}

static int chain_length(const rayl_coupled *coupled, int chain) {
  return (coupled->space->fourier.width - chain + coupled->stride - 1) / coupled->stride;
}

static int mode_at(const rayl_coupled *coupled, int chain, int link) {
  return coupled->space->fourier.lowest + chain + link * coupled->stride;
}

// Only the functions at the two ends can be fixed.
static void clear_fixed(const rayl_coupled *coupled, int chain, int link, int function,
                        const rayl_band *band) {
  if (!rayl_strip_is_fixed(coupled->space, 0, function, mode_at(coupled, chain, link))) return;
  const int j = link * coupled->space->functions + function;
  for (int i = rayl_max(0, j - band->bandwidth); i < rayl_min(band->size, j + band->bandwidth + 1);
       i++)
    rayl_band_column(band, j)[i] = rayl_band_column(band, i)[j] = i == j;
}

// The columns of one mode. `by_link` runs from -reach to reach.
RAYL_WIDE static void fill_mode(const rayl_coupled *coupled, int chain, int link, int reach,
                                const blocks *by_link, const rayl_band *band) {
  const int count = coupled->space->functions;
  const double trial = mode_at(coupled, chain, link);
  for (int n = rayl_max(-reach, -link); n <= reach && link + n < chain_length(coupled, chain);
       n++) {
    const double test = mode_at(coupled, chain, link + n);
    const blocks *const b = &by_link[n];
    for (int j = 0; j < count; j++) {
      double complex *restrict const column =
          rayl_band_column(band, link * count + j) + (link + n) * count;
      const int end = rayl_min(count, j - n * count + band->bandwidth + 1);
      for (int i = rayl_max(0, j - n * count - band->bandwidth), at = j * count + i; i < end;
           i++, at++)
        column[i] = b->of[0][0][at] + test * trial * b->of[1][1][at] +
                    RAYL_I * (trial * b->of[0][1][at] - test * b->of[1][0][at]);
    }
  }
}

static rayl_band_lu factor_chain(rayl_arena *arena, const rayl_coupled *coupled, coupling kept,
                                 const blocks *by_link, int chain) {
  RAYL_SCRATCH(scratch);
  const int links = chain_length(coupled, chain), count = coupled->space->functions;
  rayl_band band = {links * count, bandwidth_of(coupled->space, kept), NULL};
  band.storage =
      RAYL_NEW(&scratch, double complex, rayl_band_storage_size(band.size, band.bandwidth));
  for (int link = 0; link < links; link++)
    fill_mode(coupled, chain, link, kept.reach, by_link, &band);
  for (int link = 0; link < links; link++)
    for (int side = 0; side < RAYL_SIDES; side++)
      clear_fixed(coupled, chain, link, side * (count - 1), &band);
  return rayl_band_factor(arena, &band);
}

const rayl_coupled *rayl_coupled_create(rayl_arena *arena, const rayl_form *form, double accuracy) {
  RAYL_SCRATCH(scratch);
  const rayl_strip_space *const space = rayl_strip_space_of(form->space);
  if (space->domain->map->separable || space->variables > 1 || space->fourier.real ||
      form->null_space)
    return NULL;
  spectra of;
  for (int test = 0; test < RAYL_ORDERS; test++) {
    for (int trial = 0; trial < RAYL_ORDERS; trial++)
      of[test][trial] = spectrum_of(&scratch, form, test, trial);
    if (!of[test][test]) return NULL;
  }
  double total = 0;
  const coupling kept = find_coupling(of, space->domain->grid->rows, &total);
  if (!pays(form, of, kept, total, accuracy)) return NULL;

  blocks *const by_link = RAYL_NEW(&scratch, blocks, 2 * kept.reach + 1) + kept.reach;
  for (int n = -kept.reach; n <= kept.reach; n++)
    by_link[n] = assemble(&scratch, form, of, n * kept.stride);
  rayl_coupled *const coupled = RAYL_NEW(arena, rayl_coupled, 1);
  *coupled = (rayl_coupled){space, kept.stride, RAYL_NEW(arena, rayl_band_lu, kept.stride)};
  for (int chain = 0; chain < kept.stride; chain++)
    coupled->chains[chain] = factor_chain(arena, coupled, kept, by_link, chain);
  return coupled;
}

void rayl_coupled_solve(const rayl_coupled *coupled, double complex *vector) {
  const rayl_strip_space *const space = coupled->space;
  const int count = space->functions;
  for (int chain = 0; chain < coupled->stride; chain++) {
    RAYL_SCRATCH(scratch);
    rayl_pair *const x = RAYL_NEW(&scratch, rayl_pair, coupled->chains[chain].size);
    for (int f = 0; f < count; f++) {
      const double complex *const modes =
          vector + rayl_strip_dof(space, 0, f) - space->fourier.lowest;
      for (int link = 0; link < chain_length(coupled, chain); link++) {
        const int m = mode_at(coupled, chain, link);
        if (!rayl_strip_is_fixed(space, 0, f, m))
          x[link * count + f] = (rayl_pair){creal(modes[m]), cimag(modes[m])};
      }
    }
    rayl_band_solve(&coupled->chains[chain], x);
    for (int f = 0; f < count; f++)
      for (int link = 0; link < chain_length(coupled, chain); link++)
        vector[rayl_strip_dof(space, 0, f) + chain + link * coupled->stride] =
            rayl_complex(x[link * count + f][0], x[link * count + f][1]);
  }
}
