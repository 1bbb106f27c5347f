-- SPDX-License-Identifier: GPL-3.0-or-later
-- The full equations with a temperature. With D = d/dt + v.grad and the strain rate E,
--
--   D ln(rho) + div v = 0
--   D v + grad P / rho = f + div(stress) / rho,      stress = 2 mu E + (mu_B - 2 mu/3) div v
--   D ln(T) + Gamma div v = (div(k grad T) + stress : E + Q) / (rho c_v T)
--
-- state.lua defines the unknowns p and theta. As both logarithms are linear in them, no product has a
-- derivative in time. The test functions are w, q and r. Integration by parts leaves nothing on a
-- wall: w vanishes there, and so does r or else the flow of heat. See boundaries.lua for others.

local calculus = require "algebra.calculus"
local state_of = require "equations.state"

local apply, contract, cross, dot = calculus.apply, calculus.contract, calculus.cross, calculus.dot
local curl, div, dt, grad, strain = calculus.curl, calculus.div, calculus.dt, calculus.grad, calculus.strain

-- The mean of grad P / rho is a gradient but for a part in a million, and that part drives the
-- streaming. So the gradient stands apart, against div w, where the discrete pressure takes it up.
-- What remains is of third order, or has the gradient of the entropy, which only layers have.
local function pressure_force(fluid, state, p, theta, w)
  local c2, work = fluid.c ^ 2, state.pressure / state.density
  local remainder = (work - p) * grad(p) - (fluid.gamma - 1) * work * grad(theta - p)
  return -(work + p ^ 2 / (2 * c2)) * div(w) + dot(remainder, w) / c2
end

-- div(stress) = (1 + b) grad(mu div v) - curl(mu curl v) + 2 ((grad v) grad mu - div v grad mu),
-- where (grad v) a has the components a . dv/dx_i.
local function viscous_force(fluid, state, v, w)
  local nu, over_density = fluid.nu * state.viscosity, w / state.density
  local slope = grad(nu)
  local of_slope = 2 * apply(strain(v), slope) + cross(slope, curl(v)) - 2 * div(v) * slope
  return nu * ((1 + fluid.bulk) * div(v) * div(over_density) + dot(curl(v), curl(over_density)))
    - dot(of_slope, over_density)
end

---@param variant {heated: boolean?}
---@return System
return function(variant)
  local system = {
    scalars = { { name = "pressure", symbol = "p", multiplier = true }, { name = "temperature", symbol = "t" } },
    dirichlet = { wall = { "v", "t" }, slip = { "v.n" }, loaded = { "v.t" }, membrane = { "v.t", "t" } },
  }

  function system.residual(fluid, u, test, drive)
    local v, p, theta, w, q, r = u.v, u.p, u.t, test.v, test.p, test.t
    local c2, gamma, state = fluid.c ^ 2, fluid.gamma, state_of(fluid, p, theta)
    local function D(s) return dt(s) + dot(v, grad(s)) end

    local mass = (D(gamma * p - (gamma - 1) * theta) + c2 * div(v)) * q

    -- (v.grad) v = grad |v|^2/2 + curl v x v
    local momentum = dot(dt(v) + cross(curl(v), v) - drive.force, w) - dot(v, v) / 2 * div(w)
      + pressure_force(fluid, state, p, theta, w) + viscous_force(fluid, state, v, w)

    -- The equation of ln(T) less Gamma0 times that of ln(rho), which makes the linear part symmetric.
    local friction = fluid.nu * state.viscosity * (2 * contract(strain(v), strain(v)) + (fluid.bulk - 1) * div(v) ^ 2)
    local released = friction + (variant.heated and drive.heat / fluid.density or 0)
    local diffusivity = fluid.nu / fluid.prandtl * state.conductivity * state.temperature
    local over_capacity = r / (state.density * state.heat_capacity * state.temperature)
    local energy = (D(theta - p) + c2 / gamma * (state.gruneisen - 1) * div(v)) * r
      + diffusivity * dot(grad(theta), grad(over_capacity)) - released / fluid.expansion * over_capacity

    return mass + momentum + energy
  end

  -- Integration by parts leaves the head on a boundary, where its condition has the pressure.
  function system.on_openings(fluid, u)
    local state = state_of(fluid, u.p, u.t)
    return state.pressure * (1 / state.density - 1) + u.p ^ 2 / (2 * fluid.c ^ 2) + dot(u.v, u.v) / 2
  end

  function system.observables(fluid, u)
    local state = state_of(fluid, u.p, u.t)
    return {
      pressure = fluid.density * state.pressure,
      temperature = fluid.kelvin * (state.temperature - 1),
      mass = fluid.c ^ 2 * (state.density - 1),
      entropy = state.entropy,
      enthalpy = state.pressure - u.p ^ 2 / (2 * fluid.c ^ 2),
      kirchhoff = u.t + (1 + fluid.conductivity_exponent) * (state.temperature - 1) * u.t / 2,
    }
  end

  return system
end
