// SPDX-License-Identifier: GPL-3.0-or-later
// On a curved side, the chords between the wall's points show which points are out of reach, and
// where Newton's method should start for the others.
#include "mesh/wall/foot.h"

// A point this far past a wall's end or behind it, as a part of the section's size, is still on it.
static const double SLACK = 1e-12;
static const double LAST_STEP = 1e-6;         // of Newton's method, as a part of the chord
enum { NEWTON_STEPS = 8, SHORT_STRETCH = 4 }; // in chords

// The side strays from it by less than `sag`.
typedef struct rayl_chord {
  double complex from, step;
  double length, inverse, sag; // the inverse is that of the squared length
  double t[2];
} chord;

// A parabola's sag is a quarter of the length times the slope at its ends. The rest is margin.
const chord *rayl_wall_chords(rayl_arena *arena, const rayl_mesh_wall *wall, const double *t) {
  const rayl_side *const side = &rayl_wall_section(wall)->sides[wall->side];
  const int count = wall->azimuth.points;
  if (side->form != RAYL_CURVED) return NULL;
  chord *const chords = RAYL_NEW(arena, chord, count + 1);
  for (int j = 0; j <= count; j++) {
    const double complex from = j ? wall->z[j - 1] : side->from;
    const double complex step = (j < count ? wall->z[j] : side->to) - from;
    const double length = sqrt(rayl_abs2(step));
    const double rise = fmax(fabs(rayl_dot(step, wall->normal[rayl_max(j - 1, 0)])),
                             fabs(rayl_dot(step, wall->normal[rayl_min(j, count - 1)])));
    chords[j] = (chord){from,
                        step,
                        length,
                        1 / (length * length),
                        rise / 2 + length / 50,
                        {j ? t[j - 1] : 0, j < count ? t[j] : 1}};
  }
  return chords;
}

// Where one side goes on smoothly into the next, the normal there belongs to the second.
static bool is_past_an_end(const rayl_mesh_wall *wall, double t, double along) {
  const rayl_section *const section = rayl_wall_section(wall);
  const double slack = SLACK * section->size;
  if (wall->base.closed) return false;
  if (t < 0.5) return t < 1e-9 && along < -slack;
  const rayl_side *const own = &section->sides[wall->side];
  const double beyond = along - (1 - t) * own->length;
  const bool smooth = section->sides[rayl_side_after(section, wall->side)].angle == RAYL_PI;
  return t > 1 - 1e-9 && beyond >= (smooth ? -slack : slack);
}

// A test without the foot, which may fail to see it.
static bool is_beyond(const rayl_side *side, double complex z, double distance) {
  if (side->form == RAYL_ARC &&
      fabs(sqrt(rayl_abs2(z - side->centre)) - side->length / fabs(side->sweep)) > distance)
    return true;
  return sqrt(rayl_abs2(z - side->from)) + sqrt(rayl_abs2(z - side->to)) >
         side->length + 2 * distance;
}

static rayl_side_point nearest_point(const rayl_side *side, double complex z) {
  const double t = rayl_side_foot(side, z);
  return (rayl_side_point){t, rayl_side_at(side, t)};
}

// Newton's method. False unless it ends with the point in front of the side.
static bool follow_foot(const rayl_mesh_wall *wall, const rayl_side *side, double complex z,
                        double last_step, rayl_side_point *at) {
  for (int step = 0; step < NEWTON_STEPS; step++) {
    const rayl_curve_jet jet = at->jet = rayl_side_at(side, at->t);
    const double bend = rayl_abs2(jet.t) + rayl_dot(jet.z - z, jet.tt);
    const double wanted = at->t + rayl_dot(z - jet.z, jet.t) / bend;
    const double next = wanted < 0 ? 0 : wanted > 1 ? 1 : wanted, change = next - at->t;
    if (!(bend > 0) || (next != wanted && wall->base.closed)) return false;
    at->t = next;
    if (fabs(change) > last_step) continue;
    at->jet.z += change * jet.t, at->jet.t += change * jet.tt;
    return rayl_cross(jet.t, z - at->jet.z) >= -SLACK * rayl_abs2(jet.t);
  }
  return false;
}

static double share_along(const chord *c, double complex z) {
  const double share = rayl_dot(z - c->from, c->step) * c->inverse;
  return (fabs(share) - fabs(share - 1) + 1) / 2; // between 0 and 1, without a branch
}

static double square_from(const chord *c, double complex z) {
  return rayl_abs2(z - c->from - share_along(c, z) * c->step);
}

typedef struct {
  const rayl_mesh_wall *wall;
  const rayl_side *side;
  double within;
  int count;
  const chord **near; // the chords that any of the points may be within reach of
} search;

static void find_chords(rayl_arena *arena, search *s, const rayl_section_points *points) {
  const chord *const chords = s->wall->chords, *const end = chords + s->wall->azimuth.points + 1;
  s->near = RAYL_UNSET(arena, const chord *, end - chords);
  double clear = 0; // how much farther the chords can go and stay out of reach
  for (const chord *c = chords; c < end; c++) {
    clear -= c->length;
    if (clear > c->sag) continue;
    clear = sqrt(square_from(c, points->centre)) - points->radius - s->within;
    if (clear < c->sag) s->near[s->count++] = c;
  }
}

// False if the side is known to be out of reach. Within the wall's reach a point lies on one normal
// alone, so a foot that is found there is the nearest. So it is if only one short stretch of the
// side comes near. Otherwise the whole side is searched.
static bool find_nearest(const search *s, double complex z, rayl_side_point *at) {
  if (!s->wall->chords) {
    if (is_beyond(s->side, z, s->within)) return false;
    *at = nearest_point(s->side, z);
    return true;
  }
  const chord *best = NULL, *first = NULL, *last = NULL;
  double least = INFINITY;
  for (int i = 0; i < s->count; i++) {
    const double square = square_from(s->near[i], z);
    if (square >= rayl_square(s->within + s->near[i]->sag)) continue;
    last = s->near[i];
    if (!first) first = last;
    if (square < least) least = square, best = last;
  }
  if (!best) return false;
  const double span = best->t[1] - best->t[0];
  at->t = best->t[0] + share_along(best, z) * span;
  if (!follow_foot(s->wall, s->side, z, LAST_STEP * span, at) ||
      (rayl_abs2(z - at->jet.z) >= rayl_square(s->within) && last - first >= SHORT_STRETCH))
    *at = nearest_point(s->side, z);
  return true;
}

rayl_section_points rayl_section_points_of(int count, const double complex *z) {
  const double complex centre = (z[0] + z[count - 1]) / 2;
  double square = 0;
  for (int j = 0; j < count; j++)
    if (rayl_abs2(z[j] - centre) > square) square = rayl_abs2(z[j] - centre);
  return (rayl_section_points){count, z, centre, sqrt(square)};
}

bool rayl_wall_nearest(const rayl_mesh_wall *wall, const rayl_section_points *points, double within,
                       rayl_side_point *nearest) {
  search s = {wall, &rayl_wall_section(wall)->sides[wall->side], .within = within};
  if (is_beyond(s.side, points->centre, within + points->radius)) return false;
  RAYL_SCRATCH(scratch);
  if (wall->chords) find_chords(&scratch, &s, points);
  bool any = false;
  for (int j = 0; j < points->count; j++) {
    const bool near = find_nearest(&s, points->z[j], &nearest[j]) &&
                      rayl_abs2(points->z[j] - nearest[j].jet.z) < within * within;
    if (!near) nearest[j].t = NAN;
    any |= near;
  }
  return any;
}

// Writes the foot at each of the angles, unless it is out of reach.
static bool set_ring(const rayl_mesh_wall *wall, double complex z, rayl_side_point at,
                     double within, const rayl_angles *angles, rayl_foot *ring) {
  const rayl_geometry *const geometry = wall->base.geometry;
  const double speed = sqrt(rayl_abs2(at.jet.t));
  const double complex normal = -RAYL_I * at.jet.t / speed, offset = conj(normal) * (z - at.jet.z);
  const double distance = -creal(offset) > 0 ? -creal(offset) : 0;
  if (distance >= within || creal(offset) > 1e-6 * geometry->across ||
      is_past_an_end(wall, at.t, cimag(offset)))
    return false;
  const double along = rayl_cross(at.jet.t, at.jet.tt) / (speed * speed * speed);
  // The normals of a cone meet on the axis, where a layer's gradient would be infinite.
  const double around = geometry->dimension == 2 ? 0
                        : creal(at.jet.z) > 1e-8 * geometry->across
                            ? fmin(creal(normal) / creal(at.jet.z), 0.9 / distance)
                            : along;
  for (int a = 0; a < angles->count; a++) {
    ring[a].distance = distance;
    ring[a].at[0] = at.t, ring[a].at[1] = angles->theta[a];
    ring[a].curvature[0] = along, ring[a].curvature[1] = around;
    rayl_wall_frame_at(geometry->dimension, normal, angles->phase[a], ring[a].frame);
  }
  return true;
}

bool rayl_wall_feet(const rayl_mesh_wall *wall, const rayl_section_points *points,
                    const rayl_side_point *nearest, const rayl_angles *angles, double within,
                    rayl_foot *feet) {
  for (int i = 0; i < points->count * angles->count; i++) feet[i].distance = INFINITY;
  bool reached = false;
  for (int j = 0; nearest && j < points->count; j++)
    reached |= !isnan(nearest[j].t) &&
               set_ring(wall, points->z[j], nearest[j], within, angles, feet + j * angles->count);
  return reached;
}

// Here `within` may be beyond the wall's reach.
bool rayl_mesh_wall_foot(const rayl_wall *base, const double point[3], rayl_place place,
                         double within, rayl_foot *foot) {
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  const rayl_side *const side = &rayl_wall_section(wall)->sides[wall->side];
  const double complex z = rayl_section_point(base->geometry, point);
  const double complex phase = rayl_phase(place.at[2]);
  *foot = (rayl_foot){.distance = INFINITY};
  return !is_beyond(side, z, within) && set_ring(wall, z, nearest_point(side, z), within,
                                                 &(rayl_angles){1, &place.at[2], &phase}, foot);
}
