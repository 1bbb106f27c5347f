-- A closed cone of air that shakes along its axis at its first resonance. Its higher resonances are
-- no multiples of the first, so its harmonics stay weak. See docs/cone.md.
local length, wide = 0.1, 0.02
local narrow = param("narrow", 0.005) -- equal to `wide`, it makes a cylinder
local shaking = { velocity = vec(0, 0, param("speed", 0.001)) }

return {
  domain = duct { profile = { { 0, narrow }, { length, wide } } },
  fluid = air { celsius = 20 },
  frequency = param("frequency", 1964.4),
  walls = { side = shaking, bottom = shaking, top = shaking },
  fields = { "p1", "p2" },
  tolerance = 1e-4,
  probes = { { 0, 0, 0 }, { 0, 0, length } },
}
