// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/wall/wall.h"

void rayl_wall_frame_at(int dimension, double complex normal, double complex phase,
                        double frame[3][3]) {
  const double complex in_section[2] = {normal, RAYL_I * normal};
  const double c = creal(phase), s = cimag(phase);
  for (int axis = 0; axis < 2; axis++) {
    const double first = creal(in_section[axis]), second = cimag(in_section[axis]);
    frame[axis][0] = dimension == 2 ? first : c * first;
    frame[axis][1] = dimension == 2 ? second : s * first;
    frame[axis][2] = dimension == 2 ? 0 : second;
  }
  frame[2][0] = dimension == 2 ? 0 : s;
  frame[2][1] = dimension == 2 ? 0 : -c;
  frame[2][2] = dimension == 2;
}
