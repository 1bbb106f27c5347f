-- The jet from a sharp edge in a channel of water that flows to and fro.
-- See docs/sharp-edge.md.
local length, width, reach = 1.5e-3, 0.5e-3, 0.18e-3
local base = reach * tan(param("angle", 60) * pi / 360)

-- Both ends move together, and not at all where they meet the walls. `speed` is their mean.
local pumped = { velocity = vec(param("speed", 5e-3) * 2 * sin(pi * y / width)^2, 0) }

return {
  domain = polygon {
    { -length / 2, 0, "inlet" }, { -length / 2, width }, { length / 2, width, "outlet" }, { length / 2, 0 },
    { base, 0, "edge" }, { 0, reach, "edge", fillet = param("tip", 0) }, { -base, 0 },
  },
  fluid = water { celsius = 20 },
  frequency = param("frequency", 2500),
  walls = { inlet = pumped, outlet = pumped },
  model = "second-order",
  tolerance = 1e-3,
  probes = { { 0, reach + 10e-6 }, { 0, reach + 25e-6 }, { 0, reach + 100e-6 } },
}
