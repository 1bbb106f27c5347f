-- SPDX-License-Identifier: GPL-3.0-or-later
-- An expression with another node in place of a symbol. It is built anew, so that its parts are
-- typed for the new node, which may be complex where the symbol was real.

local arithmetic = require "algebra.arithmetic"
local functions = require "algebra.functions"
local graph = require "algebra.graph"

local rules = {}

function rules.add(_, a, b) return a + b end
function rules.multiply(_, a, b) return a * b end
function rules.divide(_, a, b) return a / b end
function rules.integer_power(f, a) return a ^ f.tag end
function rules.power(_, factor, base, exponent) return arithmetic.scaled_power(factor, base, exponent) end
function rules.phase(_, angle) return functions.exp(graph.constant(0, 1) * angle) end
function rules.besselj(f, z) return functions.bessel(f.op, f.tag, functions.assume_real(z)) end
rules.scale, rules.bessely = rules.multiply, rules.besselj

---A checked quantity, such as a radius, stays as it is.
---@param root Node
---@param symbol Node
---@param replacement Node
---@return Node
return function(root, symbol, replacement)
  local known = { [symbol] = replacement }
  local function stays(node) return node.depends & symbol.depends == 0 or node.line or node.op == "wavenumber" end
  for _, f in ipairs(graph.sorted({ root }, stays)) do
    local a, b, c = known[f[1]], known[f[2]], known[f[3]]
    known[f] = known[f] or (stays(f) or not a) and f or rules[f.op] and rules[f.op](f, a, b, c) or functions[f.op](a)
  end
  return known[root]
end
