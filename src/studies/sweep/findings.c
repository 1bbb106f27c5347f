// SPDX-License-Identifier: GPL-3.0-or-later
// A fit also has poles that are no resonances. Those that stand for a branch cut or for the far
// spectrum move when the degree changes, and those that stand for noise have next to no residue.
#include "studies/sweep/findings.h"

#include <stdlib.h>

#include "base/files.h"

static const double LEAST_Q = 1;
static const double STEADY = 0.02;    // a pole's move between the two fits, over its half width
static const double FAINTEST = 1e-3;  // its peak, over the whole field there
static const double NARROWEST = 1e-6; // the relative width that a pole without losses is given

enum { HEAD = 4 };

static double strength_of(const rayl_surrogate *surrogate, double complex pole, double width) {
  double *const watched = surrogate->work + surrogate->sampling->watched;
  rayl_rational_residues(&surrogate->linear.fine, pole, surrogate->work);
  const double peak = rayl_watched_size(watched) / width;
  rayl_rational_evaluate(&surrogate->linear.fine, creal(pole) + width, surrogate->work);
  return peak / rayl_watched_size(watched);
}

static int by_frequency(const void *first, const void *second) {
  const double a = creal(*(const double complex *)first),
               b = creal(*(const double complex *)second);
  return (a > b) - (a < b);
}

int rayl_findings_add(rayl_arena *arena, rayl_findings *findings, const rayl_surrogate *surrogate,
                      double low, double high) {
  RAYL_SCRATCH(scratch);
  double complex *poles, *others;
  const int count = rayl_rational_poles(&scratch, &surrogate->linear.fine, &poles);
  const int other_count = rayl_rational_poles(&scratch, &surrogate->linear.rough, &others);
  const int before = findings->count;
  double complex *const all = RAYL_NEW(arena, double complex, before + count);
  if (before) RAYL_COPY(all, findings->resonances, before);
  const rayl_settings *const settings = &surrogate->sampling->settings;
  const bool ideal = rayl_model_is_effective(settings->model) && settings->order == 0;
  for (const double complex *pole = poles; pole < poles + count; pole++) {
    double complex omega = *pole * *pole;
    if (creal(*pole) < 0 || creal(omega) < low * low || creal(omega) >= high * high) continue;
    const double width = fmax(fabs(cimag(*pole)), NARROWEST * creal(*pole));
    double move = INFINITY;
    for (int i = 0; i < other_count; i++) move = fmin(move, cabs(*pole - others[i]));
    if (ideal && fabs(cimag(*pole)) < width) omega = creal(omega);
    if (cimag(omega) <= 0 && -2 * LEAST_Q * cimag(omega) < creal(omega) && move < STEADY * width &&
        strength_of(surrogate, *pole, width) > FAINTEST)
      all[findings->count++] = omega;
  }
  qsort(all, (size_t)findings->count, sizeof *all, by_frequency);
  findings->resonances = all;
  return findings->count - before;
}

const char *rayl_findings_format(rayl_arena *arena, const rayl_findings *findings) {
  rayl_buffer *const text = rayl_buffer_create(arena);
  fprintf(text->stream, "%d,%d,%d,%d", findings->solves, findings->solved_rows,
          findings->fitted_rows, findings->complete);
  for (int i = 0; i < findings->count; i++)
    fprintf(text->stream, ",%.17g,%.17g", creal(findings->resonances[i]),
            cimag(findings->resonances[i]));
  fputc('\n', text->stream);
  if (rayl_buffer_finish(text) != RAYL_OK) rayl_out_of_memory();
  return text->bytes;
}

bool rayl_findings_parse(rayl_arena *arena, char *text, rayl_findings *findings) {
  RAYL_SCRATCH(scratch);
  const int count = rayl_csv_count(text);
  char **const cells = RAYL_NEW(&scratch, char *, count);
  if (count < HEAD || (count - HEAD) % 2 || !rayl_csv_split(text, count, cells)) return false;
  int head[HEAD];
  for (int i = 0; i < HEAD; i++) head[i] = (int)strtol(cells[i], NULL, 10);
  *findings = (rayl_findings){head[0],
                              head[1],
                              head[2],
                              head[3],
                              (count - HEAD) / 2,
                              RAYL_NEW(arena, double complex, (count - HEAD) / 2)};
  for (int i = 0; i < findings->count; i++)
    findings->resonances[i] =
        rayl_complex(rayl_csv_value(cells[HEAD + 2 * i]), rayl_csv_value(cells[HEAD + 2 * i + 1]));
  return true;
}
