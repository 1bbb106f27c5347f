-- SPDX-License-Identifier: GPL-3.0-or-later
-- The functions of one node. sqrt, log and bessely are typed complex unless their argument is known
-- not to be negative, and then take the principal value.

local arithmetic = require "algebra.arithmetic"
local fault = require "fault"
local graph = require "algebra.graph"

local functions = {}
local constant, split = graph.constant, arithmetic.split

-- Lua 5.4 has no hyperbolic functions. The series avoids the cancellation near zero.
local function sinh(a)
  if math.abs(a) >= 1 then return (math.exp(a) - math.exp(-a)) / 2 end
  local sum = 1.0
  for n = 20, 2, -2 do sum = 1 + sum * a * a / (n * (n + 1)) end
  return a * sum
end
local function cosh(a) return (math.exp(a) + math.exp(-a)) / 2 end
local function tanh(a) return math.abs(a) > 20 and a / math.abs(a) or sinh(a) / cosh(a) end

-- A function that is real on the whole real line.
local function real_valued(op, evaluate, nonnegative)
  return function(a)
    if a.re and not a.complex then return constant(evaluate(a.re)) end
    return graph.node { op = op, a, complex = a.complex, nonnegative = nonnegative and not a.complex }
  end
end

functions.sin = real_valued("sin", math.sin)
functions.cos = real_valued("cos", math.cos)
functions.tan = real_valued("tan", math.tan)
functions.sinh = real_valued("sinh", sinh)
functions.cosh = real_valued("cosh", cosh, true)
functions.tanh = real_valued("tanh", tanh)
local exp = real_valued("exp", math.exp, true)

---@param angle Node real
---@return Node phase e^{i angle}
function functions.phase(angle)
  if angle.re then return constant(math.cos(angle.re), math.sin(angle.re)) end
  return graph.node { op = "phase", angle, complex = true, imaginary = true }
end

---@param a Node
---@return Node
function functions.exp(a)
  local coefficient, rest = split(a)
  if coefficient.complex and not rest.complex and (coefficient.re == 0 or a.re) then
    return exp(coefficient.re * rest) * functions.phase(coefficient.im * rest)
  end
  return exp(a)
end

---@param a Node real
---@return Node remainder e^a - 1 - a, accurate also for small a
function functions.exp_remainder(a) return a == graph.zero and a or graph.node { op = "exp_remainder", a } end

---@param a Node
---@return Node
function functions.sqrt(a)
  if a.re and not a.complex then
    return a.nonnegative and constant(math.sqrt(a.re)) or constant(0, math.sqrt(-a.re))
  end
  return graph.node { op = "sqrt", a, complex = not a.nonnegative, nonnegative = a.nonnegative }
end

---@param a Node
---@return Node
function functions.log(a)
  if a == graph.zero then fault.here("log(0) is infinite") end
  if a.re and not a.complex then
    return constant(math.log(math.abs(a.re)), a.nonnegative and 0 or math.pi)
  end
  return graph.node { op = "log", a, complex = not a.nonnegative }
end

-- Splits off the real factors, so that real(Z e^{i m theta}) needs no sine.
local function real_factors(a)
  local factor = graph.one
  while a.op == "multiply" or a.op == "scale" do
    local real, other = a[1], a[2]
    if real.complex then real, other = other, real end
    if real.complex then break end
    factor, a = factor * real, other
  end
  return factor, a
end

local function part(op, field, of_phase, a)
  local factor, rest = real_factors(a)
  if rest.re then return factor * rest[field] end
  if rest.op == "phase" then return factor * of_phase(rest[1]) end
  return factor * graph.node { op = op, rest }
end

---@param a Node
---@return Node
function functions.real(a) return a.complex and part("real", "re", functions.cos, a) or a end

---@param a Node
---@return Node
function functions.imag(a) return a.complex and part("imag", "im", functions.sin, a) or graph.zero end

---@param a Node
---@return Node
function functions.conj(a)
  if not a.complex then return a end
  if a.re then return constant(a.re, -a.im) end
  if a.op == "conj" then return a[1] end
  return graph.node { op = "conj", a, complex = true }
end

---For what must be real but is not known to be, such as sqrt(x). It is NaN where it is not.
---@param a Node
---@return Node
function functions.assume_real(a) return a.complex and graph.node { op = "assume_real", a } or a end

---@param op "besselj"|"bessely"
---@param order integer
---@param z Node real
---@return Node
function functions.bessel(op, order, z)
  local m = math.abs(order)
  if z == graph.zero then
    if op == "bessely" then fault.here("bessely is infinite at 0") end
    return constant(m == 0 and 1 or 0)
  end
  local node = graph.node { op = op, tag = m, z, complex = op == "bessely" and not z.nonnegative }
  return order < 0 and m % 2 == 1 and -node or node
end

---@param op "besselj"|"bessely"
---@param order integer
---@param z Node
---@return Node derivative with respect to z, in the form that has no pole at 0
function functions.bessel_slope(op, order, z)
  return (functions.bessel(op, order - 1, z) - functions.bessel(op, order + 1, z)) / 2
end

---The n-th non-constant Neumann mode of a ring, 2 [Y'(k inner) J(kr) - J'(k inner) Y(kr)] e^{im theta}.
---@param inner Node positive
---@param outer Node
---@param m integer
---@param n integer
---@return Node
function functions.annulus_mode(inner, outer, m, n)
  local order = math.abs(m)
  local k = graph.node {
    op = "wavenumber", inner, outer, constant(order), constant(n), nonnegative = true,
  }
  local function term(at_wall, inside)
    return functions.bessel_slope(at_wall, order, k * inner)
      * functions.bessel(inside, order, k * graph.r)
  end
  local profile = 2 * (term("bessely", "besselj") - term("besselj", "bessely"))
  return profile * functions.phase(m * graph.theta)
end

return functions
