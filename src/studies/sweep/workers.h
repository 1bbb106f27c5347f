// SPDX-License-Identifier: GPL-3.0-or-later
// Threads that each solve on their own.
#pragma once

// Calls `work` on so many threads, this one among them, and waits for all. If there is a `host`,
// this thread calls that instead. The workers must take their tasks from a common pile, as the
// system may grant fewer threads.
void rayl_workers_run(int count, void (*work)(void *context), void (*host)(void *context),
                      void *context);
