// SPDX-License-Identifier: GPL-3.0-or-later
// The velocity and the temperature are coupled only through the pressure. So the interior of each
// is eliminated in a small front of its own, and the pressure's last, which also keeps the pivots
// sound.
#include "mesh/solver/condensation.h"

#include "base/slabs.h"
#include "linalg/ldl.h"
#include "mesh/solver/pencil.h"

typedef struct {
  rayl_front front;
  int *place;                        // [component][eta][xi]: its row in the front
  int *rows[RAYL_SQUARE_SYMMETRIES]; // [row of the front]: the form's row in a twin
  int *row_start;                    // the same: where that row starts in the front
  int *in_last;                      // [row of its Schur complement]: that in the last front
  size_t offset;                     // within an element's factors
} stage;

struct rayl_condensed {
  const rayl_order_form *form;
  int count;
  stage stages[RAYL_MAX_COMPONENTS + 1];
  int stage_of[RAYL_MAX_COMPONENTS];
  size_t factor_size;
  double **factors, **schur; // [element]; only for the first of its twins
  const int *sequence;
  const rayl_pencil *pencil; // takes the place of the factors, unless it is NULL
};

// A component of another subsystem has the stage -1.
static void group_components(rayl_condensed *condensed) {
  const rayl_order_form *const form = condensed->form;
  const rayl_mesh_space *const space = form->space;
  int *const stage_of = memset(condensed->stage_of, -1, sizeof condensed->stage_of);
  for (int c = 0; c < space->component_count; c++) {
    if (!rayl_order_form_has(form, c) || space->components[c].multiplier) continue;
    bool joins = c > 0 && c < form->velocities;
    for (int other = 0; other < c; other++)
      joins |= stage_of[other] >= 0 && rayl_components_couple(form, c, other);
    if (joins) condensed->count = 0;
    for (int other = 0; joins && other < c; other++) stage_of[other] = rayl_min(stage_of[other], 0);
    stage_of[c] = condensed->count++;
  }
  bool gathers = condensed->count != 1;
  for (int c = 0; c < space->component_count; c++)
    if (rayl_order_form_has(form, c) && space->components[c].multiplier)
      stage_of[c] = condensed->count, gathers = true;
  condensed->count += gathers;
}

static void list_row(const rayl_order_form *form, int row, stage *s) {
  const rayl_component *const component = &form->space->components[form->component[row]];
  const int node = form->local[row] - component->local, n = component->basis->degree + 1;
  for (int symmetry = 0; symmetry < RAYL_SQUARE_SYMMETRIES; symmetry++)
    s->rows[symmetry][s->front.size] =
        form->row[component->local + rayl_symmetry_apply(symmetry, n, node)];
  s->row_start[form->local[row]] = (int)rayl_front_at(form->lanes, s->front.size, 0);
  s->place[form->local[row]] = s->front.size++;
}

static void plan_stage(rayl_arena *arena, rayl_condensed *condensed, int index) {
  const rayl_order_form *const form = condensed->form;
  const int last = condensed->count - 1;
  stage *const s = &condensed->stages[index];
  s->front.lanes = form->lanes;
  s->place = RAYL_NEW(arena, int, form->space->per_element);
  s->row_start = RAYL_NEW(arena, int, form->space->per_element);
  for (int k = 0; k < RAYL_SQUARE_SYMMETRIES; k++) s->rows[k] = RAYL_NEW(arena, int, form->size);
  for (int row = 0; row < form->interior; row++)
    if (condensed->stage_of[form->component[row]] == index) list_row(form, row, s);
  s->front.pivots = s->front.size;
  s->in_last = RAYL_NEW(arena, int, form->size);
  for (int row = index == last ? form->interior : 0; row < form->size; row++) {
    const int own = condensed->stage_of[form->component[row]];
    if (own != last && (row < form->interior || (own != index && index != last))) continue;
    s->in_last[s->front.size - s->front.pivots] = condensed->stages[last].place[form->local[row]];
    list_row(form, row, s);
  }
  s->offset = condensed->factor_size;
  condensed->factor_size += rayl_front_factor_size(s->front);
}

// One thread's.
typedef struct {
  double *last, *front, *blocks;
} workspace;

static void form_front(const rayl_condensed *condensed, int element, int index, double *blocks,
                       double *matrix) {
  const stage *const s = &condensed->stages[index];
  const int *const stage_of = condensed->stage_of;
  RAYL_ZERO(matrix, rayl_front_size(s->front));
  for (int f = 0; f < condensed->form->space->component_count; f++)
    for (int g = 0; g <= f; g++)
      if (rayl_min(stage_of[f], stage_of[g]) == index &&
          rayl_components_couple(condensed->form, f, g))
        rayl_element_block(condensed->form, element, f, g, blocks,
                           (rayl_lower_triangle){s->place, s->row_start, matrix});
}

static void eliminate(const rayl_condensed *condensed, int element, const workspace *work) {
  const int last = condensed->count - 1;
  const stage *const root = &condensed->stages[last];
  if (condensed->pencil) {
    rayl_pencil_schur(condensed->pencil, condensed->form, element,
                      rayl_front_remainder(root->front).pivots, condensed->schur[element]);
    return;
  }
  double *const factors = condensed->factors[element];
  form_front(condensed, element, last, work->blocks, work->last);
  for (const stage *s = condensed->stages; s < root; s++) {
    form_front(condensed, element, (int)(s - condensed->stages), work->blocks, work->front);
    rayl_front_eliminate(s->front, work->front, factors + s->offset);
    rayl_front_add_schur(s->front, work->front, s->in_last, work->last);
  }
  rayl_front_eliminate(root->front, work->last, factors + root->offset);
  rayl_front_copy_remainder(root->front, work->last, condensed->schur[element]);
}

static const int *sort_by_twins(rayl_arena *arena, int count, const rayl_twin *twins) {
  RAYL_SCRATCH(scratch);
  int *const next = RAYL_NEW(&scratch, int, count + 1);
  int *const sequence = RAYL_NEW(arena, int, count);
  for (int e = 0; e < count; e++) next[twins[e].element + 1]++;
  for (int e = 0; e < count; e++) next[e + 1] += next[e];
  for (int e = 0; e < count; e++) sequence[next[twins[e].element]++] = e;
  return sequence;
}

const int *rayl_condensed_sequence(const rayl_condensed *condensed) { return condensed->sequence; }

const rayl_condensed *rayl_condense(rayl_arena *arena, rayl_arena *brief,
                                    const rayl_order_form *form) {
  const int count = form->space->base.domain->blocks;
  const rayl_twin *const twins = form->space->domain->twins;
  rayl_condensed *const condensed = RAYL_NEW(arena, rayl_condensed, 1);
  *condensed = (rayl_condensed){.form = form,
                                .factors = RAYL_NEW(arena, double *, count),
                                .schur = RAYL_NEW(brief, double *, count),
                                .sequence = sort_by_twins(arena, count, twins),
                                .pencil = rayl_pencil_of(form)};
  group_components(condensed);
  size_t room = 0;
  for (int index = condensed->count - 1; index >= 0; index--) {
    plan_stage(arena, condensed, index);
    if (rayl_front_size(condensed->stages[index].front) > room)
      room = rayl_front_size(condensed->stages[index].front);
  }
  const rayl_front last = condensed->stages[condensed->count - 1].front;
  const size_t schur_size = rayl_front_size(rayl_front_remainder(last));
  if (condensed->pencil) condensed->factor_size = 0;
  size_t unique = 0;
  for (int e = 0; e < count; e++) unique += twins[e].element == e;
  rayl_slabs *const kept = rayl_slabs_create(arena, unique * condensed->factor_size);
  rayl_slabs *const passing = rayl_slabs_create(brief, unique * schur_size);
#pragma omp parallel
  {
    RAYL_SCRATCH(own);
    const workspace work = {RAYL_NEW(&own, double, rayl_front_size(last)),
                            RAYL_NEW(&own, double, room),
                            RAYL_NEW(&own, double, rayl_element_block_work(form))};
#pragma omp for schedule(dynamic)
    for (int e = 0; e < count; e++) {
      if (twins[e].element != e) continue;
      condensed->factors[e] = rayl_slabs_take(kept, condensed->factor_size);
      condensed->schur[e] = rayl_slabs_take(passing, schur_size);
      eliminate(condensed, e, &work);
    }
  }
  return condensed;
}

// Turns `count` vectors, whose components lie at `at[c] + k * stride`.
static void turn(int components, double axes[][3], const int *at, int count, int stride,
                 double *entries) {
  for (int k = 0; k < count; k++, entries += stride) {
    const double v[3] = {entries[at[0]], entries[at[1]], components == 3 ? entries[at[2]] : 0};
    for (int i = 0; i < components; i++)
      entries[at[i]] = axes[i][0] * v[0] + axes[i][1] * v[1] + axes[i][2] * v[2];
  }
}

void rayl_border_turn(const rayl_order_form *form, int node, double axes[][3], double *border) {
  const int components = form->velocities, size = form->border, lanes = form->lanes;
  int rows[3] = {0}, columns[3] = {0};
  for (int c = 0; c < components; c++) {
    rows[c] = lanes * (form->row[form->space->components[c].local + node] - form->interior);
    columns[c] = size * rows[c];
  }
  turn(components, axes, columns, lanes * size, 1, border);
  for (int l = 0; l < lanes; l++) turn(components, axes, rows, size, lanes * size, border + l);
}

// Multiplies `count` velocities by the twin's turn, or by its inverse.
RAYL_WIDE static void turn_run(const rayl_twin *twin, bool back, int count, double *restrict first,
                               double *restrict second) {
  const double a = twin->turn[0][0], b = twin->turn[back][!back];
  const double c = twin->turn[!back][back], d = twin->turn[1][1];
  for (int k = 0; k < count; k++) {
    const double x = first[k], y = second[k];
    first[k] = a * x + b * y, second[k] = c * x + d * y;
  }
}

// The doubles that one component of the velocity has in the interior, or on the border.
static int run_of(const rayl_order_form *form, bool border) {
  const int degree = form->space->domain->degree;
  return form->lanes * (border ? 4 * degree : (degree - 1) * (degree - 1));
}

void rayl_condensed_border(const rayl_condensed *condensed, int element, double *border) {
  const rayl_order_form *const form = condensed->form;
  const rayl_twin *const twin = &form->space->domain->twins[element];
  const stage *const last = &condensed->stages[condensed->count - 1];
  const int size = form->border, lanes = form->lanes, run = run_of(form, true);
  const int *const rows = last->rows[twin->symmetry] + last->front.pivots;
  const int first = rayl_front_remainder(last->front).pivots;
  for (int i = 0; i < size; i++) {
    const double *schur = condensed->schur[twin->element] + rayl_front_at(lanes, first + i, first);
    for (int j = 0; j <= i; j++, schur += RAYL_PANEL_LINE) {
      const int a = rows[i] - form->interior, b = rows[j] - form->interior;
      border[lanes * (a * size + b)] = border[lanes * (b * size + a)] = schur[0];
      if (lanes == 2) border[2 * (a * size + b) + 1] = border[2 * (b * size + a) + 1] = schur[1];
    }
  }
  if (!twin->turned || !form->velocities) return;
  turn_run(twin, false, run * size, border, border + run * size);
  for (double *column = border; column < border + lanes * size * size; column += lanes * size)
    turn_run(twin, false, run, column, column + run);
}

static void turn_vector(const rayl_order_form *form, const rayl_twin *twin, bool back,
                        double *vector) {
  for (int border = 0; twin->turned && form->velocities && border < 2; border++) {
    double *const first = vector + border * form->lanes * form->interior;
    turn_run(twin, back, run_of(form, border), first, first + run_of(form, border));
  }
}

static void substitute(const rayl_condensed *condensed, int element, bool forward, double *vector) {
  const rayl_order_form *const form = condensed->form;
  const rayl_twin *const twin = &form->space->domain->twins[element];
  if (condensed->pencil) {
    rayl_pencil_substitute(condensed->pencil, form, twin->element, forward,
                           condensed->stages->rows[twin->symmetry], vector);
    return;
  }
  turn_vector(form, twin, true, vector);
  for (int step = 0; step < condensed->count; step++) {
    const stage *const s = &condensed->stages[forward ? step : condensed->count - 1 - step];
    rayl_front_substitute(s->front, condensed->factors[twin->element] + s->offset, forward,
                          s->rows[twin->symmetry], vector);
  }
  turn_vector(form, twin, false, vector);
}

void rayl_condensed_reduce(const rayl_condensed *condensed, int element, double *vector) {
  const rayl_order_form *const form = condensed->form;
  RAYL_ZERO(vector + form->lanes * form->interior, form->lanes * form->border);
  substitute(condensed, element, true, vector);
}

void rayl_condensed_recover(const rayl_condensed *condensed, int element, double *vector) {
  substitute(condensed, element, false, vector);
}
