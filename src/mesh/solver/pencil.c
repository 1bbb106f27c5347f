// SPDX-License-Identifier: GPL-3.0-or-later
// The interior's modes F have F' K F = 1 and F' M F = mu. Each function of the border is continued
// inside as -F H, with H = F' K_ib, which uncouples it from the modes in K. In M it keeps the
// coupling G = F' M_ib - mu H. With K_b and M_b the matrices of the continued functions,
//   S = a K_b + b M_b - b^2 G' D G,   D = 1 / (a + b mu).
// In an element far smaller than the wave, G' D G is the sum of a few terms (-b/a)^n G' mu^n G / a.
#include "mesh/solver/pencil.h"

#include <cblas.h>
#include <lapacke.h>

#include "base/progress.h"
#include "linalg/front.h"
#include "mesh/kept.h"

enum { POWERS = 5 };
static const double SMALL = 1e-2; // a mu b / a for which so many leave only rounding in S

typedef struct {
  double *mu;               // rising
  double *f, *h, *g;        // [mode][node of the interior, or of the border]
  double *stiffness, *mass; // K_b and M_b
  double *moments;          // [n]: G' mu^n G, with mu over the greatest
} element_modes;

struct rayl_pencil {
  element_modes *elements; // NULL if the modes could not be found
};

typedef struct {
  double complex a, b;
} factors;

static factors factors_of(const rayl_order_form *form) {
  return (factors){form->balance[0] * form->factors[0][0][RAYL_D1][RAYL_D1],
                   form->balance[0] * form->factors[0][0][RAYL_VALUE][RAYL_VALUE]};
}

static rayl_order_form helmholtz_like(const rayl_order_form *like, factors x) {
  rayl_order_form form = *like;
  memset(form.factors[0][0], 0, sizeof form.factors[0][0]);
  form.balance[0] = 1;
  form.factors[0][0][RAYL_D1][RAYL_D1] = form.factors[0][0][RAYL_D2][RAYL_D2] = x.a;
  form.factors[0][0][RAYL_OVER_R][RAYL_OVER_R] = form.m * form.m * x.a;
  form.factors[0][0][RAYL_VALUE][RAYL_VALUE] = x.b;
  return form;
}

// It must be the space's only component, so that all such forms have the same rows.
static bool is_helmholtz(const rayl_order_form *form) {
  if (form->space->component_count != 1 || form->lanes != 2 || factors_of(form).a == 0)
    return false;
  const rayl_order_form model = helmholtz_like(form, factors_of(form));
  for (int d = 0; d < RAYL_SECTION_DERIVATIVES; d++)
    for (int e = 0; e < RAYL_SECTION_DERIVATIVES; e++)
      if (rayl_size(form->balance[0] * form->factors[0][0][d][e] - model.factors[0][0][d][e]) >
          1e-15 * rayl_size(model.factors[0][0][d][e]))
        return false;
  return true;
}

// All of a real matrix, in the form's rows.
static double *assemble(rayl_arena *arena, const rayl_order_form *like, factors x, int element) {
  RAYL_SCRATCH(scratch);
  rayl_order_form form = helmholtz_like(like, x);
  form.lanes = 1;
  const int n = form.size;
  int *const row_start = RAYL_NEW(&scratch, int, n);
  for (int i = 0; i < n; i++) row_start[i] = (int)rayl_front_at(1, form.row[i], 0);
  double *const front = RAYL_NEW(&scratch, double, rayl_front_size((rayl_front){1, n, 0}));
  rayl_element_block(&form, element, 0, 0,
                     RAYL_UNSET(&scratch, double, rayl_element_block_work(&form)),
                     (rayl_lower_triangle){form.row, row_start, front});
  double *const matrix = RAYL_UNSET(arena, double, (n * n));
  for (int i = 0; i < n; i++)
    for (int j = 0; j <= i; j++)
      matrix[i * n + j] = matrix[j * n + i] = front[rayl_front_at(1, i, j)];
  return matrix;
}

// c += factor a' b, for matrices [mode][node of the border].
static void add_product(const rayl_order_form *form, double factor, const double *a,
                        const double *b, double *c) {
  const int border = form->border;
  cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, border, border, form->interior, factor, a,
              border, b, border, 1, c, border);
}

static bool find_modes(const rayl_order_form *form, int element, const element_modes *modes) {
  RAYL_SCRATCH(scratch);
  const int n = form->size, inner = form->interior, border = form->border;
  double *const k = assemble(&scratch, form, (factors){1, 0}, element);
  double *const m = assemble(&scratch, form, (factors){0, 1}, element);
  for (int i = 0; i < inner; i++) RAYL_COPY(modes->f + i * inner, m + i * n, inner);
  if (LAPACKE_dsygvd(LAPACK_COL_MAJOR, 1, 'V', 'L', inner, modes->f, inner, k, n, modes->mu) != 0)
    return false;
  for (int i = 0; i < 2; i++)
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, inner, border, inner, 1, modes->f, inner,
                (i ? m : k) + inner, n, 0, i ? modes->g : modes->h, border);
  for (int i = 0; i < border; i++) {
    RAYL_COPY(modes->stiffness + i * border, k + (inner + i) * n + inner, border);
    RAYL_COPY(modes->mass + i * border, m + (inner + i) * n + inner, border);
  }
  add_product(form, -1, modes->h, modes->h, modes->stiffness);
  add_product(form, -1, modes->g, modes->h, modes->mass);
  for (int i = 0; i < inner * border; i++) modes->g[i] -= modes->mu[i / border] * modes->h[i];
  add_product(form, -1, modes->h, modes->g, modes->mass);
  double *const weighted = RAYL_COPY(k, modes->g, inner * border);
  for (int power = 0; power < POWERS; power++) {
    add_product(form, 1, modes->g, weighted, modes->moments + power * border * border);
    for (int i = 0; i < inner * border; i++)
      weighted[i] *= modes->mu[i / border] / modes->mu[inner - 1];
  }
  return true;
}

static element_modes modes_create(rayl_arena *arena, int inner, int border) {
  double *const f =
      RAYL_NEW(arena, double, (inner * (inner + 2 * border + 1) + (2 + POWERS) * border * border));
  double *const h = f + inner * inner, *const g = h + inner * border;
  double *const stiffness = g + inner * border, *const mass = stiffness + border * border;
  double *const moments = mass + border * border;
  return (element_modes){moments + POWERS * border * border, f, h, g, stiffness, mass, moments};
}

static const void *create(rayl_arena *arena, const void *context) {
  const rayl_order_form *const form = context;
  const rayl_mesh_domain *const domain = form->space->domain;
  rayl_pencil *const pencil = RAYL_NEW(arena, rayl_pencil, 1);
  element_modes *const elements = RAYL_NEW(arena, element_modes, domain->base.blocks);
  for (int e = 0; e < domain->base.blocks; e++) {
    if (domain->twins[e].element != e) continue;
    rayl_progress_pulse();
    elements[e] = modes_create(arena, form->interior, form->border);
    if (!find_modes(form, e, &elements[e])) return pencil;
  }
  pencil->elements = elements;
  return pencil;
}

const rayl_pencil *rayl_pencil_of(const rayl_order_form *form) {
  rayl_kept_domain *const kept = form->space->domain->kept;
  if (!kept || !is_helmholtz(form)) return NULL;
  const rayl_pencil *const pencil = rayl_kept_object(kept, create, form->m, form);
  return pencil->elements ? pencil : NULL;
}

static double complex inverse_at(factors x, double mu) {
  const double complex diagonal = x.a + x.b * mu;
  return conj(diagonal) * (1 / rayl_abs2(diagonal));
}

// Both write the lower triangle of b G' D G.
static void sum_modes(const element_modes *modes, factors x, int inner, int border,
                      double complex *product) {
  RAYL_SCRATCH(scratch);
  double complex *const weighted = RAYL_UNSET(&scratch, double complex, (inner * border));
  for (int i = 0; i < inner; i++) {
    const double complex weight = x.b * inverse_at(x, modes->mu[i]);
    for (int j = i * border; j < (i + 1) * border; j++) weighted[j] = weight * modes->g[j];
  }
  const int half = border / 2; // the upper right quarter is not needed
  for (int part = 0; part < 2; part++)
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, half, part ? 2 * border : 2 * half, inner,
                1, modes->g + part * half, border, (const double *)weighted, 2 * border, 0,
                (double *)(product + part * half * border), 2 * border);
}

RAYL_FUSED static void sum_powers(const element_modes *modes, factors x, int inner, int border,
                                  double complex *product) {
  double complex weights[POWERS] = {x.b / x.a};
  for (int n = 1; n < POWERS; n++) weights[n] = -weights[0] * modes->mu[inner - 1] * weights[n - 1];
  for (int i = 0; i < border; i++)
    for (int j = i * border; j <= i * border + i; j++) {
      double complex sum = 0;
      for (int n = 0; n < POWERS; n++) sum += weights[n] * modes->moments[n * border * border + j];
      product[j] = sum;
    }
}

void rayl_pencil_schur(const rayl_pencil *pencil, const rayl_order_form *form, int element,
                       int first, double *front) {
  RAYL_SCRATCH(scratch);
  const element_modes *const modes = &pencil->elements[element];
  const factors x = factors_of(form);
  const int inner = form->interior, border = form->border;
  double complex *const product = RAYL_UNSET(&scratch, double complex, (border * border));
  if (cabs(x.b / x.a) * modes->mu[inner - 1] < SMALL)
    sum_powers(modes, x, inner, border, product);
  else
    sum_modes(modes, x, inner, border, product);
  for (int i = 0; i < border; i++) {
    double *entry = front + rayl_front_at(2, first + i, first);
    for (int j = i * border; j <= i * border + i; j++, entry += RAYL_PANEL_LINE)
      rayl_entry_put(2, x.a * modes->stiffness[j] + x.b * (modes->mass[j] - product[j]), entry);
  }
}

// Complex vectors are here [real or imaginary part][entry]. out = matrix in
RAYL_FUSED static void project(int rows, int columns, const double *matrix, const double *in,
                               double *out) {
  for (int i = 0; i < rows; i += 2, matrix += 2 * columns) {
    const double *const next = i + 1 < rows ? matrix + columns : matrix;
    double a = 0, b = 0, c = 0, d = 0;
#pragma omp simd reduction(+ : a, b, c, d)
    for (int j = 0; j < columns; j++) {
      a += matrix[j] * in[j], b += matrix[j] * in[columns + j];
      c += next[j] * in[j], d += next[j] * in[columns + j];
    }
    out[i] = a, out[rows + i] = b;
    if (i + 1 < rows) out[i + 1] = c, out[rows + i + 1] = d;
  }
}

// out += matrix' in
RAYL_FUSED static void combine(int rows, int columns, const double *restrict matrix,
                               const double *restrict in, double *restrict out) {
  int i = 0;
  for (; i + 4 <= rows; i += 4, matrix += 4 * columns) {
    const double *const re = in + i, *const im = in + rows + i;
#pragma omp simd
    for (int j = 0; j < columns; j++) {
      const double a = matrix[j], b = matrix[columns + j];
      const double c = matrix[2 * columns + j], d = matrix[3 * columns + j];
      out[j] += re[0] * a + re[1] * b + re[2] * c + re[3] * d;
      out[columns + j] += im[0] * a + im[1] * b + im[2] * c + im[3] * d;
    }
  }
  for (; i < rows; i++, matrix += columns)
    for (int j = 0; j < columns; j++)
      out[j] += in[i] * matrix[j], out[columns + j] += in[rows + i] * matrix[j];
}

static double complex entry_of(const double *vector, int count, int i) {
  return rayl_complex(vector[i], vector[count + i]);
}

static void set_entry(double *vector, int count, int i, double complex value) {
  vector[i] = creal(value), vector[count + i] = cimag(value);
}

// With y = F' load, the border gets -(H + b D G)' y, and the interior keeps D y.
static void reduce(const element_modes *modes, factors x, int inner, int border, double *inside,
                   double *outside) {
  double y[2 * inner];
  project(inner, inner, modes->f, inside, y);
  for (int i = 0; i < inner; i++) {
    set_entry(inside, inner, i, inverse_at(x, modes->mu[i]) * entry_of(y, inner, i));
    set_entry(y, inner, i, -entry_of(y, inner, i));
  }
  combine(inner, border, modes->h, y, outside);
  for (int i = 0; i < inner; i++) set_entry(y, inner, i, -x.b * entry_of(inside, inner, i));
  combine(inner, border, modes->g, y, outside);
}

// The interior is F (D y - (H + b D G) u).
static void recover(const element_modes *modes, factors x, int inner, int border, double *inside,
                    const double *outside) {
  double hu[2 * inner], gu[2 * inner];
  project(inner, border, modes->h, outside, hu);
  project(inner, border, modes->g, outside, gu);
  for (int i = 0; i < inner; i++)
    set_entry(hu, inner, i,
              entry_of(inside, inner, i) - entry_of(hu, inner, i) -
                  x.b * inverse_at(x, modes->mu[i]) * entry_of(gu, inner, i));
  RAYL_ZERO(inside, 2 * inner);
  combine(inner, inner, modes->f, hu, inside);
}

void rayl_pencil_substitute(const rayl_pencil *pencil, const rayl_order_form *form, int element,
                            bool forward, const int *rows, double *vector) {
  const int inner = form->interior, border = form->border;
  double complex *const entries = (double complex *)vector;
  double inside[2 * inner], outside[2 * border];
  bool loaded = false;
  for (int i = 0; i < inner; i++)
    set_entry(inside, inner, i, entries[rows[i]]), loaded |= entries[rows[i]] != 0;
  if (forward && !loaded) return;
  for (int i = 0; i < border; i++) set_entry(outside, border, i, entries[rows[inner + i]]);
  if (forward)
    reduce(&pencil->elements[element], factors_of(form), inner, border, inside, outside);
  else
    recover(&pencil->elements[element], factors_of(form), inner, border, inside, outside);
  for (int i = 0; i < inner; i++) entries[rows[i]] = entry_of(inside, inner, i);
  for (int i = 0; i < border; i++) entries[rows[inner + i]] = entry_of(outside, border, i);
}
