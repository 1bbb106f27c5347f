// SPDX-License-Identifier: GPL-3.0-or-later
// OpenBLAS maps a large buffer for each concurrent call, keeps it, and retries for ever if it gets
// none. So under a limit on memory it takes its buffers first, each after a trial.
#include "linalg/blas.h"

#include <cblas.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/heap.h"

enum { BUFFER_MEGABYTES = 130, FEWEST_BUFFERS = 50 };

// Exported by OpenBLAS, but in none of its headers.
void *blas_memory_alloc(int position);
void blas_memory_free(void *buffer);

// As it loads, OpenBLAS starts a thread with a buffer for each core, unless the environment says
// otherwise. This runs earlier, but so early that setenv would not last: the program starts anew.
static void restart_without_pool(int argc, char **argv, char **environment) {
  (void)argc;
  static char setting[] = "OPENBLAS_NUM_THREADS=1";
  size_t count = 0, kept = 0;
  while (environment[count]) count++;
  char *changed[count + 2];
  for (size_t i = 0; i < count; i++) {
    if (strcmp(environment[i], setting) == 0) return;
    if (strncmp(environment[i], setting, strlen(setting) - 1) != 0)
      changed[kept++] = environment[i];
  }
  changed[kept++] = setting;
  changed[kept] = NULL;
  execve((const char *)getauxval(AT_EXECFN), argv, changed); // NOLINT(performance-no-int-to-ptr)
}

__attribute__((section(".preinit_array"),
               used)) static void (*before_libraries)(int, char **, char **) = restart_without_pool;

// Its table has two buffers for each of the threads that it was built for, and it may hold one.
int rayl_blas_most_threads(void) {
  static const char key[] = "MAX_THREADS=";
  const char *const entry = strstr(openblas_get_config(), key);
  const int buffers = entry ? 2 * (int)strtol(entry + strlen(key), NULL, 10) : 0;
  return (buffers > FEWEST_BUFFERS ? buffers : FEWEST_BUFFERS) - 1;
}

static rayl_status try_buffer(void) {
  void *volatile const trial = malloc((size_t)BUFFER_MEGABYTES << 20);
  if (!trial)
    return rayl_fail(RAYL_SYSTEM,
                     "out of memory: the linear algebra reserves %d MB of address space for each "
                     "thread. Raise the limit (ulimit -v), or lower --threads",
                     BUFFER_MEGABYTES);
  free(trial);
  return RAYL_OK;
}

rayl_status rayl_blas_prepare(int threads) {
  static int mapped;
  RAYL_SCRATCH(buffers);
  if (openblas_get_num_threads() > 1) openblas_set_num_threads(1);
  for (int i = 0; i < threads && rayl_heap_is_limited(); i++) {
    if (i == mapped) {
      RAYL_TRY(try_buffer());
      mapped++;
    }
    rayl_arena_defer(&buffers, blas_memory_free, blas_memory_alloc(0));
  }
  return RAYL_OK;
}
