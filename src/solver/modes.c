// SPDX-License-Identifier: GPL-3.0-or-later
// The command `modes`.
#include "studies/modes/modes.h"

#include "base/numbers.h"
#include "io/store.h"
#include "io/summary.h"
#include "solver/commands.h"
#include "solver/table.h"

enum { DEFAULT_COUNT = 6 };

static rayl_status store(const rayl_invocation *invocation, const rayl_problem *problem,
                         const rayl_resonances *found) {
  RAYL_SCRATCH(scratch);
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&scratch, invocation->output, RAYL_NEW_RESULT, &transaction));
  RAYL_TRY(invocation->options->no_fields
               ? rayl_summary_write(transaction, rayl_resonances_summary(&scratch, problem, found))
               : rayl_store_resonances(transaction, problem, found));
  return rayl_transaction_commit(transaction);
}

static void print(const rayl_problem *problem, const rayl_resonances *found) {
  rayl_print_heading(stdout, problem);
  rayl_print_verdict(stdout, problem, &found->common);
  if (found->count == 0) return;
  const bool revolved = problem->definition->dimension == 3;
  printf("\nNearest to omega = %.10g:\n%5s %18s %16s %18s %13s%s\n", found->near, "mode",
         "Re omega", "Im omega", problem->setup.fluid.si ? "frequency [Hz]" : "frequency", "Q",
         revolved ? "  azimuthal order" : "");
  for (int j = 0; j < found->count; j++) {
    const double complex omega = found->modes[j].omega;
    printf("%5d %#18.11g %16.7e %#18.11g ", j + 1, creal(omega), cimag(omega),
           creal(omega) / (2 * RAYL_PI));
    if (isfinite(rayl_quality(omega)))
      printf("%#13.7g", rayl_quality(omega));
    else
      printf("%13s", "lossless");
    if (revolved) printf(" %16d", found->modes[j].azimuthal_order);
    putchar('\n');
  }
}

// The angular frequency to look about. A case without one takes it as its own.
static rayl_status aim(const rayl_invocation *invocation, rayl_problem *problem, double *near) {
  const rayl_options *const options = invocation->options;
  const int count = options->assignment_count;
  if (options->near > 0 && options->near_hz > 0)
    return rayl_fail(RAYL_INPUT, "give --near or --near-hz, not both.");
  *near = options->near + 2 * RAYL_PI * options->near_hz;
  const bool has_frequency = invocation->definition->lines.omega != 0;
  if (*near == 0 && !has_frequency)
    return rayl_fail(RAYL_INPUT,
                     "%s has no frequency. Say where to look, with --near-hz or --near.",
                     invocation->definition->file);
  rayl_assignment *const assignments = RAYL_NEW(invocation->arena, rayl_assignment, count + 1);
  RAYL_COPY(assignments, options->assignments, count);
  assignments[count] = (rayl_assignment){"omega", *near};
  RAYL_TRY(rayl_problem_bind(invocation->arena, invocation->definition, invocation->settings,
                             count + !has_frequency, assignments, problem));
  if (*near == 0) *near = problem->omega;
  return RAYL_OK;
}

rayl_status rayl_invocation_modes(const rayl_invocation *invocation, rayl_problem *problem,
                                  rayl_resonances *found) {
  const rayl_options *const options = invocation->options;
  const rayl_model asked = invocation->settings.model;
  rayl_invocation linearised = *invocation;
  if (!rayl_model_is_effective(asked)) linearised.settings.model = RAYL_MODEL_LINEAR;
  double near = 0;
  RAYL_TRY(aim(&linearised, problem, &near));

  const rayl_status status = rayl_modes(invocation->arena, problem, near,
                                        options->count ? options->count : DEFAULT_COUNT, found);
  rayl_warnings *const warnings = &found->common.warnings;
  if (asked != problem->settings.model && asked != RAYL_MODEL_AUTO)
    rayl_warn(warnings,
              "these are the modes of the linear model, which the %s model has at small amplitudes",
              rayl_model_name(asked));
  rayl_options_warn_unused(options, &problem->settings, warnings);
  if (status != RAYL_OK && status != RAYL_UNRESOLVED) return status;
  rayl_result_conclude(invocation->arena, status, &found->common);
  return RAYL_OK;
}

rayl_status rayl_command_modes(const rayl_invocation *invocation) {
  RAYL_TRY(rayl_invocation_check_folder(invocation));
  rayl_problem problem;
  rayl_resonances found = {.count = 0};
  const rayl_status status = rayl_invocation_modes(invocation, &problem, &found);
  rayl_print_warnings(&found.common.warnings);
  RAYL_TRY(status);

  const rayl_status stored = store(invocation, &problem, &found);
  if (!invocation->options->quiet) {
    print(&problem, &found);
    if (stored == RAYL_OK) printf("\nWrote %s\n", invocation->output);
  }
  RAYL_TRY(stored);
  return rayl_result_status(&found.common);
}
