-- SPDX-License-Identifier: GPL-3.0-or-later
-- gas, air and water. Each gives the table of a real fluid, which a case may read and change.
-- docs/case-language.md has the sources and the accuracy.

local checks = require "language.checks"
local fault = require "fault"
local functions = require "algebra.functions"
local record = require "language.record"
local values = require "language.values"

local materials = {}

local ATMOSPHERE, GAS_CONSTANT = 101325, 8.314462618

local function kelvin(celsius)
  return checks.range(celsius + 273.15, checks.POSITIVE, "the temperature", fault.line())
end

-- c[1] + c[2] t + c[3] t^2 + ..., its slope and its curvature.
local function polynomial(t, c)
  local value, slope, curvature = 0, 0, 0
  for i = #c, 1, -1 do value, slope, curvature = value * t + c[i], slope * t + value, curvature * t + 2 * slope end
  return value, slope, curvature
end

-- A sum of powers of t, and the slope of its logarithm by ln t.
local function power_sum(t, coefficients, exponents)
  local sum, weighted = 0, 0
  for i, coefficient in ipairs(coefficients) do
    local term = coefficient * t ^ exponents[i]
    sum, weighted = sum + term, weighted + exponents[i] * term
  end
  return sum, weighted / sum
end

-- R is the gas constant of a kilogram.
local function ideal_gas(gamma, R, pressure, T)
  return {
    c = functions.sqrt(gamma * R * T),
    density = pressure / (R * T),
    nonlinearity = gamma - 1,
    gamma = gamma,
    kelvin = T,
    heat_capacity = gamma * R / (gamma - 1),
    expansion_slope = -1 / T ^ 2,
    c_exponent = 0.5,
    heat_capacity_exponent = 0,
  }
end

local function pressure_of(keys)
  return keys:has("pressure") and keys:quantity("pressure", checks.POSITIVE) or ATMOSPHERE
end

local function gas(keys)
  keys:allow { "gamma", "molar_mass", "pressure", "kelvin", "viscosity", "viscosity_exponent", "prandtl",
    "bulk_viscosity", "thermal" }
  local gamma = keys:quantity("gamma", { demand = "more than 1", above = 1 })
  local molar_mass = keys:quantity("molar_mass", { demand = "in kg/mol, such as 0.029 for air", above = 0, most = 1 })
  local fluid = ideal_gas(gamma, GAS_CONSTANT / molar_mass, pressure_of(keys), keys:quantity("kelvin", checks.POSITIVE))
  fluid.viscosity = keys:quantity("viscosity", checks.POSITIVE)
  fluid.bulk_viscosity = keys:quantity("bulk_viscosity", checks.NONNEGATIVE)
  fluid.prandtl = keys:quantity("prandtl", checks.POSITIVE)
  fluid.viscosity_exponent = keys:quantity("viscosity_exponent", checks.REAL)
  fluid.conductivity_exponent = fluid.viscosity_exponent
  return fluid
end

local function celsius_of(keys, name, coldest, hottest)
  local demand = ("from %d to %d for %s"):format(coldest, hottest, name)
  return keys:quantity("celsius", { demand = demand, least = coldest, most = hottest })
end

-- The ideal gas of the U.S. Standard Atmosphere, 1976.
local function air(keys)
  local T = kelvin(celsius_of(keys:allow { "celsius", "pressure", "thermal" }, "air", -50, 100))
  local fluid, shift = ideal_gas(1.4, 8314.32 / 28.9644, pressure_of(keys), T), 245.4 * 10 ^ (-12 / T)
  fluid.viscosity = 1.458e-6 * T ^ 1.5 / (T + 110.4)
  fluid.viscosity_exponent = 1.5 - T / (T + 110.4)
  fluid.bulk_viscosity = 0.6 * fluid.viscosity
  fluid.prandtl = fluid.heat_capacity * fluid.viscosity / (2.64638e-3 * T ^ 1.5 / (T + shift))
  fluid.conductivity_exponent = 1.5 - (T + 12 * math.log(10) * shift / T) / (T + shift)
  return fluid
end

local MARCZAK = { 1402.385, 5.038813, -5.799136e-2, 3.287156e-4, -1.398845e-6, 2.787860e-9 }
local KELL = { 999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12 }
local KELL_DENOMINATOR = { 1, 16.879850e-3 }
local BEYER = { 4.18653394, 5.38087477e-2, -9.35551838e-4, 1.04784330e-5, -4.58791377e-8 }

-- -T g'' for the Gibbs energy g of IAPWS SR6-08, which is a sum of powers a z^n; and its slope.
local function water_heat_capacity(T)
  local function derivatives(z, a, n)
    local second, third = 0, 0
    for i = 1, #a do
      local term = n[i] * (n[i] + 1) * a[i] * z ^ (n[i] + 2)
      second, third = second + term, third + (n[i] + 2) * z * term
    end
    return second, third
  end
  local hot, hot_slope = derivatives(10 / (593 - T), { -1.661470539e5, 2.708781640e6, -1.557191544e8 }, { 4, 5, 7 })
  local cold, cold_slope = derivatives(10 / (T - 232), { -0.8237426256, 1.908956353, -2.017597384, 0.8546361348 },
    { 2, 3, 4, 5 })
  local R = 461.51805
  return R * (8.983025854 - T / 10 * (hot + cold)), -R / 10 * (hot + cold + T / 10 * (hot_slope - cold_slope))
end

-- At one atmosphere.
local function water(keys)
  local celsius = celsius_of(keys:allow { "celsius", "thermal" }, "water", 0, 95)
  local T, c, c_slope = kelvin(celsius), polynomial(celsius, MARCZAK)
  local above, above_slope, above_curvature = polynomial(celsius, KELL)
  local below, below_slope = polynomial(celsius, KELL_DENOMINATOR)
  local expansion = below_slope / below - above_slope / above
  local heat_capacity, heat_capacity_slope = water_heat_capacity(T)
  local micropascal_seconds, viscosity_exponent =
    power_sum(T / 300, { 280.68, 511.45, 61.131, 0.45903 }, { -1.9, -7.7, -19.6, -40 })
  local conductivity, conductivity_exponent =
    power_sum(T / 300, { 1.6630, -1.7781, 1.1567, -0.432115 }, { -1.15, -3.4, -6.0, -7.6 })
  local viscosity = 1e-6 * micropascal_seconds
  return {
    c = c,
    density = above / below,
    viscosity = viscosity,
    bulk_viscosity = 2.79 * viscosity,
    nonlinearity = polynomial(celsius, BEYER),
    gamma = 1 + T * (expansion * c) ^ 2 / heat_capacity,
    prandtl = heat_capacity * viscosity / conductivity,
    kelvin = T,
    heat_capacity = heat_capacity,
    expansion_sign = expansion / functions.sqrt(expansion ^ 2),
    expansion_slope = (above_slope / above) ^ 2 - above_curvature / above - (below_slope / below) ^ 2,
    c_exponent = T * c_slope / c,
    heat_capacity_exponent = T * heat_capacity_slope / heat_capacity,
    viscosity_exponent = viscosity_exponent,
    conductivity_exponent = conductivity_exponent,
  }
end

---@param words table<string, any> receives them
---@param context Context
function materials.define(words, context)
  local function define(name, properties, thermal)
    words[name] = function(argument)
      local keys = record.open(context.places, argument, name, fault.line())
      local fluid = properties(keys)
      for key, value in pairs(fluid) do
        fluid[key] = type(value) == "number" and value or values.wrap(value)
      end
      fluid.thermal = keys:boolean("thermal", thermal)
      return fluid
    end
  end
  define("gas", gas, true)
  define("air", air, true)
  -- Thermal losses assume an isothermal wall, which a liquid seldom has.
  define("water", water, false)
end

return materials
