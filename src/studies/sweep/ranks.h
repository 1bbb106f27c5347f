// SPDX-License-Identifier: GPL-3.0-or-later
// The ranks of mpirun. Rank 0 keeps the queue, and the others reach it by messages. Outside mpirun,
// and in a build without MPI, this process is the only rank.
#pragma once

#include "base/arena.h"
#include "studies/sweep/queue.h"

// Releasing the arena leaves again. Without MPI, being one of several ranks is RAYL_INPUT.
rayl_status rayl_ranks_join(rayl_arena *arena);

int rayl_rank(void);
int rayl_rank_count(void);

// Called by every rank: RAYL_OK if each had RAYL_OK, and the same identity of the work.
rayl_status rayl_ranks_agree(rayl_status status, unsigned long identity);

// The queue of a rank other than 0, and its notice that it is done with it.
rayl_work_queue rayl_ranks_remote_queue(void);
void rayl_ranks_sign_off(void);

// On rank 0: answers the others until all have signed off.
void rayl_ranks_serve(rayl_work_queue queue);
