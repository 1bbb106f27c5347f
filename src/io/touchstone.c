// SPDX-License-Identifier: GPL-3.0-or-later
// The format has the time factor e^{+j omega t} and one real impedance R for all ports. Unit waves
// into the ducts give the pressures P = 1 + S and the flows U = (1 - S) / Z, so its matrix is the
// conjugate of (P - R U)(P + R U)^-1.
#include "io/touchstone.h"

#include <lapacke.h>
#include <stdlib.h>

#include "base/files.h"
#include "base/version.h"

// To LAPACK the rows are columns, so its solve is a division from the right.
static double complex *renormalized(rayl_arena *arena, int n, const rayl_network_point *point,
                                    double reference) {
  double complex *const out = RAYL_NEW(arena, double complex, (2 * n * n)), *const in = out + n * n;
  for (int i = 0; i < n * n; i++) {
    const double unit = i / n == i % n;
    const double complex pressure = unit + point->matrix[i];
    const double complex flow = reference * (unit - point->matrix[i]) / point->impedances[i / n];
    out[i] = conj(pressure - flow), in[i] = conj(pressure + flow);
  }
  LAPACKE_zgesv(LAPACK_COL_MAJOR, n, n, in, n, RAYL_NEW(arena, int, n), out, n);
  return out;
}

// Two ports go column by column on one line. More go row by row, with at most four values a line.
static void print_point(FILE *out, int n, double frequency, const double complex *matrix) {
  fprintf(out, "%.15g", frequency);
  for (int i = 0; i < n * n; i++) {
    const double complex value = matrix[n == 2 ? i % n * n + i / n : i];
    fprintf(out, "%s %.15g %.15g", n > 2 && i > 0 && i % n % 4 == 0 ? "\n" : "", creal(value),
            cimag(value));
  }
  fputc('\n', out);
}

static int by_frequency(const void *first, const void *second) {
  const rayl_network_point *const a = first, *const b = second;
  return (a->frequency > b->frequency) - (a->frequency < b->frequency);
}

rayl_status rayl_touchstone_write(rayl_transaction *transaction, const rayl_network *network) {
  RAYL_SCRATCH(scratch);
  const int n = network->ports;
  rayl_buffer *const text = rayl_buffer_create(&scratch);
  fprintf(text->stream,
          "! rayl " RAYL_VERSION
          ". The voltage is the mean pressure, and the current the volume flow.\n"
          "! The time factor is exp(+j omega t). R is density times c over the area of port 1.\n"
          "# Hz S RI R %.15g\n",
          network->reference);
  qsort(network->points, (size_t)network->count, sizeof *network->points, by_frequency);
  for (int i = 0; i < network->count; i++) {
    RAYL_SCRATCH(own);
    const rayl_network_point *const point = &network->points[i];
    if (i == 0 || point->frequency > point[-1].frequency)
      print_point(text->stream, n, point->frequency,
                  renormalized(&own, n, point, network->reference));
  }
  RAYL_TRY(rayl_buffer_finish(text));
  return rayl_transaction_write(transaction, rayl_arena_format(&scratch, "sweep.s%dp", n),
                                text->bytes, text->size);
}
