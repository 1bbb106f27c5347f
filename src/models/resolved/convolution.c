// SPDX-License-Identifier: GPL-3.0-or-later
// One block of the domain at a time goes to its points, from harmonics to times, through the
// generated kernel and back. Time runs backward, as FFTW has it; a product does not notice.
// Two neighbouring points go as one complex signal a + ib, for which FFTW has vector code.
#include "models/resolved/convolution.h"

#include <omp.h>

#include "base/numbers.h"

// A thread's arrays for each quantity in use: harmonics [k][point], and times [sample][point].
typedef struct {
  double complex *harmonics[RAYL_QUANTITIES];
  double *in[RAYL_INPUTS], *out[RAYL_QUANTITIES];
  double *heat;
  double complex *paired; // [harmonic, of either sign][pair of points]
} block_work;

static int points_of(const rayl_convolution *convolution) {
  return convolution->spaces[0]->domain->block_size;
}
static int times_size(const rayl_convolution *convolution) {
  return convolution->samples * points_of(convolution);
}
static int harmonics_size(const rayl_convolution *convolution) {
  return (convolution->highest + 1) * points_of(convolution);
}
static unsigned in_use(const rayl_convolution *convolution) {
  return convolution->equations->products->reads | convolution->equations->products->writes;
}
static int work_size(const rayl_convolution *convolution) {
  return __builtin_popcount(in_use(convolution)) *
             (harmonics_size(convolution) + times_size(convolution)) +
         2 * times_size(convolution);
}

// FFTW has straight-line code for every length to 16, and for 20 and 25.
static int sample_count(int least) {
  return least <= 16 ? least : least > 20 && least <= 25 ? 25 : rayl_plan_length(least);
}

rayl_convolution rayl_convolution_create(rayl_arena *arena, const rayl_equations *equations,
                                         const rayl_space *const spaces[2], int highest) {
  const rayl_domain *const domain = spaces[0]->domain;
  const int samples = sample_count(rayl_products_samples(equations->products, highest));
  const int read = __builtin_popcount(equations->products->reads);
  rayl_convolution convolution = {
      .equations = equations,
      .spaces = {spaces[0], spaces[1]},
      .highest = highest,
      .samples = samples,
      .to_time = rayl_plan(RAYL_PLAN_BACKWARD, samples, domain->block_size / 2),
      .to_harmonics = rayl_plan(RAYL_PLAN_FORWARD, samples, domain->block_size / 2),
      .gathered = RAYL_NEW(arena, double complex, ((highest + 1) * spaces[1]->work_size)),
      .state = RAYL_NEW(arena, double, ((size_t)(read * samples) * (size_t)domain->points.count)),
  };
  convolution.size = rayl_convolution_offset(&convolution, highest + 1);
  convolution.work =
      RAYL_NEW(arena, double complex, (omp_get_max_threads() * work_size(&convolution)));
  return convolution;
}

static block_work work_of_thread(const rayl_convolution *convolution) {
  block_work work = {0};
  double complex *next = convolution->work + omp_get_thread_num() * work_size(convolution);
  RAYL_EACH_QUANTITY (q, in_use(convolution)) {
    work.harmonics[q] = next;
    work.in[q] = (double *)(next + harmonics_size(convolution));
    work.out[q] = work.in[q] + times_size(convolution);
    next += harmonics_size(convolution) + times_size(convolution);
  }
  work.paired = next;
  work.heat = (double *)(next + times_size(convolution));
  return work;
}

static double complex *gathered(const rayl_convolution *convolution, int k) {
  return convolution->gathered + k * convolution->spaces[1]->work_size;
}

// Where a harmonic's values go. The mean is real, so it passes through `out`.
static void values_of(const rayl_convolution *convolution, const block_work *work, int k,
                      double **values) {
  RAYL_EACH_QUANTITY (q, in_use(convolution))
    values[q] = k == 0 ? work->out[q] : (double *)(work->harmonics[q] + k * points_of(convolution));
}

// Re(u e^{ikt}) = (u e^{ikt} + conj(u) e^{-ikt}) / 2
static inline void pair_up(const rayl_convolution *convolution, const double *mean,
                           const double complex *restrict harmonics,
                           double complex *restrict paired) {
  const int pairs = points_of(convolution) / 2, highest = convolution->highest;
  RAYL_COPY(paired, mean, pairs);
  RAYL_ZERO(paired + (highest + 1) * pairs, (convolution->samples - 2 * highest - 1) * pairs);
  for (int k = 1; k <= highest; k++) {
    const double complex *const u = harmonics + 2 * k * pairs;
    double complex *const up = paired + k * pairs;
    double complex *const down = paired + (convolution->samples - k) * pairs;
#pragma omp simd
    for (int j = 0; j < pairs; j++) {
      const double complex a = u[2 * j] / 2, b = u[2 * j + 1] / 2;
      up[j] = rayl_complex(creal(a) - cimag(b), creal(b) + cimag(a));
      down[j] = rayl_complex(creal(a) + cimag(b), creal(b) - cimag(a));
    }
  }
}

static inline void separate(const rayl_convolution *convolution,
                            const double complex *restrict paired, double *restrict mean,
                            double complex *restrict harmonics) {
  const int pairs = points_of(convolution) / 2;
  const double scale = 1.0 / convolution->samples;
  for (int j = 0; j < 2 * pairs; j++) mean[j] = scale * ((const double *)paired)[j];
  for (int k = 1; k <= convolution->highest; k++) {
    double complex *const u = harmonics + 2 * k * pairs;
    const double complex *const up = paired + k * pairs;
    const double complex *const down = paired + (convolution->samples - k) * pairs;
    for (int j = 0; j < pairs; j++) {
      const double complex sum = scale * (up[j] + down[j]), gap = scale * (up[j] - down[j]);
      u[2 * j] = rayl_complex(creal(sum), cimag(gap));
      u[2 * j + 1] = rayl_complex(cimag(sum), -creal(gap));
    }
  }
}

RAYL_WIDE static void to_times(const rayl_convolution *convolution, const block_work *work,
                               int block, double *const *times) {
  const unsigned reads = convolution->equations->products->reads;
  double *values[RAYL_QUANTITIES] = {0};
  for (int k = 0; k <= convolution->highest; k++) {
    values_of(convolution, work, k, values);
    rayl_space_evaluate_block(convolution->spaces[k > 0], reads, gathered(convolution, k), block,
                              values);
  }
  RAYL_EACH_QUANTITY (q, reads) {
    pair_up(convolution, work->out[q], work->harmonics[q], work->paired);
    fftw_execute_dft(convolution->to_time, work->paired, (double complex *)times[q]);
  }
}

RAYL_WIDE static void to_harmonics(const rayl_convolution *convolution, const block_work *work,
                                   int block) {
  const unsigned writes = convolution->equations->products->writes;
  RAYL_EACH_QUANTITY (q, writes) {
    fftw_execute_dft(convolution->to_harmonics, (double complex *)work->out[q], work->paired);
    separate(convolution, work->paired, work->out[q], work->harmonics[q]);
  }
  double *values[RAYL_QUANTITIES] = {0};
  for (int k = 0; k <= convolution->highest; k++) {
    values_of(convolution, work, k, values);
    rayl_space_integrate_block(convolution->spaces[k > 0], writes, values, block,
                               gathered(convolution, k));
  }
}

static void state_of_block(const rayl_convolution *convolution, int block, double **state) {
  const unsigned reads = convolution->equations->products->reads;
  const size_t size = (size_t)times_size(convolution);
  double *next = convolution->state + (size_t)(block * __builtin_popcount(reads)) * size;
  RAYL_EACH_QUANTITY (q, reads) state[q] = next, next += size;
}

// The work starts as zeros, which is what a case without heat has.
static double *heat_of_block(const rayl_convolution *convolution, const block_work *work,
                             int block) {
  const int count = points_of(convolution);
  for (int n = 0; convolution->heat && n < convolution->samples; n++) {
    const double complex phase = rayl_phase(2 * RAYL_PI * n / convolution->samples);
    for (int j = 0; j < count; j++)
      work->heat[n * count + j] = creal(phase * convolution->heat[block * count + j]);
  }
  return work->heat;
}

static void add(const rayl_convolution *convolution, bool linearised, const double complex *u,
                double complex *load) {
  const rayl_products *const products = convolution->equations->products;
  const rayl_fluid *const fluid = convolution->equations->fluid;
  for (int k = 0; k <= convolution->highest; k++)
    rayl_space_gather(convolution->spaces[k > 0], products->reads,
                      u + rayl_convolution_offset(convolution, k), gathered(convolution, k));
#pragma omp parallel for schedule(guided, 4)
  for (int block = 0; block < convolution->spaces[0]->domain->blocks; block++) {
    const block_work work = work_of_thread(convolution);
    double *state[RAYL_INPUTS] = {[RAYL_HEAT] = heat_of_block(convolution, &work, block)};
    state_of_block(convolution, block, state);
    to_times(convolution, &work, block, linearised ? work.in : state);
    if (linearised)
      products->linearised(fluid, times_size(convolution), (const double *const *)state,
                           (const double *const *)work.in, work.out);
    else
      products->terms(fluid, times_size(convolution), (const double *const *)state, work.out);
    to_harmonics(convolution, &work, block);
  }
  for (int k = 0; k <= convolution->highest; k++)
    rayl_space_scatter(convolution->spaces[k > 0], products->writes, gathered(convolution, k),
                       load + rayl_convolution_offset(convolution, k));
}

void rayl_convolution_add(const rayl_convolution *convolution, const double complex *u,
                          double complex *load) {
  add(convolution, false, u, load);
}

void rayl_convolution_add_linearised(const rayl_convolution *convolution, const double complex *du,
                                     double complex *load) {
  add(convolution, true, du, load);
}
