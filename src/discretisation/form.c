// SPDX-License-Identifier: GPL-3.0-or-later
// The action of a form, without its matrix.
#include "base/numbers.h"
#include "discretisation/method.h"

RAYL_WIDE void rayl_terms_apply(const rayl_form *form, bool real, int count, double *const *in,
                                double *const *out) {
  unsigned started = 0;
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++) {
    if (term->factor == 0) continue;
    const double *restrict const from = in[term->trial];
    double *restrict const to = out[term->test];
    const bool add = started & RAYL_BIT(term->test);
    started |= RAYL_BIT(term->test);
    const double re = creal(term->factor), im = cimag(term->factor);
    if (real || im == 0)
      for (int j = 0; j < (real ? count : 2 * count); j++)
        to[j] = re * from[j] + (add ? to[j] : -0.0);
    else
      for (int j = 0; j < count; j++) {
        to[2 * j] = re * from[2 * j] - im * from[2 * j + 1] + (add ? to[2 * j] : -0.0);
        to[2 * j + 1] = re * from[2 * j + 1] + im * from[2 * j] + (add ? to[2 * j + 1] : -0.0);
      }
  }
}

static void apply_to_block(const void *context, int block, double *const *in, double *const *out) {
  (void)block;
  const rayl_form *const form = context;
  rayl_terms_apply(form, form->space->plan.real, form->space->domain->block_size, in, out);
}

rayl_pass rayl_terms_pass(const rayl_form *form) {
  rayl_pass pass = {.kernel = apply_to_block, .context = form};
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++)
    if (term->factor != 0) pass.reads |= RAYL_BIT(term->trial), pass.writes |= RAYL_BIT(term->test);
  return pass;
}

static void apply_wall(const rayl_space *space, const rayl_wall *wall, rayl_wall_form form,
                       const double complex *u, double complex *load) {
  RAYL_SCRATCH(scratch);
  const int count = wall->points.count;
  unsigned reads = 0;
  for (int t = 0; t < form.count; t++) reads |= RAYL_BIT(form.terms[t].trial);
  const rayl_fields in = rayl_space_evaluate_wall(&scratch, space, wall, u, reads);
  rayl_fields out = {0};
  for (const rayl_wall_term *term = form.terms; term < form.terms + form.count; term++) {
    if (!out.of[term->test]) out.of[term->test] = RAYL_NEW(&scratch, double complex, count);
    for (int j = 0; j < count; j++)
      out.of[term->test][j] += term->factor[j] * in.of[term->trial][j];
  }
  rayl_space_load_wall(space, wall, &out, load);
}

void rayl_form_apply(const rayl_form *form, const double complex *u, double complex *load) {
  const rayl_domain *const domain = form->space->domain;
  if (form->count > 0) domain->geometry->method->solver->apply_volume(form, u, load);
  for (int w = 0; form->walls && w < domain->wall_count; w++)
    if (form->walls[w].count > 0)
      apply_wall(form->space, domain->walls[w], form->walls[w], u, load);
  for (const rayl_nonlocal_term *term = form->nonlocal; term < form->nonlocal + form->rank; term++)
    rayl_sparse_add(-rayl_sparse_apply(term->functional, u), term->load, load);
}

void rayl_form_add_wall_terms(rayl_arena *arena, rayl_form *form, const rayl_wall *wall, int count,
                              const rayl_wall_term *terms) {
  if (count == 0) return;
  const int wall_count = form->space->domain->wall_count;
  rayl_wall_form *const walls = RAYL_NEW(arena, rayl_wall_form, wall_count);
  if (form->walls) RAYL_COPY(walls, form->walls, wall_count);
  const rayl_wall_form before = walls[wall->index];
  rayl_wall_term *const all = RAYL_NEW(arena, rayl_wall_term, before.count + count);
  if (before.count > 0) RAYL_COPY(all, before.terms, before.count);
  RAYL_COPY(all + before.count, terms, count);
  walls[wall->index] = (rayl_wall_form){before.count + count, all};
  form->walls = walls;
}

bool rayl_form_balance(const rayl_form *form, double complex *balance) {
  double complex factors[RAYL_QUANTITIES][RAYL_QUANTITIES] = {0};
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++)
    factors[term->test][term->trial] += term->factor;
  for (int s = 0; s < form->space->plan.unknowns->scalar_count; s++) {
    const int first = RAYL_SCALAR(s);
    balance[s] = 1;
    for (int q = first; q < first + RAYL_PER_SCALAR; q++)
      for (int earlier = 0; earlier < first; earlier++)
        if (factors[q][earlier] != 0) balance[s] = factors[earlier][q] / factors[q][earlier];
    for (int q = first; q < first + RAYL_PER_SCALAR; q++)
      for (int trial = 0; trial < RAYL_QUANTITIES; trial++) factors[q][trial] *= balance[s];
    if (balance[s] == 0) return false;
  }
  for (int test = 0; test < RAYL_QUANTITIES; test++)
    for (int trial = 0; trial < test; trial++)
      if (rayl_size(factors[test][trial] - factors[trial][test]) >
          1e-12 * rayl_size(factors[test][trial]))
        return false;
  return true;
}
