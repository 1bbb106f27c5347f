-- SPDX-License-Identifier: GPL-3.0-or-later
-- The state of a fluid with a temperature, as a function of the unknowns p and theta:
--
--   c^2 ln(rho/rho0) = gamma p - (gamma - 1) theta,      c^2 ln(T/T0) = Gamma0 theta
--
-- Gamma = alpha c^2/c_p is Grueneisen's parameter. To first order p is (P - P0)/rho0, and theta - p
-- is proportional to the entropy, so theta = p in a sound wave.
--
-- All is exact for an ideal gas. Any other fluid differs from one by terms of second order, which
-- follow from B/A and from how c, alpha and c_p change with the temperature at constant pressure.

local functions = require "algebra.functions"

local exp, exp_remainder = functions.exp, functions.exp_remainder -- e^x - 1 - x

---@class State ratios to the fluid at rest, but for the pressure
---@field pressure Node (P - P0)/rho0
---@field entropy Node (S - S0)/alpha0, to second order
---@field density Node
---@field temperature Node
---@field gruneisen Node
---@field heat_capacity Node at constant volume
---@field viscosity Node
---@field conductivity Node

-- Derivatives at rest by x = (P - P0)/(rho0 c^2) and by t = ln(T/T0), of a = alpha T and of the
-- logarithms of the density, c and c_p. Maxwell's relations give those that the fluid does not.
local function derivatives(fluid)
  local gamma, a = fluid.gamma, fluid.expansion
  local gruneisen, e = (gamma - 1) / a, (gamma - 1) / a ^ 2 -- e = c^2/(c_p T)
  local d = { a_t = fluid.expansion_slope, c_t = fluid.c_exponent, cp_t = fluid.heat_capacity_exponent }
  d.cp_x = -e * (a ^ 2 + d.a_t - a)
  d.c_x = fluid.nonlinearity / 2 - gruneisen * d.c_t
  -- d ln(rho)/dx = rho0 c0^2 (1/c^2 + a^2/(c_p T))/rho, and d ln(rho)/dt = -a.
  d.rho_tt = -d.a_t
  d.rho_xt = a * gamma - 2 * d.c_t + e * a * (2 * d.a_t - a * (1 + d.cp_t))
  d.a_x = -d.rho_xt
  d.rho_xx = -gamma ^ 2 - 2 * d.c_x + e * a * (2 * d.a_x - a * d.cp_x)
  return d
end

---@param fluid table<string, Node>
---@param p Node
---@param theta Node
---@return State
return function(fluid, p, theta)
  local c2, gamma, a, d = fluid.c ^ 2, fluid.gamma, fluid.expansion, derivatives(fluid)
  local x, t = p / c2, (gamma - 1) / (a * c2) * theta

  -- Each of these is zero in an ideal gas.
  local excess = (d.rho_xx + gamma ^ 2) / 2 * x ^ 2 + d.rho_xt * x * t + d.rho_tt / 2 * t ^ 2
  local of_expansion, of_cp = d.a_x / a * x + d.a_t / a * t, d.cp_x * x + d.cp_t * t
  local of_gruneisen = of_expansion + 2 * d.c_x * x + (2 * d.c_t - 1) * t - of_cp

  local pressure = p + c2 / gamma * (exp_remainder(gamma * x) - excess)
  return {
    pressure = pressure,
    -- dS = c_p dT/T - alpha dP/rho
    entropy = theta * (1 + d.cp_x * x + d.cp_t * t / 2) - pressure - (d.a_x / a - gamma) * x * p / 2,
    density = exp(gamma * x - a * t),
    temperature = exp(t),
    gruneisen = 1 + of_gruneisen,
    -- c_v = c_p/(1 + a Gamma)
    heat_capacity = exp(of_cp - (gamma - 1) / gamma * (of_expansion + of_gruneisen)),
    viscosity = exp(fluid.viscosity_exponent * t),
    conductivity = exp(fluid.conductivity_exponent * t),
  }
end
