-- SPDX-License-Identifier: GPL-3.0-or-later
-- Exact derivatives in forward mode: one pass over the graph, operands first.

local arithmetic = require "algebra.arithmetic"
local functions = require "algebra.functions"
local graph = require "algebra.graph"

local derivative = {}

-- Each rule takes a node and the derivatives of its operands.
local rules = {}

function rules.symbol() return graph.zero end
function rules.add(_, da, db) return da + db end
function rules.scale(f, _, db) return f[1] * db end
function rules.multiply(f, da, db) return da * f[2] + f[1] * db end
function rules.divide(f, da, db) return (da - f * db) / f[2] end
function rules.integer_power(f, da) return f.tag * f[1] ^ (f.tag - 1) * da end
function rules.sin(f, da) return functions.cos(f[1]) * da end
function rules.cos(f, da) return -functions.sin(f[1]) * da end
function rules.tan(f, da) return (1 + f * f) * da end
function rules.sinh(f, da) return functions.cosh(f[1]) * da end
function rules.cosh(f, da) return functions.sinh(f[1]) * da end
function rules.tanh(f, da) return (1 - f * f) * da end
function rules.exp(f, da) return f * da end
function rules.exp_remainder(f, da) return (f[1] + f) * da end
function rules.phase(f, da) return graph.constant(0, 1) * f * da end
function rules.log(f, da) return da / f[1] end
function rules.sqrt(f, da) return da / f / 2 end
function rules.real(_, da) return functions.real(da) end
function rules.imag(_, da) return functions.imag(da) end
function rules.conj(_, da) return functions.conj(da) end
function rules.besselj(f, da) return functions.bessel_slope(f.op, f.tag, f[1]) * da end
rules.bessely = rules.besselj
rules.assume_real = rules.real

function rules.power(f, _, dbase, dexponent)
  local factor, base, exponent = f[1], f[2], f[3]
  if graph.is_uniform(exponent) then
    return arithmetic.scaled_power(factor * exponent, base, exponent - 1) * dbase
  end
  return f * (functions.log(base) * dexponent + exponent * dbase / base)
end

---A derivative, which remembers its results.
---@param seeds table<Node, Node> the derivative of each symbol that varies
---@param shortcut? fun(node: Node): Node? gives some derivatives without the rules
---@return fun(node: Node): Node
function derivative.along(seeds, shortcut)
  local known, varying = {}, 0
  for symbol, seed in pairs(seeds) do known[symbol], varying = seed, varying | symbol.depends end

  local function settled(node)
    if node.depends & varying == 0 then known[node] = graph.zero end
    known[node] = known[node] or shortcut and shortcut(node)
    return known[node]
  end

  return function(root)
    if settled(root) then return known[root] end
    for _, f in ipairs(graph.sorted({ root }, settled)) do
      known[f] = known[f] or rules[f.op](f, known[f[1]], known[f[2]], known[f[3]])
    end
    return known[root]
  end
end

---d/dx, d/dy and d/dz. A function g of r alone has the gradient (x, y) g'/r. Written so, g'/r is computed
---once a circle, and a polynomial in r^2 keeps derivatives without a pole.
---@return fun(node: Node): Node dx
---@return fun(node: Node): Node dy
---@return fun(node: Node): Node dz
function derivative.cartesian()
  local x, y, r = graph.x, graph.y, graph.r
  local slope_over_r = derivative.along({ [r] = 1 / r }, function(node)
    return node.op == "integer_power" and node[1] == r and node.tag * r ^ (node.tag - 2) or nil
  end)
  local function partial(coordinate, dtheta)
    local seeds = { [coordinate] = graph.one, [r] = coordinate * (1 / r), [graph.theta] = dtheta }
    return derivative.along(seeds, function(node)
      return graph.is_radial(node) and slope_over_r(node) * coordinate or nil
    end)
  end
  return partial(x, -y * r ^ -2), partial(y, x * r ^ -2), derivative.along { [graph.z] = graph.one }
end

return derivative
