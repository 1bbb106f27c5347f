// SPDX-License-Identifier: GPL-3.0-or-later
// rayl-solver LIBRARY COMMAND OPTIONS: the runtime, linked once, which solves any compiled case.
// A new case then needs no link with the numerical libraries, and takes kilobytes in the cache.
#include <stdio.h>

#include "library/open.h"
#include "solver/solver.h"

int main(int argc, char **argv) {
  if (argc < 3) {
    fputs("rayl-solver is a part of Rayl, and rayl starts it. Try 'rayl --help'.\n", stderr);
    return RAYL_INPUT;
  }
  void *library = NULL;
  const rayl_case *definition = NULL;
  if (rayl_case_open(argv[1], &library, &definition) != RAYL_OK) {
    fprintf(stderr, "rayl: %s\n", rayl_failure());
    return RAYL_SYSTEM;
  }
  argv[1] = argv[0];
  return rayl_solver_main(definition, argc - 1, argv + 1);
}
