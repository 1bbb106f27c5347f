// SPDX-License-Identifier: GPL-3.0-or-later
// What --resume compares.
#pragma once

#include "studies/study.h"

// A checksum of all that decides a study's rows: Rayl's version, the case with its outlines, the
// settings and the points. The number of threads is not among them.
unsigned long rayl_study_identity(const rayl_study *study);
