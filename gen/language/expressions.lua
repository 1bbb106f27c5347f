-- SPDX-License-Identifier: GPL-3.0-or-later
-- The words with which a case writes expressions.

local checks = require "language.checks"
local fault = require "fault"
local functions = require "algebra.functions"
local graph = require "algebra.graph"
local record = require "language.record"
local values = require "language.values"
local vector = require "algebra.vector"

local expressions = {}

local MAX_ORDER = 10000

---What has I in it is refused now; a root that may turn out complex, when its value is known.
---@param value any
---@param what string
---@return Node
function expressions.real(value, what)
  local node = values.scalar(value, what)
  if not node.complex then return node end
  if graph.is_uniform(node) then return checks.range(node, checks.REAL, what, fault.line()) end
  if node.imaginary then fault.here("%s must be real, but is complex; take real(...) of it", what) end
  return functions.assume_real(node)
end

local function define_functions(define)
  for _, name in ipairs { "sin", "cos", "tan", "exp", "log", "sqrt", "sinh", "cosh", "tanh" } do
    define(name, 1, function(a) return functions[name](values.scalar(a, "the argument of " .. name)) end)
  end
  for _, name in ipairs { "real", "imag", "conj" } do
    define(name, 1, function(a)
      local field = values.field(a, "the argument of " .. name)
      return vector.is(field) and vector.map(field, functions[name]) or functions[name](field)
    end)
  end
  for _, name in ipairs { "besselj", "bessely" } do
    define(name, 2, function(m, z)
      local order = values.integer(m, -MAX_ORDER, MAX_ORDER, "the order of " .. name)
      return functions.bessel(name, order, expressions.real(z, "the argument of " .. name))
    end)
  end
end

local function vec(...)
  local count, x, y, z = select("#", ...), ...
  if count ~= 2 and count ~= 3 then
    fault.here("vec takes 2 arguments, or 3 in a body of revolution, not %d", count)
  end
  x, y = values.scalar(x, "x of vec"), values.scalar(y, "y of vec")
  return values.wrap(vector.new(x, y, count == 3 and values.scalar(z, "z of vec") or 0, count))
end

local function define_vectors(define, calculus)
  define("dot", 2, function(a, b)
    a, b = values.vector(a, "each argument of dot"), values.vector(b, "each argument of dot")
    return vector.dot(values.alike(a, b, "dot"))
  end)
  for name, read in pairs { grad = values.scalar, div = values.vector, curl = values.field } do
    define(name, 1, function(argument)
      local field = read(argument, "the argument of " .. name)
      if vector.depends(field) & graph.NORMAL ~= 0 then
        fault.here("normal exists only on a wall, so it has no %s; take it outside the derivative", name)
      end
      return calculus[name](field)
    end)
  end
end

---@param words table<string, any> receives them
---@param context Context
function expressions.define(words, context)
  local function define(name, count, build)
    words[name] = function(...)
      if select("#", ...) ~= count then
        fault.here("%s takes %d argument%s, not %d", name, count, count == 1 and "" or "s", select("#", ...))
      end
      return values.wrap(build(...))
    end
  end

  for _, name in ipairs { "x", "y", "z", "r", "theta", "omega" } do words[name] = values.wrap(graph[name]) end
  words.pi, words.I = math.pi, values.wrap(graph.constant(0, 1))
  local function normal(axis) return graph.symbol("normal_" .. axis, graph.NORMAL) end
  words.vec, words.normal = vec, values.wrap(vector.new(normal("x"), normal("y"), normal("z")))
  define_functions(define)
  define_vectors(define, context.calculus)
  define("param", 2, function(name, default) return context.parameters:declare(name, default) end)
  define("annulus_mode", 1, function(keys)
    local mode = record.open(context.places, keys, "annulus_mode", fault.line())
    local inner, outer = mode:allow { "inner", "outer", "m", "n" }:radii()
    return functions.annulus_mode(inner, outer, mode:integer("m", -MAX_ORDER, MAX_ORDER),
      mode:integer("n", 1, MAX_ORDER, 1))
  end)
end

return expressions
