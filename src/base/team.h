// SPDX-License-Identifier: GPL-3.0-or-later
// The threads that share one solve. They meet thousands of times a second, and each meeting waits
// for any of them that another program has pushed off its core. So while the cores are contended,
// parallel regions run on one thread.
#pragma once

// From now on, watches how long the team waits for cores, and has it clear new memory together.
void rayl_team_begin(void);

// Does nothing unless it is called outside a parallel region, after that.
void rayl_team_review(void);
