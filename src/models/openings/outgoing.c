// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/openings/outgoing.h"

#include "base/numbers.h"
#include "linalg/vector.h"

rayl_outgoing rayl_outgoing_create(rayl_arena *arena, const rayl_domain *domain) {
  rayl_fields *const all = RAYL_NEW(arena, rayl_fields, 3 * domain->wall_count);
  return (rayl_outgoing){all, all + domain->wall_count, all + 2 * domain->wall_count};
}

static double complex *field_of(rayl_arena *arena, const rayl_wall *wall, rayl_fields *on_walls,
                                int quantity) {
  double complex **const field = &on_walls[wall->index].of[quantity];
  if (!*field) *field = RAYL_NEW(arena, double complex, wall->points.count);
  return *field;
}

// The value whose derivative along n a quantity holds, and with what factor.
static double normal_part(rayl_quantity quantity, int *value) {
  if (quantity > RAYL_P) {
    *value = (int)quantity - 1;
    return (quantity - RAYL_P) % RAYL_PER_SCALAR == 1;
  }
  *value = quantity == RAYL_STRAIN12 ? RAYL_V2 : quantity == RAYL_STRAIN13 ? RAYL_V3 : RAYL_V1;
  return *value != RAYL_V1 ? 0.5 : quantity == RAYL_DIV || quantity == RAYL_STRAIN11;
}

void rayl_outgoing_set(rayl_arena *arena, const rayl_form *form, const rayl_wall *wall, int j,
                       const double complex quantities[RAYL_QUANTITIES],
                       const rayl_outgoing *wave) {
  RAYL_EACH_QUANTITY (q, rayl_space_values(form->space))
    field_of(arena, wall, wave->values, (int)q)[j] = quantities[q];
  field_of(arena, wall, wave->values, RAYL_GRAD2)[j] = quantities[RAYL_GRAD2];
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++) {
    int value;
    const double part = normal_part(term->test, &value);
    if (part != 0)
      field_of(arena, wall, wave->traction, value)[j] +=
          part * term->factor * quantities[term->trial];
  }
}

// Loads at the ends are the integral of (h q)', for an h that runs straight between them.
void rayl_outgoing_add_rims(rayl_arena *arena, const rayl_wall *wall, int j, double along,
                            double length, const double complex loads[2],
                            const rayl_outgoing *wave) {
  if (loads[0] == 0 && loads[1] == 0) return;
  const double r = wall->geometry->dimension == 3 ? wall->points.r[j] : 1;
  field_of(arena, wall, wave->traction, RAYL_P)[j] += (loads[0] + loads[1]) / (length * r);
  field_of(arena, wall, wave->traction, RAYL_GRAD2)[j] +=
      (along * loads[1] - (1 - along) * loads[0]) / r;
}

double complex *rayl_outgoing_velocity(rayl_arena *arena, const rayl_medium *medium,
                                       const rayl_outgoing *wave, const rayl_wall *wall) {
  double complex *const v = RAYL_NEW(arena, double complex, wall->points.count);
  const double complex *const own = wave->values[wall->index].of[RAYL_V1];
  const double complex *const flux = wave->traction[wall->index].of[RAYL_P];
  if (own)
    RAYL_COPY(v, own, wall->points.count);
  else if (flux)
    rayl_vector_add(wall->points.count, medium->a_viscous / (RAYL_I * medium->omega * medium->a),
                    flux, v);
  return v;
}

static double complex factor_of(const rayl_form *form, int test, int trial) {
  double complex sum = 0;
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++)
    if ((int)term->test == test && (int)term->trial == trial) sum += term->factor;
  return sum;
}

// Of the equation that a quantity tests.
static double complex symmetry_weight(const rayl_form *form, int quantity) {
  if (quantity < RAYL_P || !form->space->plan.unknowns->has_velocity) return 1;
  const int value = quantity - (quantity - RAYL_P) % RAYL_PER_SCALAR;
  return factor_of(form, RAYL_DIV, RAYL_P) / factor_of(form, RAYL_P, RAYL_DIV) *
         factor_of(form, RAYL_P, value) / factor_of(form, value, RAYL_P);
}

void rayl_dual_add(rayl_arena *arena, const rayl_form *form, double complex factor,
                   const rayl_fields *traction, rayl_fields *dual) {
  const rayl_domain *const domain = form->space->domain;
  for (int w = 0; w < domain->wall_count; w++)
    for (int q = 0; q < RAYL_QUANTITIES; q++)
      if (traction[w].of[q])
        rayl_vector_add(domain->walls[w]->points.count, factor * symmetry_weight(form, q),
                        traction[w].of[q], field_of(arena, domain->walls[w], dual, q));
}

double complex rayl_walls_product(const rayl_domain *domain, const rayl_fields *a,
                                  const rayl_fields *b) {
  double complex sum = 0;
  for (int w = 0; w < domain->wall_count; w++)
    for (int q = 0; q < RAYL_QUANTITIES; q++)
      for (int j = 0; a[w].of[q] && b[w].of[q] && j < domain->walls[w]->points.count; j++)
        sum += domain->walls[w]->weight[j] * a[w].of[q][j] * b[w].of[q][j];
  return sum;
}
