// SPDX-License-Identifier: GPL-3.0-or-later
// The files of a run. `test_store KIND FOLDER` stores a sample, for the tests in Python.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>

#include "base/files.h"
#include "io/json.h"
#include "io/sample.h"
#include "io/store.h"
#include "io/summary.h"

static rayl_status store(const char *kind, const char *folder) {
  RAYL_SCRATCH(arena);
  rayl_problem problem;
  rayl_result result;
  sample_create(&arena, kind, &problem, &result);
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&arena, folder, RAYL_NEW_RESULT, &transaction));
  json_t *const summary = rayl_run_summary(&arena, &problem, &result);
  RAYL_TRY(rayl_summary_write(transaction, summary));
  RAYL_TRY(rayl_store_run(transaction, &problem, &result, summary));
  return rayl_transaction_commit(transaction);
}

static void every_double_reads_back_exactly(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  json_t *const list = rayl_json_keep(&arena, json_pack("[ffff]", 0.06, 15.0, 5e-324, 1e22));
  uint64_t bits = 1;
  for (int i = 0; i < 20000; i++) {
    bits = bits * 6364136223846793005U + 1442695040888963407U;
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    json_array_append_new(list, rayl_json_number(value));
  }
  rayl_buffer *const text = rayl_buffer_create(&arena);
  rayl_json_print(text->stream, list);
  assert_int_equal(rayl_buffer_finish(text), RAYL_OK);
  assert_true(json_equal(list, rayl_json_keep(&arena, json_loads(text->bytes, 0, NULL))));
  assert_non_null(strstr(text->bytes, " 0.06,"));
}

static void one_bad_value_makes_a_result_unresolved(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  rayl_problem problem;
  rayl_result result;
  sample_create(&arena, "ring", &problem, &result);
  assert_true(result.resolved);
  result.grid.harmonics[1].v[1][result.grid.count - 1] = INFINITY;
  rayl_result_conclude(&arena, RAYL_OK, &result);
  assert_false(result.resolved);
  assert_non_null(strstr(result.failure, "overflows"));
}

int main(int argc, char **argv) {
  if (argc == 3) return (int)store(argv[1], argv[2]);
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_double_reads_back_exactly),
      cmocka_unit_test(one_bad_value_makes_a_result_unresolved),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
