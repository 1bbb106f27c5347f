// SPDX-License-Identifier: GPL-3.0-or-later
// Of the shapes that a multiple mode allows, the first is the one that is largest at some point,
// and each later one likewise among those orthogonal to it. On a disk that is a cosine and a sine.
// In a body of revolution they are first sorted by their azimuthal order.
#include "studies/modes/shapes.h"

#include "base/numbers.h"
#include "linalg/eigen.h"
#include "linalg/vector.h"

// The square roots of the weights of a mean over the domain. A field times them has the root mean
// square as its plain length.
static double *root_weights(rayl_arena *arena, const rayl_domain *domain) {
  double *const roots = RAYL_NEW(arena, double, domain->points.count);
  for (int i = 0; i < domain->points.count; i++)
    roots[i] = sqrt(domain->weight[i] / domain->volume);
  return roots;
}

// The first point at which the fields together are largest. Rounding does not break a tie.
static int fullest_point(int points, const double *roots, int count,
                         double complex *const *fields) {
  int fullest = 0;
  double most = 0;
  for (int i = 0; i < points; i++) {
    double sum = 0;
    for (int j = 0; j < count; j++) sum += rayl_abs2(fields[j][i] / roots[i]);
    if (sum > (1 + 1e-5) * most) most = sum, fullest = i;
  }
  return fullest;
}

// Rotates orthonormal fields so that all but the first vanish at a point.
static void gather(int points, int at, int count, double complex *const *fields) {
  for (int j = 1; j < count; j++) {
    const double length = hypot(cabs(fields[0][at]), cabs(fields[j][at]));
    if (length == 0) continue;
    const double complex a = fields[0][at] / length, b = fields[j][at] / length;
    for (int i = 0; i < points; i++) {
      const double complex first = fields[0][i], other = fields[j][i];
      fields[0][i] = conj(a) * first + conj(b) * other;
      fields[j][i] = a * other - b * first;
    }
  }
}

// Makes the integral of the square positive, and the real part at a point too.
static void turn_real(int points, int at, double complex *field) {
  double complex square = 0;
  for (int i = 0; i < points; i++) square += field[i] * field[i];
  double complex turn = rayl_phase(-carg(square) / 2);
  if (creal(turn * field[at]) < 0) turn = -turn;
  for (int i = 0; i < points; i++) field[i] *= turn;
}

// d/dtheta = x d/dy - y d/dx. The field and its derivative are both times the roots.
static double complex *around_axis(rayl_arena *arena, const rayl_domain *domain,
                                   const double *roots, const double complex *field) {
  RAYL_SCRATCH(scratch);
  const rayl_points *const at = &domain->points;
  double complex *const values = rayl_domain_field(arena, domain);
  for (int i = 0; i < at->count; i++) values[i] = field[i] / roots[i];
  const rayl_vector_field gradient = rayl_domain_gradient(&scratch, domain, values);
  rayl_domain_to_cartesian(domain, gradient);
  for (int i = 0; i < at->count; i++)
    values[i] = roots[i] * (at->x[i] * gradient.c[1][i] - at->y[i] * gradient.c[0][i]);
  return values;
}

// Turns orthonormal fields into eigenfunctions of -d^2/dtheta^2, whose eigenvalue is the square of
// the order, by rising order. The matrix is Hermitian, so LAPACK cannot fail on finite fields.
static void sort_by_order(rayl_arena *arena, const rayl_domain *domain, const double *roots,
                          int count, double complex **fields, int *orders) {
  const int points = domain->points.count;
  double complex **const given = RAYL_NEW(arena, double complex *, 2 * count);
  double complex **const slopes = given + count;
  double complex *const a = RAYL_NEW(arena, double complex, (count * (3 * count + 1)));
  double complex *const b = a + count * count, *const vectors = b + count * count;
  double complex *const squares = vectors + count * count;
  for (int j = 0; j < count; j++) {
    given[j] = fields[j], slopes[j] = around_axis(arena, domain, roots, fields[j]);
    b[j * count + j] = 1;
  }
  for (int j = 0; j < count; j++)
    for (int i = 0; i < count; i++)
      a[j * count + i] = rayl_vector_dot(points, slopes[i], slopes[j]);
  if (rayl_eigen_general(count, a, b, squares, vectors) != RAYL_OK) return;

  for (int j = 0; j < count; j++) {
    int least = 0;
    for (int i = 1; i < count; i++)
      if (creal(squares[i]) < creal(squares[least])) least = i;
    orders[j] = (int)lround(sqrt(cabs(squares[least])));
    squares[least] = INFINITY;
    fields[j] = rayl_domain_field(arena, domain);
    for (int i = 0; i < count; i++)
      rayl_vector_add(points, vectors[least * count + i], given[i], fields[j]);
    rayl_orthonormalize(points, j, fields, fields[j]);
  }
}

// Sets those pressures of the multiple mode that starts at `first` which are among the `wanted`.
static void set_multiple(rayl_arena *arena, const rayl_damped *damped, int first, int wanted,
                         const double *roots, const rayl_expansion **pressures, int *orders) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = damped->domain;
  const int points = domain->points.count;
  const double complex omega = damped->modes[first].omega;
  double complex **const fields = RAYL_NEW(&scratch, double complex *, damped->count);
  int *const indices = RAYL_NEW(&scratch, int, damped->count), count = 0;
  for (int j = first; j < damped->count; j++) {
    if (cabs(damped->modes[j].omega - omega) >= RAYL_MULTIPLE * cabs(omega)) continue;
    fields[count] = rayl_domain_transfer(&scratch, domain, damped->shapes[j].scalars[0]);
    for (int i = 0; i < points; i++) fields[count][i] *= roots[i];
    rayl_orthonormalize(points, count, fields, fields[count]);
    indices[count++] = j;
  }
  int *const own = RAYL_NEW(&scratch, int, count);
  if (domain->dimension == 3) sort_by_order(&scratch, domain, roots, count, fields, own);
  for (int j = 0; j < count && indices[j] < wanted; j++) {
    int alike = 1;
    while (j + alike < count && own[j + alike] == own[j]) alike++;
    orders[indices[j]] = j > 0 && orders[indices[j - 1]] == own[j] ? -own[j] : own[j];
    const int at = fullest_point(points, roots, alike, fields + j);
    gather(points, at, alike, fields + j);
    turn_real(points, at, fields[j]);
    for (int i = 0; i < points; i++) fields[j][i] /= roots[i];
    pressures[indices[j]] = rayl_domain_expand(arena, domain, fields[j]);
  }
}

const rayl_expansion **rayl_modes_pressures(rayl_arena *arena, const rayl_damped *damped, int count,
                                            int *orders) {
  RAYL_SCRATCH(scratch);
  const rayl_expansion **const pressures = RAYL_NEW(arena, const rayl_expansion *, count);
  const double *const roots = root_weights(&scratch, damped->domain);
  for (int j = 0; j < count; j++)
    if (!pressures[j]) set_multiple(arena, damped, j, count, roots, pressures, orders);
  return pressures;
}
