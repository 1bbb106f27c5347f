// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/check.h"

#include "models/range.h"
#include "models/sampling/tabulate.h"
#include "models/scope.h"
#include "models/solve.h"

enum { MOST_PARTICLES = 1000 };

rayl_status rayl_check_particles(const rayl_problem *problem, const rayl_geometry *geometry) {
  const rayl_case *const definition = problem->definition;
  if (definition->particle_count > MOST_PARTICLES)
    return rayl_fail(RAYL_INPUT,
                     "%s:%d: the particles have %d starts, and the limit is %d. Share them among "
                     "several cases",
                     definition->file, definition->lines.particles, definition->particle_count,
                     MOST_PARTICLES);
  for (int i = 0; i < definition->particle_count; i++) {
    const double *const at = problem->setup.particle_starts[i];
    rayl_place place;
    if (!rayl_geometry_locate(geometry, at, &place))
      return rayl_fail(RAYL_INPUT, "%s:%d: start %d at (%.9g, %.9g) is outside the domain",
                       definition->file, definition->lines.particles, i + 1, at[0], at[1]);
  }
  return RAYL_OK;
}

static void print_length(FILE *out, const char *name, double length, double delta,
                         double wavelength) {
  if (isfinite(length))
    fprintf(out, "%-20s %-11.4g %.4g layers, %.3g wavelengths\n", name, length, length / delta,
            length / wavelength);
}

static void print_models(FILE *out, const rayl_problem *problem, bool thin, bool weak) {
  const char *const strong = "doubtful: the wave is not weak";
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const char *const thermal = fluid->gamma != 1 && fluid->lacks
                                  ? "refused, for what the fluid lacks. With --no-thermal: "
                                  : "";
  fprintf(out, "\n%-30s %s\n", "pressure, velocity",
          !thin  ? "doubtful: the layer is not thin"
          : weak ? "apply: the layer is thin"
                 : strong);
  fprintf(out, "%-30s %s\n", "linear", weak ? "applies" : strong);
  fprintf(out, "%-30s %s%s\n", "second-order", thermal, weak ? "applies" : strong);
  fprintf(out, "%-30s %s%s\n", "harmonic-balance, time-domain", thermal, "apply");
}

rayl_status rayl_check(const rayl_problem *problem, FILE *out, rayl_warnings *warnings) {
  RAYL_SCRATCH(scratch);
  const rayl_geometry *geometry;
  const rayl_place *probes;
  const rayl_resolution *resolution;
  RAYL_TRY(rayl_geometry_create(&scratch, problem, warnings, &geometry));
  RAYL_TRY(rayl_locate_probes(&scratch, problem, geometry, &probes));
  RAYL_TRY(rayl_check_particles(problem, geometry));
  RAYL_TRY(rayl_scope_admit(problem));
  RAYL_TRY(rayl_first_resolution(&scratch, problem, geometry, &resolution));
  RAYL_TRY(rayl_scope_warn(problem, geometry, warnings));

  const double delta = rayl_layer_thickness(problem);
  const double wavelength = 2 * RAYL_PI * problem->setup.fluid.c / problem->omega;
  const rayl_wall_scales scales = rayl_wall_scales_of(geometry);
  fprintf(out, "%-20s %-11.6g %.6g Hz\n", "omega", problem->omega, problem->omega / (2 * RAYL_PI));
  fprintf(out, "%-20s %.4g\n", "wavelength", wavelength);
  fprintf(out, "%-21s %.4g\n", "layer thickness δ", delta); // δ takes two bytes
  print_length(out, "narrowest gap", scales.gap.length, delta, wavelength);
  print_length(out, "radius of curvature", scales.radius.length, delta, wavelength);
  const rayl_amplitude amplitude = rayl_range_estimate(problem, geometry, &scales);
  if (isnan(amplitude.mach))
    fprintf(out, "%-20s not known without a run\n", "Mach number");
  else
    fprintf(out, "%-20s %.2g\n%-20s %.2g\n", "Mach number", amplitude.mach, "harmonic 2 over 1",
            amplitude.second);

  rayl_warnings unused = {0};
  const rayl_model model = problem->settings.model;
  const bool thin =
      rayl_range_check_layer(problem, &scales, rayl_model_is_effective(model) ? warnings : &unused);
  const bool weak = rayl_range_check_amplitude(problem, amplitude,
                                               rayl_model_is_weak(model) ? warnings : &unused);
  print_models(out, problem, thin, weak);
  return RAYL_OK;
}
