// SPDX-License-Identifier: GPL-3.0-or-later
// Keeps a call into the library from disturbing the program that makes it.
#pragma once

#include "library/job.h"

// Runs `work` as a task, on one thread of OpenMP and of OpenBLAS. For an `owner` it only calls it.
// `owner` and `request` may be NULL.
rayl_code rayl_call(const rayl_owner *owner, const rayl_request *request,
                    rayl_status (*work)(void *context), void *context);
