// SPDX-License-Identifier: GPL-3.0-or-later
// Sets OpenBLAS up for threads that each call it on their own.
#pragma once

#include "base/status.h"

// For a program's .preinit_array. As it loads, OpenBLAS would start a thread with a buffer for each
// core, and wait for ever if a limit on memory leaves no room for them.
void rayl_blas_before_loading(int argc, char **argv, char **environment);

// OpenBLAS takes a processor that is newer than itself for a Pentium 4. This corrects it, at the
// start of a program. A library must not, as its caller may be using the kernels.
void rayl_blas_choose_kernels(void);

// How many threads may call it at once.
int rayl_blas_most_threads(void);

// RAYL_SYSTEM if a limit on memory leaves no room for that many threads. A later call may ask for
// more, while no other thread is in OpenBLAS.
rayl_status rayl_blas_prepare(int threads);
