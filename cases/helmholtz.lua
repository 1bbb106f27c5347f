-- A Helmholtz resonator in a wall, under a sound of 1 Pa. See docs/helmholtz.md.
local neck, length = param("neck", 4e-3), param("length", 15e-3)
local radius, depth = 20e-3, 40e-3

return {
  domain = duct {
    profile = { { 0, radius }, { depth, radius }, { depth, neck }, { depth + length, neck } },
  },
  fluid = air { celsius = 20 },
  frequency = param("frequency", 375),
  -- The wall doubles the pressure that arrives, and the mouth radiates into the half-space before it.
  walls = { top = { pressure = 2, radiation = "flanged" } },
  model = "linear",
  tolerance = 1e-3,
  probes = { { 0, 0, 0 } },
}
