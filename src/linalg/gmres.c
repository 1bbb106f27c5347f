// SPDX-License-Identifier: GPL-3.0-or-later
// Modified Gram-Schmidt with Givens rotations. A restart forgets the resonant modes that the
// iteration has found, so it comes only when the basis has filled its memory. A deflation's vectors
// count as steps that have already been taken.
#include "linalg/gmres.h"

#include "base/numbers.h"
#include "base/progress.h"

static const double BASIS_BYTES = 320e6;
enum { SHORTEST_CYCLE = 30, LONGEST_CYCLE = 1000 };

// A cycle has something to teach if it takes more steps than these, and teaches from so many.
static const double USUAL_STEPS = 4, STEPS_PER_DIGIT = 3;
enum { MOST_TEACHING = 100 };

// A column of the operator's matrix in the basis, as found and made triangular, with its rotation.
typedef struct {
  double complex *found, *column;
  double complex cosine, sine, right_side;
} krylov_step;

// Brings column j into triangular form. The columns before `first` have needed no rotation.
static void rotate(krylov_step *steps, int first, int j) {
  double complex *const column = steps[j].column;
  RAYL_COPY(column, steps[j].found, j + 1);
  for (int i = first; i < j; i++) {
    const double complex upper = conj(steps[i].cosine) * column[i] + steps[i].sine * column[i + 1];
    column[i + 1] = steps[i].cosine * column[i + 1] - steps[i].sine * column[i];
    column[i] = upper;
  }
  const double below = creal(steps[j].found[j + 1]), length = hypot(cabs(column[j]), below);
  steps[j].cosine = column[j] / length;
  steps[j].sine = below / length;
  column[j] = length;
  steps[j + 1].right_side = -steps[j].sine * steps[j].right_side;
  steps[j].right_side *= conj(steps[j].cosine);
}

static void teach(rayl_deflation *deflation, int size, double complex *const *basis,
                  const krylov_step *steps, int count) {
  RAYL_SCRATCH(scratch);
  double complex *const matrix = RAYL_NEW(&scratch, double complex, (count * (count + 1)));
  for (int j = 0; j < deflation->count; j++) matrix[j * (count + 1) + j] = 1;
  for (int j = deflation->count; j < count; j++)
    RAYL_COPY(matrix + j * (count + 1), steps[j].found, j + 2);
  rayl_deflation_update(deflation, &(rayl_krylov_space){size, count, basis, matrix});
}

typedef struct {
  const rayl_operator *a;
  rayl_deflation *deflation; // learns only if it has an arena
  double first, reduction;   // the norm of b, and the part of it that may remain
  rayl_gmres_outcome *outcome;
} iteration;

// Adds to x the best correction from at most `length` steps. Overwrites the residual.
static rayl_status cycle(const iteration *it, double complex *residual, int length,
                         double complex *x) {
  RAYL_SCRATCH(scratch);
  const rayl_operator *const a = it->a;
  const int kept = it->deflation->count;
  krylov_step *const steps = RAYL_NEW(&scratch, krylov_step, kept + length + 1);
  double complex parts[RAYL_MOST_DEFLATED + 1];
  double complex **const basis = RAYL_NEW(&scratch, double complex *, kept + length + 1);
  RAYL_COPY(basis, it->deflation->images, kept);
  basis[kept] = residual;
  rayl_vector_decompose(a->size, a->real_linear, kept, basis, residual, parts);
  for (int j = 0; j <= kept; j++) steps[j].right_side = parts[j];

  int j = kept;
  for (;; j++, it->outcome->iterations++) {
    it->outcome->reduction = cabs(steps[j].right_side) / it->first;
    if (j == kept + length || !(it->outcome->reduction > it->reduction)) break;
    basis[j + 1] = RAYL_NEW(&scratch, double complex, a->size);
    steps[j].found = RAYL_NEW(&scratch, double complex, j + 2);
    steps[j].column = RAYL_NEW(&scratch, double complex, j + 1);
    rayl_progress_pulse();
    RAYL_TRY(a->apply(a->context, basis[j], basis[j + 1]));
    rayl_vector_decompose(a->size, a->real_linear, j + 1, basis, basis[j + 1], steps[j].found);
    rotate(steps, kept, j);
  }

  for (int k = j - 1; k >= kept; k--) {
    const double complex weight = steps[k].right_side / creal(steps[k].column[k]);
    for (int i = 0; i < k; i++) steps[i].right_side -= weight * steps[k].column[i];
    rayl_vector_add(a->size, weight, basis[k], x);
  }
  for (int k = 0; k < kept; k++)
    rayl_vector_add(a->size, steps[k].right_side, it->deflation->directions[k], x);
  const double digits = log10(cabs(parts[kept] / steps[j].right_side));
  if (it->deflation->arena && !a->real_linear && j - kept > USUAL_STEPS + STEPS_PER_DIGIT * digits)
    teach(it->deflation, a->size, basis, steps, rayl_min(j, MOST_TEACHING));
  return RAYL_OK;
}

rayl_status rayl_gmres_deflated(const rayl_operator *a, rayl_deflation *deflation,
                                const double complex *b, double complex *x, double reduction,
                                int most_iterations, rayl_gmres_outcome *outcome) {
  RAYL_SCRATCH(scratch);
  const double affordable = BASIS_BYTES / ((double)sizeof *x * a->size);
  const int longest = (int)fmin(fmax(affordable, SHORTEST_CYCLE), LONGEST_CYCLE);
  const double first = rayl_vector_norm(a->size, b);
  const iteration it = {a, deflation, first, reduction, outcome};
  double complex *const residual = RAYL_NEW(&scratch, double complex, a->size);
  rayl_vector_add(a->size, 1, b, residual);
  rayl_vector_zero(a->size, x);
  *outcome = (rayl_gmres_outcome){0};
  if (first == 0) return RAYL_OK;

  while (true) {
    const double before = rayl_vector_norm(a->size, residual) / first;
    RAYL_TRY(cycle(&it, residual, rayl_min(longest, most_iterations - outcome->iterations), x));
    const bool progress =
        outcome->reduction < 0.8 * before && outcome->iterations < most_iterations;
    if (outcome->reduction <= reduction || !progress) return RAYL_OK;
    RAYL_TRY(a->apply(a->context, x, residual));
    for (int i = 0; i < a->size; i++) residual[i] = b[i] - residual[i];
  }
}

rayl_status rayl_gmres(const rayl_operator *a, const double complex *b, double complex *x,
                       double reduction, int most_iterations, rayl_gmres_outcome *outcome) {
  return rayl_gmres_deflated(a, &(rayl_deflation){0}, b, x, reduction, most_iterations, outcome);
}
