-- SPDX-License-Identifier: GPL-3.0-or-later
-- From a system's weak residual to what a solver needs: a table of its linear terms, and the
-- nonlinear rest with its exact derivative.

local derivative = require "algebra.derivative"
local expansion = require "algebra.expansion"
local graph = require "algebra.graph"
local quantities = require "algebra.quantities"

local weak = {}

---@class System as gen/equations/ writes it
---@field scalars {name: string, symbol: string, multiplier: boolean?}[]
---@field residual fun(fluid: table, u: Fields, test: Fields, drive: {force: Vector3, heat: Node}): Node
---@field dirichlet table<string, string[]> the fields, "v.n" or "v.t" that each kind of boundary prescribes
---@field on_openings? fun(fluid: table, u: Fields): Node products that load w.n where that is free
---@field observables? fun(fluid: table, u: Fields): table<string, Node>

---@class LinearTerm
---@field test string a rayl_quantity
---@field trial string
---@field time_derivatives integer
---@field factor Node

---@class Products each list has a node for each of `writes`
---@field writes string[]
---@field degree number
---@field terms Node[]
---@field linearised Node[] in the direction of the symbols that have `varies`
---@field quadratic Node[]

local function partial(f, symbol) return derivative.along { [symbol] = graph.one }(f) end

local function append_terms(terms, test, linear, u)
  for _, trial in ipairs(u.symbols) do
    for power, symbol in ipairs { trial, trial.rate } do
      local factor = partial(linear, symbol)
      if factor ~= graph.zero then
        table.insert(terms,
          { test = test.quantity, trial = trial.quantity, time_derivatives = power - 1, factor = factor })
      end
    end
  end
end

---@param form Node linear in both
---@param u Fields
---@param test Fields
---@return LinearTerm[]
function weak.linear_terms(form, u, test)
  local terms = {}
  for _, symbol in ipairs(test.symbols) do append_terms(terms, symbol, partial(form, symbol), u) end
  return terms
end

-- `wholes` are pairs of a quantity and the function that goes there.
local function products_of(wholes, u)
  local seeds = {}
  for _, symbol in ipairs(u.symbols) do
    seeds[symbol] = graph.symbol("d" .. symbol.tag, graph.FLOW)
    seeds[symbol].quantity, seeds[symbol].varies = symbol.quantity, true
  end
  local exact, second_order, vary = expansion.exact(), expansion.second_order(), derivative.along(seeds)
  local products = { writes = {}, degree = 0, terms = {}, linearised = {}, quadratic = {} }
  for _, whole in ipairs(wholes) do
    local remainder = exact(whole[2]).remainder
    for _, node in ipairs(graph.sorted { remainder }) do
      assert(node.op ~= "symbol" or node.quantity or node.source, "a product has a force or a derivative in time")
    end
    if remainder ~= graph.zero then
      table.insert(products.writes, whole[1])
      table.insert(products.terms, remainder)
      table.insert(products.linearised, vary(remainder))
      table.insert(products.quadratic, second_order(whole[2]).remainder)
      products.degree = math.max(products.degree, expansion.degree(remainder))
    end
  end
  return products.writes[1] and products or nil
end

---@class Observable
---@field linear Node[] by scalar
---@field quadratic Node[][]
---@field products? Products

local function observable(f, u, scalars)
  local split = expansion.second_order()(f)
  assert(split.rest == graph.zero, "an observable does not vanish at rest")
  local result = { linear = {}, quadratic = {}, products = products_of({ { "RAYL_P", f } }, u) }
  for i, row in ipairs(scalars) do
    result.linear[i], result.quadratic[i] = partial(split.linear, u[row.symbol]), {}
    for j, column in ipairs(scalars) do
      result.quadratic[i][j] = partial(partial(split.remainder, u[row.symbol]), u[column.symbol]) / 2
    end
  end
  return result
end

---@class Derived
---@field u Fields
---@field linear LinearTerm[]
---@field products Products
---@field on_openings? Products
---@field heated? {quantity: string, factor: Node}
---@field observables table<string, Observable>

---@param system System
---@param dimension integer
---@return Derived
function weak.derive(system, dimension)
  local fluid = quantities.members("fluid")
  local u = quantities.fields("u_", dimension, system.scalars)
  local test = quantities.fields("test_", dimension, system.scalars)
  local force = quantities.vector(dimension, false, function(i) return graph.symbol("f" .. i, graph.FLOW) end)
  local heat = graph.symbol("heat", graph.FLOW)
  heat.quantity = "RAYL_HEAT"
  local residual = system.residual(fluid, u, test, { force = force, heat = heat })

  local derived, wholes, split = { u = u, linear = {}, observables = {} }, {}, expansion.exact()
  for i, symbol in ipairs(test.symbols) do
    wholes[i] = { symbol.quantity, partial(residual, symbol) }
    local parts = split(wholes[i][2])
    assert(parts.rest == graph.zero, "the fluid at rest does not solve the equations")
    append_terms(derived.linear, symbol, parts.linear, u)
    for c = 1, dimension do
      assert(-partial(parts.linear, force[c]) == (symbol == test.v[c] and graph.one or graph.zero),
        "a force must load the velocity as it is")
    end
    local heating = -partial(parts.linear, heat)
    if heating ~= graph.zero then derived.heated = { quantity = symbol.quantity, factor = heating } end
  end
  derived.products = products_of(wholes, u)
  derived.on_openings = system.on_openings and products_of({ { "RAYL_V1", system.on_openings(fluid, u) } }, u)
  for name, f in pairs(system.observables and system.observables(fluid, u) or {}) do
    derived.observables[name] = observable(f, u, system.scalars)
  end
  return derived
end

return weak
