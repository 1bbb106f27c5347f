-- SPDX-License-Identifier: GPL-3.0-or-later
-- The sides of polygons and rectangles. The solver checks their geometry, which params may change.

local checks = require "language.checks"
local curves = require "language.curves"
local fault = require "fault"
local values = require "language.values"

---@alias Coordinate Node|number

---@class Side from its vertex to the next
---@field x Coordinate
---@field y Coordinate
---@field line integer
---@field name? string
---@field fillet? Coordinate the radius at its vertex
---@field through? {x: Coordinate, y: Coordinate} a point of an arc
---@field center? {x: Coordinate, y: Coordinate} of a whole circle
---@field curve? Curve
---@field spline? Spline
---@field profile? Outline of a duct, in (r, z)

local polygons = {}

local function fillet(keys) return keys:has("fillet") and keys:quantity("fillet", checks.NONNEGATIVE) or nil end

local function read_vertex(keys)
  keys:allow({ "through", "curve", "fillet", "name" }, 3)
  if not (keys:has(1) and keys:has(2)) or keys:has(3) and (type(keys:get(3)) ~= "string" or keys:has("name")) then
    fault.at(keys.start, '%s must be two coordinates and perhaps a name, such as { 0.5, 0, "inlet" }', keys.what)
  elseif keys:has("through") and keys:has("curve") then
    fault.at(keys:line("curve"), "give %s a 'through' or a 'curve', not both", keys.what)
  end
  return {
    x = keys:quantity(1, checks.REAL, "x of " .. keys.what),
    y = keys:quantity(2, checks.REAL, "y of " .. keys.what),
    line = keys.start,
    name = keys:name(keys:has(3) and 3 or "name"),
    fillet = fillet(keys),
    through = keys:has("through") and keys:point("through", "through") or nil,
    curve = keys:has("curve") and curves.read(keys:get("curve"), keys:line("curve")) or nil,
  }
end

local function is_plain(side) return not (side.through or side.curve) end

local function only_closes(last, first)
  return rawequal(last.x, first.x) and rawequal(last.y, first.y) and is_plain(last) and not (last.name or last.fillet)
end

---@param keys Record
---@return Side[]
function polygons.polygon(keys)
  local sides, count = {}, #keys.value
  keys:allow({ "name" }, count)
  for i = 1, count do
    if not values.is_table(keys.value[i]) then
      fault.at(keys:line(i), "a polygon is a list of vertices in braces, as in polygon { { 0, 0 }, { 1, 0 }, "
        .. "{ 0, 1 } }, but vertex %d is %s", i, values.describe(keys.value[i]))
    end
    sides[i] = read_vertex(keys:child(i, "vertex " .. i))
  end
  if count > 1 and only_closes(sides[count], sides[1]) then sides[count] = nil end
  if #sides >= 3 or #sides == 2 and not (is_plain(sides[1]) and is_plain(sides[2])) or sides[1] and sides[1].curve then
    return sides
  end
  fault.at(keys.start, "a polygon needs three vertices, or two and a curved side, but this has %d", #sides)
end

---@param keys Record
---@return Side[] sides from the bottom, counter-clockwise
function polygons.rectangle(keys)
  keys:allow { "width", "height", "center", "fillet", "name" }
  local a, b = keys:quantity("width", checks.POSITIVE) / 2, keys:quantity("height", checks.POSITIVE) / 2
  local center, radius = keys:center(), fillet(keys)
  local function side(x, y) return { x = center.x + x, y = center.y + y, fillet = radius, line = keys.start } end
  return { side(-a, -b), side(a, -b), side(a, b), side(-a, b) }
end

return polygons
