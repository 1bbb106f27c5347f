// SPDX-License-Identifier: GPL-3.0-or-later
// The parts of a report: its heading, and a body for each command. main.c adds the case below.
#pragma once

#include "report/page.h"
#include "report/stored.h"

rayl_page *rayl_report_begin(rayl_arena *arena, const rayl_stored *stored,
                             rayl_transaction *transaction);

rayl_status rayl_report_modes(rayl_arena *arena, const rayl_stored *stored, rayl_page *page);
rayl_status rayl_report_run(rayl_arena *arena, const rayl_stored *stored, rayl_page *page);
rayl_status rayl_report_sweep(rayl_arena *arena, const rayl_stored *stored, rayl_page *page);
rayl_status rayl_report_converge(rayl_arena *arena, const rayl_stored *stored, rayl_page *page);
