// SPDX-License-Identifier: GPL-3.0-or-later
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/progress.h"

static void work(bool wanted, bool slow) {
  rayl_progress_enable(wanted);
  RAYL_PROGRESS(outer, "Sweep");
  RAYL_PROGRESS(inner, "Solve");
  if (slow) nanosleep(&(struct timespec){1, 50000000}, NULL);
  rayl_progress_update(&inner, 0.1, "inner");
  rayl_progress_update(&outer, 0.5, "point %d", 7);
}

// Returns the end to read of a terminal or pipe that is the standard error of a working child.
static int start(bool terminal, bool wanted, bool slow) {
  int ends[2] = {0};
  if (terminal) {
    ends[0] = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(ends[0] >= 0 && unlockpt(ends[0]) == 0);
    ends[1] = open(ptsname(ends[0]), O_WRONLY | O_NOCTTY);
  } else {
    assert_int_equal(pipe(ends), 0);
  }
  if (fork() == 0) {
    dup2(ends[1], STDERR_FILENO);
    setenv("TERM", "xterm", true);
    work(wanted, slow);
    _exit(0);
  }
  close(ends[1]);
  return ends[0];
}

static void a_bar_shows_only_for_long_work_on_a_terminal(void **state) {
  (void)state;
  const int shown = start(true, true, true);
  const int silent[] = {start(true, true, false), start(true, false, true),
                        start(false, true, true)};
  while (wait(NULL) > 0) continue;
  char text[200] = {0};
  for (int i = 0; i < 3; i++) assert_true(read(silent[i], text, 1) <= 0);
  for (size_t size = 0; size + 1 < sizeof text && read(shown, text + size, 1) == 1;) size++;
  assert_string_equal(text, "\rSweep [############            ]  50%  point 7\033[K\r\033[K");
}

static void a_log_hears_once_that_work_will_be_long(void **state) {
  (void)state;
  int ends[2] = {0};
  assert_int_equal(pipe(ends), 0);
  if (fork() == 0) {
    dup2(ends[1], STDERR_FILENO);
    rayl_progress_enable(true);
    rayl_progress_expect(30, "Short.");
    rayl_progress_expect(200, "Ask for less.");
    rayl_progress_expect(900, "Again.");
    _exit(0);
  }
  close(ends[1]);
  wait(NULL);
  char text[200] = {0};
  assert_true(read(ends[0], text, sizeof text - 1) > 0);
  assert_string_equal(text, "rayl: this may take 3 min or more. Ask for less.\n");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_bar_shows_only_for_long_work_on_a_terminal),
                                     cmocka_unit_test(a_log_hears_once_that_work_will_be_long)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
