// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/profile.h"

#include <assert.h>

#include "base/numbers.h"

static const double RESONANT = 3e-3;

rayl_profile *rayl_profile_create(rayl_arena *arena, const rayl_wall *wall) {
  rayl_profile *const profile = RAYL_NEW(arena, rayl_profile, 1);
  profile->arena = arena;
  profile->wall = wall;
  return profile;
}

static rayl_profile *empty_like(const rayl_profile *a) {
  return rayl_profile_create(a->arena, a->wall);
}

// The coefficient of s^power e^{-rate s}, added as zero if it is new.
static double complex *coefficient(rayl_profile *sum, int power, double complex rate) {
  for (int i = 0; i < sum->count; i++)
    if (sum->terms[i].power == power &&
        rayl_abs2(sum->terms[i].rate - rate) <= 1e-28 * rayl_abs2(rate))
      return sum->terms[i].along;
  assert(sum->count < RAYL_PROFILE_TERMS);
  double complex *const along = RAYL_NEW(sum->arena, double complex, sum->wall->points.count);
  sum->terms[sum->count++] = (rayl_profile_term){power, rate, along};
  return along;
}

void rayl_profile_add_term(rayl_profile *sum, double complex factor, const double complex *along,
                           int power, double complex rate) {
  if (!along) return;
  double complex *const c = coefficient(sum, power, rate);
  for (int j = 0; j < sum->wall->points.count; j++) c[j] += factor * along[j];
}

void rayl_profile_add(rayl_profile *sum, double complex factor, const rayl_profile *a) {
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++)
    rayl_profile_add_term(sum, factor, t->along, t->power, t->rate);
}

rayl_profile *rayl_profile_copy(rayl_arena *arena, double complex factor, const rayl_profile *a) {
  rayl_profile *const result = rayl_profile_create(arena, a->wall);
  rayl_profile_add(result, factor, a);
  return result;
}

static bool vanishes(int count, const double complex *along) {
  for (int j = 0; j < count; j++)
    if (along[j] != 0) return false;
  return true;
}

rayl_profile *rayl_profile_compact(rayl_arena *arena, const rayl_profile *a, bool real) {
  rayl_profile *const result = rayl_profile_create(arena, a->wall);
  const int count = a->wall->points.count;
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++) {
    if (vanishes(count, t->along)) continue;
    const bool turned = real && cimag(t->rate) > 0;
    double complex *const c = coefficient(result, t->power, turned ? conj(t->rate) : t->rate);
    for (int j = 0; j < count; j++) c[j] += turned ? conj(t->along[j]) : t->along[j];
  }
  return result;
}

void rayl_profile_add_product(rayl_profile *sum, double complex factor, const rayl_profile *a,
                              const rayl_profile *b) {
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++)
    for (const rayl_profile_term *u = b->terms; u < b->terms + b->count; u++) {
      if (t->rate + u->rate == 0) continue;
      double complex *const c = coefficient(sum, t->power + u->power, t->rate + u->rate);
      for (int j = 0; j < sum->wall->points.count; j++) c[j] += factor * t->along[j] * u->along[j];
    }
}

rayl_profile *rayl_profile_weigh(const rayl_profile *a, const double *values, int power) {
  rayl_profile *const result = empty_like(a);
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++) {
    double complex *const c = coefficient(result, t->power + power, t->rate);
    for (int j = 0; j < a->wall->points.count; j++) c[j] = values[j] * t->along[j];
  }
  return result;
}

rayl_profile *rayl_profile_taper(const rayl_profile *a) {
  return a->wall->taper ? rayl_profile_weigh(a, a->wall->taper, 0)
                        : rayl_profile_copy(a->arena, 1, a);
}

rayl_profile *rayl_profile_conjugate(const rayl_profile *a) {
  rayl_profile *const result = empty_like(a);
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++) {
    double complex *const c = coefficient(result, t->power, conj(t->rate));
    for (int j = 0; j < a->wall->points.count; j++) c[j] = conj(t->along[j]);
  }
  return result;
}

rayl_profile *rayl_profile_d_along(const rayl_profile *a) {
  rayl_profile *const result = empty_like(a);
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++)
    result->terms[result->count++] = (rayl_profile_term){
        t->power, t->rate, rayl_wall_differentiate(a->arena, a->wall, t->along)};
  return result;
}

rayl_profile *rayl_profile_d_around(const rayl_profile *a) {
  rayl_profile *const result = empty_like(a);
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++)
    result->terms[result->count++] = (rayl_profile_term){
        t->power, t->rate, rayl_wall_differentiate_around(a->arena, a->wall, t->along)};
  return result;
}

rayl_profile *rayl_profile_d_inward(const rayl_profile *a) {
  rayl_profile *const result = empty_like(a);
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++) {
    if (t->rate != 0) rayl_profile_add_term(result, -t->rate, t->along, t->power, t->rate);
    if (t->power > 0) rayl_profile_add_term(result, t->power, t->along, t->power - 1, t->rate);
  }
  return result;
}

rayl_profile *rayl_profile_integrate(const rayl_profile *a) {
  rayl_profile *const result = empty_like(a);
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++) {
    double complex factor = 1 / t->rate;
    for (int n = t->power; n >= 0; factor *= n / t->rate, n--)
      rayl_profile_add_term(result, factor, t->along, n, t->rate);
  }
  return result;
}

// For u = sum c_n s^n e^{-rate s}, the terms in s^n of the equation are
//   (nu rate^2 + i omega) c_n - 2 nu rate (n+1) c_{n+1} + nu (n+2)(n+1) c_{n+2}.
static void respond_off_resonance(rayl_profile *u, const rayl_profile_term *t, double nu,
                                  double omega) {
  const double complex diagonal = nu * t->rate * t->rate + RAYL_I * omega;
  double complex c = 1 / diagonal, above = 0;
  for (int n = t->power; n >= 0; n--) {
    rayl_profile_add_term(u, c, t->along, n, t->rate);
    const double complex below = nu * n * (2 * t->rate * c - (n + 1) * above) / diagonal;
    above = c, c = below;
  }
}

// Some Prandtl numbers, as 1/2, 2 and that of water at 26 C, put a force on the rate of the free
// layer. The first term above then vanishes, and u gains a power. The force is expanded about that
// rate, which leaves an error of RESONANT^3.
static void respond_near_resonance(rayl_profile *u, const rayl_profile_term *t, double nu,
                                   double complex rate) {
  double complex factor = 1;
  for (int m = 0; m < 3; m++, factor *= (rate - t->rate) / m) {
    double complex c = -factor / (2 * nu * rate * (t->power + m + 1));
    for (int n = t->power + m + 1; n > 0; c *= n / (2 * rate), n--)
      rayl_profile_add_term(u, c, t->along, n, rate);
  }
}

rayl_profile *rayl_profile_respond(const rayl_profile *force, double nu, double omega) {
  const double complex free_rate = csqrt(-RAYL_I * omega / nu);
  rayl_profile *const u = empty_like(force);
  for (const rayl_profile_term *t = force->terms; t < force->terms + force->count; t++)
    if (cabs(t->rate - free_rate) < RESONANT * cabs(free_rate))
      respond_near_resonance(u, t, nu, free_rate);
    else
      respond_off_resonance(u, t, nu, omega);
  return u;
}

double complex *rayl_profile_on_wall(const rayl_profile *a) {
  double complex *const values = RAYL_NEW(a->arena, double complex, a->wall->points.count);
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++)
    for (int j = 0; t->power == 0 && j < a->wall->points.count; j++) values[j] += t->along[j];
  return values;
}
