// SPDX-License-Identifier: GPL-3.0-or-later
// The work of a sweep, on several threads.
#pragma once

#include "studies/sweep/line.h"
#include "studies/sweep/queue.h"

// Both work until the queue has no more. Rank 0 serves the other ranks meanwhile.

// Solves points, each on one thread.
void rayl_sweep_points(const rayl_study *study, rayl_work_queue queue, int threads);

// Fits lines. If they are fewer than the threads, each gets several.
void rayl_sweep_lines(const rayl_study *study, rayl_work_queue queue, int threads);
