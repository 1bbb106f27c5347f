-- SPDX-License-Identifier: GPL-3.0-or-later
-- Boundaries that the fluid does not slide along, and that a pressure P loads from outside:
--
--   -stress_nn = P + Z v.n                                         with an impedance Z
--   -stress_nn = P - i omega m v.n + (T/i omega) laplace(v.n)      on a flat membrane
--
-- Each function becomes the one of its name in src/equations/boundaries.h. Component 1 of a vector is
-- along the outward normal.

local calculus = require "algebra.calculus"
local graph = require "algebra.graph"

local dot, grad, vector = calculus.dot, calculus.grad, calculus.vector
local function i(f) return graph.constant(0, 1) * f end

local boundaries = {}

-- Integration by parts of curl curl leaves -p + nu (1 + b) div v on the boundary. Where the fluid does
-- not slide, the normal stress is that less 2 nu (kappa_1 + kappa_2) v.n.
local function resistance(medium, impedance, curvature)
  return impedance / medium.fluid.density - 2 * medium.fluid.nu * curvature
end

function boundaries.loaded_terms(medium, impedance, curvature_along, curvature_around, trial, test)
  return resistance(medium, impedance, curvature_along + curvature_around) * trial.v[1] * test.v[1]
end

function boundaries.membrane_terms(medium, tension, surface_density, trial, test)
  local function slope(v) return vector(function(c) return c > 1 and v.strain[1][c] or 0 end) end
  local v, w, rate = trial.v, test.v, -i(medium.omega)
  return (rate * surface_density * v[1] * w[1] + tension / rate * dot(slope(v), slope(w))) / medium.fluid.density
end

function boundaries.pressure_load(medium, pressure) return -pressure / medium.fluid.density end

-- In the effective models a loaded boundary is an adiabatic wall that pumps i omega v.n, with
-- v.n = (a_viscous p - P/rho) / resistance.
function boundaries.robin_condition(medium, pressure, impedance, curvature_along, curvature_around)
  local pumping = i(medium.omega) / resistance(medium, impedance, curvature_along + curvature_around)
  return { "robin", factor = -pumping * medium.a_viscous, load = -pumping * pressure / medium.fluid.density }
end

-- A membrane's normal velocity is an unknown there. It pumps as any wall does, and it feels a p. Its
-- equation is multiplied by i omega, which makes the form symmetric.
function boundaries.effective_membrane_terms(medium, tension, surface_density, trial, test)
  local function slope(f) return vector(function(c) return c > 1 and grad(f)[c] or 0 end) end
  local p, q, V, W, rate = trial.p, test.p, trial.wall_velocity, test.wall_velocity, -i(medium.omega)
  local film = (rate ^ 2 * surface_density * V * W + tension * dot(slope(V), slope(W))) / medium.fluid.density
  return rate * ((1 + medium.a - medium.a_viscous) * V * q + medium.a * p * W) - film
end

return boundaries
