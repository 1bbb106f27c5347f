// SPDX-License-Identifier: GPL-3.0-or-later
// Graded elements of integrated Legendre polynomials make the form a band matrix T(k). Its response
// to a uniform source of mass has a pole at the wave, and one over its mean pressure is nearly
// linear in k^2, from a capillary to a wide tube. So the secant method finds the wave in a few
// solves.
#include "models/openings/duct.h"

#include <gsl/gsl_integration.h>
#include <lapacke.h>

#include "base/numbers.h"
#include "linalg/vector.h"

enum { DEGREE = 14, FUNCTIONS = DEGREE + 1, POINTS = 20, MOST_SOLVES = 30 };
enum { MOST_LOCAL = FUNCTIONS * (2 + RAYL_MAX_SCALARS) };
static const double GROWTH = 2.5;

static double radius_at(const rayl_duct *duct, double s) {
  return duct->round ? duct->radius + duct->sign * s : 1;
}

// dr/ds over r
static double spreading_at(const rayl_duct *duct, double s) {
  return duct->round && radius_at(duct, s) > 0 ? duct->sign / radius_at(duct, s) : 0;
}

// They grow from both ends. Beside a thin rod its radius is the least length.
static void set_breaks(rayl_arena *arena, rayl_duct_wave *wave) {
  const rayl_duct *const duct = &wave->duct;
  const double rod = fmin(radius_at(duct, 0), radius_at(duct, duct->width));
  const double first =
      duct->round && rod > 1e-9 * duct->width ? fmin(duct->thinnest, rod / 2) : duct->thinnest;
  const int half = (int)fmax(1, 1 + ceil(log(duct->width / (2 * first)) / log(GROWTH)));
  double *const breaks = RAYL_NEW(arena, double, 2 * half + 1);
  for (int i = 0; i <= half; i++) {
    breaks[i] = i == 0 ? 0 : duct->width / 2 * pow(GROWTH, i - half);
    breaks[2 * half - i] = duct->width - breaks[i];
  }
  wave->elements = 2 * half, wave->breaks = breaks;
}

// The hat that is 1 on the left, the bubbles by rising degree, and the hat that is 1 on the right.
static void basis_at(double x, double values[FUNCTIONS], double slopes[FUNCTIONS]) {
  values[0] = (1 - x) / 2, slopes[0] = -0.5;
  values[DEGREE] = (1 + x) / 2, slopes[DEGREE] = 0.5;
  double before = 1, legendre = x;
  for (int n = 1; n < DEGREE; n++) {
    const double next = ((2 * n + 1) * x * legendre - n * before) / (n + 1);
    values[n] = (next - before) / (2 * n + 1), slopes[n] = legendre;
    before = legendre, legendre = next;
  }
}

// Adds the quantities of one component, given with its derivatives across and along the duct.
static void add_quantities(rayl_quantity component, double complex f, double complex across,
                           double complex along, double spreading, double complex *q) {
  q[component] += f;
  if (component == RAYL_V1) {
    q[RAYL_DIV] += along, q[RAYL_STRAIN11] += along, q[RAYL_STRAIN12] += across / 2;
  } else if (component == RAYL_V2) {
    q[RAYL_DIV] += across + spreading * f, q[RAYL_STRAIN12] += along / 2;
    q[RAYL_STRAIN22] += across, q[RAYL_STRAIN33] += spreading * f;
  } else {
    q[component + 1] += along, q[component + 2] += across;
  }
}

void rayl_duct_wave_at(const rayl_duct_wave *wave, double s, int direction,
                       double complex quantities[RAYL_QUANTITIES]) {
  int e = 0;
  while (e + 1 < wave->elements && wave->breaks[e + 1] < s) e++;
  const double half = (wave->breaks[e + 1] - wave->breaks[e]) / 2;
  double values[FUNCTIONS], slopes[FUNCTIONS];
  basis_at((s - wave->breaks[e]) / half - 1, values, slopes);
  RAYL_ZERO(quantities, RAYL_QUANTITIES);
  for (int c = 0; c < wave->components; c++) {
    const double parity = wave->values[c] == RAYL_V1 ? direction : 1;
    double complex f = 0, across = 0;
    for (int i = 0; i < FUNCTIONS; i++) {
      const double complex a = parity * wave->coefficients[(e * DEGREE + i) * wave->components + c];
      f += a * values[i], across += a * slopes[i] / half;
    }
    add_quantities(wave->values[c], f, across, direction * RAYL_I * wave->k * f,
                   spreading_at(&wave->duct, s), quantities);
  }
}

// T = powers[0] + ik powers[1] - k^2 powers[2], in LAPACK's band storage.
typedef struct {
  int size, bandwidth, rows;
  double complex *powers[3];
  double complex *mean; // the functional that gives the mean pressure
  bool *fixed;
} pencil;

static double complex *entry(const pencil *t, double complex *band, int row, int column) {
  return band + (size_t)column * (size_t)t->rows + (size_t)(2 * t->bandwidth + row - column);
}

// The test function goes as e^{-ikx}.
static void add_point(const rayl_form *form, const rayl_duct_wave *wave, int e, double x,
                      double weight, const pencil *t) {
  const double half = (wave->breaks[e + 1] - wave->breaks[e]) / 2;
  const double s = wave->breaks[e] + half * (1 + x);
  const int count = FUNCTIONS * wave->components, first = e * DEGREE * wave->components;
  double values[FUNCTIONS], slopes[FUNCTIONS];
  double complex q[2][MOST_LOCAL][RAYL_QUANTITIES] = {0}; // without ik, and its factor
  basis_at(x, values, slopes);
  weight *= half * radius_at(&wave->duct, s);
  for (int a = 0; a < count; a++) {
    const int i = a / wave->components;
    const rayl_quantity component = wave->values[a % wave->components];
    add_quantities(component, values[i], slopes[i] / half, 0, spreading_at(&wave->duct, s),
                   q[0][a]);
    add_quantities(component, 0, 0, values[i], 0, q[1][a]);
    if (component == RAYL_P) t->mean[first + a] += weight * values[i];
  }
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++)
    for (int i = 0; i < 2 * count; i++) {
      const int m = i / count, a = i % count;
      const double complex test = (m ? -weight : weight) * term->factor * q[m][a][term->test];
      for (int n = 0; test != 0 && n < 2; n++)
        for (int b = 0; b < count; b++)
          *entry(t, t->powers[m + n], first + a, first + b) += test * q[n][b][term->trial];
    }
}

static void add_walls(const rayl_duct_wave *wave, const pencil *t) {
  for (int end = 0; end < 2; end++)
    for (int c = 0; c < wave->components; c++) {
      const rayl_duct_wall *const wall = &wave->duct.walls[end];
      const int i = end * wave->elements * DEGREE * wave->components + c;
      const double r = radius_at(&wave->duct, end * wave->duct.width);
      t->fixed[i] = wall->dirichlet & RAYL_BIT(wave->values[c]);
      if (wave->values[c] != RAYL_P) continue;
      *entry(t, t->powers[0], i, i) += r * wall->value;
      *entry(t, t->powers[2], i, i) -= r * wall->slope;
    }
}

static pencil assemble(rayl_arena *arena, const rayl_form *form, const rayl_duct_wave *wave) {
  pencil t = {.size = (wave->elements * DEGREE + 1) * wave->components,
              .bandwidth = FUNCTIONS * wave->components - 1};
  t.rows = 3 * t.bandwidth + 1;
  for (int n = 0; n < 3; n++) t.powers[n] = RAYL_NEW(arena, double complex, (t.rows * t.size));
  t.mean = RAYL_NEW(arena, double complex, t.size), t.fixed = RAYL_NEW(arena, bool, t.size);
  gsl_integration_glfixed_table *const rule = gsl_integration_glfixed_table_alloc(POINTS);
  for (int e = 0; e < wave->elements; e++) {
    for (size_t n = 0; n < POINTS; n++) {
      double x, weight;
      gsl_integration_glfixed_point(-1, 1, n, &x, &weight, rule);
      add_point(form, wave, e, x, weight, &t);
    }
    for (int c = 0; c < wave->components; c++) // Taylor and Hood's pressure has a degree less
      t.fixed[(e * DEGREE + DEGREE - 1) * wave->components + c] =
          wave->values[c] == RAYL_P && form->space->plan.unknowns->scalars[0].multiplier;
  }
  gsl_integration_glfixed_table_free(rule);
  add_walls(wave, &t);
  const double area = wave->duct.width * radius_at(&wave->duct, wave->duct.width / 2);
  for (int i = 0; i < t.size; i++) t.mean[i] = t.fixed[i] ? 0 : t.mean[i] / area;
  return t;
}

// Writes the response with a mean pressure of 1, and returns the source that this takes.
static double complex respond(const pencil *t, double complex k, double complex *x) {
  RAYL_SCRATCH(scratch);
  double complex *const band = RAYL_NEW(&scratch, double complex, (t->rows * t->size));
  double *const by_row = RAYL_NEW(&scratch, double, 2 * t->size), *const by_column =
                                                                      by_row + t->size;
  const int width = t->bandwidth;
  for (int j = 0; j < t->size; j++)
    for (int i = rayl_max(j - width, 0); i <= rayl_min(j + width, t->size - 1); i++)
      *entry(t, band, i, j) = t->fixed[i] || t->fixed[j]
                                  ? i == j
                                  : *entry(t, t->powers[0], i, j) +
                                        RAYL_I * k * *entry(t, t->powers[1], i, j) -
                                        k * k * *entry(t, t->powers[2], i, j);
  double unused[3];
  LAPACKE_zgbequb_work(LAPACK_COL_MAJOR, t->size, t->size, width, width, band + width, t->rows,
                       by_row, by_column, unused, unused + 1, unused + 2);
  for (int j = 0; j < t->size; j++) {
    x[j] = by_row[j] * t->mean[j];
    for (int i = rayl_max(j - width, 0); i <= rayl_min(j + width, t->size - 1); i++)
      *entry(t, band, i, j) *= by_row[i] * by_column[j];
  }
  if (LAPACKE_zgbsv_work(LAPACK_COL_MAJOR, t->size, width, width, 1, band, t->rows,
                         RAYL_NEW(&scratch, int, t->size), x, t->size) != 0)
    return NAN;
  for (int j = 0; j < t->size; j++) x[j] *= by_column[j];
  const double complex source = 1 / rayl_vector_dot(t->size, t->mean, x);
  for (int j = 0; j < t->size; j++) x[j] *= source;
  return source;
}

rayl_status rayl_duct_wave_find(rayl_arena *arena, const rayl_form *form, const rayl_duct *duct,
                                double complex lossless, rayl_duct_wave *wave) {
  RAYL_SCRATCH(scratch);
  *wave = (rayl_duct_wave){.duct = *duct};
  set_breaks(arena, wave);
  const unsigned used =
      form->space->plan.unknowns->has_velocity ? ~RAYL_BIT(RAYL_V3) : RAYL_BIT(RAYL_P);
  RAYL_EACH_QUANTITY (q, rayl_space_values(form->space) & used)
    wave->values[wave->components++] = (rayl_quantity)q;
  const pencil t = assemble(&scratch, form, wave);
  wave->coefficients = RAYL_NEW(arena, double complex, t.size);
  double complex *const x = RAYL_NEW(&scratch, double complex, t.size);

  // In k^2 over that without losses. Rounding ends the search, with a step that no longer shrinks.
  double complex before = 1 + RAYL_I, at = 1 + 1e-3 * RAYL_I;
  double complex source_before = respond(&t, lossless * csqrt(before), x);
  double error = INFINITY;
  for (int n = 0; n < MOST_SOLVES && error > 1e-14; n++) {
    const double complex source = respond(&t, lossless * csqrt(at), x);
    const double complex step = source * (at - before) / (source - source_before);
    const double size = cabs(step / at);
    if (!(size < error) && error < 1e-7) break;
    RAYL_COPY(wave->coefficients, x, t.size);
    before = at, source_before = source, error = size, at -= step;
  }
  wave->k = lossless * csqrt(at);
  if (error < 1e-7) return RAYL_OK;
  return rayl_fail(RAYL_UNRESOLVED, "the wave in its duct was not found");
}
