-- SPDX-License-Identifier: GPL-3.0-or-later
-- What the generator makes of a residual, and what it refuses.

local calculus = require "algebra.calculus"
local graph = require "algebra.graph"
local weak = require "algebra.weak"

local contract, div, dot, dt, strain = calculus.contract, calculus.div, calculus.dot, calculus.dt, calculus.strain

local function derive(dimension, extra)
  graph.reset(math.huge)
  return weak.derive({
    scalars = { { symbol = "p" } },
    residual = function(fluid, u, test, drive)
      return dot(dt(u.v) - drive.force, test.v) + extra(u.v, u.p, test.v, fluid, drive)
    end,
  }, dimension)
end

-- The stress form of the viscous term counts each strain off the diagonal twice.
local stress = derive(3, function(v, p, w) return 2 * contract(strain(v), strain((1 + p) * w)) end)
local factors = {}
for _, term in ipairs(stress.linear) do
  assert(term.test == term.trial and term.time_derivatives == (term.test:find("_V") and 1 or 0))
  factors[term.test] = term.factor.re
end
assert(#stress.linear == 9 and factors.RAYL_STRAIN33 == 2 and factors.RAYL_STRAIN13 == 4 and factors.RAYL_V3 == 1)
assert(#stress.products.writes == 9 and stress.products.degree == 2)

-- The remainder of (1 + p)^3 is 3p^2 + p^3, with no sum that holds 1 or 3p.
local cubic = derive(2, function(_, p, w) return ((1 + p) ^ 3 - 1) * div(w) end)
assert(cubic.linear[3].factor.re == 3 and cubic.products.degree == 3)
for _, node in ipairs(graph.sorted(cubic.products.terms)) do
  assert(node.op ~= "add" or not (node[1].re or node[2].re))
end

local function refuses(cause, extra)
  local ok, message = pcall(derive, 2, extra)
  assert(not ok and message:find(cause, 1, true), message)
end
refuses("a derivative in time", function(v, p, w) return p * dot(dt(v), w) end)
refuses("at rest does not solve", function(_, p, w) return (1 + p) * div(w) end)
refuses("as it is", function(_, _, w, _, drive) return dot(drive.force, w) end)
refuses("is not known at a point", function(v, _, w) return dot(calculus.grad(div(v)), w) end)
