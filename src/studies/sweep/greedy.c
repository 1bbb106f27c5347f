// SPDX-License-Identifier: GPL-3.0-or-later
// The error is tried at a few places between each two samples, and at each pole, where a narrow
// peak could slip between those.
#include "studies/sweep/greedy.h"

#include <stdlib.h>

enum { PARTS = 4 };
static const double ROW_AIM = 0.25;     // of the tolerance
static const double WATCHED_AIM = 1e-5; // which gives the resonances
static const double HOPELESS = 0.1;     // larger errors say nothing of where they come from
static const double OFF_POLE = 1e-4;    // how near a solve between the rows may come to a pole
static const double LOUDER = 1.2;

double rayl_fit_excess(const rayl_sampling *sampling, rayl_line_place place,
                       rayl_surrogate_error error) {
  const double tolerance = sampling->tolerance;
  const double watched = error.watched / fmax(WATCHED_AIM, tolerance / 10);
  return place.point < 0 ? watched : fmax(watched, error.row / (ROW_AIM * tolerance));
}

typedef struct {
  rayl_line_place place;
  double urgency;
  bool failing;
} candidate;

typedef struct {
  const rayl_sampling *sampling;
  const rayl_surrogate *surrogate;
  double low, high; // of the gap
  candidate best;
  rayl_line_place loudest;
  double loudness;
} search;

static rayl_line_place snapped(const search *s, double x, double within) {
  if (!s->sampling->whole) return (rayl_line_place){x, -1};
  const rayl_line_place place = rayl_line_snap(s->sampling->line, x, within);
  return place.x > s->low && place.x < s->high ? place : (rayl_line_place){x, -1};
}

static void try_place(search *s, rayl_line_place place) {
  if (!(place.x > s->low && place.x < s->high)) return;
  const rayl_surrogate_error error = rayl_surrogate_evaluate(s->surrogate, place.x);
  const double excess = rayl_fit_excess(s->sampling, place, error);
  const double most =
      rayl_fit_excess(s->sampling, place, (rayl_surrogate_error){HOPELESS, HOPELESS});
  const candidate tried = {place, fmin(excess, most) * sqrt(s->high - s->low), excess > 1};
  if (tried.failing != s->best.failing ? tried.failing : tried.urgency > s->best.urgency)
    s->best = tried;
  const double loudness = s->surrogate->scales[s->sampling->watched];
  if (place.point >= 0 && loudness > s->loudness) s->loudest = place, s->loudness = loudness;
}

static void search_gap(search *s, int pole_count, const double complex *poles) {
  const double gap = s->high - s->low;
  s->best = (candidate){.urgency = -1};
  for (int n = 0; n < PARTS - 1; n++) { // from the middle outwards
    const double share = (double)((PARTS / 2 - 1 + n) % (PARTS - 1) + 1) / PARTS;
    try_place(s, snapped(s, s->low * pow(s->high / s->low, share), gap / PARTS));
  }
  for (const double complex *pole = poles; pole < poles + pole_count; pole++) {
    const double x = creal(*pole), width = fabs(cimag(*pole));
    if (x <= s->low || x >= s->high || width > gap / PARTS) continue;
    const rayl_line_place row = snapped(s, x, gap);
    if (row.point >= 0) try_place(s, row);
    if (row.point < 0 || fabs(row.x - x) > 10 * width)
      try_place(s, (rayl_line_place){x + fmax(width, OFF_POLE * x), -1});
  }
}

static int by_urgency(const void *first, const void *second) {
  const candidate *const a = first, *const b = second;
  if (a->failing != b->failing) return b->failing - a->failing;
  if (a->urgency != b->urgency) return a->urgency < b->urgency ? 1 : -1;
  return a->place.x < b->place.x ? -1 : 1;
}

rayl_proposal rayl_greedy_propose(rayl_arena *arena, const rayl_sampling *sampling,
                                  const rayl_surrogate *surrogate, int count,
                                  const rayl_sample *samples) {
  RAYL_SCRATCH(scratch);
  search s = {sampling, surrogate, .loudest.point = -1};
  for (int i = 0; i < count; i++)
    s.loudness = fmax(s.loudness, LOUDER * samples[i].scales[sampling->watched]);
  double complex *poles = NULL;
  const int pole_count =
      surrogate ? rayl_rational_poles(&scratch, &surrogate->linear.fine, &poles) : 0;
  candidate *const best = RAYL_NEW(&scratch, candidate, count);
  rayl_proposal proposal = {.places = RAYL_NEW(arena, rayl_line_place, count)};
  for (int i = 0; i + 1 < count; i++) {
    s.low = samples[i].place.x, s.high = samples[i + 1].place.x;
    if (surrogate)
      search_gap(&s, pole_count, poles);
    else
      s.best = (candidate){snapped(&s, (s.low + s.high) / 2, (s.high - s.low) / PARTS),
                           s.high - s.low, true};
    if (s.best.place.x > s.low && s.best.place.x < s.high) best[proposal.count++] = s.best;
  }
  qsort(best, (size_t)proposal.count, sizeof *best, by_urgency);
  for (int i = 0; i < proposal.count; i++)
    proposal.places[i] = best[i].place, proposal.failing += best[i].failing;
  proposal.loudest = s.loudest;
  return proposal;
}
