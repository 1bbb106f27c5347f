-- SPDX-License-Identifier: GPL-3.0-or-later
-- The section of cylinder.lua in the plane, with a mirror in place of the axis.
return {
  domain = polygon { { 0, 0 }, { 5e-3, 0 }, { 5e-3, 8e-3 }, { 0, 8e-3, "axis" } },
  walls = { axis = { slip = true } },
  fluid = air { celsius = 20 },
  frequency = 18e3,
  source = vec(0, 10),
}
