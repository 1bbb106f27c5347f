// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/indicator.h"

#include <float.h>

#include "linalg/peak.h"
#include "strip/methods.h"

// What a refinement aims at, as a part of the tolerance: the extrapolation is rough.
static const double AIM = 0.2;

typedef struct {
  rayl_spectrum base;
  const rayl_grid *grid;
  double *by_degree; // [row], over the size
  double *by_mode;   // [|m|], over the size: the largest in any element
} strip_spectrum;

// Returns the sum of what it adds.
RAYL_WIDE static double add_squares(int count, double scale, const double complex *values,
                                    double *squares) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (int i = 0; i < count; i++) {
    const double square = rayl_abs2(scale * values[i]);
    squares[i] += square, sum += square;
  }
  return sum;
}

static const rayl_spectrum *create_spectrum(rayl_arena *arena, int components,
                                            const rayl_expansion *const *expansions) {
  const rayl_grid *const grid = rayl_strip_series(expansions[0])->grid;
  const int width = grid->fourier.width, highest = grid->fourier.highest;
  strip_spectrum *const spectrum = RAYL_NEW(arena, strip_spectrum, 1);
  *spectrum = (strip_spectrum){.base.domain = expansions[0]->domain,
                               .grid = grid,
                               .by_degree = RAYL_NEW(arena, double, grid->rows),
                               .by_mode = RAYL_NEW(arena, double, highest + 1)};
  double peak = 0; // scales the squares into range
  for (int c = 0; c < components; c++)
    peak =
        fmax(peak, rayl_peak(grid->rows * width, rayl_strip_series(expansions[c])->coefficients));
  spectrum->base.size = peak;
  if (peak < DBL_MIN || isinf(peak)) return &spectrum->base;

  double *const in_element = RAYL_NEW(arena, double, width) + highest; // [m]
  double total = 0;
  for (int e = 0; e < grid->resolution.elements; e++) {
    const rayl_grid_element *const element = &grid->elements[e];
    RAYL_ZERO(in_element - highest, width);
    for (int n = 0, row = element->first_row; n < element->reference->count; n++, row++) {
      for (int c = 0; c < components; c++)
        spectrum->by_degree[row] += add_squares(
            width, 1 / peak, rayl_strip_series(expansions[c])->coefficients + row * width,
            in_element - highest);
      total += (n == 0 ? 1 : 0.5) * element->width * spectrum->by_degree[row];
    }
    for (int m = 0; m <= highest; m++)
      spectrum->by_mode[m] = fmax(spectrum->by_mode[m], in_element[m] + (m ? in_element[-m] : 0));
  }
  for (int row = 0; row < grid->rows; row++)
    spectrum->by_degree[row] = sqrt(spectrum->by_degree[row] / total);
  for (int m = 0; m <= highest; m++) spectrum->by_mode[m] = sqrt(spectrum->by_mode[m] / total);
  spectrum->base.size *= sqrt(total);
  return &spectrum->base;
}

// The degrees stop one short of the highest, as those of a flow's pressure do.
static rayl_decay largest_coefficients(rayl_arena *arena, const rayl_spectrum *base) {
  const strip_spectrum *const spectrum = (const strip_spectrum *)base;
  const rayl_grid *const grid = spectrum->grid;
  const int degrees = rayl_strip_highest_degree(&grid->resolution);
  const int modes = grid->resolution.modes + 1;
  const rayl_decay largest = {degrees, modes, RAYL_NEW(arena, double, degrees),
                              RAYL_NEW(arena, double, modes)};
  for (int e = 0; e < grid->resolution.elements; e++)
    for (int n = 0; n < grid->resolution.degree[e]; n++)
      largest.by_degree[n] =
          fmax(largest.by_degree[n], spectrum->by_degree[grid->elements[e].first_row + n]);
  RAYL_COPY(largest.by_mode, spectrum->by_mode, modes);
  return largest;
}

// The coefficients of one direction, of which the resolution keeps 0..kept.
typedef struct {
  const double *size;
  int count, kept;
} decay;

static decay across_element(const strip_spectrum *spectrum, int e) {
  const rayl_grid_element *const element = &spectrum->grid->elements[e];
  return (decay){spectrum->by_degree + element->first_row, element->reference->count,
                 element->reference->degree};
}

static decay around(const strip_spectrum *spectrum) {
  return (decay){spectrum->by_mode, spectrum->grid->fourier.highest + 1,
                 spectrum->grid->resolution.modes};
}

// Three coefficients cover both parities of a derivative; a slow decay needs more.
static int tail_length(int kept) { return rayl_max(3, kept / 12); }

static double sum_from(decay d, int first) {
  double sum = 0;
  for (int n = d.count - 1; n >= rayl_max(first, 0); n--) sum += d.size[n];
  return sum;
}

// The longest step from one coefficient above `threshold` to the next that is larger than all
// later.
static int widest_gap(decay d, double threshold) {
  int gap = 0, later = -1;
  for (int n = d.kept; n >= 0; n--) {
    if (d.size[n] <= threshold && n > 0) continue;
    if (later >= 0) gap = rayl_max(gap, later - n);
    later = n;
    threshold = fmax(threshold, d.size[n] / 4);
  }
  return gap;
}

// The first of the coefficients that add up to no more than `target`.
static int first_negligible(decay d, double target) {
  int first = d.count;
  for (double sum = 0; first > 0 && (sum += d.size[first - 1]) <= target;) first--;
  return first;
}

// The same beyond the resolution, if the coefficients go on falling as they do. A resolution at
// most doubles, since a wave that is not resolved shows no decay.
static int extrapolate(decay d, double target) {
  const int first = d.kept + 1 - tail_length(d.kept), middle = 2 * first / 3;
  const double tail = sum_from(d, first);
  if (tail <= target) return first_negligible(d, target);
  const double rate = log(sum_from(d, middle) / tail) / rayl_max(first - middle, 1);
  const double more = rate > 0 ? 1.25 * log(tail / target) / rate : INFINITY; // decay often slows
  return first + (int)ceil(fmin(fmax(more, fmax(2, d.kept / 8.0)), d.kept));
}

static int needs(decay d, double tolerance) {
  const int first = first_negligible(d, AIM * tolerance);
  return rayl_min(d.kept, first + tail_length(first) - 1);
}

rayl_strip_resolution rayl_strip_spectrum_needs(const rayl_spectrum *base, double tolerance) {
  const strip_spectrum *const spectrum = (const strip_spectrum *)base;
  rayl_strip_resolution least = spectrum->grid->resolution;
  for (int e = 0; e < least.elements; e++)
    least.degree[e] = needs(across_element(spectrum, e), tolerance);
  least.modes = needs(around(spectrum), tolerance);
  return least;
}

// The Cartesian components of the polar mode m have the modes m - 1 and m + 1.
int rayl_strip_single_mode(const rayl_spectrum *base) {
  const decay d = around((const strip_spectrum *)base);
  double largest = 0;
  for (int m = 0; m <= d.kept; m++) largest = fmax(largest, d.size[m]);
  int lowest = 0, highest = d.kept;
  while (lowest < highest && d.size[lowest] < largest / 3) lowest++;
  while (lowest < highest && d.size[highest] < largest / 3) highest--;
  return highest - lowest <= 2 ? highest : 0;
}

typedef struct {
  rayl_indicator base;
  double across, around;        // the worst error in each direction
  rayl_strip_resolution wanted; // extrapolated from the decay
} strip_indicator;

static rayl_indicator *create(rayl_arena *arena, const rayl_domain *domain, double tolerance) {
  strip_indicator *const indicator = RAYL_NEW(arena, strip_indicator, 1);
  indicator->base = (rayl_indicator){.domain = domain, .tolerance = tolerance};
  indicator->wanted = *rayl_strip_resolution_of(domain->resolution);
  return &indicator->base;
}

static void add(rayl_indicator *base, const rayl_spectrum *field, rayl_criterion criterion) {
  strip_indicator *const indicator = (strip_indicator *)base;
  const strip_spectrum *const spectrum = (const strip_spectrum *)field;
  const double weight = field->size / fmax(field->size, criterion.reference);
  const double allowed = base->tolerance / weight, floor = criterion.floor / field->size;
  const int elements = spectrum->grid->resolution.elements;
  for (int e = 0; e <= elements; e++) {
    const bool is_around = e == elements;
    const decay d = is_around ? around(spectrum) : across_element(spectrum, e);
    int length = tail_length(d.kept);
    if (is_around && criterion.nonlinear)
      length = rayl_max(length, widest_gap(d, fmax(allowed, floor)));
    const double tail = sum_from(d, d.kept + 1 - length);

    if (weight * tail > base->error) base->error = weight * tail, base->worst = criterion.name;
    double *const error = is_around ? &indicator->around : &indicator->across;
    *error = fmax(*error, weight * tail);
    if (tail <= allowed) continue;
    int *const wanted = is_around ? &indicator->wanted.modes : &indicator->wanted.degree[e];
    *wanted = rayl_max(*wanted, rayl_max(d.kept + 2, extrapolate(d, AIM * allowed) + length - 1));
    // A map can put a hump beyond the modes that are kept, which their decay does not foretell.
    if (is_around) *wanted = rayl_max(*wanted, first_negligible(d, allowed) + length - 1);
    if (tail > fmax(floor, base->noise)) base->above_floor = true;
  }
}

void rayl_strip_indicator_add_aliasing(rayl_indicator *base) {
  strip_indicator *const indicator = (strip_indicator *)base;
  base->error = indicator->across = indicator->around = 1;
  base->above_floor = true;
  indicator->wanted.modes += indicator->wanted.modes / 2 + 1;
  for (int e = 0; e < indicator->wanted.elements; e++) indicator->wanted.degree[e] += 4;
}

static double reducible(const rayl_indicator *base, const rayl_settings *settings) {
  const strip_indicator *const indicator = (const strip_indicator *)base;
  return fmax(settings->resolution.degree ? 0 : indicator->across,
              settings->resolution.modes ? 0 : indicator->around);
}

static rayl_status propose(rayl_arena *arena, const rayl_indicator *base,
                           const rayl_settings *settings, const rayl_resolution **resolution) {
  const strip_indicator *const indicator = (const strip_indicator *)base;
  if (reducible(base, settings) <= base->tolerance)
    return rayl_fail(RAYL_UNRESOLVED, "the %s. Raise that setting, or leave it out",
                     indicator->across > indicator->around ? "chosen degree is too low"
                                                           : "chosen modes are too few");
  *resolution = rayl_strip_resolution_keep(arena, &indicator->wanted);
  return RAYL_OK;
}

const rayl_indicator_methods rayl_strip_indicator_methods = {.spectrum = create_spectrum,
                                                             .decay = largest_coefficients,
                                                             .create = create,
                                                             .add = add,
                                                             .reducible = reducible,
                                                             .propose = propose};
