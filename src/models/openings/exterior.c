// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/openings/exterior.h"

#include "base/numbers.h"
#include "geometry/section/section.h"
#include "models/openings/hankel.h"

enum { MOST_HARMONICS = 400, SAMPLES = 32 };
static const double ON_THE_END = 1e-6; // of an arc, in radians
static const double TOLD_APART = 1e-4; // the error of a harmonic's mean square in the quadrature

static const rayl_case_wall *entry_of(const rayl_problem *problem, const rayl_side *side) {
  return side->wall == RAYL_AXIS ? NULL : &problem->definition->walls[side->wall];
}

static bool is_open(const rayl_problem *problem, const rayl_side *side) {
  return side->wall != RAYL_AXIS && entry_of(problem, side)->kind == RAYL_OPEN;
}

// The axis and a baffle at rest scatter nothing, and what is behind a baffle is screened.
static double nearest_scatterer(const rayl_problem *problem, const rayl_section *section,
                                const rayl_arc *arc) {
  if (problem->definition->source || problem->definition->heat) return arc->radius;
  const int before = rayl_side_before(section, arc->sides[0]);
  const int after = rayl_side_after(section, arc->sides[arc->side_count - 1]);
  double farthest = 1e-6 * arc->radius;
  for (int s = 0; s < section->side_count; s++) {
    const rayl_side *const side = &section->sides[s];
    bool own = side->wall == RAYL_AXIS;
    for (int i = 0; i < arc->side_count; i++) own |= arc->sides[i] == s;
    if (own || ((s == before || s == after) && !entry_of(problem, side)->velocity)) continue;
    for (int i = 0; i <= SAMPLES; i++) {
      const double complex z = rayl_side_at(side, (double)i / SAMPLES).z;
      if (rayl_arc_faces(arc, z)) farthest = fmax(farthest, cabs(z - arc->centre));
    }
  }
  return fmin(farthest, arc->radius);
}

static rayl_arc arc_from(rayl_arena *arena, const rayl_problem *problem,
                         const rayl_geometry *geometry, int first) {
  const rayl_section *const section = geometry->section;
  const rayl_side *const start = &section->sides[first];
  int *const sides = RAYL_NEW(arena, int, section->side_count);
  rayl_arc arc = {.dimension = geometry->dimension,
                  .centre = start->centre,
                  .radius = cabs(start->from - start->centre),
                  .start = carg(start->from - start->centre),
                  .sides = sides};
  int side = first;
  do {
    sides[arc.side_count++] = side, arc.sweep += section->sides[side].sweep;
    side = rayl_side_after(section, side);
  } while (side != first && is_open(problem, &section->sides[side]));
  arc.closed = side == first;
  if (!arc.closed) {
    arc.ends[0] = entry_of(problem, &section->sides[rayl_side_before(section, first)]);
    arc.ends[1] = entry_of(problem, &section->sides[side]);
  }
  arc.nearest = nearest_scatterer(problem, section, &arc);
  return arc;
}

int rayl_arcs_find(rayl_arena *arena, const rayl_problem *problem, const rayl_geometry *geometry,
                   const rayl_arc **arcs) {
  const rayl_section *const section = geometry->section;
  if (!section) return 0;
  rayl_arc *const found = RAYL_NEW(arena, rayl_arc, section->side_count);
  int count = 0;
  for (int s = 0; s < section->side_count; s++)
    if (is_open(problem, &section->sides[s]) &&
        !is_open(problem, &section->sides[rayl_side_before(section, s)]))
      found[count++] = arc_from(arena, problem, geometry, s);
  if (count == 0 && is_open(problem, section->sides)) // the whole outer loop
    found[count++] = arc_from(arena, problem, geometry, 0);
  *arcs = found;
  return count;
}

double rayl_arc_angle(const rayl_arc *arc, double complex z) {
  return arc->sweep / 2 + carg((z - arc->centre) * rayl_phase(-arc->start - arc->sweep / 2));
}

bool rayl_arc_faces(const rayl_arc *arc, double complex z) {
  return fabs(rayl_arc_angle(arc, z) - arc->sweep / 2) <= arc->sweep / 2 + ON_THE_END;
}

// Legendre's functions of sin(latitude) with the mean square 1, for the degree and for one less.
// From m = 1 on they are divided by cos(latitude), which keeps their derivatives finite on the
// axis.
static void legendre(int degree, int m, double latitude, double values[2]) {
  double at = 1, below = 0;
  for (int n = 1; n <= m; n++) at *= sqrt((2.0 * n + 1) / (2 * n)) * (n > 1 ? cos(latitude) : 1);
  for (int n = m + 1; n <= degree; n++) {
    const double step = sqrt((4.0 * n * n - 1) / (n * n - m * m));
    const double back = sqrt(((n - 1.0) * (n - 1) - m * m) / (4.0 * (n - 1) * (n - 1) - 1));
    const double next = step * (sin(latitude) * at - back * below);
    below = at, at = next;
  }
  values[0] = at, values[1] = below;
}

void rayl_arc_harmonic_at(const rayl_arc *arc, const rayl_arc_harmonic *harmonic, double angle,
                          double theta, double complex y[3]) {
  if (arc->dimension == 2) {
    const double phase = harmonic->order * angle - (harmonic->sine ? RAYL_PI / 2 : 0);
    const double scale = harmonic->order > 0 ? sqrt(2) : 1;
    y[0] = scale * cos(phase), y[1] = -scale * harmonic->order * sin(phase), y[2] = 0;
    return;
  }
  const int l = harmonic->degree, m = harmonic->m < 0 ? -harmonic->m : harmonic->m;
  const double latitude = arc->start + angle;
  double p[2];
  legendre(l, m, latitude, p);
  if (m == 0) {
    y[0] = p[0], y[2] = 0;
    legendre(l, 1, latitude, p);
    y[1] = sqrt(harmonic->eigenvalue) * cos(latitude) * p[0];
    return;
  }
  const double complex turn = rayl_phase(harmonic->m * theta);
  y[0] = turn * cos(latitude) * p[0];
  y[1] = turn *
         (sqrt((2.0 * l + 1) * (l * l - m * m) / (2 * l - 1)) * p[1] - l * sin(latitude) * p[0]);
  y[2] = -RAYL_I * harmonic->m * turn * p[0];
}

// A half sphere has those that are even about its plane.
static rayl_arc_harmonic nth_harmonic(const rayl_arc *arc, int m, int n) {
  if (arc->dimension == 3) {
    const int l = (m < 0 ? -m : m) + (arc->sweep < 0.75 * RAYL_PI ? 2 * n : n);
    return (rayl_arc_harmonic){l + 0.5, l, m, false, l * (l + 1.0)};
  }
  const int whole = (n + 1) / 2;
  const double order = arc->closed ? whole : n * RAYL_PI / arc->sweep;
  return (rayl_arc_harmonic){order, 0, 0, arc->closed && n % 2, order * order};
}

static bool is_told_apart(const rayl_arc *arc, const rayl_domain *domain,
                          const rayl_arc_harmonic *harmonic) {
  double square = 0, area = 0;
  for (int i = 0; i < arc->side_count; i++) {
    const rayl_wall *const wall = rayl_wall_on_side(domain, arc->sides[i]);
    for (int j = 0; j < wall->points.count; j++) {
      double complex y[3];
      rayl_arc_harmonic_at(arc, harmonic, rayl_arc_angle(arc, rayl_wall_position(wall, j)), 0, y);
      square += wall->weight[j] * rayl_abs2(y[0]), area += wall->weight[j];
    }
  }
  return fabs(square / area - 1) < TOLD_APART;
}

int rayl_arc_harmonics(rayl_arena *arena, const rayl_arc *arc, const rayl_domain *domain,
                       double wavenumber, double tolerance, int m,
                       const rayl_arc_harmonic **found) {
  rayl_arc_harmonic *const list = RAYL_NEW(arena, rayl_arc_harmonic, MOST_HARMONICS);
  rayl_hankel near = rayl_hankel_at(0.5, wavenumber * arc->nearest);
  rayl_hankel far = rayl_hankel_at(0.5, wavenumber * arc->radius);
  double least = INFINITY; // by how much the harmonics fade on the way, as a logarithm
  int count = 0;
  for (; count < MOST_HARMONICS; count++) {
    list[count] = nth_harmonic(arc, m, count);
    rayl_hankel_advance(&near, list[count].order), rayl_hankel_advance(&far, list[count].order);
    const double fading = creal(near.log - far.log);
    least = fmin(least, fading);
    if ((count > 2 && fading - least > log(10 / tolerance)) ||
        !is_told_apart(arc, domain, &list[count]))
      break;
  }
  *found = list;
  return count;
}

rayl_free_wave rayl_free_wave_of(const rayl_medium *medium) {
  const rayl_fluid *const fluid = medium->fluid;
  const double complex k = medium->omega / (fluid->c * csqrt(medium->a));
  const double complex conduction = RAYL_I * fluid->nu * k * k / (fluid->prandtl * medium->omega);
  return (rayl_free_wave){k, medium->a_viscous / (RAYL_I * medium->omega), 1 / (1 + conduction)};
}

void rayl_arc_radial(const rayl_arc *arc, int count, const rayl_arc_harmonic *harmonics,
                     double complex k, double complex distance, double complex *f,
                     double complex *slope) {
  const double spreading = (arc->dimension - 2) / 2.0;
  rayl_hankel on_arc = rayl_hankel_at(spreading, k * arc->radius);
  rayl_hankel there = rayl_hankel_at(spreading, k * distance);
  for (int n = 0; n < count; n++) {
    rayl_hankel_advance(&on_arc, harmonics[n].order),
        rayl_hankel_advance(&there, harmonics[n].order);
    f[n] = cexp(there.log - on_arc.log + spreading * clog(arc->radius / distance));
    slope[n] = f[n] * (k * rayl_hankel_slope(&there) - spreading / distance);
  }
}
