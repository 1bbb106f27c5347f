// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/call.h"

#include <cblas.h>
#include <omp.h>

#include "base/arena.h"
#include "base/task.h"
#include "base/version.h"
#include "linalg/blas.h"

_Static_assert((int)RAYL_SYSTEM_ERROR == (int)RAYL_SYSTEM &&
                   (int)RAYL_CASE_ERROR == (int)RAYL_INPUT &&
                   (int)RAYL_NOT_RESOLVED == (int)RAYL_UNRESOLVED,
               "a status is a code");

const char *rayl_message(void) { return rayl_failure(); }

const char *rayl_version(void) { return RAYL_VERSION; }

// OpenBLAS has one setting for the whole process, which NumPy may share. The last call to leave
// restores it. Calls beyond the number of its buffers wait.
static pthread_mutex_t blas_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t blas_left = PTHREAD_COND_INITIALIZER;
static int calls, callers_threads;

static rayl_status enter_blas(void) {
  pthread_mutex_lock(&blas_lock);
  while (calls >= rayl_blas_most_threads()) pthread_cond_wait(&blas_left, &blas_lock);
  if (calls++ == 0) callers_threads = openblas_get_num_threads();
  const rayl_status status = calls == 1 ? rayl_blas_prepare(1) : RAYL_OK;
  pthread_mutex_unlock(&blas_lock);
  return status;
}

static void leave_blas(void) {
  pthread_mutex_lock(&blas_lock);
  if (--calls == 0 && callers_threads > 1) openblas_set_num_threads(callers_threads);
  pthread_cond_signal(&blas_left);
  pthread_mutex_unlock(&blas_lock);
}

typedef struct {
  rayl_status (*work)(void *context);
  void *context;
  rayl_status status;
} call;

static void carry_out(void *context) {
  call *const self = context;
  self->status = self->work(self->context);
}

rayl_code rayl_call(const rayl_owner *owner, const rayl_request *request,
                    rayl_status (*work)(void *context), void *context) {
  if (owner) return (rayl_code)work(context);
  rayl_task task = {.listen = request ? request->progress : NULL,
                    .context = request ? request->context : NULL};
  call self = {work, context, enter_blas()};
  // A team of its own, whatever team the caller is in, and with settings that end with it.
#pragma omp parallel num_threads(1)
  if (self.status == RAYL_OK) {
    omp_set_num_threads(1);
    task.omp_level = omp_get_level();
    rayl_task_begin(&task);
    rayl_task_run(&task, carry_out, &self);
    rayl_task_end(&task);
  }
  leave_blas();

  if (task.state == RAYL_TASK_RUNNING) return (rayl_code)self.status;
  if (task.state == RAYL_TASK_STARVED) return (rayl_code)rayl_fail(RAYL_SYSTEM, RAYL_OUT_OF_MEMORY);
  rayl_fail(RAYL_SYSTEM, "interrupted");
  return RAYL_INTERRUPTED;
}
