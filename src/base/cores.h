// SPDX-License-Identifier: GPL-3.0-or-later
// OMP_PROC_BIND and OMP_PLACES bind the first thread of every team to the first place. Teams of
// one, such as the workers of a sweep or runs side by side, would then all share one core.
#pragma once

// Those of OpenMP's places, or else all that the process may use.
int rayl_cores_count(void);

// Lets the calling thread, a team of one, run on any of them.
void rayl_cores_unbind(void);
