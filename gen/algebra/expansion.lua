-- SPDX-License-Identifier: GPL-3.0-or-later
-- Splits a function of the fields into its value at rest, its linear part and a remainder. The
-- remainder is built up from those of the operands, and never found by subtraction: the harmonics of
-- weak sound are 1e-12 of the state at rest.

local functions = require "algebra.functions"
local graph = require "algebra.graph"

---@class Parts
---@field rest Node
---@field linear Node
---@field remainder Node

local expansion = {}

local function parts(rest, linear, remainder) return { rest = rest, linear = linear, remainder = remainder } end

local function is_fixed(node) return node.depends & graph.FLOW == 0 end

-- How much of the remainder is kept. `change` is an operand's change from rest, and the others are
-- the remainders of 1/(1 + x) and of e^x.
local EXACT = {
  change = function(a) return a.linear + a.remainder end,
  reciprocal = function(x) return x ^ 2 / (1 + x) end,
  exp = functions.exp_remainder,
}
local SECOND_ORDER = {
  change = function(a) return a.linear end,
  reciprocal = function(x) return x ^ 2 end,
  exp = function(x) return x ^ 2 / 2 end,
}

-- Each rule takes one of those, the node, and the parts of its operands.
local rules = {}

function rules.symbol(_, f) return parts(graph.zero, f, graph.zero) end

function rules.add(_, _, a, b) return parts(a.rest + b.rest, a.linear + b.linear, a.remainder + b.remainder) end

function rules.multiply(kept, _, a, b)
  return parts(a.rest * b.rest, a.rest * b.linear + a.linear * b.rest,
    a.rest * b.remainder + a.remainder * b.rest + kept.change(a) * kept.change(b))
end
rules.scale = rules.multiply

function rules.integer_power(kept, f, a)
  local power = a
  for _ = 2, f.tag do power = rules.multiply(kept, f, power, a) end
  return power
end

function rules.divide(kept, f, a, b)
  local inverse = 1 / b.rest
  local remainder = inverse * (kept.reciprocal(inverse * kept.change(b)) - inverse * b.remainder)
  return rules.multiply(kept, f, a, parts(inverse, -inverse ^ 2 * b.linear, remainder))
end

function rules.exp(kept, _, a)
  local rest = functions.exp(a.rest)
  return parts(rest, rest * a.linear, rest * (a.remainder + kept.exp(kept.change(a))))
end

function rules.exp_remainder(kept, _, a)
  assert(a.rest == graph.zero, "exp_remainder is for what vanishes at rest")
  return parts(graph.zero, graph.zero, kept.exp(kept.change(a)))
end

local function splitter(kept)
  local known = {}
  return function(root)
    for _, f in ipairs(graph.sorted({ root }, function(node) return known[node] or is_fixed(node) end)) do
      known[f] = known[f] or is_fixed(f) and parts(f, graph.zero, graph.zero)
        or rules[f.op](kept, f, known[f[1]], known[f[2]])
    end
    return known[root]
  end
end

---@return fun(f: Node): Parts
function expansion.exact() return splitter(EXACT) end

---@return fun(f: Node): Parts split whose remainder is only the part of second order
function expansion.second_order() return splitter(SECOND_ORDER) end

---@param root Node
---@return number degree as a polynomial in the fields; infinite if it is none
function expansion.degree(root)
  local degrees = {}
  for _, f in ipairs(graph.sorted({ root }, is_fixed)) do
    local a, b = degrees[f[1]], degrees[f[2]]
    degrees[f] = is_fixed(f) and 0
      or f.op == "symbol" and 1
      or f.op == "add" and math.max(a, b)
      or (f.op == "multiply" or f.op == "scale") and a + b
      or f.op == "integer_power" and a * f.tag
      or f.op == "divide" and b == 0 and a
      or math.huge
  end
  return degrees[root]
end

return expansion
