-- SPDX-License-Identifier: GPL-3.0-or-later
-- The full equations without a temperature, for the velocity v and the enthalpy p:
--
--   dv/dt + (v.grad) v + grad p = f + nu (1 - p/c^2) ((1 + b) grad div v - curl curl v)
--   dp/dt + c^2 div v + v.grad p + (B/A) p div v = 0
--
-- The paper's fluid has B/A = 1 and b = 0, and lacks the factor 1 - p/c^2. The test functions are w
-- and q. Integration by parts leaves nothing on a wall, where w vanishes; see boundaries.lua for others.

local calculus = require "algebra.calculus"

local cross, curl, div, dot, dt, grad =
  calculus.cross, calculus.curl, calculus.div, calculus.dot, calculus.dt, calculus.grad

---@param variant {si: boolean?, walls_at_rest: boolean?}
---@return System
return function(variant)
  local system = {
    scalars = { { name = "pressure", symbol = "p", multiplier = true } },
    dirichlet = { wall = { "v" }, slip = { "v.n" }, loaded = { "v.t" }, membrane = { "v.t" } },
  }

  function system.residual(fluid, u, test, drive)
    local v, p, w, q = u.v, u.p, test.v, test.p
    local c, nu, b, nonlinearity = fluid.c, fluid.nu, 0, 1
    if variant.si then nu, b, nonlinearity = nu * (1 - p / c ^ 2), fluid.bulk, fluid.nonlinearity end

    -- (v.grad) v = grad |v|^2/2 + curl v x v
    local momentum = dot(dt(v) + cross(curl(v), v) - drive.force, w) - (p + dot(v, v) / 2) * div(w)
      + (1 + b) * div(v) * div(nu * w) + dot(curl(v), curl(nu * w))

    -- div(p v) is cheaper by parts, but that would lose the flux through a moving wall's place of rest.
    local transport = variant.walls_at_rest and -p * dot(v, grad(q))
      or (dot(v, grad(p)) + nonlinearity * p * div(v)) * q
    local mass = (dt(p) + c ^ 2 * div(v)) * q + transport

    return momentum + mass
  end

  -- Integration by parts leaves the head on a boundary, where its condition has the pressure.
  function system.on_openings(fluid, u)
    return u.p + dot(u.v, u.v) / 2 - system.observables(fluid, u).pressure / (variant.si and fluid.density or 1)
  end

  -- To second order, from dP = rho dp.
  function system.observables(fluid, u)
    local p, c = u.p, fluid.c
    if not variant.si then return { pressure = p, mass = p } end
    return {
      pressure = fluid.density * (p + p ^ 2 / (2 * c ^ 2)),
      mass = p + (1 - fluid.nonlinearity) * p ^ 2 / (2 * c ^ 2),
    }
  end

  return system
end
