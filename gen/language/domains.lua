-- SPDX-License-Identifier: GPL-3.0-or-later
-- The words for domains and their walls.

local checks = require "language.checks"
local expressions = require "language.expressions"
local fault = require "fault"
local functions = require "algebra.functions"
local graph = require "algebra.graph"
local outlines = require "language.outlines"
local record = require "language.record"
local values = require "language.values"

---@class Wall
---@field name string
---@field line integer
---@field curve? {x: Node, y: Node} functions of t
---@field outline? Outline with `file`

---@class Domain
---@field shape string
---@field sizes {[1]: string, [2]: Node}[] fields of rayl_setup
---@field walls Wall[]

local domains = {}
local POSITIVE = checks.POSITIVE

local function wall(name, line) return { name = name, line = line } end

local shapes = {}

function shapes.annulus(keys)
  local inner, outer = keys:allow { "inner", "outer" }:radii()
  return { { "inner", inner }, { "outer", outer } },
    { wall("inner", keys:line("inner")), wall("outer", keys:line("outer")) }
end

function shapes.disk(keys)
  local radius = keys:allow { "radius" }:quantity("radius", POSITIVE)
  return { { "outer", radius } }, { wall("outer", keys:line("radius")) }
end

function shapes.channel(keys)
  keys:allow { "length", "height" }
  return { { "length", keys:quantity("length", POSITIVE) }, { "height", keys:quantity("height", POSITIVE) } },
    { wall("top", keys.start), wall("bottom", keys.start) }
end

local function region_wall(keys, name)
  local value, result = keys:get(name), wall(name, keys:line(name))
  local shape = values.unseal("wall", value) or fault.at(result.line,
    "%s must be a circle, ellipse, curve or outline, but is %s", name, values.describe(value))
  result.curve, result.outline = shape.curve, shape.outline
  return result
end

function shapes.region(keys)
  local walls = { region_wall(keys:allow { "outer", "inner" }, "outer") }
  if keys:has("inner") then table.insert(walls, 1, region_wall(keys, "inner")) end
  return {}, walls
end

local function ellipse(keys, a, b)
  local center = keys:has("center") and keys:point("center", "center") or { x = 0, y = 0 }
  local curve = { x = center.x + a * functions.cos(graph.t), y = center.y + b * functions.sin(graph.t) }
  return values.seal("wall", { curve = curve })
end

local function curve(trace)
  if type(trace) ~= "function" then
    fault.here("curve needs a function, as in curve(function(t) return cos(t), sin(t) end)")
  end
  local coordinates = table.pack(trace(values.wrap(graph.t)))
  if coordinates.n ~= 2 then
    fault.here("the function of a curve must return two values, X and Y, not %d", coordinates.n)
  end
  local x = expressions.real(coordinates[1], "X of the curve")
  local y = expressions.real(coordinates[2], "Y of the curve")
  if (x.depends | y.depends) & graph.SPACE ~= 0 then
    fault.here("a curve may depend on its t and on params, but not on x, y, r or theta")
  elseif x.depends & y.depends & graph.CURVE == 0 then
    fault.here("both X and Y of a curve must depend on its t")
  end
  return values.seal("wall", { curve = { x = x, y = y } })
end

---@param words table<string, any> receives them
---@param context Context
function domains.define(words, context)
  local function open(keys, name) return record.open(context.places, keys, name, fault.line()) end

  for name, read in pairs(shapes) do
    words[name] = function(keys)
      local sizes, walls = read(open(keys, name))
      return values.seal("domain", { shape = name, sizes = sizes, walls = walls })
    end
  end

  function words.circle(argument)
    local keys = open(argument, "circle"):allow { "radius", "center" }
    local radius = keys:quantity("radius", POSITIVE)
    return ellipse(keys, radius, radius)
  end

  function words.ellipse(argument)
    local keys = open(argument, "ellipse"):allow { "a", "b", "center" }
    return ellipse(keys, keys:quantity("a", POSITIVE), keys:quantity("b", POSITIVE))
  end

  words.curve = curve
  function words.outline(name, options)
    return values.seal("wall", { outline = outlines.read(name, options, context) })
  end
end

---@param case Record
---@return Domain
function domains.read(case)
  local value = case:get("domain")
  return values.unseal("domain", value) or fault.at(case:line("domain"),
    "domain must be an annulus, disk, channel or region, but is %s%s", values.describe(value),
    values.unseal("wall", value) and "; write region { outer = ... }" or "")
end

return domains
