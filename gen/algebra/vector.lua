-- SPDX-License-Identifier: GPL-3.0-or-later
-- Vectors of the plane, and grad, div and curl. A vector remembers what is left of it without its
-- gradients, so that curl grad is zero by construction and not by cancellation.

local arithmetic = require "algebra.arithmetic"
local graph = require "algebra.graph"

---@class Vector
---@field x Node
---@field y Node
---@field rotational_x Node the vector less a gradient
---@field rotational_y Node

local vector = {}
local Vector = {}

local function create(x, y, rotational_x, rotational_y)
  return setmetatable({ x = x, y = y, rotational_x = rotational_x, rotational_y = rotational_y }, Vector)
end

---@param x Node|number
---@param y Node|number
---@return Vector
function vector.new(x, y)
  x, y = arithmetic.lift(x), arithmetic.lift(y)
  return create(x, y, x, y)
end

---@param value any
---@return boolean
function vector.is(value) return getmetatable(value) == Vector end

---@param v Vector
---@param map fun(component: Node): Node linear, and the same at every point
---@return Vector
function vector.map(v, map) return create(map(v.x), map(v.y), map(v.rotational_x), map(v.rotational_y)) end

local function weighted(v, weight, apply)
  if graph.is_uniform(arithmetic.lift(weight)) then return vector.map(v, apply) end
  return vector.new(apply(v.x), apply(v.y))
end

function Vector.__add(a, b)
  return create(a.x + b.x, a.y + b.y, a.rotational_x + b.rotational_x, a.rotational_y + b.rotational_y)
end
function Vector.__unm(v) return v * -1 end
function Vector.__sub(a, b) return a + -b end
function Vector.__div(v, s) return weighted(v, s, function(part) return part / s end) end
function Vector.__mul(v, s)
  if not vector.is(v) then v, s = s, v end
  return weighted(v, s, function(part) return part * s end)
end

---@param a Vector
---@param b Vector
---@return Node product without conjugation
function vector.dot(a, b) return a.x * b.x + a.y * b.y end

---@class Calculus
---@field grad fun(s: Node): Vector
---@field div fun(v: Vector): Node
---@field curl fun(f: Node|Vector): Vector|Node

---@param dx fun(node: Node): Node
---@param dy fun(node: Node): Node
---@return Calculus
function vector.calculus(dx, dy)
  local calculus = {}
  function calculus.grad(s) return create(dx(s), dy(s), graph.zero, graph.zero) end
  function calculus.div(v) return dx(v.x) + dy(v.y) end
  function calculus.curl(f)
    if vector.is(f) then return dx(f.rotational_y) - dy(f.rotational_x) end
    return vector.new(dy(f), -dx(f))
  end
  return calculus
end

return vector
