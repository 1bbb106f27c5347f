-- SPDX-License-Identifier: GPL-3.0-or-later
-- The densities of the power budget, over the density at rest. Each function becomes the one of its
-- name in src/equations/power.h. On a wall, component 1 of a vector is along the outward normal.

local calculus = require "algebra.calculus"
local functions = require "algebra.functions"
local graph = require "algebra.graph"

local cross, mean, vector = calculus.cross, calculus.mean, calculus.vector
local imag, real = functions.imag, functions.real
local function i(f) return graph.constant(0, 1) * f end
local function normal() return vector(function(c) return c == 1 and 1 or 0 end) end

local power = {}

function power.power_of_sound(medium, f, v, p)
  return {
    "power_densities",
    source_input = mean(f, v),
    stored_energy = (mean(v, v) + mean(p, p) / medium.fluid.c ^ 2) / 2,
  }
end

function power.power_of_vorticity(medium, curl_f)
  return medium.fluid.nu / real(medium.omega) ^ 2 * mean(curl_f, curl_f)
end

-- Viscosity dissipates nu [|curl v|^2 + (1 + b) |div v|^2 - 2 div(v div v - (v.grad) v)].
function power.power_of_straining(medium, v, along, around)
  return -2 * medium.fluid.nu * (mean(v[1], along[2] + around[3]) - mean(v[2], along[1]) - mean(v[3], around[1]))
end

-- The resolved models: the equations of harmonic 1, tested with (v, p/c^2) of that harmonic.

function power.power_of_viscosity(medium, div, curl)
  local fluid = medium.fluid
  return {
    "power_densities",
    wall_viscous_loss = fluid.nu * mean(curl, curl),
    bulk_viscous_loss = fluid.nu * (1 + fluid.bulk) * mean(div, div),
  }
end

function power.power_by_parts(_, v, of_div, of_curl) return mean(of_div, v[1]) + mean(of_curl, cross(normal(), v)) end

function power.power_of_wall(medium, v, p, div, curl)
  local fluid = medium.fluid
  return power.power_by_parts(medium, v, fluid.nu * (1 + fluid.bulk) * div - p, fluid.nu * curl)
end

-- The effective models. The terms add up exactly at order 1, and up to O(delta^3) at order 2.

local function conduction_of(medium) return imag(medium.a_viscous - medium.a) / real(medium.omega) end

-- Viscosity resists div w = i omega p/c^2, and heat flows along grad p.
function power.power_of_far_field(medium, far)
  return {
    "power_densities",
    bulk_viscous_loss = -imag(medium.a_viscous) * real(medium.omega) / medium.fluid.c ^ 2 * mean(far.p, far.p),
    bulk_thermal_loss = conduction_of(medium) * mean(far.grad_p, far.grad_p),
  }
end

-- With U the slip, a viscous layer carries the flux -beta U and shears the wall by i omega beta U.
-- At order 2 it overlaps the far field's vorticity, and the thermal layer overlaps the far field's
-- gradient of temperature. That layer also stores energy, in its entropy.
function power.power_of_layers(medium, depths, far, wall_velocity)
  local fluid, omega, p, f, V = medium.fluid, real(medium.omega), far.p, far.f, wall_velocity
  local U = vector(function(c) return c > 1 and far.w[c] - V[c] or 0 end)
  local beta_U = vector(function(c) return ({ 0, depths.beta_along, depths.beta_around })[c] * U[c] end)
  local far_shear = fluid.nu * cross(far.curl_w, normal())
  local overlap, squeeze = mean(far_shear, U), mean(p, p) / fluid.c ^ 2
  local conduction, dp_dn = conduction_of(medium), f[1] + i(omega) * V[1]
  return {
    "power_densities",
    source_input = -mean(f, beta_U) - overlap - conduction * mean(p, f[1]),
    wall_input = mean(i(omega) * beta_U + far_shear, V) - mean(medium.a * p, V[1]),
    wall_viscous_loss = -mean(U, i(omega) * beta_U) - 2 * overlap,
    wall_thermal_loss = omega * imag(depths.theta) * squeeze - 2 * conduction * mean(p, dp_dn),
    stored_energy = imag(depths.theta) * squeeze / 2,
  }
end

return power
