// SPDX-License-Identifier: GPL-3.0-or-later
// Cuts the sides into nearly straight pieces, and sweeps along x for pairs whose boxes overlap.
// Such a pair is halved until its chords are either clearly apart or as good as the curves.
#include "geometry/section/contact.h"

#include <stdlib.h>

#include "geometry/segment.h"

typedef struct {
  const rayl_side *side;
  double a, b;
  double complex from, to;
  double turn, bulge; // bounds on its angle to the chord, and on its distance from it
  int loop, number, next;
} piece;

static piece cut(piece whole, double a, double b) {
  const rayl_curve_jet jets[] = {rayl_side_at(whole.side, a), rayl_side_at(whole.side, (a + b) / 2),
                                 rayl_side_at(whole.side, b)};
  piece part = whole;
  part.a = a, part.b = b, part.from = jets[0].z, part.to = jets[2].z, part.turn = 0;
  for (int j = 0; j < 3 && whole.side->form != RAYL_STRAIGHT; j++)
    part.turn = fmax(part.turn, 1.25 * fabs(carg(jets[j].t * conj(part.to - part.from))));
  part.bulge = part.turn * cabs(part.to - part.from) / 2;
  return part;
}

static piece half(piece p, int which) {
  const double middle = (p.a + p.b) / 2;
  return which ? cut(p, middle, p.b) : cut(p, p.a, middle);
}

static double distance_to_chord(piece p, double complex z) {
  return rayl_segment_distance(p.from, p.to, z);
}

static double chord_distance(piece p, piece q, double complex *z) {
  const double complex u = p.to - p.from, v = q.to - q.from;
  const double s = rayl_cross(q.from - p.from, v) / rayl_cross(u, v);
  *z = p.from + s * u;
  double least = s >= 0 && s <= 1 ? distance_to_chord(q, *z) : INFINITY;
  const double complex ends[] = {p.from, p.to, q.from, q.to};
  for (int j = 0; j < 4; j++) {
    const double distance = distance_to_chord(j < 2 ? q : p, ends[j]);
    if (distance < least) least = distance, *z = ends[j];
  }
  return least;
}

static bool meet(piece p, piece q, double touch, double complex *z) { // NOLINT(misc-no-recursion)
  const double distance = chord_distance(p, q, z), slack = p.bulge + q.bulge;
  if (distance > touch + slack) return false;
  if (slack < touch) return true;
  const piece bent = p.bulge > q.bulge ? p : q, other = p.bulge > q.bulge ? q : p;
  return meet(half(bent, 0), other, touch, z) || meet(half(bent, 1), other, touch, z);
}

// For pieces that join, p before q. Each stays within a wedge about its chord.
static bool meet_again(piece p, piece q, double touch, double complex *z) {
  for (int depth = 0; depth < 30; depth++) {
    if (fabs(carg((q.to - q.from) * conj(p.from - p.to))) > p.turn + q.turn) return false;
    if (meet(half(p, 0), q, touch, z) || meet(half(p, 1), half(q, 1), touch, z)) return true;
    p = half(p, 1), q = half(q, 0);
  }
  return false;
}

static piece *cut_all(rayl_arena *arena, const rayl_section *section, int *count) {
  int total = 0;
  for (int i = 0; i < section->side_count; i++) total += section->sides[i].panels;
  piece *const pieces = RAYL_NEW(arena, piece, total);
  *count = 0;
  for (int l = 0; l < section->loop_count; l++) {
    const rayl_loop loop = section->loops[l];
    const int first = *count;
    for (const rayl_side *side = loop.sides; side < loop.sides + loop.count; side++)
      for (int j = 0; j < side->panels; j++, ++*count) {
        const piece whole = {.side = side, .loop = l, .number = *count, .next = *count + 1};
        pieces[*count] = cut(whole, (double)j / side->panels, (j + 1.0) / side->panels);
      }
    pieces[*count - 1].next = first;
  }
  return pieces;
}

static double left(const piece *p) { return fmin(creal(p->from), creal(p->to)) - p->bulge; }
static double right(const piece *p) { return fmax(creal(p->from), creal(p->to)) + p->bulge; }
static double bottom(const piece *p) { return fmin(cimag(p->from), cimag(p->to)) - p->bulge; }
static double top(const piece *p) { return fmax(cimag(p->from), cimag(p->to)) + p->bulge; }

static int by_left(const void *a, const void *b) {
  return (left(a) > left(b)) - (left(a) < left(b));
}

bool rayl_contact_find(const rayl_section *section, rayl_contact *contact) {
  RAYL_SCRATCH(scratch);
  int count;
  piece *const pieces = cut_all(&scratch, section, &count);
  qsort(pieces, (size_t)count, sizeof *pieces, by_left);
  const double touch = RAYL_SAME_POINT * section->size;
  for (const piece *p = pieces; p < pieces + count; p++)
    for (const piece *q = p + 1; q < pieces + count && left(q) <= right(p) + touch; q++) {
      if (bottom(q) > top(p) + touch || bottom(p) > top(q) + touch) continue;
      const bool joined = p->next == q->number || q->next == p->number;
      if (p->side == q->side && (joined || cabs(p->to - p->from) < touch)) continue;
      double complex z;
      if (!(!joined                ? meet(*p, *q, touch, &z)
            : p->next == q->number ? meet_again(*p, *q, touch, &z)
                                   : meet_again(*q, *p, touch, &z)))
        continue;
      const piece *const first = p->number < q->number ? p : q, *const second = first == p ? q : p;
      *contact = (rayl_contact){{first->loop, second->loop}, {first->side, second->side}, z};
      return true;
    }
  return false;
}
