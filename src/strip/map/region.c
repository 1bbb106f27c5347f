// SPDX-License-Identifier: GPL-3.0-or-later
// Checks the walls against each other, then tries maps from the straight blend to nearly conformal
// ones and keeps the one that will cost the solver least.
#include "strip/map/region.h"

#include "base/numbers.h"
#include "geometry/contour/contour.h"
#include "geometry/contour/label.h"
#include "geometry/curve/measures.h"
#include "strip/map/blend_cost.h"
#include "strip/map/blend_relax.h"

enum { FEWEST_BENDS = 4, PLENTY_OF_MODES = 32, MOST_RELAXED_MODES = 128 };

static rayl_status check_hole(const rayl_case *definition, rayl_curve inner, rayl_curve outer) {
  RAYL_SCRATCH(scratch);
  const double size = rayl_curve_size(outer);
  const char *fault = NULL, *remedy = "Move or shrink the hole.";
  rayl_curve_minimum place = rayl_curve_clearance(inner, outer);
  if (fabs(place.length) <= 1e-7 * size) {
    fault = "touches the outer wall";
  } else if (rayl_curve_crosses(inner, &outer, &place.z) ||
             (place.length < 0 && place.length > -1e-3 * size)) {
    fault = "crosses the outer wall";
  } else if (place.length < 0) {
    fault = "lies outside the outer wall";
    if (rayl_curve_clearance(outer, inner).length > 0) remedy = "Exchange `inner` and `outer`.";
  }
  if (!fault) return RAYL_OK;
  return rayl_fail(RAYL_INPUT, "%s:%d: the inner wall %s at %s. %s", definition->file,
                   definition->walls[RAYL_INNER].line, fault,
                   rayl_point_label(&scratch, place.z, size), remedy);
}

typedef struct {
  rayl_blend blend;
  double work; // infinite until a map is found
} choice;

// Returns the candidate's work.
static double consider(choice *best, const rayl_blend *candidate) {
  const double work = rayl_blend_estimate(candidate).work;
  double complex fold;
  if (work >= best->work) return work;
  if (rayl_blend_folds(candidate, &fold)) return INFINITY;
  *best = (choice){*candidate, work};
  return work;
}

// Fields vary as powers of the distance from a small hole, which a grading of log(outer / inner)
// resolves best. Waves want none, so a wide hole gets none.
static double grading(const rayl_blend *blend) {
  if (blend->collapsed) return 0;
  const double ratio =
      rayl_curve_length(blend->terms[RAYL_OUTER]) / rayl_curve_length(blend->terms[RAYL_INNER]);
  return fmax(0, log(ratio / 2));
}

static int shape_modes(const rayl_blend *blend) {
  int modes = 1;
  for (int side = blend->collapsed; side < RAYL_SIDES; side++) {
    const rayl_curve wall = blend->terms[side];
    modes = rayl_max(modes, rayl_curve_chop(wall, 0.01 * rayl_curve_size(wall)).modes);
  }
  return modes;
}

// Softens the relaxation for as long as that pays.
static void try_relaxing(rayl_arena *arena, const rayl_blend *straight, int modes, int bends,
                         choice *best) {
  rayl_relaxation *const relaxation = rayl_relaxation_create(arena, straight, modes, bends);
  double before = INFINITY;
  for (int softening = 0; softening < 4; softening++) {
    rayl_blend relaxed;
    if (!rayl_relaxation_run(arena, relaxation, pow(0.1, softening + 1), &relaxed)) continue;
    const double work = consider(best, &relaxed);
    if (work > 0.9 * before && isfinite(before)) return;
    before = work;
  }
}

// Starts t at a landmark, so that the relaxation's grid, and its result, turn with the region.
static rayl_blend anchor(rayl_arena *arena, rayl_blend blend) {
  const double start = rayl_curve_landmark(blend.terms[RAYL_OUTER], blend.terms[RAYL_INNER].c[0]);
  for (int side = 0; side < RAYL_SIDES; side++) {
    blend.terms[side] = rayl_curve_resize(arena, blend.terms[side], blend.terms[side].modes);
    rayl_curve_advance(blend.terms[side], start);
  }
  return blend;
}

static choice choose(rayl_arena *arena, const rayl_blend *straight) {
  choice best = {.work = INFINITY};
  consider(&best, straight);
  if (isfinite(best.work) && rayl_blend_estimate(straight).spread < 1.5) return best;
  const rayl_blend anchored = anchor(arena, *straight);
  int modes = 4 + 2 * shape_modes(straight);
  for (int bends = FEWEST_BENDS; bends <= RAYL_MAX_BENDS; bends *= 2, modes *= 2) {
    const double before = best.work;
    try_relaxing(arena, &anchored, rayl_min(modes, MOST_RELAXED_MODES), bends, &best);
    if (isfinite(best.work) && (best.work > 0.8 * before || modes > PLENTY_OF_MODES)) break;
  }
  return best;
}

rayl_status rayl_region_create(rayl_arena *arena, const rayl_problem *problem,
                               rayl_warnings *warnings, const rayl_map **map) {
  RAYL_SCRATCH(scratch);
  const rayl_case *const definition = problem->definition;
  rayl_blend straight = {.collapsed = !definition->walls[RAYL_INNER].line, .count = RAYL_SIDES};
  rayl_curve *const inner = &straight.terms[RAYL_INNER], *const outer = &straight.terms[RAYL_OUTER];
  rayl_contour walls[RAYL_SIDES] = {0};
  for (int side = straight.collapsed; side < RAYL_SIDES; side++) {
    RAYL_TRY(
        rayl_contour_create(&scratch, problem, &definition->walls[side], warnings, &walls[side]));
    straight.terms[side] = walls[side].curve;
  }
  if (straight.collapsed) {
    *inner = rayl_curve_create(&scratch, 0);
    inner->c[0] = rayl_curve_centroid(*outer);
  } else {
    RAYL_TRY(check_hole(definition, *inner, *outer));
  }
  straight.grading = grading(&straight);

  const choice best = choose(&scratch, &straight);
  if (!isfinite(best.work)) {
    double complex fold;
    rayl_blend_folds(&straight, &fold);
    return rayl_fail(RAYL_UNRESOLVED,
                     "%s:%d: every grid tried for this region folds over, the simplest near %s. "
                     "Widen its necks, or make its bays shallower.",
                     definition->file, definition->lines.domain,
                     rayl_point_label(&scratch, fold, rayl_curve_size(*outer)));
  }
  rayl_map *const result = rayl_blend_map(arena, &best.blend);
  for (int side = 0; side < RAYL_SIDES; side++) result->misfit[side] = walls[side].misfit;
  result->work = best.work;
  *map = result;
  return RAYL_OK;
}
