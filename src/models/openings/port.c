// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/openings/port.h"

#include "base/numbers.h"
#include "geometry/section/section.h"
#include "linalg/vector.h"
#include "models/openings/duct.h"

// The lowest roots of J1' and J0'.
static const double SPINNING = 1.8411837813406593, RADIAL = 3.8317059702075125;

// The duct's wall at the start (end 0) or at the end of the port.
static rayl_duct_wall duct_wall(const rayl_form *form, const rayl_wall *port, int end) {
  const rayl_section *const section = port->geometry->section;
  const rayl_wall *const wall = rayl_wall_on_side(
      form->space->domain, (end ? rayl_side_after : rayl_side_before)(section, port->side));
  if (!wall) return (rayl_duct_wall){.dirichlet = RAYL_BIT(RAYL_V2)}; // the axis
  const unsigned *const masks = form->space->plan.dirichlet;
  const unsigned own = masks ? masks[wall->boundary] : 0;
  rayl_duct_wall found = {.dirichlet = own & ~rayl_components(RAYL_V1, 2)};
  if (own & RAYL_BIT(RAYL_V1)) found.dirichlet |= RAYL_BIT(RAYL_V2);
  if (own & RAYL_BIT(RAYL_V2)) found.dirichlet |= RAYL_BIT(RAYL_V1);
  for (int t = 0; form->walls && t < form->walls[wall->index].count; t++) {
    const rayl_wall_term *const term = &form->walls[wall->index].terms[t];
    const double complex nearest = term->factor[end ? 0 : wall->points.count - 1];
    if (term->test == RAYL_P) found.value += nearest;
    if (term->test == RAYL_GRAD2) found.slope += nearest;
  }
  return found;
}

static rayl_duct duct_of(const rayl_medium *medium, const rayl_form *form, const rayl_wall *port) {
  const rayl_side *const side = &port->geometry->section->sides[port->side];
  return (rayl_duct){.width = side->length,
                     .round = port->geometry->section->revolved,
                     .radius = creal(side->from),
                     .sign = creal(side->to) > creal(side->from) ? 1 : -1,
                     .walls = {duct_wall(form, port, 0), duct_wall(form, port, 1)},
                     .thinnest = cabs(medium->ell) / sqrt(fmax(1, medium->fluid->prandtl))};
}

// The wavenumber at which a second wave runs; for a ring, a little less.
static double cut_off(const rayl_duct *duct, bool spinning) {
  const double middle = duct->radius + duct->sign * duct->width / 2;
  const bool tube = duct->round && middle < (0.5 + 1e-9) * duct->width;
  if (tube) return (spinning ? SPINNING : RADIAL) / duct->width;
  return duct->round && spinning ? 0.9 / middle : RAYL_PI / duct->width;
}

static rayl_outgoing sample(rayl_arena *arena, const rayl_form *form, const rayl_duct_wave *found,
                            const rayl_wall *wall, int direction) {
  const rayl_outgoing wave = rayl_outgoing_create(arena, form->space->domain);
  const rayl_duct *const duct = &found->duct;
  const double complex from = wall->geometry->section->sides[wall->side].from;
  double complex rims[2], at[RAYL_QUANTITIES];
  for (int end = 0; end < 2; end++) {
    rayl_duct_wave_at(found, end * duct->width, direction, at);
    rims[end] = duct->walls[end].slope * at[RAYL_GRAD1] *
                (duct->round ? duct->radius + duct->sign * end * duct->width : 1);
  }
  for (int j = 0; j < wall->points.count; j++) {
    const double s = cabs(rayl_wall_position(wall, j) - from);
    rayl_duct_wave_at(found, s, direction, at);
    rayl_outgoing_set(arena, form, wall, j, at, &wave);
    rayl_outgoing_add_rims(arena, wall, j, s / duct->width, duct->width, rims, &wave);
  }
  return wave;
}

static double power_of(const rayl_medium *medium, const rayl_outgoing *wave,
                       const rayl_wall *wall) {
  RAYL_SCRATCH(scratch);
  double complex *const flux = rayl_outgoing_velocity(&scratch, medium, wave, wall);
  for (int j = 0; j < wall->points.count; j++)
    flux[j] = conj(flux[j]) * wave->values[wall->index].of[RAYL_P][j];
  return creal(rayl_wall_integrate(wall, flux)) / 2;
}

rayl_status rayl_port_create(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_medium *medium, const rayl_form *form,
                             const rayl_wall *wall, bool matters, rayl_port *port) {
  RAYL_SCRATCH(scratch);
  const rayl_case_wall *const entry = &problem->definition->walls[wall->boundary];
  const rayl_domain *const domain = form->space->domain;
  const rayl_duct duct = duct_of(medium, form, wall);
  const double limit = cut_off(&duct, form->space->modes > 0) * medium->fluid->c / (2 * RAYL_PI);
  const double frequency = creal(medium->omega) / (2 * RAYL_PI);
  if (matters && frequency >= limit)
    return rayl_fail(RAYL_INPUT,
                     "%s:%d: the port '%s' passes one wave, but its duct carries more from %.5g Hz "
                     "on, and the run needs %.5g Hz. Lower the frequency, or narrow the duct",
                     problem->definition->file, entry->entry_line, entry->name, limit, frequency);
  rayl_duct_wave found;
  if (rayl_duct_wave_find(&scratch, form, &duct, medium->omega / medium->fluid->c, &found) !=
      RAYL_OK)
    return rayl_fail(RAYL_UNRESOLVED, "the port '%s' cannot be used at %.5g Hz: %s", entry->name,
                     frequency, rayl_failure());

  *port = (rayl_port){.wall = wall,
                      .wave = sample(arena, form, &found, wall, 1),
                      .incoming = sample(arena, form, &found, wall, -1),
                      .k = found.k};
  rayl_fields *const dual = RAYL_NEW(&scratch, rayl_fields, domain->wall_count);
  rayl_dual_add(&scratch, form, 1, port->wave.traction, dual);
  const double complex norm = rayl_walls_product(domain, dual, port->wave.values);
  rayl_dual_add(arena, form, 1 / norm, port->wave.traction, port->wave.dual);
  port->overlap = rayl_walls_product(domain, port->wave.dual, port->incoming.values);
  port->power = power_of(medium, &port->wave, wall);
  return RAYL_OK;
}

// The form takes all that the dual sees for the outgoing wave, so the load makes up for that.
void rayl_port_drive(const rayl_port *port, const rayl_space *space, double complex amplitude,
                     double complex *load) {
  RAYL_SCRATCH(scratch);
  rayl_sparse_add(amplitude, rayl_wall_load(&scratch, space, port->incoming.traction), load);
  rayl_sparse_add(-amplitude * port->overlap, rayl_wall_load(&scratch, space, port->wave.traction),
                  load);
}

double rayl_port_remainder(const rayl_port *port, const rayl_space *space, const double complex *u,
                           double complex outgoing, double complex incoming) {
  RAYL_SCRATCH(scratch);
  const rayl_wall *const wall = port->wall;
  const unsigned judged = space->plan.unknowns->has_velocity
                              ? rayl_components(RAYL_V1, space->domain->dimension)
                              : RAYL_BIT(RAYL_P);
  const rayl_fields rest = rayl_space_evaluate_wall(&scratch, space, wall, u, judged);
  double left = 0, unit = 0;
  RAYL_EACH_QUANTITY (q, judged) {
    const double complex *const wave = port->wave.values[wall->index].of[q];
    rayl_vector_add(wall->points.count, -outgoing, wave, rest.of[q]);
    rayl_vector_add(wall->points.count, -incoming, port->incoming.values[wall->index].of[q],
                    rest.of[q]);
    for (int j = 0; j < wall->points.count; j++)
      left += wall->weight[j] * rayl_abs2(rest.of[q][j]),
          unit += wall->weight[j] * rayl_abs2(wave[j]);
  }
  // Such waves die out within a width over pi, which sets their pressure over their velocity.
  const double impedance =
      cabs(port->k) * wall->geometry->section->sides[wall->side].length / RAYL_PI;
  return sqrt(left / unit * (space->plan.unknowns->has_velocity ? impedance : 1 / impedance));
}
