// SPDX-License-Identifier: GPL-3.0-or-later
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/numbers.h"
#include "options/options.h"

enum { MOST_WORDS = 24 };

// `line` is split at blanks.
static rayl_status parse(rayl_arena *arena, rayl_program program, const char *line,
                         rayl_options *options) {
  const char *words[MOST_WORDS] = {"program"};
  int count = 1;
  char *rest = rayl_arena_format(arena, "%s", line);
  for (const char *word = NULL; (word = strtok_r(rest, " ", &rest));) words[count++] = word;
  return rayl_options_parse(arena, program, count, words, options);
}

static void options_override_only_what_they_name(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  rayl_options o;
  assert_int_equal(parse(&arena, RAYL_PROGRAM_RAYL,
                         "run --order 0 ring.lua -o out --set eps=-1e-2 --set=omega=3 "
                         "--model=linear --max-unknowns 3e6 --scheme crank-nicolson",
                         &o),
                   RAYL_OK);
  assert_string_equal(o.operand, "ring.lua");
  assert_string_equal(o.output, "out");
  assert_int_equal(o.assignment_count, 2);
  assert_string_equal(o.assignments[0].name, "eps");
  assert_true(o.assignments[0].value == -0.01 && o.assignments[1].value == 3);
  const rayl_settings s =
      rayl_options_override(&o, (rayl_settings){.order = 2, .published = true, .tolerance = 1e-5});
  assert_true(s.order == 0 && s.published && s.tolerance == 1e-5 && s.model == RAYL_MODEL_LINEAR);
  assert_true(s.limits.unknowns == 3000000 && s.time.scheme == RAYL_SCHEME_CRANK_NICOLSON);

  rayl_warnings warnings = {0};
  rayl_options_warn_unused(&o, &s, &warnings);
  assert_int_equal(warnings.count, 2);
  assert_string_equal(warnings.text[0], "--order has no effect on the linear model.");
}

static void a_solver_runs_by_default(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  rayl_options o;
  assert_int_equal(parse(&arena, RAYL_PROGRAM_SOLVER, "-q", &o), RAYL_OK);
  assert_true(o.command == RAYL_COMMAND_RUN && o.quiet);
  assert_int_equal(parse(&arena, RAYL_PROGRAM_SOLVER, "gen", &o), RAYL_INPUT);
  assert_int_equal(parse(&arena, RAYL_PROGRAM_SOLVER, "run ring.lua", &o), RAYL_INPUT);
}

static void mistakes_are_named(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"", "no command"},
      {"rnu a", "Did you mean 'run'?"},
      {"run", "CASE is missing"},
      {"run a b", "takes one CASE"},
      {"run a eps=1", "Did you mean '--set eps=1'?"},
      {"run a --tolerence 1e-3", "Did you mean '--tolerance'?"},
      {"run a --tol=1e-3", "Did you mean '--tolerance'?"},
      {"run a --xyzzy", "'rayl --help' lists"},
      {"run a -order 1", "Did you mean '--order'?"},
      {"run a --model presure", "Did you mean 'pressure'?"},
      {"run a --model Harmonic_Balance", "Did you mean 'harmonic-balance'?"},
      {"run a --model fem", "harmonic-balance, time-domain or auto"},
      {"run a --order 3", "from 0 to 2, not 3"},
      {"run a --order 1.5", "whole number"},
      {"run a --threads 0", "from 1 to"},
      {"run a --harmonics 1e30", "from 1 to"},
      {"run a --order", "--order needs a value"},
      {"run a -o", "--output needs a value"},
      {"run a -o --quiet", "--output needs a value"},
      {"run a --output=", "--output needs a value"},
      {"run a --published=no", "takes no value"},
      {"run a --tolerance 9e-15", "below the rounding"},
      {"run a --tolerance 0", "below the rounding"},
      {"run a --tolerance 1", "not below 1"},
      {"run a --set eps", "NAME=VALUE"},
      {"run a --set =1", "NAME=VALUE"},
      {"run a --set eps=", "not a number"},
      {"run a --set eps=nan", "not a number"},
      {"run a --set eps=inf", "not a number"},
      {"run a --set eps=0x10", "not a number"},
      {"run a --set eps=1e", "not a number"},
      {"run a --set eps=2mm", "not a number"},
      {"run a --set eps=0,06", "decimal point, not a comma"},
      {"run a --set eps=1e999", "outside the range"},
      {"run a --set eps=1e-999", "outside the range"},
      {"run a -o x!#:+ b", "cannot hold"},
      {"check a -o out", "--output is not an option of 'check'"},
      {"gen a --order 1", "--order is not an option of 'gen'"},
      {"report a --set eps=1", "--set is not an option of 'report'"},
  };
  for (int i = 0; i < RAYL_LENGTH(cases); i++) {
    RAYL_SCRATCH(arena);
    rayl_options o;
    if (parse(&arena, RAYL_PROGRAM_RAYL, cases[i][0], &o) != RAYL_INPUT ||
        !strstr(rayl_failure(), cases[i][1]))
      fail_msg("'%s' gave: %s", cases[i][0], rayl_failure());
  }
}

static int draw(uint64_t *seed, int count) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return (int)(*seed >> 33) % count;
}

static const char *random_word(rayl_arena *arena, uint64_t *seed) {
  static const char *const pieces[] = {
      "1",    "2",   "8",     "1e-6",  "a=1",   "linear",  "imex",        "",     "-",    "--",
      "-o",   "-qh", "-qo",   "1e400", "-0",    "nan",     "=",           "%s%n", "\xff", " ",
      "!#:+", "run", "check", "0,5",   "a=1,2", "a=1:2:3", "a=1:2:3:log", "a=:,"};
  const char *const name = rayl_option_table[draw(seed, rayl_option_count)].name;
  const char *const piece = pieces[draw(seed, draw(seed, 2) ? 7 : RAYL_LENGTH(pieces))];
  char *const word = draw(seed, 2) ? rayl_arena_format(arena, "--%s=%s", name, piece)
                     : draw(seed, 2)
                         ? rayl_arena_format(arena, "--%s", name)
                         : rayl_arena_format(arena, "%*s", draw(seed, 50) ? 0 : 3000, piece);
  if (*word && !draw(seed, 8)) word[draw(seed, (int)strlen(word))] = (char)draw(seed, 256);
  return word;
}

static void assert_same_settings(rayl_settings a, rayl_settings b) {
  assert_true(a.model == b.model && a.order == b.order && a.published == b.published &&
              a.tolerance == b.tolerance && a.resolution.degree == b.resolution.degree &&
              a.time.steps == b.time.steps && a.threads == b.threads);
}

// Any line is refused with a message, or means the same to the solver that it is forwarded to.
static void random_lines_are_refused_or_forwarded(void **state) {
  (void)state;
  uint64_t seed = 2024;
  int accepted = 0;
  for (int round = 0; round < 90000; round++) {
    RAYL_SCRATCH(arena);
    const char *words[MOST_WORDS] = {"rayl", rayl_command_table[draw(&seed, RAYL_COMMAND_GEN)].name,
                                     "case"};
    int count = draw(&seed, 8) ? 3 : 1;
    for (int more = 1 + draw(&seed, 4); more > 0; more--)
      words[count++] = random_word(&arena, &seed);
    rayl_options first, second;
    rayl_fail(RAYL_INPUT, "%s", "");
    const rayl_status status = rayl_options_parse(&arena, RAYL_PROGRAM_RAYL, count, words, &first);
    assert_true(status == RAYL_OK || (status == RAYL_INPUT && *rayl_failure()));
    if (status != RAYL_OK || first.help || first.version) continue;
    accepted++;
    RAYL_COPY(words + 1, first.forwarded, first.forwarded_count);
    assert_int_equal(
        rayl_options_parse(&arena, RAYL_PROGRAM_SOLVER, first.forwarded_count + 1, words, &second),
        RAYL_OK);
    assert_same_settings(first.settings, second.settings);
    assert_int_equal(first.assignment_count, second.assignment_count);
    assert_int_equal(first.span_count, second.span_count);
    assert_string_equal(first.output ? first.output : "", second.output ? second.output : "");
    assert_in_range(first.settings.order, 0, 2);
  }
  assert_true(accepted > 1000);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(options_override_only_what_they_name),
      cmocka_unit_test(a_solver_runs_by_default),
      cmocka_unit_test(mistakes_are_named),
      cmocka_unit_test(random_lines_are_refused_or_forwarded),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
