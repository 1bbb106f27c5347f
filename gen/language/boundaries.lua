-- SPDX-License-Identifier: GPL-3.0-or-later
-- The entries of `walls`: what happens at each named part of the boundary.

local fault = require "fault"

---@class Boundary
---@field kind string as in rayl_wall_kind
---@field velocity? {field: Vector, line: integer}
---@field adiabatic? boolean

local boundaries = {}

local function slip(keys, domain)
  if not domain.loops[1] then
    fault.at(keys:line("slip"), "slip is for a straight side of a rectangle or a polygon, not for this %s",
      domain.word)
  elseif keys:has("velocity") or not keys:boolean("adiabatic", true) then
    fault.at(keys:line("slip"), "a plane of symmetry neither moves nor conducts heat; give slip = true alone")
  end
  return { kind = "slip" }
end

local function wall(keys)
  return {
    kind = "wall",
    adiabatic = keys:boolean("adiabatic", false),
    velocity = keys:has("velocity") and { field = keys:vector("velocity", true), line = keys:line("velocity") } or nil,
  }
end

local function read(keys, domain)
  keys:allow { "velocity", "adiabatic", "slip" }
  return keys:boolean("slip", false) and slip(keys, domain) or wall(keys)
end

---@param case Record
---@param domain Domain
---@return table<string, Boundary> for every name
---@return boolean driven whether one of them drives the fluid
function boundaries.read(case, domain)
  local result, names, driven = {}, {}, false
  for i, each in ipairs(domain.walls) do names[i] = each.name end
  local entries = case:has("walls") and case:child("walls", "the walls of this " .. domain.word):allow(names)
  for _, name in ipairs(names) do
    local given = entries and entries:has(name) and entries:child(name, "the " .. name .. " wall")
    result[name] = given and read(given, domain) or { kind = "wall" }
    driven = driven or result[name].velocity ~= nil
  end
  return result, driven
end

return boundaries
