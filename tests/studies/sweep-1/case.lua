-- SPDX-License-Identifier: GPL-3.0-or-later
return {
  domain = disk { radius = 0.01 },
  fluid = air { celsius = 20 },
  frequency = 5000,
  source = vec(1, 0),
  probes = { { 0.005, 0.001 } },
}
