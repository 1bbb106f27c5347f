// SPDX-License-Identifier: GPL-3.0-or-later
// Level lines of a stream function psi, with arrows along (dpsi/dy, -dpsi/dx).
#pragma once

#include "report/axis.h"
#include "report/canvas.h"

// Equal fluxes pass between neighbouring lines. Uses the real part of `psi`.
void rayl_streamlines_draw(const rayl_frame *frame, const rayl_canvas *canvas,
                           const double complex *psi);

// Where there is no stream function: arrows on a lattice, along the real part of v in the plane.
void rayl_directions_draw(const rayl_frame *frame, const rayl_canvas *canvas, rayl_canvas_vector v);
