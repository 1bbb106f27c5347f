-- SPDX-License-Identifier: GPL-3.0-or-later
-- Cartesian vectors, and grad, div and curl. A vector remembers what is left of it without its
-- gradients, so that curl grad is zero by construction and not by cancellation.

local arithmetic = require "algebra.arithmetic"
local graph = require "algebra.graph"

---@class Vector
---@field x Node
---@field y Node
---@field z Node zero in the plane
---@field rotational {x: Node, y: Node, z: Node} the vector less a gradient
---@field dimension? integer nil for a gradient or a normal, which serves in two and in three

local vector = {}
local Vector = {}

local function create(components, rotational, dimension)
  return setmetatable({ x = components.x, y = components.y, z = components.z, rotational = rotational,
    dimension = dimension }, Vector)
end

local function each(map, a, b)
  b = b or a
  return { x = map(a.x, b.x), y = map(a.y, b.y), z = map(a.z, b.z) }
end

---@param x Node|number
---@param y Node|number
---@param z Node|number
---@param dimension? integer
---@return Vector
function vector.new(x, y, z, dimension)
  local components = each(arithmetic.lift, { x = x, y = y, z = z })
  return create(components, components, dimension)
end

---@param value any
---@return boolean
function vector.is(value) return getmetatable(value) == Vector end

---@param field Vector|Node
---@return integer bits as in Node.depends
function vector.depends(field)
  return vector.is(field) and field.x.depends | field.y.depends | field.z.depends or field.depends
end

---@param v Vector
---@param map fun(component: Node): Node linear, and the same at every point
---@return Vector
function vector.map(v, map) return create(each(map, v), each(map, v.rotational), v.dimension) end

local function weighted(v, weight, apply)
  if graph.is_uniform(arithmetic.lift(weight)) then return vector.map(v, apply) end
  local components = each(apply, v)
  return create(components, components, v.dimension)
end

local function add(a, b) return a + b end

function Vector.__add(a, b)
  return create(each(add, a, b), each(add, a.rotational, b.rotational), a.dimension or b.dimension)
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
function vector.dot(a, b) return a.x * b.x + a.y * b.y + a.z * b.z end

---@class Calculus
---@field grad fun(s: Node): Vector
---@field div fun(v: Vector): Node
---@field curl fun(f: Node|Vector, dimension: integer?): Vector|Node in the plane, a vector's is a scalar

---@param dx fun(node: Node): Node
---@param dy fun(node: Node): Node
---@param dz fun(node: Node): Node
---@return Calculus
function vector.calculus(dx, dy, dz)
  local calculus = {}
  function calculus.grad(s)
    local dimension = s.depends & graph.HEIGHT ~= 0 and 3 or nil
    return create({ x = dx(s), y = dy(s), z = dz(s) }, vector.new(0, 0, 0).rotational, dimension)
  end
  function calculus.div(v) return dx(v.x) + dy(v.y) + dz(v.z) end
  function calculus.curl(f, dimension)
    if not vector.is(f) then return vector.new(dy(f), -dx(f), 0, 2) end
    local v = f.rotational
    local along_z = dx(v.y) - dy(v.x)
    if (dimension or f.dimension) ~= 3 and vector.depends(f) & graph.HEIGHT == 0 then return along_z end
    return vector.new(dy(v.z) - dz(v.y), dz(v.x) - dx(v.z), along_z, 3)
  end
  return calculus
end

return vector
