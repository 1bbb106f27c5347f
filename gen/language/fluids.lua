-- SPDX-License-Identifier: GPL-3.0-or-later
-- The `fluid` of a case: the paper's model, or a real fluid in SI units.

local checks = require "language.checks"
local fault = require "fault"
local graph = require "algebra.graph"

---@class Fluid the fields of rayl_fluid, as nodes
---@field si boolean

local fluids = {}
local POSITIVE = checks.POSITIVE

fluids.FIELDS = { "c", "nu", "density", "bulk", "nonlinearity", "gamma", "prandtl" }

local KEYS = { "c", "nu", "density", "viscosity", "bulk_viscosity", "nonlinearity", "gamma", "prandtl",
  "thermal" }

local function paper_fluid(keys)
  for i = 3, #KEYS do
    if keys:has(KEYS[i]) then
      fault.at(keys:line(KEYS[i]), "'%s' belongs to a real fluid and 'nu' to the paper's model; give "
        .. "c and nu alone, or c, density, viscosity, bulk_viscosity and nonlinearity", KEYS[i])
    end
  end
  local one = graph.one
  return {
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

local function real_fluid(keys)
  local fluid = { si = true, c = keys:quantity("c", POSITIVE), density = keys:quantity("density", POSITIVE) }
  local viscosity = keys:quantity("viscosity", POSITIVE)
  local bulk_viscosity = keys:quantity("bulk_viscosity", checks.NONNEGATIVE)
  fluid.nu = checks.range(viscosity / fluid.density, POSITIVE, "viscosity / density", keys.start)
  fluid.bulk = 1 / 3
    + checks.range(bulk_viscosity / viscosity, checks.REAL, "bulk_viscosity / viscosity", keys.start)
  fluid.nonlinearity = keys:quantity("nonlinearity", checks.REAL)
  fluid.gamma, fluid.prandtl = thermal_part(keys)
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

return fluids
