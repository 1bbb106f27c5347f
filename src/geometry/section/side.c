// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/section/side.h"

#include "base/numbers.h"

enum { FEWEST_PANELS = 8, MOST_PANELS = 4096, SAMPLES_PER_PANEL = 4, COARSE_SAMPLES = 16 };

rayl_curve_jet rayl_side_at(const rayl_side *side, double t) {
  rayl_curve_jet jet;
  if (side->form == RAYL_STRAIGHT) {
    jet = (rayl_curve_jet){side->from + t * (side->to - side->from), side->to - side->from, 0};
  } else if (side->form == RAYL_ARC) {
    // From the nearer end, and not from the centre, which is far away if the arc is flat.
    const double complex end = t < 0.5 ? side->from : side->to, arm = end - side->centre;
    const double half = side->sweep * (t < 0.5 ? t : t - 1) / 2;
    const double complex step = arm * rayl_phase(half) * rayl_complex(0, 2 * sin(half));
    const double complex rate = rayl_complex(0, side->sweep);
    jet = (rayl_curve_jet){end + step, rate * (arm + step), rate * rate * (arm + step)};
  } else {
    const double span = side->last - side->first;
    jet = side->function(side->shape, (1 - t) * side->first + t * side->last);
    jet.t *= span, jet.tt *= span * span;
  }
  if (t == 0 || t == 1) jet.z = t == 0 ? side->from : side->to;
  return jet;
}

// The length, plus i times the area swept from `origin`, by Gauss's rule of 5 points on each panel.
static double complex integrate(const rayl_side *side, int panels, double complex origin) {
  static const double node[] = {0, 0.5384693101056831, 0.906179845938664};
  static const double weight[] = {0.5688888888888889, 0.47862867049936647, 0.23692688505618908};
  double complex sum = 0;
  for (int i = 0; i < panels; i++)
    for (int j = -2; j <= 2; j++) {
      const int k = j < 0 ? -j : j;
      const rayl_curve_jet jet = rayl_side_at(side, (i + (1 + copysign(node[k], j)) / 2) / panels);
      sum += weight[k] * rayl_complex(cabs(jet.t), rayl_cross(jet.z - origin, jet.t) / 2);
    }
  return sum / (2 * panels);
}

rayl_side rayl_side_straight(double complex from, double complex to) {
  return (rayl_side){
      .form = RAYL_STRAIGHT, .from = from, .to = to, .length = cabs(to - from), .panels = 1};
}

rayl_side rayl_side_arc(double complex from, double complex to, double complex centre,
                        double sweep) {
  return (rayl_side){.form = RAYL_ARC,
                     .from = from,
                     .to = to,
                     .length = fabs(sweep) * cabs(from - centre),
                     .centre = centre,
                     .sweep = sweep,
                     .top_speed = fabs(sweep) * cabs(from - centre),
                     .panels = FEWEST_PANELS};
}

rayl_side rayl_side_curved(rayl_side_function *function, const void *shape, double first,
                           double last) {
  rayl_side side = {.form = RAYL_CURVED,
                    .from = function(shape, first).z,
                    .to = function(shape, last).z,
                    .function = function,
                    .shape = shape,
                    .first = first,
                    .last = last,
                    .panels = FEWEST_PANELS / 2};
  side.length = creal(integrate(&side, side.panels, side.from));
  double before;
  do {
    before = side.length;
    side.panels *= 2;
    side.length = creal(integrate(&side, side.panels, side.from));
  } while (side.panels < MOST_PANELS && fabs(side.length - before) > 1e-11 * side.length);
  for (int i = 0; i <= 2 * side.panels; i++)
    side.top_speed = fmax(side.top_speed, 1.1 * cabs(rayl_side_at(&side, 0.5 * i / side.panels).t));
  return side;
}

rayl_side rayl_side_part(const rayl_side *side, double a, double b) {
  const double complex from = rayl_side_at(side, a).z, to = rayl_side_at(side, b).z;
  rayl_side part;
  if (side->form == RAYL_STRAIGHT)
    part = rayl_side_straight(from, to);
  else if (side->form == RAYL_ARC)
    part = rayl_side_arc(from, to, side->centre, (b - a) * side->sweep);
  else
    part = rayl_side_curved(side->function, side->shape, (1 - a) * side->first + a * side->last,
                            (1 - b) * side->first + b * side->last);
  part.from = from, part.to = to;
  part.wall = side->wall, part.misfit = side->misfit, part.line = side->line;
  return part;
}

double rayl_side_area(const rayl_side *side, double complex origin) {
  if (side->form == RAYL_CURVED) return cimag(integrate(side, side->panels, origin));
  const double segment = rayl_abs2(side->from - side->centre) * (side->sweep - sin(side->sweep));
  return (rayl_cross(side->from - origin, side->to - origin) + segment) / 2;
}

// The function pull |z - point|^2 / 2 - direction . z along a side.
typedef struct {
  const rayl_side *side;
  double pull;
  double complex point, direction;
} potential;

static double height(potential f, double t) {
  const double complex z = rayl_side_at(f.side, t).z - f.point;
  return f.pull * rayl_abs2(z) / 2 - rayl_dot(f.direction, z);
}

// Newton's method, with bisection where it would leave the bracket.
static double descend(potential f, double low, double t, double high) {
  for (int iteration = 0; iteration < 60 && low < high; iteration++) {
    const rayl_curve_jet jet = rayl_side_at(f.side, t);
    const double complex gradient = f.pull * (jet.z - f.point) - f.direction;
    const double slope = rayl_dot(gradient, jet.t);
    const double bend = rayl_dot(gradient, jet.tt) + f.pull * rayl_abs2(jet.t);
    if (fabs(slope) <= 1e-15 * bend) break;
    *(slope > 0 ? &high : &low) = t;
    t -= slope / bend;
    if (!(t > low && t < high)) t = (low + high) / 2;
  }
  return t;
}

// How far the parameter can go from a point of height `here` without coming below `least`.
static double safe_step(potential f, double here, double least) {
  return (f.pull != 0 ? sqrt(2 * here) - sqrt(2 * least) : here - least) / f.side->top_speed;
}

// Descends from every sample that is below its neighbours. A coarse pass comes first, so that the
// fine one can skip what is too far above the best point.
static double lowest(potential f, double from, double to) {
  const double fine = fmin(1.0 / (SAMPLES_PER_PANEL * f.side->panels), (to - from) / 4);
  double best = from, least = height(f, from);
  const double coarse = (to - from) / COARSE_SAMPLES;
  for (int pass = coarse > fine ? 0 : 1; fine > 0 && pass < 2; pass++) {
    const double step = pass == 0 ? coarse : fine;
    double low = from, t = from, before = INFINITY, here = height(f, t);
    for (bool last = false; !last;) {
      last = t == to;
      const double high = fmin(to, t + fmax(step, safe_step(f, here, least)));
      const double after = last ? INFINITY : height(f, high);
      if (here < before && here <= after) {
        const double bottom = descend(f, low, t, high), value = height(f, bottom);
        if (value < least) least = value, best = bottom;
      }
      low = t, t = high, before = here, here = after;
    }
  }
  return best;
}

double rayl_side_foot_within(const rayl_side *side, double complex z, double from, double to) {
  if (side->form == RAYL_CURVED)
    return lowest((potential){.side = side, .pull = 1, .point = z}, from, to);
  if (side->form == RAYL_ARC) {
    const double complex middle = rayl_side_at(side, (from + to) / 2).z;
    const double angle = carg(1 + (z - middle) / (middle - side->centre));
    return fmin(fmax((from + to) / 2 + angle / side->sweep, from), to);
  }
  const double complex chord = side->to - side->from;
  return fmin(fmax(rayl_dot(z - side->from, chord) / rayl_abs2(chord), from), to);
}

double rayl_side_foot(const rayl_side *side, double complex z) {
  return rayl_side_foot_within(side, z, 0, 1);
}

double rayl_side_extreme(const rayl_side *side, double complex direction) {
  if (side->form == RAYL_STRAIGHT) return rayl_dot(side->to - side->from, direction) > 0;
  return lowest(
      (potential){.side = side, .point = side->from, .direction = direction / cabs(direction)}, 0,
      1);
}
