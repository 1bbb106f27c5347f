-- SPDX-License-Identifier: GPL-3.0-or-later
-- Turns closed walls into the loops of a section, and collects the names of their sides.

local fault = require "fault"

---@class Loop
---@field label string for messages
---@field line integer
---@field warning? string
---@field wall? Wall of a curve or an outline
---@field curve? Curve
---@field outline? Outline
---@field sides {side: Side, wall: Wall?, fillet_wall: Wall?}[]

local sections = {}

local MOST_SIDES = 2000

local function wall_named(domain, name, line)
  if not domain.named[name] then
    local index = #domain.walls
    domain.named[name] = { name = name, line = line, index = index, identifier = "wall" .. index }
    table.insert(domain.walls, domain.named[name])
  end
  return domain.named[name]
end

local function value(coordinate) return type(coordinate) == "number" and coordinate or coordinate and coordinate.re end

-- The solver finds the sides that lie on the axis only at some values of the params.
local function is_on_axis(side, after)
  return value(side.x) == 0 and value(after.x) == 0 and not (side.through or side.center or side.curve or side.spline
    or side.profile)
end

-- A fillet between sides of two names belongs to neither, so that both stay as they were drawn.
local function add_sides(domain, loop, sides, default)
  for i, side in ipairs(sides) do
    local name, before = side.name or default, (sides[i - 1] or sides[#sides]).name or default
    local on_axis = domain.dimension == 3 and is_on_axis(side, sides[i + 1] or sides[1])
    local entry = { side = side, wall = not on_axis and wall_named(domain, name, side.line) or nil }
    if side.fillet and value(side.fillet) ~= 0 then
      entry.fillet_wall = wall_named(domain, name == before and name or default, side.line)
    end
    loop.sides[i] = entry
  end
end

local function add_loop(domain, figure, default, label)
  local loop, name = { label = figure.label or label, line = figure.line, warning = figure.warning, sides = {} },
    figure.name or default
  if figure.sides then
    add_sides(domain, loop, figure.sides, name)
  else
    loop.wall, loop.curve, loop.outline = wall_named(domain, name, figure.line), figure.curve, figure.outline
  end
  table.insert(domain.loops, loop)
  local count = math.max(#loop.sides, 1)
  for _, hole in ipairs(figure.holes or {}) do
    count = count + add_loop(domain, hole, default == "outer" and "inner" or name, label)
  end
  return count
end

---@param word string that the case used
---@param outer Figure
---@param holes Figure[]
---@param revolved? boolean
---@return Domain
function sections.new(word, outer, holes, revolved)
  local domain = { word = word, shape = revolved and "revolved" or "section", dimension = revolved and 3 or 2,
    sizes = {}, walls = {}, named = {}, loops = {} }
  local count = add_loop(domain, outer, "outer", "the outer wall")
  for i, hole in ipairs(holes) do
    count = count + add_loop(domain, hole, "inner", #holes == 1 and "the inner wall" or "hole " .. i)
  end
  if not domain.walls[1] then fault.at(outer.line, "the outer wall lies wholly on the axis; give it a radius") end
  if count > MOST_SIDES then
    fault.at(outer.line, "the walls have %d sides, and the limit is %d. Draw a curved wall with arcs or "
      .. "formulas in place of many short lines", count, MOST_SIDES)
  end
  return domain
end

return sections
