// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/units.h"

#include "base/numbers.h"

// The power to which the first of the units raises a prefix, or 0 if it takes none.
static int power_of(const char *units) {
  static const struct {
    const char *symbol;
    int power;
  } BASES[] = {{"m", 1},  {"m²", 2}, {"m³", 3}, {"s", 1}, {"Pa", 1},
               {"Hz", 1}, {"K", 1},  {"W", 1},  {"J", 1}, {"N", 1}};
  const size_t length = strcspn(units, "/ ");
  for (int i = 0; i < RAYL_LENGTH(BASES); i++)
    if (strlen(BASES[i].symbol) == length && strncmp(units, BASES[i].symbol, length) == 0)
      return BASES[i].power;
  return 0;
}

// The prefixes of an area or a volume are so far apart that some numbers must start below 1.
const char *rayl_units_prefixed(rayl_arena *arena, const char *units, double size, int *exponent) {
  static const char *const PREFIXES[] = {"f", "p", "n", "µ", "m", "", "k", "M", "G"};
  enum { NONE = 5 };
  const int power = units ? power_of(units) : 0;
  if (power == 0) return NULL;
  const double index = NONE + floor((log10(size) + 2 * (power - 1)) / (3 * power) + 1e-9);
  if (!(index >= 0 && index < RAYL_LENGTH(PREFIXES))) return NULL;
  *exponent = 3 * power * ((int)index - NONE);
  return rayl_arena_format(arena, "%s%s", PREFIXES[(int)index], units);
}

const char *rayl_units_format(rayl_arena *arena, double value, int digits, const char *units) {
  if (!isfinite(value)) return "–";
  int exponent = 0;
  const char *const prefixed = rayl_units_prefixed(arena, units, fabs(value), &exponent);
  return rayl_arena_format(arena, "%.*g %s", digits, value / pow(10, exponent),
                           prefixed ? prefixed : units);
}
