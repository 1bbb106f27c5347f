-- SPDX-License-Identifier: GPL-3.0-or-later
-- The `fluid` of a case: the paper's model, or a real fluid in SI units.

local checks = require "language.checks"
local fault = require "fault"
local functions = require "algebra.functions"
local graph = require "algebra.graph"

---@class Fluid the fields of rayl_fluid, as nodes
---@field si boolean
---@field lacks? string

local fluids = {}
local POSITIVE = checks.POSITIVE

fluids.FIELDS = { "c", "nu", "density", "bulk", "nonlinearity", "gamma", "prandtl", "kelvin", "expansion",
  "expansion_slope", "c_exponent", "heat_capacity_exponent", "viscosity_exponent", "conductivity_exponent" }

local EXPONENTS = { "c_exponent", "heat_capacity_exponent", "viscosity_exponent", "conductivity_exponent" }
local SECOND_ORDER = { "kelvin", "heat_capacity", "expansion_slope", table.unpack(EXPONENTS) }
local KEYS = { "c", "nu", "density", "viscosity", "bulk_viscosity", "nonlinearity", "gamma", "prandtl",
  "thermal", "expansion_sign", table.unpack(SECOND_ORDER) }

local function without_temperature(fluid)
  fluid.kelvin, fluid.expansion, fluid.expansion_slope = graph.zero, graph.one, graph.zero
  for _, key in ipairs(EXPONENTS) do fluid[key] = graph.zero end
  return fluid
end

local function paper_fluid(keys)
  for i = 3, #KEYS do
    if keys:has(KEYS[i]) then
      fault.at(keys:line(KEYS[i]), "'%s' belongs to a real fluid and 'nu' to the paper's model; give "
        .. "c and nu alone, or c, density, viscosity, bulk_viscosity and nonlinearity", KEYS[i])
    end
  end
  local one = graph.one
  return without_temperature {
    si = false, c = keys:quantity("c", POSITIVE), nu = keys:quantity("nu", POSITIVE),
    density = one, bulk = graph.zero, nonlinearity = one, gamma = one, prandtl = one,
  }
end

local function thermal_part(keys)
  local given = keys:has("gamma") or keys:has("prandtl")
  local wanted = keys:boolean("thermal", given)
  if given or wanted then
    local gamma = keys:quantity("gamma", { demand = "at least 1", least = 1 })
    local prandtl = keys:quantity("prandtl", POSITIVE)
    if wanted then return gamma, prandtl end
  end
  return graph.one, graph.one
end

local function expansion_sign(keys)
  if not keys:has("expansion_sign") then return graph.one end
  local sign = keys:quantity("expansion_sign", checks.REAL)
  local size = checks.range(functions.sqrt(sign ^ 2), { demand = "1", least = 1 - 1e-12, most = 1 + 1e-12 },
    "the modulus of expansion_sign", keys:line("expansion_sign"))
  return sign / size
end

-- alpha is never asked for, as it follows from gamma - 1 = alpha^2 T c^2/c_p.
local function read_temperature(keys, fluid)
  local given, missing = {}, {}
  for _, key in ipairs(SECOND_ORDER) do
    local range = (key == "kelvin" or key == "heat_capacity") and POSITIVE or checks.REAL
    given[key] = keys:has(key) and keys:quantity(key, range) or nil
    if not given[key] then table.insert(missing, key) end
  end
  local sign = expansion_sign(keys)
  if fluid.gamma == graph.one then return end
  fluid.lacks = missing[1] and fault.list(missing, "and")
  if not (given.kelvin and given.heat_capacity) then return end
  local T = given.kelvin
  fluid.kelvin = T
  fluid.expansion = sign * functions.assume_real(functions.sqrt((fluid.gamma - 1) * given.heat_capacity * T)) / fluid.c
  if fluid.lacks then return end
  fluid.expansion_slope = fluid.expansion + T ^ 2 * given.expansion_slope
  for _, key in ipairs(EXPONENTS) do fluid[key] = given[key] end
end

local function real_fluid(keys)
  local fluid = without_temperature {
    si = true, c = keys:quantity("c", POSITIVE), density = keys:quantity("density", POSITIVE),
  }
  local viscosity = keys:quantity("viscosity", POSITIVE)
  local bulk_viscosity = keys:quantity("bulk_viscosity", checks.NONNEGATIVE)
  fluid.nu = checks.range(viscosity / fluid.density, POSITIVE, "viscosity / density", keys.start)
  fluid.bulk = 1 / 3
    + checks.range(bulk_viscosity / viscosity, checks.REAL, "bulk_viscosity / viscosity", keys.start)
  fluid.nonlinearity = keys:quantity("nonlinearity", checks.REAL)
  fluid.gamma, fluid.prandtl = thermal_part(keys)
  read_temperature(keys, fluid)
  return fluid
end

---@param case Record
---@return Fluid
function fluids.read(case)
  local keys = case:child("fluid"):allow(KEYS)
  if keys:has("nu") then return paper_fluid(keys) end
  if keys:has("density") or keys:has("viscosity") then return real_fluid(keys) end
  fault.at(keys.start, "fluid needs 'nu' for the paper's model, or density, viscosity, "
    .. "bulk_viscosity and nonlinearity for a real fluid")
end

---Heat makes sound only in a fluid that expands, by a known amount.
---@param fluid Fluid
---@param line integer of the heat
function fluids.admit_heat(fluid, line)
  if fluid.gamma == graph.one then
    fault.at(line, "heat needs a fluid with thermal losses, such as air { celsius = 20 } or "
      .. "water { celsius = 20, thermal = true }")
  elseif fluid.kelvin == graph.zero then
    fault.at(line, "heat needs to know how the fluid expands; add kelvin and heat_capacity to the fluid")
  end
end

return fluids
