// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/trapezoids.h"

#include "base/keyed.h"
#include "base/numbers.h"

// The cosine of the steepest slope, about 80 degrees, which the bell of a horn may reach.
static const double STEEPEST = 0.17;

// Over one trapezoid, the height changes by this factor and a side turns by this angle at most.
static const double TAPER = 3, TURN = 0.7;

enum { SPARE_TRAPEZOIDS = 4000, DEEPEST = 14 };

// The real part is along the sweep.
static double complex turned(const rayl_trapezoids *all, int side, double t) {
  return rayl_side_at(&all->section->sides[side], t).z * conj(all->direction);
}

static double parameter_at(const rayl_trapezoids *all, int side, double along) {
  const double first = creal(turned(all, side, 0)), last = creal(turned(all, side, 1));
  if (fabs(along - first) <= all->tolerance) return 0;
  if (fabs(along - last) <= all->tolerance) return 1;
  if (all->section->sides[side].form == RAYL_STRAIGHT) return (along - first) / (last - first);
  double t = 0.5;
  for (int bit = 2; bit < 54; bit++)
    t += ldexp((creal(turned(all, side, t)) < along) == (first < last) ? 1 : -1, -bit);
  return t;
}

static bool runs_along(const rayl_side *side, double complex direction) {
  const int steps = side->form == RAYL_STRAIGHT ? 1 : 256;
  const double sign = creal((side->to - side->from) * conj(direction)) > 0 ? 1 : -1;
  for (int j = 0; j <= steps; j++) {
    const double complex tangent = rayl_side_at(side, (double)j / steps).t * conj(direction);
    if (sign * creal(tangent) < STEEPEST * cabs(tangent)) return false;
  }
  return true;
}

static bool is_good(const rayl_trapezoids *all, const rayl_trapezoid *piece, double sag) {
  const double(*const t)[2] = piece->t;
  const int *const side = piece->side;
  const rayl_patch patch = {all->section->sides,
                            {rayl_side_at(&all->section->sides[side[0]], t[0][0]).z,
                             rayl_side_at(&all->section->sides[side[0]], t[0][1]).z,
                             rayl_side_at(&all->section->sides[side[1]], t[1][1]).z,
                             rayl_side_at(&all->section->sides[side[1]], t[1][0]).z},
                            {{side[0], {t[0][0], t[0][1]}},
                             {.side = RAYL_INTERIOR},
                             {side[1], {t[1][1], t[1][0]}},
                             {.side = RAYL_INTERIOR}}};
  enum { STEPS = 8 };
  double least = INFINITY, most = 0, bulge = 0;
  for (int j = 0; j <= STEPS; j++)
    for (int v = 0; v < 2; v++) {
      const double complex at = rayl_complex((double)j / STEPS, v);
      const rayl_map_jet jet = rayl_patch_at(&patch, at);
      // The two sides must keep pace, or the lines between them would lean.
      const double complex rise = jet.d[1] * conj(all->direction);
      const double slope = fabs(carg(jet.d[0] * conj(all->direction)));
      if (cimag(rise) * 0.3 * cos(slope) < fabs(creal(rise))) return false;
      least = fmin(least, cimag(rise));
      most = fmax(most, cimag(rise));
      bulge = fmax(bulge, cabs(jet.z - rayl_bilinear_at(patch.corner, at).z));
    }
  return most <= TAPER * least && bulge <= sag * least &&
         rayl_stretch_is_simple(patch.sides, patch.edge[0], TURN, most) &&
         rayl_stretch_is_simple(patch.sides, patch.edge[2], TURN, most);
}

static bool add(rayl_trapezoids *all, rayl_trapezoid piece, double sag, int depth) {
  if (all->count >= 3 * all->section->side_count + SPARE_TRAPEZOIDS) return false;
  if (is_good(all, &piece, sag)) {
    all->all[all->count++] = piece;
    return true;
  }
  const int lower = piece.side[0];
  const double middle =
      creal(turned(all, lower, piece.t[0][0]) + turned(all, lower, piece.t[0][1])) / 2;
  rayl_trapezoid right = piece;
  piece.station[1] = right.station[0] = all->station_count++;
  for (int i = 0; i < 2; i++)
    piece.t[i][1] = right.t[i][0] = parameter_at(all, piece.side[i], middle);
  return depth < DEEPEST && add(all, piece, sag, depth + 1) && add(all, right, sag, depth + 1);
}

static double *find_stations(rayl_arena *arena, rayl_trapezoids *all) {
  const int sides = all->section->side_count;
  rayl_keyed *const order = RAYL_NEW(arena, rayl_keyed, sides);
  double *const along = RAYL_NEW(arena, double, sides);
  for (int s = 0; s < sides; s++) order[s] = (rayl_keyed){creal(turned(all, s, 0)), s};
  rayl_keyed_sort(sides, order);
  for (int j = 0; j < sides; j++) {
    if (!j || order[j].key - along[all->station_count - 1] > all->tolerance / 2)
      along[all->station_count++] = order[j].key;
    all->vertex_station[order[j].index] = all->station_count - 1;
  }
  return along;
}

// A trapezoid stays open from slab to slab for as long as it has the same two sides.
typedef struct {
  int upper, first, last; // `last` is 0 if none is open
} opening;

static bool close_opening(rayl_trapezoids *all, const double *along, int lower, opening open,
                          double sag) {
  if (!open.last) return true;
  rayl_trapezoid piece = {{open.first, open.last}, {lower, open.upper}, {{0}}};
  for (int end = 0; end < 2; end++) {
    for (int i = 0; i < 2; i++)
      piece.t[i][end] = parameter_at(all, piece.side[i], along[piece.station[end]]);
    const double complex rise =
        turned(all, open.upper, piece.t[1][end]) - turned(all, lower, piece.t[0][end]);
    if (cimag(rise) <= 4 * all->tolerance) return false;
  }
  return add(all, piece, sag, 0);
}

static bool sweep(rayl_trapezoids *all, const double *along, const int *end_station, double sag) {
  RAYL_SCRATCH(scratch);
  const int sides = all->section->side_count, slabs = all->station_count - 1;
  rayl_keyed *const crossing = RAYL_NEW(&scratch, rayl_keyed, sides);
  opening *const open = RAYL_NEW(&scratch, opening, sides);
  for (int slab = 0; slab < slabs; slab++) {
    const double middle = (along[slab] + along[slab + 1]) / 2;
    int count = 0;
    for (int s = 0; s < sides; s++)
      if ((all->vertex_station[s] <= slab) != (end_station[s] <= slab))
        crossing[count++] = (rayl_keyed){cimag(turned(all, s, parameter_at(all, s, middle))), s};
    rayl_keyed_sort(count, crossing);
    for (int j = 0; j + 1 < count; j += 2) {
      const int lower = crossing[j].index, upper = crossing[j + 1].index;
      if (!open[lower].last || open[lower].upper != upper) {
        if (!close_opening(all, along, lower, open[lower], sag)) return false;
        open[lower] = (opening){.upper = upper, .first = slab};
      }
      open[lower].last = slab + 1;
    }
  }
  for (int s = 0; s < sides; s++)
    if (!close_opening(all, along, s, open[s], sag)) return false;
  return true;
}

bool rayl_trapezoids_create(rayl_arena *arena, const rayl_section *section,
                            double complex direction, double sag, rayl_trapezoids *trapezoids) {
  const int sides = section->side_count;
  *trapezoids = (rayl_trapezoids){
      .section = section,
      .direction = direction,
      .tolerance = 1e-12 * (section->size + cabs(section->low)),
      .vertex_station = RAYL_NEW(arena, int, sides),
  };
  const double *const along = find_stations(arena, trapezoids);
  int *const end_station = RAYL_NEW(arena, int, sides);
  for (int s = 0; s < sides; s++) {
    end_station[s] = trapezoids->vertex_station[rayl_side_after(section, s)];
    const bool across = end_station[s] == trapezoids->vertex_station[s];
    if (across ? section->sides[s].form != RAYL_STRAIGHT
               : !runs_along(&section->sides[s], direction))
      return false;
  }
  trapezoids->all = RAYL_NEW(arena, rayl_trapezoid, 3 * sides + SPARE_TRAPEZOIDS);
  return sweep(trapezoids, along, end_station, sag);
}
