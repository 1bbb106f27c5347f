// SPDX-License-Identifier: GPL-3.0-or-later
// Harmonics of the products, from their values at even steps through a period. The sums are plain
// ones: these functions serve right-hand sides and results, and harmonic balance has its own FFT.
#include "equations/products.h"

#include "base/arena.h"
#include "base/numbers.h"

enum { CHUNK = 128 };

typedef struct {
  const rayl_products *products;
  void (*kernel)(const rayl_fluid *, int, const double *const *, double *const *);
  const rayl_fluid *fluid;
  int samples, highest_in, highest_out;
  double complex *const *const *u, *const *const *out;
  double complex *const *const *du; // if given, the kernel is the linearised one
} sampling;

typedef struct {
  int first, count;
  double *in[RAYL_INPUTS], *direction[RAYL_INPUTS], *out[RAYL_QUANTITIES];
} chunk;

static unsigned inputs_of(const rayl_products *products) {
  return products->reads | (products->reads_heat ? RAYL_BIT(RAYL_HEAT) : 0);
}

// `phases` are e^{i k omega t} for each k.
RAYL_WIDE static void synthesise(const sampling *job, double complex *const *const *u,
                                 const double complex *phases, const chunk *at,
                                 double *const *values) {
  RAYL_EACH_QUANTITY (q, inputs_of(job->products)) {
    RAYL_ZERO(values[q], at->count);
    for (int k = 0; k <= job->highest_in; k++) {
      const double complex *const harmonic = u[k] ? u[k][q] : NULL;
      const double complex phase = phases[k];
      for (int i = 0; harmonic && i < at->count; i++)
        values[q][i] += rayl_inner(phase, harmonic[at->first + i]);
    }
  }
}

static void evaluate(const sampling *job, const double complex *phases, const chunk *at) {
  const double *const *const in = (const double *const *)at->in;
  synthesise(job, job->u, phases, at, at->in);
  if (job->du) {
    synthesise(job, job->du, phases, at, at->direction);
    job->products->linearised(job->fluid, at->count, in, (const double *const *)at->direction,
                              at->out);
  } else {
    job->kernel(job->fluid, at->count, in, at->out);
  }
}

RAYL_WIDE static void analyse(const sampling *job, const double complex *phases, const chunk *at) {
  for (int k = 0; k <= job->highest_out; k++) {
    const double complex weight = (k > 0 ? 2.0 : 1.0) / job->samples * phases[k];
    RAYL_EACH_QUANTITY (q, job->out[k] ? job->products->writes : 0) {
      double complex *const harmonic = job->out[k][q];
      for (int i = 0; harmonic && i < at->count; i++)
        harmonic[at->first + i] += weight * at->out[q][i];
    }
  }
}

// This thread's share of the points. `phases` are [sample][k], with `width` harmonics.
static void add_chunks(const sampling *job, const double complex *phases, int width, int count) {
  RAYL_SCRATCH(scratch);
  chunk at = {0};
  RAYL_EACH_QUANTITY (q, inputs_of(job->products))
    at.in[q] = RAYL_NEW(&scratch, double, 2 * CHUNK), at.direction[q] = at.in[q] + CHUNK;
  RAYL_EACH_QUANTITY (q, job->products->writes) at.out[q] = RAYL_NEW(&scratch, double, CHUNK);
#pragma omp for
  for (int first = 0; first < count; first += CHUNK) {
    at.first = first, at.count = rayl_min(CHUNK, count - first);
    const double complex *now = phases;
    for (int n = 0; n < job->samples; n++, now += width) {
      evaluate(job, now, &at);
      analyse(job, now, &at);
    }
  }
}

// The samples lie `step` apart in omega t.
static void add_sampled(const sampling *job, double step, int count) {
  RAYL_SCRATCH(scratch);
  const int width = rayl_max(job->highest_in, job->highest_out) + 1;
  double complex *const phases = RAYL_NEW(&scratch, double complex, (job->samples * width));
  for (int n = 0, i = 0; n < job->samples; n++)
    for (int k = 0; k < width; k++) phases[i++] = rayl_phase(step * n * k);
#pragma omp parallel if (count > 16 * CHUNK)
  add_chunks(job, phases, width, count);
}

// The quadratic part repeats after half a period, in which two samples give its mean, and three its
// harmonic 2.
void rayl_products_add_second_order(const rayl_products *products, const rayl_fluid *fluid, int k,
                                    int count, double complex *const *first,
                                    double complex *const *out) {
  double complex *const *const harmonics[] = {NULL, first};
  double complex *const *const results[] = {k == 0 ? out : NULL, NULL, out};
  const sampling job = {
      products, products->quadratic, fluid, k == 0 ? 2 : 3, 1, k, harmonics, results, NULL};
  add_sampled(&job, RAYL_PI / job.samples, count);
}

int rayl_products_samples(const rayl_products *products, int highest) {
  return ((products->degree ? products->degree : 3) + 1) * highest + 1;
}

void rayl_products_add_linearised(const rayl_products *products, const rayl_fluid *fluid,
                                  int highest, int count, double complex *const *const *u,
                                  double complex *const *const *du,
                                  double complex *const *const *out) {
  const int samples = rayl_products_samples(products, highest);
  const sampling job = {products, products->terms, fluid, samples, highest, highest, u, out, du};
  add_sampled(&job, 2 * RAYL_PI / samples, count);
}

void rayl_products_add_harmonics(const rayl_products *products, const rayl_fluid *fluid,
                                 int highest, int count, double complex *const *const *u,
                                 double complex *const *const *out) {
  rayl_products_add_linearised(products, fluid, highest, count, u, NULL, out);
}
