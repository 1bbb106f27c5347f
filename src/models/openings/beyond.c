// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/openings/beyond.h"

#include "equations/equations.h"
#include "models/openings/exterior.h"

static const rayl_arc *arc_facing(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_geometry *geometry, const double point[3]) {
  const double complex z = rayl_section_point(geometry, point);
  const rayl_arc *arcs = NULL;
  const int count = rayl_arcs_find(arena, problem, geometry, &arcs);
  for (const rayl_arc *arc = arcs; arc < arcs + count; arc++)
    if (cabs(z - arc->centre) >= arc->radius && rayl_arc_faces(arc, z)) return arc;
  return NULL;
}

bool rayl_is_beyond(const rayl_problem *problem, const rayl_geometry *geometry,
                    const double point[3]) {
  RAYL_SCRATCH(scratch);
  return arc_facing(&scratch, problem, geometry, point);
}

// traces[i] is on the arc's side i.
static double complex amplitude_of(const rayl_arc *arc, const rayl_domain *domain,
                                   const rayl_arc_harmonic *harmonic,
                                   double complex *const *traces) {
  double complex sum = 0;
  double area = 0;
  for (int i = 0; i < arc->side_count; i++) {
    const rayl_wall *const wall = rayl_wall_on_side(domain, arc->sides[i]);
    for (int j = 0; j < wall->points.count; j++) {
      double complex y[3];
      rayl_arc_harmonic_at(arc, harmonic, rayl_arc_angle(arc, rayl_wall_position(wall, j)),
                           wall->points.theta[j], y);
      sum += wall->weight[j] * conj(y[0]) * traces[i][j], area += wall->weight[j];
    }
  }
  return sum / area;
}

// Gives p, and its gradient away from the centre, along the arc, and along minus e_theta.
static void continue_pressure(const rayl_solution *solution, const rayl_arc *arc, int k,
                              double complex wavenumber, const double point[3],
                              double complex sum[4]) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const double complex z = rayl_section_point(domain->geometry, point);
  const double distance = cabs(z - arc->centre);
  const double complex *const p = rayl_domain_transfer(&scratch, domain, solution->harmonics[k].p);
  double complex **const traces = RAYL_NEW(&scratch, double complex *, arc->side_count);
  for (int i = 0; i < arc->side_count; i++)
    traces[i] = rayl_domain_trace(&scratch, domain, rayl_wall_on_side(domain, arc->sides[i]), p);
  const int orders = rayl_resolution_measure(domain->geometry, domain->resolution).modes;
  for (int m = -orders; m <= orders; m++) {
    const rayl_arc_harmonic *harmonics;
    const int count = rayl_arc_harmonics(&scratch, arc, domain, cabs(wavenumber),
                                         solution->problem->settings.tolerance, m, &harmonics);
    double complex *const f = RAYL_NEW(&scratch, double complex, 2 * count), *const slope =
                                                                                 f + count;
    rayl_arc_radial(arc, count, harmonics, wavenumber, distance, f, slope);
    for (int n = 0; n < count; n++) {
      const double complex a = amplitude_of(arc, domain, &harmonics[n], traces);
      double complex y[3];
      rayl_arc_harmonic_at(arc, &harmonics[n], rayl_arc_angle(arc, z), atan2(point[1], point[0]),
                           y);
      sum[0] += a * f[n] * y[0], sum[1] += a * slope[n] * y[0];
      sum[2] += a * f[n] * y[1] / distance, sum[3] += a * f[n] * y[2] / distance;
    }
  }
}

void rayl_sample_beyond(const rayl_solution *solution, const double point[3],
                        const rayl_samples *samples, int at) {
  RAYL_SCRATCH(scratch);
  const rayl_problem *const problem = solution->problem;
  const int dimension = solution->domain->dimension;
  const rayl_equations *const equations = rayl_full_equations(&scratch, problem, dimension);
  const rayl_arc *const arc = arc_facing(&scratch, problem, solution->domain->geometry, point);
  const double complex away =
      rayl_phase(carg(rayl_section_point(solution->domain->geometry, point) - arc->centre));
  const double complex turn = dimension == 3 ? rayl_phase(atan2(point[1], point[0])) : 1;
  const int order = rayl_model_is_effective(problem->settings.model) ? problem->settings.order : 2;
  for (int k = 1; k <= solution->highest; k++) {
    const rayl_medium medium =
        rayl_medium_at(equations->fluid, dimension, k * problem->omega, order);
    const rayl_free_wave wave = rayl_free_wave_of(&medium);
    const rayl_harmonic_samples *const to = &samples->harmonics[k];
    double complex sum[4] = {0};
    continue_pressure(solution, arc, k, wave.k, point, sum);
    const double complex first = creal(away) * sum[1] - cimag(away) * sum[2];
    const double complex second = cimag(away) * sum[1] + creal(away) * sum[2];
    const double complex gradient[] = {
        creal(turn) * first + cimag(turn) * sum[3],
        dimension == 3 ? cimag(turn) * first - creal(turn) * sum[3] : second, second};
    to->p[at] = equations->pressure.linear[0] * sum[0];
    if (to->t) to->t[at] = equations->temperature.linear[1] * wave.temperature * sum[0];
    for (int c = 0; c < dimension; c++) {
      to->v[c][at] = wave.velocity * gradient[c];
      if (to->far_v[c]) to->far_v[c][at] = to->v[c][at];
    }
  }
}
