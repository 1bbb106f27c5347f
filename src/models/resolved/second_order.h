// SPDX-License-Identifier: GPL-3.0-or-later
// The full equations to second order in the amplitude: the linear wave, and the mean and harmonic 2
// that its products drive, each by one linear solve with the layers resolved.
#pragma once

#include "models/common/solution.h"

rayl_model_solver rayl_second_order_solve;
