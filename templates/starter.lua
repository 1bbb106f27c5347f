-- A Rayl case: sound in a ring, driven by a body force.
--
--   rayl check CASE                    layer thickness, wavelengths, and which models apply
--   rayl run CASE                      solve it
--   rayl run CASE --set force=2e-3     change a param, without compiling again

-- A param is a number that the command line can set or sweep.
local nu = param("nu", 1e-4)
local force = param("force", 1e-3)

return {
  -- Or disk { radius = 1 }, channel { length = 2, height = 0.5 },
  -- or region { outer = ellipse { a = 1.2, b = 0.8 }, inner = circle { radius = 0.3 } }.
  domain = annulus { inner = 1, outer = 2 },

  -- Sound speed and kinematic viscosity, in any consistent units.
  -- Or, with everything else in SI units, air { celsius = 20 } or water { celsius = 25 }.
  fluid = { c = 1, nu = nu },

  -- In rad/s. Or frequency = ..., in Hz.
  omega = 2,

  -- The force per unit mass is Re(source exp(-i omega t)). Write it with x, y, r, theta and I.
  source = force * grad(r * cos(theta)),
  -- A wall may vibrate instead, or as well:
  -- walls = { inner = { velocity = vec(1e-4, 0) } },

  -- "auto" takes the cheapest model that has these fields within `accuracy` of the full equations.
  -- "pressure" and "velocity" treat the wall layers analytically, to `order` 0, 1 or 2.
  -- "linear", "second-order", "harmonic-balance" and "time-domain" resolve them.
  model = "auto",
  fields = { "p1", "v1", "p0", "v0", "p2", "v2", "lagrangian" },
  accuracy = 0.01,

  -- Where to report pressure and velocity.
  probes = { { 1.5, 0 }, { 1, 1 } },
}
