// SPDX-License-Identifier: GPL-3.0-or-later
// FFTW plans, made once a process and shared by all threads.
#pragma once

#include <complex.h>

#include <fftw3.h>
#include <pthread.h>

typedef enum {
  RAYL_PLAN_FORWARD,
  RAYL_PLAN_BACKWARD,
  RAYL_PLAN_REAL_FORWARD,
  RAYL_PLAN_REAL_BACKWARD, // destroys its input
  RAYL_PLAN_COSINE,        // DCT-II
} rayl_plan_kind;

// FFTW's planner serves one thread at a time.
extern pthread_mutex_t rayl_planner_mutex;

// An out-of-place transform along the first index of a [length][lanes] array, for FFTW's new-array
// calls on 16-byte aligned arrays.
fftw_plan rayl_plan(rayl_plan_kind kind, int length, int lanes);

// The least even length from `least` on without a prime factor above 5.
int rayl_plan_length(int least);
