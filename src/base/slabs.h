// SPDX-License-Identifier: GPL-3.0-or-later
// Memory that threads take piece by piece. A fresh page is cleared when it is first touched, and
// malloc touches the ends of a block while other threads wait. So each thread cuts up large blocks.
#pragma once

#include "base/arena.h"

typedef struct rayl_slabs rayl_slabs;

// For the threads of the next parallel region, which will take about `total` doubles.
rayl_slabs *rayl_slabs_create(rayl_arena *arena, size_t total);

// Not cleared. It is aligned as the arena's memory is, if every count is a multiple of 8.
double *rayl_slabs_take(rayl_slabs *slabs, size_t count);
