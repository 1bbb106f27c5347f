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

-- The energy equation is tested with (gamma - 1) theta/c^2. In the bulk theta = p, and what the gradient of
-- theta dissipates beyond that of p is the walls' loss. `heat` is the load of that equation.
function power.power_of_conduction(medium, p, grad_p, theta, grad_theta, heat)
  local fluid = medium.fluid
  local weight, diffusivity = (fluid.gamma - 1) / fluid.c ^ 2, fluid.nu / fluid.prandtl
  return {
    "power_densities",
    source_input = weight * mean(heat, theta),
    wall_thermal_loss = weight * diffusivity * (mean(grad_theta, grad_theta) - mean(grad_p, grad_p)),
    bulk_thermal_loss = weight * diffusivity * mean(grad_p, grad_p),
    stored_energy = weight * mean(theta - p, theta - p) / 2,
  }
end

-- The mean heat through an isothermal wall, from the gradient of the mean theta. To the flux through its place of
-- rest a moving wall adds xi.n times the flux's divergence, which the energy equation of harmonic 1 gives.
function power.power_of_wall_heat(medium, grad_theta, p, heat, wall_velocity)
  local fluid, omega = medium.fluid, real(medium.omega)
  local displacement = i(wall_velocity[1]) / omega
  return fluid.expansion * (mean(displacement, heat - i(omega) * p) - fluid.nu / fluid.prandtl * real(grad_theta[1]))
end

function power.power_by_parts(_, v, of_div, of_curl) return mean(of_div, v[1]) + mean(of_curl, cross(normal(), v)) end

function power.power_of_wall(medium, v, p, div, curl)
  local fluid = medium.fluid
  return power.power_by_parts(medium, v, fluid.nu * (1 + fluid.bulk) * div - p, fluid.nu * curl)
end

-- The effective models. The terms add up exactly at order 1, and up to O(delta^3) at order 2.

local function conduction_of(medium) return imag(medium.a_viscous - medium.a) / real(medium.omega) end

local function condensation(medium, p, entropy) return p - (medium.fluid.gamma - 1) * entropy end

-- Viscosity resists div w = i omega s/c^2, and heat flows along the gradient of theta = p + entropy. A source of heat
-- is -i omega entropy, and works on theta.
function power.power_of_far_field(medium, far, entropy, grad_entropy)
  local fluid, omega, grad_theta = medium.fluid, real(medium.omega), far.grad_p + grad_entropy
  local weight, s = (fluid.gamma - 1) / fluid.c ^ 2, condensation(medium, far.p, entropy)
  return {
    "power_densities",
    source_input = weight * mean(-i(omega) * entropy, far.p) + conduction_of(medium) * mean(grad_entropy, grad_theta),
    bulk_viscous_loss = -imag(medium.a_viscous) * omega / fluid.c ^ 2 * mean(s, s),
    bulk_thermal_loss = conduction_of(medium) * mean(grad_theta, grad_theta),
    stored_energy = weight * mean(entropy, entropy) / 2,
  }
end

-- With U the slip, a viscous layer carries the flux -beta U and shears the wall by i omega beta U. At order 2 it
-- overlaps the far field's vorticity.
function power.power_of_viscous_layer(medium, depths, far, wall_velocity, entropy)
  local omega, V = real(medium.omega), wall_velocity
  local U = vector(function(c) return c > 1 and far.w[c] - V[c] or 0 end)
  local beta_U = vector(function(c) return ({ 0, depths.beta_along, depths.beta_around })[c] * U[c] end)
  local far_shear = medium.fluid.nu * cross(far.curl_w, normal())
  local overlap = mean(far_shear, U)
  local stress = far.p + (medium.a_viscous - 1) * condensation(medium, far.p, entropy)
  return {
    "power_densities",
    source_input = -mean(far.f, beta_U) - overlap,
    wall_input = mean(i(omega) * beta_U + far_shear, V) - mean(stress, V[1]),
    wall_viscous_loss = -mean(U, i(omega) * beta_U) - 2 * overlap,
  }
end

-- At order 2 a thermal layer overlaps the far field's gradient of temperature. It also stores energy, in its entropy.
function power.power_of_thermal_layer(medium, depths, far, wall_velocity, entropy, grad_entropy)
  local omega, c2, conduction = real(medium.omega), medium.fluid.c ^ 2, conduction_of(medium)
  local V, theta = wall_velocity, far.p + entropy
  local slope = far.f[1] + i(omega) * V[1] + grad_entropy[1]
  return {
    "power_densities",
    source_input = mean(i(omega) * entropy, depths.theta * theta) / c2
      - conduction * (mean(theta, far.f[1] + grad_entropy[1]) + mean(entropy, slope)),
    wall_input = mean((medium.a_viscous - medium.a) * theta, V[1]),
    wall_thermal_loss = omega * imag(depths.theta) * mean(theta, theta) / c2 - 2 * conduction * mean(theta, slope),
    stored_energy = imag(depths.theta) * mean(theta, theta) / (2 * c2) - mean(entropy, depths.theta * theta) / c2,
  }
end

return power
