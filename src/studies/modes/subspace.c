// SPDX-License-Identifier: GPL-3.0-or-later
// The nonlinear eigenproblem T(omega) u = 0, by two steps in turn. Residual inverse iteration,
// u -= T(shift)^-1 T(omega) u, removes from each mode what lies outside the subspace, and needs
// only a rough solve. A Rayleigh-Ritz step sorts out what lies inside, so that close modes stay
// distinct.
#include "studies/modes/subspace.h"

#include <cblas.h>

#include "base/numbers.h"
#include "base/progress.h"
#include "linalg/eigen.h"
#include "linalg/vector.h"

static const double GAIN = 1e-3;   // what one correction aims to leave of the error
static const double SECANT = 1e-2; // the relative step in omega that stands for a derivative
static const double LEAST_Q = 0.05;
enum { MOST_SWEEPS = 40, PATIENCE = 4 };

static bool is_flow(const rayl_subspace *subspace) { return subspace->op.equations; }

// The variable in which T is linear: exactly for a flow, and but for the losses for a pressure.
static double complex eigenvalue_of(const rayl_subspace *subspace, double complex omega) {
  return is_flow(subspace) ? omega : omega * omega;
}

// The small problem A y = eigenvalue B y, with T u linearised about each mode's own frequency.
// `loads` has room for the vectors.
static rayl_status project(const rayl_subspace *subspace, double complex *loads, double complex *a,
                           double complex *b) {
  const int n = subspace->count, size = subspace->op.space->size;
  const double complex one = 1, zero = 0;
  for (int stepped = 0; stepped < 2; stepped++) {
    for (int j = 0; j < n; j++) {
      double complex *const load = loads + (ptrdiff_t)j * size;
      rayl_progress_pulse();
      RAYL_ZERO(load, size);
      RAYL_TRY(rayl_mode_operator_apply(&subspace->op,
                                        subspace->modes[j].omega * (1 + stepped * SECANT),
                                        rayl_subspace_vector(subspace, j), load));
      rayl_mode_operator_symmetrize(&subspace->op, load);
    }
    cblas_zgemm(CblasColMajor, CblasTrans, CblasNoTrans, n, n, size, &one, subspace->vectors, size,
                loads, size, &zero, stepped ? b : a, n);
  }
  for (int j = 0; j < n; j++) {
    const double complex omega = subspace->modes[j].omega, here = eigenvalue_of(subspace, omega);
    const double complex step = eigenvalue_of(subspace, omega * (1 + SECANT)) - here;
    for (int i = j * n; i < (j + 1) * n; i++) {
      b[i] = (b[i] - a[i]) / step;
      a[i] = here * b[i] - a[i];
    }
  }
  return RAYL_OK;
}

static double distance(const rayl_subspace *subspace, double complex omega) {
  return cabs(omega - subspace->op.problem->omega);
}

// The indices of the frequencies that oscillate, nearest first. Returns their number.
static int rank(const rayl_subspace *subspace, const double complex *omegas, int *order) {
  int count = 0;
  for (int j = 0; j < subspace->count; j++) {
    if (!(creal(omegas[j]) > 2 * LEAST_Q * fabs(cimag(omegas[j])))) continue;
    int at = count++;
    for (; at > 0 && distance(subspace, omegas[order[at - 1]]) > distance(subspace, omegas[j]);
         at--)
      order[at] = order[at - 1];
    order[at] = j;
  }
  return count;
}

// The state of the combination y of the modes.
static rayl_mode_state combine(const rayl_subspace *subspace, double complex omega,
                               const double complex *y) {
  const size_t parent = cblas_izamax(subspace->count, y, 1);
  rayl_mode_state state = {omega, cabs(omega - subspace->modes[parent].omega), 0};
  for (int i = 0; i < subspace->count; i++)
    state.error = hypot(state.error, cabs(y[i]) * subspace->modes[i].error);
  return state;
}

static rayl_status rayleigh_ritz(rayl_subspace *subspace) {
  RAYL_SCRATCH(scratch);
  const int n = subspace->count, size = subspace->op.space->size;
  double complex *const work = RAYL_NEW(&scratch, double complex, ((ptrdiff_t)n * size));
  double complex *const a = RAYL_NEW(&scratch, double complex, (3 * n * n + n));
  double complex *const b = a + n * n, *const vectors = b + n * n, *const omegas = vectors + n * n;
  RAYL_TRY(project(subspace, work, a, b));
  RAYL_TRY(rayl_eigen_general(n, a, b, omegas, vectors));
  for (int j = 0; !is_flow(subspace) && j < n; j++) omegas[j] = csqrt(omegas[j]);

  int *const order = RAYL_NEW(&scratch, int, n);
  const int count = rank(subspace, omegas, order);
  rayl_mode_state *const states = RAYL_NEW(&scratch, rayl_mode_state, count);
  double complex **const twins = RAYL_NEW(&scratch, double complex *, count);
  for (int j = 0; j < count; j++) {
    const double complex omega = omegas[order[j]];
    double complex *const y = RAYL_COPY(a + j * n, vectors + order[j] * n, n);
    int found = 0; // the vectors of a multiple mode are arbitrary, and could be nearly parallel
    for (int i = 0; i < j; i++)
      if (cabs(states[i].omega - omega) < RAYL_MULTIPLE * cabs(omega)) twins[found++] = a + i * n;
    rayl_orthonormalize(n, found, twins, y);
    states[j] = combine(subspace, omega, y);
  }

  const double complex one = 1, zero = 0;
  cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, size, count, n, &one, subspace->vectors,
              size, a, n, &zero, work, size);
  RAYL_COPY(subspace->vectors, work, (ptrdiff_t)count * size);
  RAYL_COPY(subspace->modes, states, count);
  subspace->overdamped += n - count, subspace->count = count;
  for (int j = 0; j < count; j++)
    rayl_orthonormalize(size, 0, NULL, rayl_subspace_vector(subspace, j));
  return RAYL_OK;
}

// Corrects the pending modes about mode `leader` with one factorisation. Its shift lies above them,
// where there are no modes. A change within their span says nothing of their error.
static rayl_status correct_group(rayl_subspace *subspace, int leader, bool *pending) {
  RAYL_SCRATCH(scratch);
  const int size = subspace->op.space->size;
  const double complex centre = subspace->modes[leader].omega;
  const double offset = fmax(GAIN * subspace->spacing, subspace->modes[leader].step / 2);
  double complex **const span = RAYL_NEW(&scratch, double complex *, subspace->count);
  int *const group = RAYL_NEW(&scratch, int, subspace->count), count = 0;
  for (int j = 0; j < subspace->count; j++) {
    if (cabs(subspace->modes[j].omega - centre) > offset) continue;
    span[count] = rayl_space_vector(&scratch, subspace->op.space);
    RAYL_COPY(span[count], rayl_subspace_vector(subspace, j), size);
    rayl_orthonormalize(size, count, span, span[count]);
    group[count++] = j;
  }

  rayl_form form;
  RAYL_TRY(rayl_mode_operator_at(&scratch, &subspace->op, centre + RAYL_I * offset, &form));
  rayl_solver *const solver = rayl_solver_create(&scratch, &form);
  double complex *const change = rayl_space_vector(&scratch, subspace->op.space);
  for (const int *j = group; j < group + count; j++) {
    if (!pending[*j]) continue;
    double complex *const u = rayl_subspace_vector(subspace, *j);
    RAYL_ZERO(change, size);
    RAYL_TRY(rayl_mode_operator_apply(&subspace->op, subspace->modes[*j].omega, u, change));
    RAYL_TRY(rayl_solver_invert(solver, GAIN, change));
    rayl_vector_add(size, -1, change, u);
    const double length = rayl_orthonormalize(size, 0, NULL, u);
    subspace->modes[*j].error = rayl_orthonormalize(size, count, span, change) / length;
    pending[*j] = false;
  }
  return RAYL_OK;
}

static rayl_status correct(rayl_subspace *subspace, bool *pending) {
  for (int j = 0; j < subspace->count; j++)
    if (pending[j]) RAYL_TRY(correct_group(subspace, j, pending));
  return RAYL_OK;
}

rayl_status rayl_subspace_smooth(rayl_subspace *subspace) {
  RAYL_SCRATCH(scratch);
  bool *const pending = RAYL_NEW(&scratch, bool, subspace->count);
  for (int j = 0; j < subspace->count; j++) pending[j] = true;
  return correct(subspace, pending);
}

// Marks the modes that miss the tolerance and could be among the wanted, and returns the worst
// error of all that could.
static double mark(const rayl_subspace *subspace, int wanted, double tolerance, bool *pending) {
  double radius = 0, worst = 0;
  for (int j = 0; j < subspace->count; j++) {
    const rayl_mode_state *const mode = &subspace->modes[j];
    const double away = distance(subspace, mode->omega), doubt = mode->error * cabs(mode->omega);
    if (j < wanted) radius = away;
    const bool candidate = away - doubt <= radius;
    if (candidate) worst = fmax(worst, mode->error);
    pending[j] = candidate && mode->error > tolerance;
  }
  return worst;
}

rayl_status rayl_subspace_solve(rayl_subspace *subspace, int wanted, double tolerance,
                                double *error) {
  RAYL_SCRATCH(scratch);
  bool *const pending = RAYL_NEW(&scratch, bool, subspace->count);
  double best = INFINITY;
  *error = 0;
  for (int sweep = 0, idle = 0; subspace->count > 0; sweep++) {
    RAYL_TRY(rayleigh_ritz(subspace));
    *error = mark(subspace, wanted, tolerance, pending);
    idle = *error < best / 2 ? 0 : idle + 1;
    if (idle == 0) best = *error;
    if (*error <= tolerance || idle == PATIENCE || sweep == MOST_SWEEPS) break;
    RAYL_TRY(correct(subspace, pending));
  }
  return RAYL_OK;
}
