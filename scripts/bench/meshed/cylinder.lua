-- SPDX-License-Identifier: GPL-3.0-or-later
-- A closed cylinder of air, with a force that has the azimuthal orders `lowest` to `highest`.
local lowest, highest, radius = 0, 0, 5e-3
local across, term = 0, 10
for m = 1, highest do
  if m >= lowest then across = across + term end
  term = term * (x + I * y) / (4 * radius) -- so weak that the lowest order sets the mesh
end
return {
  domain = cylinder { radius = radius, length = 8e-3 },
  fluid = air { celsius = 20 },
  frequency = 18e3,
  source = vec(across, I * across, lowest == 0 and 10 or 0),
}
