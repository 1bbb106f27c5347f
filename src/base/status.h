// SPDX-License-Identifier: GPL-3.0-or-later
// Status codes, which are also the exit codes, and the message that goes with a failure.
#pragma once

typedef enum {
  RAYL_OK = 0,
  RAYL_SYSTEM = 1,     // disk, memory, compiler
  RAYL_INPUT = 2,      // the case or the command line is wrong
  RAYL_UNRESOLVED = 3, // no trustworthy result
} rayl_status;

#define RAYL_PRINTF(at, first) __attribute__((format(printf, at, first)))

// Returns from the caller if the call fails.
#define RAYL_TRY(call)                                                                             \
  do {                                                                                             \
    const rayl_status status_ = (call);                                                            \
    if (status_ != RAYL_OK) return status_;                                                        \
  } while (0)

// Records the cause and the next step for this thread, and returns `status`.
// The arguments may include rayl_failure(), to add context.
RAYL_PRINTF(2, 3) rayl_status rayl_fail(rayl_status status, const char *format, ...);

#ifdef __clang_analyzer__ // it cannot see that a failure is never RAYL_OK
static inline rayl_status rayl_known(rayl_status returned, rayl_status status) {
  return (void)returned, status;
}
#define rayl_fail(status, ...) rayl_known(rayl_fail(status, __VA_ARGS__), status)
#endif

// The message of this thread's last failure.
const char *rayl_failure(void);
