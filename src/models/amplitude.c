// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/amplitude.h"

#include "geometry/section/section.h"
#include "linalg/peak.h"
#include "models/common/demand.h"
#include "models/effective/first_harmonic.h"
#include "models/effective/free_layers.h"
#include "models/effective/second_harmonic.h"

static const double LOOSE = 1e-3;
enum { MOST_UNKNOWNS = 200000, FIELDS = 5 };

static double second_over_first(const rayl_solution *solution) {
  RAYL_SCRATCH(scratch);
  if (solution->highest < 2 || !solution->harmonics[2].p) return NAN;
  double sizes[2];
  for (int k = 1; k <= 2; k++) {
    const rayl_harmonic *const h = &solution->harmonics[k];
    sizes[k - 1] = hypot(h->spectrum->size / solution->problem->setup.fluid.c,
                         rayl_spectrum_create(&scratch, solution->domain->dimension, h->v)->size);
  }
  return sizes[1] == 0 ? 0 : sizes[1] / sizes[0];
}

// Within a layer's thickness of a re-entrant corner, viscosity holds the real flow back.
static void clear_tips(const rayl_solution *solution, rayl_vector_field v) {
  const rayl_section *const section = solution->domain->geometry->section;
  const rayl_points *const at = &solution->domain->points;
  const double delta = rayl_layer_thickness(solution->problem);
  for (const rayl_side *side = section->sides; side < section->sides + section->side_count; side++)
    for (int i = 0; i < at->count && side->angle > RAYL_PI; i++) {
      const double complex z =
          at->z ? rayl_complex(at->r[i], at->z[i]) : rayl_complex(at->x[i], at->y[i]);
      for (int c = 0; c < 3 && v.c[c] && rayl_abs2(z - side->from) < delta * delta; c++)
        v.c[c][i] = 0;
    }
}

// At a singular corner an effective model's velocity has no peak, so the corner is left out.
static double peak_speed(const rayl_solution *solution, const rayl_result *result) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  double complex *const *const v = result->grid.harmonics[1].v;
  if (!domain->singular)
    return rayl_vector_field_peak(result->grid.count, (rayl_vector_field){{v[0], v[1], v[2]}});
  const rayl_vector_field w = rayl_harmonic_velocity(&scratch, &solution->harmonics[1], domain);
  if (rayl_model_is_effective(solution->problem->settings.model)) clear_tips(solution, w);
  return rayl_domain_vector_peak(domain, w);
}

rayl_amplitude rayl_amplitude_of(const rayl_solution *solution, const rayl_result *result) {
  const rayl_fluid *const fluid = &solution->problem->setup.fluid;
  const rayl_harmonic_samples *const h = &result->grid.harmonics[1];
  const int count = result->grid.count;
  const double speed = peak_speed(solution, result);
  const double squeeze = rayl_peak(count, h->p) / (fluid->density * fluid->c);
  return (rayl_amplitude){fmax(speed, squeeze) / fluid->c, second_over_first(solution)};
}

static rayl_problem loosened(const rayl_problem *problem) {
  rayl_problem loose = *problem;
  loose.settings = (rayl_settings){.model = RAYL_MODEL_PRESSURE,
                                   .order = 2,
                                   .tolerance = LOOSE,
                                   .limits = problem->settings.limits,
                                   .threads = problem->settings.threads};
  loose.settings.limits.unknowns = rayl_min(loose.settings.limits.unknowns, MOST_UNKNOWNS);
  return loose;
}

typedef struct {
  rayl_problem problem;
  rayl_amplitude amplitude;
} estimate;

static rayl_status solve_sound(void *context, rayl_arena *arena, const rayl_domain *domain,
                               const rayl_indicator **indicator) {
  estimate *const found = context;
  const double c = found->problem.setup.fluid.c;
  rayl_solution solution = {.arena = arena, .problem = &found->problem, .domain = domain};
  rayl_wave wave;
  rayl_solution_reset(&solution, &rayl_helmholtz_unknowns, 2);
  RAYL_TRY(rayl_wave_solve(arena, &solution, &wave));
  rayl_layers_first(&solution, &wave);
  RAYL_TRY(rayl_second_harmonic_solve(&solution, &wave));
  if (solution.indicator->overflow) return RAYL_UNRESOLVED;
  found->amplitude = (rayl_amplitude){fmax(wave.speed, rayl_domain_peak(domain, wave.p) / c) / c,
                                      second_over_first(&solution)};
  if (solution.indicator->above_floor) *indicator = solution.indicator;
  return RAYL_OK;
}

rayl_amplitude rayl_amplitude_estimate(const rayl_problem *problem, const rayl_geometry *geometry) {
  RAYL_SCRATCH(scratch);
  estimate found = {.problem = loosened(problem)};
  if (rayl_corner_bars_products(&found.problem, geometry)) return (rayl_amplitude){NAN, NAN};
  const rayl_settings *const settings = &found.problem.settings;
  rayl_demand demand = rayl_demand_of(&found.problem, geometry);
  demand.factors = 2; // there is no streaming
  rayl_adaptation adaptation = {.geometry = geometry,
                                .settings = settings,
                                .fields = FIELDS,
                                .sufficient = 10 * LOOSE,
                                .attempt = solve_sound,
                                .context = &found,
                                .past = rayl_refinement_start()};
  const rayl_resolution *resolution;
  const bool known =
      rayl_resolution_guess(&scratch, &found.problem, geometry, &demand, &resolution) == RAYL_OK &&
      rayl_resolution_admit(&scratch, geometry, settings, FIELDS, &resolution) == RAYL_OK &&
      rayl_adapt(&scratch, &adaptation, resolution) == RAYL_OK;
  return known ? found.amplitude : (rayl_amplitude){NAN, NAN};
}
