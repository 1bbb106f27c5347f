// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/section/loop.h"

#include "base/numbers.h"

// A smaller turn, in radians, is the rounding of a tangent joint.
static const double LEAST_TURN = 1e-5;

void rayl_loop_append(rayl_arena *arena, rayl_loop *loop, rayl_side side) {
  if ((loop->count & (loop->count - 1)) == 0) { // it is full at each power of two
    rayl_side *const larger = RAYL_NEW(arena, rayl_side, 2 * loop->count + 1);
    if (loop->count) RAYL_COPY(larger, loop->sides, loop->count);
    loop->sides = larger;
  }
  loop->sides[loop->count++] = side;
}

double rayl_loop_area(rayl_loop loop) {
  double area = 0;
  for (int i = 0; i < loop.count; i++) area += rayl_side_area(&loop.sides[i], loop.sides[0].from);
  return area;
}

void rayl_loop_enclose(rayl_loop loop, double complex *low, double complex *high) {
  for (const rayl_side *side = loop.sides; side < loop.sides + loop.count; side++) {
    double complex direction = 1;
    for (int j = 0; j < 4; j++, direction *= RAYL_I) {
      const double complex z = rayl_side_at(side, rayl_side_extreme(side, direction)).z;
      *low = rayl_complex(fmin(creal(*low), creal(z)), fmin(cimag(*low), cimag(z)));
      *high = rayl_complex(fmax(creal(*high), creal(z)), fmax(cimag(*high), cimag(z)));
    }
  }
}

static void reverse(rayl_loop loop) {
  for (int i = 0, j = loop.count - 1; i <= j; i++, j--) {
    const rayl_side first = rayl_side_part(&loop.sides[i], 1, 0);
    loop.sides[i] = i < j ? rayl_side_part(&loop.sides[j], 1, 0) : first;
    loop.sides[j] = first;
  }
}

void rayl_loop_close(rayl_loop loop, bool clockwise) {
  if ((rayl_loop_area(loop) < 0) != clockwise) reverse(loop);
  for (int i = 0; i < loop.count; i++) {
    rayl_side *const before = &loop.sides[i], *const after = &loop.sides[(i + 1) % loop.count];
    before->to = after->from;
    const double turn = carg(rayl_side_at(after, 0).t * conj(rayl_side_at(before, 1).t));
    after->angle = fabs(turn) < LEAST_TURN ? RAYL_PI : RAYL_PI - turn;
  }
}

// At a vertex the two sides' normals may disagree, and their sum decides.
static double complex outward(rayl_loop loop, int i, double t) {
  const double complex normal = rayl_side_normal(rayl_side_at(&loop.sides[i], t));
  if (t > 1e-12 && t < 1 - 1e-12) return normal;
  const rayl_side *const other = &loop.sides[(i + (t < 0.5 ? loop.count - 1 : 1)) % loop.count];
  return normal + rayl_side_normal(rayl_side_at(other, t < 0.5));
}

rayl_section_foot rayl_loop_nearest(rayl_loop loop, double complex z, double within) {
  rayl_section_foot foot = {.distance = INFINITY};
  double complex away = 0;
  for (int i = 0; i < loop.count; i++) {
    const rayl_side *const side = &loop.sides[i];
    if (cabs(z - side->from) + cabs(z - side->to) > side->length + 2 * within) continue;
    const double t = rayl_side_foot(side, z);
    const double complex step = z - rayl_side_at(side, t).z;
    if (cabs(step) >= within) continue;
    within = cabs(step), away = step;
    foot = (rayl_section_foot){i, t, within};
  }
  if (isinf(foot.distance)) return foot;
  if (rayl_dot(away, outward(loop, foot.side, foot.t)) > 0) foot.distance = -foot.distance;
  return foot;
}
