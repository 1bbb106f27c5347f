-- SPDX-License-Identifier: GPL-3.0-or-later
-- The effective models outside their layers. Each function becomes the one of its name in
-- src/equations/effective.h; docs/equations.md has the notation. Amplitudes are complex, and go with
-- e^{-i omega t}. On a wall, component 1 of a vector is along the outward normal.

local calculus = require "algebra.calculus"
local functions = require "algebra.functions"
local graph = require "algebra.graph"

local apply, conj, cross, dot = calculus.apply, calculus.conj, calculus.cross, calculus.dot
local grad, mean, vector = calculus.grad, calculus.mean, calculus.vector
local function i(f) return graph.constant(0, 1) * f end

local effective = {}

-- The losses in the bulk and the layers' complex thicknesses. `order[n]` is 1 from order n on, else 0.
function effective.medium_at(fluid, omega, order)
  local loss = order[2] * i(omega) * fluid.nu / fluid.c ^ 2
  local ell = functions.sqrt(i(fluid.nu) / omega)
  return {
    a_viscous = 1 - loss * (1 + fluid.bulk),
    a = 1 - loss * (1 + fluid.bulk + (fluid.gamma - 1) / fluid.prandtl),
    ell = ell,
    ell_thermal = order[1] * fluid.conducts * ell / functions.sqrt(fluid.prandtl),
  }
end

function effective.layer_depths_at(medium, curvature_along, curvature_around)
  local order, ell, ell_t = medium.order, medium.ell, medium.ell_thermal
  local function beta(kappa) return order[1] * ell * (1 + order[2] * kappa * ell / 2) end
  return {
    "layer_depths",
    beta_along = beta(curvature_along - curvature_around),
    beta_around = medium.dimension == 3 and beta(curvature_around - curvature_along) or nil,
    theta = (medium.fluid.gamma - 1) * ell_t * (1 - order[2] * (curvature_along + curvature_around) * ell_t / 2),
  }
end

local function times_beta(depths, v)
  return vector(function(c) return ({ 0, depths.beta_along, depths.beta_around })[c] * v[c] end)
end

-- The weak form of every harmonic, in the fluid and along a wall, with the test function q.
function effective.helmholtz_terms(medium, trial, test)
  local p, q, k = trial.p, test.p, medium.omega / medium.fluid.c
  return medium.a * dot(grad(p), grad(q)) - k ^ 2 * p * q
end

function effective.helmholtz_wall_terms(medium, depths, trial, test)
  local p, q, k = trial.p, test.p, medium.omega / medium.fluid.c
  return -dot(times_beta(depths, grad(p)), grad(q)) - depths.theta * k ^ 2 * p * q
end

function effective.slip_load(_, depths, slip_force) return -times_beta(depths, slip_force) end

-- Harmonic 1

function effective.damped_force(medium, f, curl2_f) return f - i(medium.fluid.nu / medium.omega) * curl2_f end
function effective.damped_curl(medium, curl_f, curl3_f) return effective.damped_force(medium, curl_f, curl3_f) end

function effective.far_velocity(medium, force, grad_p)
  return i(1 / medium.omega) * (force - medium.a_viscous * grad_p)
end
function effective.far_vorticity(medium, curl_force) return i(1 / medium.omega) * curl_force end

-- A wall's velocity acts as the force i omega V would there. The wall condition is one for the
-- velocity, so it has a_viscous dp/dn; as dp/dn is that force to leading order, the rest of a dp/dn
-- is known.
function effective.wave_wall_sources(medium, f, wall_velocity)
  local conduction, inertia = medium.a - medium.a_viscous, i(medium.omega) * wall_velocity
  return {
    "wall_sources",
    slip_force = f + inertia,
    pumped = inertia[1] + conduction * (f + inertia)[1],
    pumped_by_heat = conduction * (f + inertia)[1],
  }
end

-- The entropy that a source of heat leaves expands the fluid, and viscosity resists that.
function effective.heat_sources(medium, force, entropy, grad_entropy)
  local gamma, k = medium.fluid.gamma, medium.omega / medium.fluid.c
  local resisted = force - (gamma - 1) * (1 - medium.a_viscous) * grad_entropy
  return {
    "heat_terms",
    force = resisted,
    flux = resisted - (medium.a - medium.a_viscous) * grad_entropy,
    volume = k ^ 2 * (gamma - 1) * entropy,
  }
end

function effective.heat_pumping(medium, depths, entropy, grad_entropy)
  return (medium.a - medium.a_viscous) * grad_entropy[1] + depths.theta * (medium.omega / medium.fluid.c) ^ 2 * entropy
end

-- The far field's condensation, and its temperature as theta.
local function condensation(medium, far) return far.p - (medium.fluid.gamma - 1) * far.entropy end
local function grad_condensation(medium, far) return far.grad_p - (medium.fluid.gamma - 1) * far.grad_entropy end
local function temperature(far) return far.p + far.entropy end
local function div_w(medium, far) return i(medium.omega / medium.fluid.c ^ 2) * condensation(medium, far) end

-- ln(T/T0) over theta.
local function warming(fluid) return (fluid.gamma - 1) / (fluid.expansion * fluid.c ^ 2) end

-- The entropy that conduction leaves. The divergence of the momentum balance gives laplace p.
function effective.conducted_entropy(medium, far, div)
  local laplace_theta = div - (medium.omega / medium.fluid.c) ^ 2 * condensation(medium, far)
  return medium.ell_thermal ^ 2 * laplace_theta
end

-- Harmonic 2. Its unknown is the head p2 + w.w/4, so that no product is differentiated.

function effective.second_harmonic_sources(medium, far, condensed)
  local fluid, omega, w = medium.fluid, medium.omega, far.w
  local kinetic = dot(w, w) / 4
  local force = (cross(w, far.curl_w) - (fluid.gamma - 1) / fluid.c ^ 2 * far.entropy * far.grad_p) / 2
  local capacity = condensation(medium, far) / fluid.c ^ 2 + warming(fluid) * temperature(far)
  local entropy = (dot(w, far.grad_entropy) / i(omega) - capacity * far.entropy) / 4
  return {
    "second_sources",
    kinetic = kinetic,
    entropy = entropy,
    force = force,
    flux = force - div_w(medium, far) * w,
    volume = (2 * omega / fluid.c) ^ 2 * (kinetic - condensed + (fluid.gamma - 1) * entropy),
  }
end

-- The paper's equation for v2 = grad head / (2 i omega), integrated once, with v2.n = 0.
function effective.published_velocity_sources(medium, far)
  local omega, c, w = medium.omega, medium.fluid.c, far.w
  local kinetic = dot(w, w) / 4
  return {
    "second_sources",
    kinetic = kinetic,
    volume = 8 * (omega / c) ^ 2 * kinetic - i(omega / c ^ 2) * dot(w, far.f) - div_w(medium, far) ^ 2,
  }
end

-- The paper's dp2/dn = 0: the normal derivative of w.w/4, less the flux through the wall.
function effective.published_pumping(medium, far, dw)
  local w, div = far.w, div_w(medium, far)
  return (w[1] * (div - dw[2]) + w[2] * (dw[1] + far.curl_w[3])) / 2 + div * w[1]
end

-- The mean

function effective.mean_pressure(_, far) return -mean(far.w, far.w) / 2 end

-- The viscous force on harmonic 1, over the density.
local function viscous_force(medium, far)
  local fluid, omega = medium.fluid, medium.omega
  return i(fluid.nu * (1 + fluid.bulk) * omega / fluid.c ^ 2) * grad_condensation(medium, far)
    - i(fluid.nu / omega) * far.curl2_f
end

-- The Reynolds stress less its gradient; the pressure's force on a density that the entropy changes; and
-- Eckart's force: in an SI fluid the viscous force on harmonic 1 acts on a density that varies.
function effective.streaming_force(medium, far)
  local fluid = medium.fluid
  local eckart = medium.order[2] * fluid.si * mean(condensation(medium, far), viscous_force(medium, far))
  return mean(far.w, far.curl_w, cross) - ((fluid.gamma - 1) * mean(far.entropy, far.grad_p) + eckart) / fluid.c ^ 2
end

-- The mean of div(mu' stress / mu), where the viscosity changes by mu' with the temperature.
function effective.warm_viscosity_force(medium, far)
  local fluid, slope = medium.fluid, far.grad_p + far.grad_entropy
  local of_strain = apply({ far.strain1, far.strain2, far.strain3 }, conj(slope))
  local of_slope = 2 * mean(graph.one, of_strain) + (fluid.bulk - 1) * mean(div_w(medium, far), slope)
  return fluid.viscosity_exponent * warming(fluid)
    * (mean(temperature(far), viscous_force(medium, far)) + fluid.nu * of_slope)
end

function effective.wave_drift_of(medium, far)
  local c, s = medium.fluid.c, condensation(medium, far)
  return {
    "wave_drift",
    flux = mean(s, far.w) / c ^ 2,
    curl = (mean(grad_condensation(medium, far), far.w, cross) + mean(s, far.curl_w)) / c ^ 2,
  }
end

-- The heat that friction and conduction release, and the entropy that the wave carries.
function effective.mean_heating_of(medium, far)
  local fluid, div = medium.fluid, div_w(medium, far)
  local shear = mean(far.strain1, far.strain1) + mean(far.strain2, far.strain2) + mean(far.strain3, far.strain3)
  local friction = fluid.nu * (2 * shear + (fluid.bulk - 1) * mean(div, div))
  return {
    "mean_heating",
    volume = friction / fluid.expansion + warming(fluid) * mean(far.p, i(medium.omega) * far.entropy),
    flux = mean(far.entropy, far.w),
  }
end

return effective
