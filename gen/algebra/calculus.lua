-- SPDX-License-Identifier: GPL-3.0-or-later
-- Vector calculus without coordinates, for the equations. A vector has three components in some
-- orthonormal frame. An unknown or a test function brings its own derivatives, as symbols, and the
-- chain and product rules give the rest. So the same equations hold in the plane and around an axis.

local arithmetic = require "algebra.arithmetic"
local derivative = require "algebra.derivative"
local functions = require "algebra.functions"
local graph = require "algebra.graph"

---@class Vector3 its components are its array part
---@field div? Node
---@field curl? Vector3
---@field strain? Tensor
---@field rate? Vector3 its derivative in time
---@field factor? Node it is this times `base`
---@field base? Vector3

---@alias Tensor Vector3[] its rows

local calculus = {}
local Vector3 = {}

---@param component fun(i: integer): Node|number
---@return Vector3
function calculus.vector(component)
  local v = {}
  for i = 1, 3 do v[i] = arithmetic.lift(component(i)) end
  return setmetatable(v, Vector3)
end
local vector = calculus.vector

---@param value any
---@return boolean
function calculus.is_vector(value) return getmetatable(value) == Vector3 end

function Vector3.__add(a, b) return vector(function(i) return a[i] + b[i] end) end
function Vector3.__sub(a, b) return vector(function(i) return a[i] - b[i] end) end
function Vector3.__unm(v) return v * -1 end
function Vector3.__div(v, s) return v * (graph.one / s) end
function Vector3.__mul(v, s)
  if not calculus.is_vector(v) then v, s = s, v end
  local product = vector(function(i) return s * v[i] end)
  product.factor, product.base = arithmetic.lift(s), v
  return product
end

---@param a Vector3
---@param b Vector3
---@return Node product without conjugation
function calculus.dot(a, b) return a[1] * b[1] + a[2] * b[2] + a[3] * b[3] end

---@param a Vector3
---@param b Vector3
---@return Vector3
function calculus.cross(a, b)
  return vector(function(i)
    local j, k = i % 3 + 1, (i + 1) % 3 + 1
    return a[j] * b[k] - a[k] * b[j]
  end)
end

---@param tensor Tensor
---@param v Vector3
---@return Vector3
function calculus.apply(tensor, v) return vector(function(i) return calculus.dot(tensor[i], v) end) end

---@param a Tensor
---@param b Tensor
---@return Node product a : b
function calculus.contract(a, b)
  return calculus.dot(a[1], b[1]) + calculus.dot(a[2], b[2]) + calculus.dot(a[3], b[3])
end

-- The chain rule, where `of_symbol` gives the derivative of each field in s.
local function chain(s, of_symbol)
  local seeds = {}
  s = arithmetic.lift(s)
  for _, node in ipairs(graph.sorted { s }) do
    if node.op == "symbol" and not graph.is_uniform(node) then seeds[node] = of_symbol(node) end
  end
  return derivative.along(seeds)(s)
end

local function known(symbol, what)
  return symbol[what] or error(("the %s of %s is not known at a point"):format(what, symbol.tag))
end

---@param s Node a function of scalar fields
---@return Vector3
function calculus.grad(s)
  return vector(function(i) return chain(s, function(symbol) return known(symbol, "gradient")[i] end) end)
end

---@generic T: Node|Vector3
---@param f T
---@return T
function calculus.dt(f)
  if calculus.is_vector(f) then return vector(function(i) return calculus.dt(f[i]) end) end
  return chain(f, function(symbol) return known(symbol, "rate") end)
end

---@param v Vector3 a field, or a function of scalar fields times one
---@return Node
function calculus.div(v)
  return v.div or v.factor * calculus.div(v.base) + calculus.dot(calculus.grad(v.factor), v.base)
end

---@param v Vector3 likewise
---@return Vector3
function calculus.curl(v)
  return v.curl or v.factor * calculus.curl(v.base) + calculus.cross(calculus.grad(v.factor), v.base)
end

---@param v Vector3 likewise
---@return Tensor strain the symmetric part of grad v
function calculus.strain(v)
  if v.strain then return v.strain end
  local of_base, slope, rows = calculus.strain(v.base), calculus.grad(v.factor), {}
  for i = 1, 3 do rows[i] = v.factor * of_base[i] + (slope[i] * v.base + v.base[i] * slope) / 2 end
  return rows
end

---@generic T: Node|Vector3
---@param f T
---@return T
function calculus.conj(f)
  if calculus.is_vector(f) then return vector(function(i) return functions.conj(f[i]) end) end
  return functions.conj(f)
end

---The mean over a period of the product of two harmonics with the amplitudes a and b.
---@param a Node|Vector3
---@param b Node|Vector3
---@param product? fun(a: Vector3, b: Vector3): Vector3 for two vectors, if not their dot product
---@return Node|Vector3
function calculus.mean(a, b, product)
  a = calculus.conj(a)
  local whole = calculus.is_vector(a) and calculus.is_vector(b) and (product or calculus.dot)(a, b) or a * b
  if calculus.is_vector(whole) then return vector(function(i) return functions.real(whole[i]) / 2 end) end
  return functions.real(whole) / 2
end

return calculus
