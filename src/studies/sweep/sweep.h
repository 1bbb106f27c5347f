// SPDX-License-Identifier: GPL-3.0-or-later
// Solves a study's points on several threads, each point on one.
#pragma once

#include "studies/study.h"
#include "studies/sweep/queue.h"

// Works until the queue has no more. Rank 0 serves the other ranks meanwhile.
void rayl_sweep(const rayl_study *study, rayl_work_queue queue, int threads);
