-- SPDX-License-Identifier: GPL-3.0-or-later
-- Formulas for a wall or a side, as functions of t.

local expressions = require "language.expressions"
local fault = require "fault"
local functions = require "algebra.functions"
local graph = require "algebra.graph"
local values = require "language.values"

---@class Curve
---@field x Node
---@field y Node

local curves = {}

---@param trace any the case's function
---@param line integer
---@return Curve
function curves.read(trace, line)
  if type(trace) ~= "function" then
    fault.at(line, "curve needs a function, as in curve(function(t) return cos(t), sin(t) end)")
  end
  local coordinates = table.pack(trace(values.wrap(graph.t)))
  if coordinates.n ~= 2 then
    fault.at(line, "the function of a curve must return two values, X and Y, not %d", coordinates.n)
  end
  local x = expressions.real(coordinates[1], "X of the curve")
  local y = expressions.real(coordinates[2], "Y of the curve")
  if (x.depends | y.depends) & graph.SPACE ~= 0 then
    fault.at(line, "a curve may depend on its t and on params, but not on x, y, r or theta")
  end
  return { x = x, y = y }
end

---@param trace any
---@return Curve
function curves.closed(trace)
  local curve = curves.read(trace, fault.line())
  if curve.x.depends & curve.y.depends & graph.CURVE == 0 then
    fault.here("both X and Y of a curve must depend on its t")
  end
  return curve
end

---@param center Point
---@param a Node
---@param b Node
---@return Curve
function curves.ellipse(center, a, b)
  return { x = center.x + a * functions.cos(graph.t), y = center.y + b * functions.sin(graph.t) }
end

return curves
