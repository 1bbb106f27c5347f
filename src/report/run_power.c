// SPDX-License-Identifier: GPL-3.0-or-later
// The section of a run's report on the power budget.
#include "report/run.h"
#include "report/units.h"

void rayl_run_add_power(const rayl_run_view *view, const json_t *summary) {
  const json_t *const budget = json_object_get(summary, "power");
  if (!budget) return;
  RAYL_SCRATCH(scratch);
  double power[RAYL_POWER_TERMS], lost = 0;
  for (int term = 0; term < RAYL_POWER_TERMS; term++)
    power[term] = rayl_stored_member(budget, rayl_power_names[term].key);
  for (int term = RAYL_WALL_VISCOUS_LOSS; term <= RAYL_TRANSFER; term++) lost += power[term];
  rayl_page_section(view->page, "Power");
  if (!(lost > 0)) {
    rayl_page_text(view->page, RAYL_PLAIN, "Harmonic 1 stores %s, and loses nothing.",
                   rayl_units_format(&scratch, power[RAYL_STORED_ENERGY], 6, view->units.energy));
    return;
  }
  rayl_page_text(view->page, RAYL_PLAIN,
                 "Harmonic 1 stores %s, which with these losses makes a Q of %s. Each term is "
                 "computed on its own, and input and loss differ by %.1e of the loss.",
                 rayl_units_format(&scratch, power[RAYL_STORED_ENERGY], 6, view->units.energy),
                 rayl_page_rounded(&scratch, 4, power[RAYL_Q_FACTOR]),
                 fabs((power[RAYL_SOURCE_INPUT] + power[RAYL_WALL_INPUT]) / lost - 1));
  rayl_page_row(view->page, (const char *[]){"term", "power", "share [%]", NULL});
  for (int term = 0; term < RAYL_STORED_ENERGY; term++)
    if (power[term] != 0 && isfinite(power[term]))
      rayl_page_row(view->page,
                    (const char *[]){rayl_power_names[term].label,
                                     rayl_units_format(&scratch, power[term], 7, view->units.power),
                                     rayl_arena_format(&scratch, "%.2f", 100 * power[term] / lost),
                                     NULL});
}
