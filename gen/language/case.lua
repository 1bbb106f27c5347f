-- SPDX-License-Identifier: GPL-3.0-or-later
-- Runs a case script, and turns the table that it returns into a checked description.

local arguments = require "language.arguments"
local boundaries = require "language.boundaries"
local checks = require "language.checks"
local derivative = require "algebra.derivative"
local domains = require "language.domains"
local expressions = require "language.expressions"
local fault = require "fault"
local fluids = require "language.fluids"
local materials = require "language.materials"
local parameters = require "language.parameters"
local places = require "language.places"
local record = require "language.record"
local sandbox = require "language.sandbox"
local settings = require "language.settings"
local values = require "language.values"
local vector = require "algebra.vector"
local walls = require "language.walls"

---@class Context what the words of the language share while one case runs
---@field places Places
---@field parameters Parameters
---@field calculus Calculus
---@field read_beside fun(name: string): string?, string?
---@field list_drawing fun(name: string): string?, string?
---@field limits {nodes: integer, outline_points: integer}

---@class Case
---@field parameters Parameters
---@field calculus Calculus
---@field domain Domain
---@field fluid Fluid
---@field drive Drive
---@field source? Vector
---@field heat? Node
---@field boundaries table<string, Boundary> by the wall's name
---@field probes Point[]
---@field particles? {kind: {[1]: string, [2]: Node}[], starts: Point[]}
---@field settings table
---@field lines table<string, integer> 0 for a key that is absent

local case = {}

local KEYS = { "domain", "fluid", "omega", "frequency", "source", "heat", "walls", "model", "order",
  "published", "fields", "accuracy", "tolerance", "harmonics", "resolution", "time", "probes", "particles" }

local function read_particles(keys, fluid)
  local particles = keys:child("particles")
  particles:allow { "radius", "density", "compressibility", "duration", "starts" }
  if not fluid.si then
    fault.at(particles.start, "particles need a real fluid in SI units, such as water { celsius = 25 }")
  end
  local function field(key, range) return { key, particles:quantity(key, range) } end
  local kind = {
    field("radius", checks.POSITIVE), field("density", checks.POSITIVE),
    field("compressibility", checks.NONNEGATIVE), field("duration", checks.POSITIVE),
  }
  local starts = particles:points("starts", "start")
  if #starts == 0 then fault.at(particles:line("starts"), "starts needs at least one point") end
  return { kind = kind, starts = starts }
end

local function describe(keys, context)
  local result = { parameters = context.parameters, calculus = context.calculus, lines = {} }
  result.domain = domains.read(keys)
  keys.dimension = result.domain.dimension
  result.fluid = fluids.read(keys)
  result.source = keys:has("source") and keys:vector("source") or nil
  result.heat = keys:has("heat") and keys:scalar("heat") or nil
  if result.heat then fluids.admit_heat(result.fluid, keys:line("heat")) end
  local driven
  result.boundaries, driven = boundaries.read(keys, result.domain)
  driven = driven or result.source ~= nil or result.heat ~= nil
  result.lines.undriven = driven and 0 or keys.start
  result.drive = context.parameters:drive(keys, driven)
  result.probes = keys:has("probes") and keys:points("probes", "probe") or {}
  result.particles = keys:has("particles") and read_particles(keys, result.fluid) or nil
  result.settings = settings.read(keys)
  for _, key in ipairs { "domain", "fluid", "source", "heat", "particles" } do
    result.lines[key] = keys:has(key) and keys:line(key) or 0
  end
  return result
end

---@param text string
---@param job Job
---@param limits {nodes: integer, outline_points: integer}
---@return Case
function case.read(text, job, limits)
  text = text:gsub("^#[^\n]*", "") -- Lua skips such a first line in a file
  local script, globals = sandbox.load(text)
  local context = {
    places = places.scan(text),
    parameters = parameters.new(),
    calculus = vector.calculus(derivative.cartesian()),
    read_beside = job.read_beside,
    list_drawing = job.list_drawing,
    limits = limits,
  }
  local words = {}
  expressions.define(words, context)
  domains.define(words, context)
  walls.define(words, context)
  materials.define(words, context)
  arguments.install(words, globals)

  local line = context.places.returned
  fault.blame(line)
  local returned = script()
  if not values.is_table(returned) then
    fault.at(line, "a case must end with return { domain = ..., fluid = ..., ... }, but this one "
      .. "returns %s", returned == nil and "nothing" or values.describe(returned))
  end
  return describe(record.open(context.places, returned, "the case", line):allow(KEYS), context)
end

return case
