-- SPDX-License-Identifier: GPL-3.0-or-later
-- The words for domains.

local bodies = require "language.bodies"
local checks = require "language.checks"
local fault = require "fault"
local record = require "language.record"
local sections = require "language.sections"
local values = require "language.values"
local walls = require "language.walls"

---@class Wall a named part of the boundary
---@field name string
---@field line integer
---@field index integer in rayl_case.walls
---@field identifier string for the generated code
---@field curve? Curve of a region
---@field outline? Outline likewise

---@class Domain
---@field word string that the case used
---@field shape string as in rayl_shape
---@field dimension integer
---@field sizes {[1]: string, [2]: Node}[] fields of rayl_setup
---@field walls Wall[]
---@field loops Loop[] none where the shape and the sizes say all

local domains = {}
local POSITIVE = checks.POSITIVE

local INDEX = { inner = 0, outer = 1, top = 0, bottom = 1 }

local function wall(place, line, figure)
  figure = figure or {}
  return { name = figure.name or place, line = line, index = INDEX[place], identifier = place,
    curve = figure.curve, outline = figure.outline }
end

local function strip(word, sizes, list)
  return { word = word, shape = word, dimension = 2, sizes = sizes, walls = list, loops = {} }
end

local shapes = {}

function shapes.annulus(keys)
  local inner, outer = keys:allow { "inner", "outer" }:radii()
  return strip("annulus", { { "inner", inner }, { "outer", outer } },
    { wall("inner", keys:line("inner")), wall("outer", keys:line("outer")) })
end

function shapes.disk(keys)
  local radius = keys:allow { "radius" }:quantity("radius", POSITIVE)
  return strip("disk", { { "outer", radius } }, { wall("outer", keys:line("radius")) })
end

function shapes.channel(keys)
  keys:allow { "length", "height" }
  local sizes = { { "length", keys:quantity("length", POSITIVE) }, { "height", keys:quantity("height", POSITIVE) } }
  return strip("channel", sizes, { wall("top", keys.start), wall("bottom", keys.start) })
end

local function read_holes(keys)
  if keys:has("inner") and keys:has("holes") then
    fault.at(keys:line("holes"), "give 'inner' or 'holes', not both; inner = W is short for holes = { W }")
  end
  if not keys:has("holes") then return { keys:has("inner") and walls.read(keys, "inner", "inner") or nil } end
  local list, holes = keys:child("holes"), {}
  local count = list:length() or fault.at(list.start, "holes must be a list of walls without gaps or keys")
  for i = 1, count do holes[i] = walls.read(list, i, "hole " .. i) end
  return holes
end

local function is_smooth(figure) return figure.curve or figure.outline end

function shapes.region(keys)
  local outer, holes = walls.read(keys:allow { "outer", "inner", "holes" }, "outer", "outer"), read_holes(keys)
  local inner = holes[1]
  if not is_smooth(outer) or holes[2]
    or inner and (not is_smooth(inner) or (inner.name or "inner") == (outer.name or "outer")) then
    return sections.new("region", outer, holes)
  end
  local list = { wall("outer", keys:line("outer"), outer) }
  if inner then table.insert(list, 1, wall("inner", keys:line(keys:has("holes") and "holes" or "inner"), inner)) end
  return strip("region", {}, list)
end

function shapes.revolved(keys)
  local outer = walls.read(keys:allow { "outer", "inner", "holes" }, "outer", "outer")
  return sections.new("revolved", outer, read_holes(keys), true)
end

for word, read in pairs(bodies) do
  shapes[word] = function(keys, context) return sections.new(word, read(keys, context), {}, true) end
end

---@param words table<string, any> receives them
---@param context Context
function domains.define(words, context)
  for word, read in pairs(shapes) do
    words[word] = function(keys)
      return values.seal("domain", read(record.open(context.places, keys, word, fault.line()), context))
    end
  end
end

local function rectangle(figure)
  local sides = {}
  for i, name in ipairs { "bottom", "right", "top", "left" } do
    sides[i] = setmetatable({ name = name }, { __index = figure.sides[i] })
  end
  return sections.new("rectangle", { sides = sides, line = figure.line, name = figure.name }, {})
end

---@param case Record
---@return Domain
function domains.read(case)
  local value = case:get("domain")
  local figure = values.unseal("wall", value)
  if figure and figure.word == "rectangle" then return rectangle(figure) end
  if figure and not is_smooth(figure) then return sections.new(figure.word, figure, {}) end
  return values.unseal("domain", value) or fault.at(case:line("domain"),
    "domain must be a shape, such as a rectangle, a disk or a region, but is %s%s", values.describe(value),
    figure and "; write region { outer = ... }" or "")
end

return domains
