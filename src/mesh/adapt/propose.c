// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/adapt/propose.h"

#include "base/keyed.h"

// What a refinement aims at, as a part of the tolerance: the prediction is rough.
static const double AIM = 0.7;
// An error that falls more slowly than this with the degree has a singularity in its element.
static const double SINGULAR_RATE = 0.45;
// Outside the corners a slow fall quickens, as that of a layer which an element begins to resolve.
static const double SLOWEST_EXPECTED = 0.6;
enum { MOST_RINGS = 5, BLIND_RAISE = 4, MOST_RAISE = 6, HIGH_DEGREE = 16 };

// The side at whose start an element has a vertex, or -1. Nothing is singular where a mirror meets
// a side at a right angle.
static int corner_of(const rayl_mesh_domain *domain, int element) {
  const rayl_geometry *const geometry = domain->base.geometry;
  const rayl_section *const section = rayl_section_of(geometry);
  for (int k = 0; k < 4; k++) {
    const int s = domain->mesh.elements[element].cell.vertex[k];
    if (s < section->side_count &&
        (rayl_corner_angle(geometry, s) != RAYL_PI || section->sides[s].angle == RAYL_PI))
      return s;
  }
  return -1;
}

// The elements in the disc around a jump are not judged, so their error shows in those next to it.
static int corner_behind(const rayl_mesh_domain *domain, int element) {
  const rayl_section *const section = rayl_section_of(domain->base.geometry);
  const int *const vertex = domain->mesh.elements[element].cell.vertex;
  for (int s = 0; s < section->side_count && domain->resolution->layers.thinnest > 0; s++)
    for (int k = 0; k < 4; k++)
      if (cabs(domain->mesh.vertices[vertex[k]] - section->sides[s].from) <
          domain->resolution->corners[s].disc)
        return s;
  return corner_of(domain, element);
}

// Each ring should lower a corner's error by 0.2^exponent, and a velocity's exponent is at least
// pi / angle. The errors that this deals with are taken out of `local`.
static void deepen_corners(const rayl_mesh_domain *domain, double allowed, rayl_local_error *local,
                           rayl_mesh_draft draft) {
  RAYL_SCRATCH(scratch);
  const rayl_fine_mesh *const mesh = &domain->mesh;
  const int count = draft.resolution->corner_count;
  double *const squares = RAYL_NEW(&scratch, double, count);
  double *const sizes = RAYL_NEW(&scratch, double, count);
  for (int line = 0; line < 2 * mesh->element_count; line++) {
    const int s = corner_behind(domain, line / 2);
    if (s < 0) continue;
    sizes[s] = fmax(sizes[s], rayl_element_length(mesh, line / 2, line % 2));
    if (local[line].rate > SINGULAR_RATE) squares[s] += local[line].square;
  }
  int singular = 0;
  for (int s = 0; s < count; s++) singular += squares[s] > allowed / count;
  for (int s = 0; s < count; s++) {
    if (squares[s] <= allowed / rayl_max(singular, 1)) squares[s] = 0;
    if (squares[s] == 0) continue;
    const double exponent = fmin(RAYL_PI / rayl_corner_angle(domain->base.geometry, s), 1);
    const double rings = ceil(log(squares[s] * singular / allowed) / (2 * exponent * log(5)));
    const double now = draft.corners[s].size > 0 ? fmin(draft.corners[s].size, sizes[s]) : sizes[s];
    draft.corners[s].size = now * pow(0.2, fmin(rings, MOST_RINGS));
  }
  for (int line = 0; line < 2 * mesh->element_count; line++) {
    const int s = corner_behind(domain, line / 2);
    if (s >= 0 && squares[s] > 0) local[line].square = 0;
  }
}

typedef struct {
  int raise, splits;
  rayl_keyed *candidates; // elements, by what splitting each would add to the square of the error
  double square, cost;
} plan;

static void carry_out(const rayl_mesh_domain *domain, const plan *chosen, rayl_mesh_draft draft) {
  draft.resolution->degree += chosen->raise;
  for (int i = 0; i < chosen->splits; i++)
    draft.spots[draft.resolution->spot_count++] =
        rayl_fine_mesh_spot(&domain->mesh, chosen->candidates[i].index);
}

// Splits share their neighbours and their layers, so only cutting the mesh tells what they add.
static double cost_of(const rayl_mesh_domain *domain, const plan *made) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_draft draft = rayl_mesh_draft_create(&scratch, domain->resolution, made->splits);
  carry_out(domain, made, draft);
  return rayl_mesh_cost(domain->base.geometry, draft.resolution);
}

// The smaller of an element's two errors is mostly a trace of the larger, and falls with it.
static double expected_rate(const rayl_local_error *local, int line) {
  const rayl_local_error own = local[line], other = local[line ^ 1];
  return own.square < other.square ? fmin(own.rate, other.rate) : own.rate;
}

// Splitting halves an element of the bulk, and so does nothing across a layer or within the rings.
static plan plan_with(rayl_arena *arena, const rayl_mesh_domain *domain,
                      const rayl_local_error *local, int raise, double allowed) {
  const rayl_fine_mesh *const mesh = &domain->mesh;
  const int count = mesh->element_count;
  plan made = {.raise = raise, .candidates = RAYL_NEW(arena, rayl_keyed, count)};
  for (int line = 0; line < 2 * count; line++) {
    const int e = line / 2;
    const double rate = expected_rate(local, line);
    const double square = local[line].square * pow(fmin(rate, SLOWEST_EXPECTED), 2 * raise);
    made.square += square;
    made.candidates[e].index = e;
    if (rayl_element_length(mesh, e, line % 2) > 0.4 * mesh->elements[e].bulk_size)
      made.candidates[e].key -= square * (rate > SINGULAR_RATE ? 0.995 : 0.9999);
  }
  rayl_keyed_sort(count, made.candidates);
  while (made.square > allowed && made.splits < count &&
         -made.candidates[made.splits].key > allowed / (4 * count))
    made.square += made.candidates[made.splits++].key;
  made.cost = cost_of(domain, &made);
  return made;
}

static plan choose(rayl_arena *arena, const rayl_mesh_domain *domain, const rayl_local_error *local,
                   double allowed) {
  const int most = rayl_min(domain->degree < HIGH_DEGREE ? MOST_RAISE : 2,
                            RAYL_MESH_MOST_DEGREE - domain->degree);
  plan best = plan_with(arena, domain, local, 0, allowed);
  for (int raise = 1; raise <= most; raise++) {
    const plan next = plan_with(arena, domain, local, raise, allowed);
    const bool fails = best.square > allowed;
    if (next.square <= allowed ? fails || next.cost < best.cost : fails && raise <= BLIND_RAISE)
      best = next;
  }
  return best;
}

static rayl_mesh_draft refine_section(rayl_arena *arena, const rayl_mesh_indicator *indicator) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(indicator->base.domain);
  const int count = domain->base.blocks;
  const rayl_mesh_draft draft = rayl_mesh_draft_create(arena, domain->resolution, count);
  rayl_local_error *const local = RAYL_NEW(&scratch, rayl_local_error, 2 * count);
  RAYL_COPY(local, indicator->local, 2 * count);
  const double allowed = rayl_square(AIM * indicator->base.tolerance);
  deepen_corners(domain, allowed / 2, local, draft);
  const plan best = choose(&scratch, domain, local, allowed);
  carry_out(domain, &best, draft);
  return draft;
}

rayl_status rayl_mesh_propose(rayl_arena *arena, const rayl_indicator *base,
                              const rayl_settings *settings, const rayl_resolution **resolution) {
  const rayl_mesh_indicator *const indicator = (const rayl_mesh_indicator *)base;
  const bool section = indicator->section > base->tolerance && !settings->resolution.degree;
  const bool around = indicator->around > base->tolerance && !settings->resolution.modes;
  if (!section && !around)
    return rayl_fail(RAYL_UNRESOLVED, "the %s. Raise that setting, or leave it out",
                     indicator->section > indicator->around ? "chosen degree is too low"
                                                            : "chosen modes are too few");
  const rayl_mesh_draft draft =
      section ? refine_section(arena, indicator)
              : rayl_mesh_draft_create(arena, rayl_mesh_domain_of(base->domain)->resolution, 0);
  rayl_mesh_resolution *const next = draft.resolution;
  if (around) next->modes += rayl_max(next->guard, next->modes / 3);
  *resolution = (const rayl_resolution *)next;
  return RAYL_OK;
}
