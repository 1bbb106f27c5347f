-- SPDX-License-Identifier: GPL-3.0-or-later
-- The entries of `walls`: what happens at each named part of the boundary.

local checks = require "language.checks"
local fault = require "fault"
local graph = require "algebra.graph"

---@class Boundary
---@field kind string as in rayl_wall_kind
---@field velocity? {field: Vector, line: integer}
---@field adiabatic? boolean
---@field line? integer of its entry
---@field pressure? Node
---@field impedance? Node
---@field radiation? string
---@field membrane? Node[] its tension and its surface density
---@field port? integer
---@field incident? Node

local boundaries = {}

local MOST_PORTS = 99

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

local function field(keys, key) return keys:has(key) and keys:scalar(key, true) or nil end

local AROUND_THE_AXIS = { x = true, y = true, theta = true, normal_x = true, normal_y = true }

-- Each azimuthal order is solved by itself, and such an impedance would couple them.
local function check_symmetry(impedance, line)
  for _, node in ipairs(graph.sorted { impedance }) do
    if node.op == "symbol" and AROUND_THE_AXIS[node.tag] then
      fault.at(line, "in a body of revolution an impedance cannot vary around the axis; write it with r and z")
    end
  end
end

local function loaded(keys, domain)
  local impedance = field(keys, "impedance")
  if impedance and domain.dimension == 3 then check_symmetry(impedance, keys:line("impedance")) end
  if keys:has("radiation") and keys:has("impedance") then
    fault.at(keys:line("radiation"), "radiation is an impedance; give one of the two")
  end
  return {
    kind = "loaded", adiabatic = true, pressure = field(keys, "pressure"), impedance = impedance,
    radiation = keys:has("radiation") and keys:choice("radiation", { "flanged", "unflanged" }) or nil,
  }
end

local function membrane(keys)
  local film = keys:child("membrane"):allow { "tension", "surface_density" }
  return {
    kind = "membrane", pressure = field(keys, "pressure"), adiabatic = keys:boolean("adiabatic", false),
    membrane = { film:quantity("tension", checks.POSITIVE), film:quantity("surface_density", checks.NONNEGATIVE) },
  }
end

local function port(keys)
  local incident = keys:has("incident") and keys:uniform("incident") or nil
  return { kind = "port", port = keys:integer("port", 1, MOST_PORTS), incident = incident }
end

local function open() return { kind = "open" } end

-- The first of these that an entry has a mark of decides its kind.
local KINDS = {
  { read = port, marks = { "port", "incident" } },
  { read = open, marks = { "open" } },
  { read = membrane, marks = { "membrane" }, others = { "pressure", "adiabatic" } },
  { read = loaded, marks = { "radiation", "impedance", "pressure" } },
  { read = slip, marks = { "slip" }, others = { "velocity", "adiabatic" } },
}
local KEYS = { "velocity", "adiabatic", "slip", "pressure", "impedance", "radiation", "membrane", "port", "incident",
  "open" }

local function is_given(keys, key)
  if key == "slip" or key == "open" then return keys:boolean(key, false) end
  return keys:has(key)
end

local function read_kind(keys, domain, kind, mark)
  local fits = {}
  for _, list in ipairs { kind.marks, kind.others } do
    for _, key in ipairs(list) do fits[key] = true end
  end
  for _, key in ipairs(KEYS) do
    if is_given(keys, key) and not fits[key] then
      fault.at(keys:line(key), "'%s' and '%s' are different kinds of boundary; leave one out of %s", mark, key,
        keys.what)
    end
  end
  if domain.word == "channel" and mark ~= "slip" then
    fault.at(keys:line(mark), "a periodic channel has only walls; for '%s' draw it as a rectangle", mark)
  end
  return kind.read(keys, domain)
end

local function read(keys, domain)
  keys:allow(KEYS)
  for _, kind in ipairs(KINDS) do
    for _, mark in ipairs(kind.marks) do
      if is_given(keys, mark) then return read_kind(keys, domain, kind, mark) end
    end
  end
  return wall(keys)
end

-- Returns port 1, if there are any.
local function check_ports(result, names)
  local named, count = {}, 0
  for _, name in ipairs(names) do
    local number = result[name].port
    if number and named[number] then
      fault.at(result[name].line, "%s and %s are both port %d; give each a number of its own",
        fault.quote(named[number]), fault.quote(name), number)
    elseif number then
      named[number], count = name, count + 1
    end
  end
  for _, name in ipairs(names) do
    if (result[name].port or 0) > count then
      fault.at(result[name].line, "there is a port %d, but only %d in all; number them from 1 without gaps",
        result[name].port, count)
    end
  end
  return result[named[1]]
end

local function drives(amplitude) return amplitude ~= nil and amplitude ~= graph.zero end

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
    local boundary = result[name]
    boundary.line = given and given.start or nil
    driven = driven or boundary.velocity ~= nil or drives(boundary.pressure) or drives(boundary.incident)
  end
  -- A case that has ports and a frequency, but no drive, is there for its scattering matrix.
  local first = check_ports(result, names)
  local idle = not (driven or case:has("source") or case:has("heat"))
  if first and idle and (case:has("omega") or case:has("frequency")) then
    first.incident, driven = graph.one, true
  end
  return result, driven
end

return boundaries
