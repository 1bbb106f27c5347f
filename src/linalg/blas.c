// SPDX-License-Identifier: GPL-3.0-or-later
// OpenBLAS maps a large buffer for each concurrent call, keeps it, and retries for ever if it gets
// none. So under a limit on memory it takes its buffers first, each after a trial.
#define _DEFAULT_SOURCE // MAP_ANONYMOUS
#include "linalg/blas.h"

#include <cblas.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/heap.h"

enum { BUFFER_MEGABYTES = 130, START_MEGABYTES = 8, FEWEST_BUFFERS = 50 };
#define NO_ROOM                                                                                    \
  "out of memory: the linear algebra reserves %d MB of address space for each thread. Raise the "  \
  "limit (ulimit -v), or lower --threads"

// Exported by OpenBLAS, but in none of its headers.
void *blas_memory_alloc(int position);
void blas_memory_free(void *buffer);

// Ends its threads, and returns their buffers to its table. A build without threads lacks it.
__attribute__((weak)) int blas_thread_shutdown_(void); // NOLINT(bugprone-reserved-identifier)

// Forget its kernels, and choose them anew. A build for one processor lacks both.
__attribute__((weak)) void gotoblas_dynamic_quit(void);
__attribute__((weak)) void gotoblas_dynamic_init(void);

static int mapped; // the buffers that there is known to be room for
static bool holds_spare;

static bool has_room(int megabytes) {
  const size_t size = (size_t)megabytes << 20;
  void *const trial = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return trial != MAP_FAILED && munmap(trial, size) == 0;
}

// It is too early for setenv to last, so the program starts anew.
static void restart_without_pool(char **argv, char **environment) {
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

void rayl_blas_before_loading(int argc, char **argv, char **environment) {
  (void)argc;
  restart_without_pool(argv, environment);
  if (!rayl_heap_is_limited()) return;
  if (!has_room(BUFFER_MEGABYTES + START_MEGABYTES)) {
    dprintf(STDERR_FILENO, "rayl: " NO_ROOM "\n", BUFFER_MEGABYTES);
    _exit(RAYL_SYSTEM);
  }
  mapped = 1, holds_spare = true;
}

// Its table has two buffers for each of the threads that it was built for, and it may hold one.
int rayl_blas_most_threads(void) {
  static const char key[] = "MAX_THREADS=";
  const char *const entry = strstr(openblas_get_config(), key);
  const int buffers = entry ? 2 * (int)strtol(entry + strlen(key), NULL, 10) : 0;
  return (buffers > FEWEST_BUFFERS ? buffers : FEWEST_BUFFERS) - 1;
}

static const char *widest_kernels(void) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw"))
    return "SkylakeX";
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return "Haswell";
#endif
  return NULL;
}

void rayl_blas_choose_kernels(void) {
  static const char variable[] = "OPENBLAS_CORETYPE";
  if (!gotoblas_dynamic_init || getenv(variable) || !widest_kernels() ||
      strcmp(openblas_get_corename(), "Prescott") != 0)
    return;
  setenv(variable, widest_kernels(), true);
  gotoblas_dynamic_quit();
  gotoblas_dynamic_init();
}

rayl_status rayl_blas_prepare(int threads) {
  RAYL_SCRATCH(buffers);
  if (openblas_get_num_threads() > 1) openblas_set_num_threads(1);
  // Newer versions keep a buffer from the start, for a pool that Rayl never uses.
  if (holds_spare && blas_thread_shutdown_) blas_thread_shutdown_();
  holds_spare = false;
  for (int i = 0; i < threads && rayl_heap_is_limited(); i++) {
    if (i == mapped) {
      if (!has_room(BUFFER_MEGABYTES)) return rayl_fail(RAYL_SYSTEM, NO_ROOM, BUFFER_MEGABYTES);
      mapped++;
    }
    rayl_arena_defer(&buffers, blas_memory_free, blas_memory_alloc(0));
  }
  return RAYL_OK;
}
