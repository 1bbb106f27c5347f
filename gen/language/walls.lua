-- SPDX-License-Identifier: GPL-3.0-or-later
-- The words for closed walls.

local checks = require "language.checks"
local curves = require "language.curves"
local fault = require "fault"
local outlines = require "language.outlines"
local polygons = require "language.polygons"
local record = require "language.record"
local values = require "language.values"

---@class Figure a closed wall. A circle has both a curve and a side.
---@field word string that made it
---@field line integer
---@field name? string
---@field curve? Curve
---@field outline? Outline with `file`
---@field rows? Outline the same, also where they became sides
---@field sides? Side[]
---@field holes? Figure[] the other walls of a drawing
---@field label? string for messages
---@field warning? string

local walls = {}
local POSITIVE = checks.POSITIVE

local figures = {}

function figures.circle(keys)
  keys:allow { "radius", "center", "name" }
  local radius, center = keys:quantity("radius", POSITIVE), keys:center()
  return {
    curve = curves.ellipse(center, radius, radius),
    sides = { { x = center.x + radius, y = center.y, center = center, line = keys.start } },
  }
end

function figures.ellipse(keys)
  keys:allow { "a", "b", "center", "name" }
  local a, b = keys:quantity("a", POSITIVE), keys:quantity("b", POSITIVE)
  return { curve = curves.ellipse(keys:center(), a, b) }
end

function figures.rectangle(keys) return { sides = polygons.rectangle(keys) } end

function figures.polygon(keys) return { sides = polygons.polygon(keys) } end

local function seal(word, keys, figure)
  figure.word, figure.line, figure.name = word, keys.start, keys:name("name")
  return values.seal("wall", figure)
end

---@param words table<string, any> receives them
---@param context Context
function walls.define(words, context)
  local function open(keys, what) return record.open(context.places, keys, what, fault.line()) end
  local function options(argument, word)
    return open(argument == nil and {} or argument, "the second argument of " .. word)
  end

  for word, read in pairs(figures) do
    words[word] = function(argument)
      local keys = open(argument, word)
      return seal(word, keys, read(keys))
    end
  end

  function words.curve(trace, argument)
    local curve = curves.closed(trace)
    return seal("curve", options(argument, "curve"):allow { "name" }, { curve = curve })
  end

  function words.outline(file, argument)
    local keys = options(argument, "outline")
    return seal("outline", keys, outlines.figure(file, keys, context))
  end
end

---@param keys Record
---@param key string|integer
---@param what string
---@return Figure
function walls.read(keys, key, what)
  local value = keys:get(key)
  return values.unseal("wall", value) or fault.at(keys:line(key),
    "%s must be a circle, ellipse, rectangle, polygon, curve or outline, but is %s", what, values.describe(value))
end

return walls
