-- SPDX-License-Identifier: GPL-3.0-or-later
-- Fields as symbols: one for each rayl_quantity that a field has at a point.

local calculus = require "algebra.calculus"
local graph = require "algebra.graph"

---@class Fields a system's unknowns or test functions, each also under its own symbol such as `p`
---@field v Vector3
---@field symbols Node[] in the order of rayl_quantity. Each has its `quantity` in C, and its `rate`

local quantities = {}

local STRAINS = { { 1, 1 }, { 2, 2 }, { 3, 3 }, { 1, 2 }, { 1, 3 }, { 2, 3 } }

---In the plane a vector lacks its third component, and a curl has no other.
---@param dimension integer
---@param axial boolean
---@param component fun(i: integer): Node
---@return Vector3
function quantities.vector(dimension, axial, component)
  return calculus.vector(function(i) return (dimension == 3 or (i == 3) == axial) and component(i) or 0 end)
end

local function velocity(dimension, symbol)
  local v = quantities.vector(dimension, false, function(i) return symbol("v" .. i) end)
  v.div = symbol("div")
  v.curl = quantities.vector(dimension, true, function(i) return symbol("curl" .. i) end)
  local strain = { {}, {}, {} }
  for _, pair in ipairs(STRAINS) do
    local i, j = pair[1], pair[2]
    strain[i][j] = j <= dimension and symbol("strain" .. i .. j) or 0
    strain[j][i] = strain[i][j]
  end
  v.strain = {}
  for i = 1, 3 do v.strain[i] = calculus.vector(function(j) return strain[i][j] end) end
  return v
end

local function scalar(dimension, symbol, name, index)
  local first = index == 0 and "RAYL_P" or ("RAYL_SCALAR(%d)"):format(index)
  local value = symbol(name, first)
  value.gradient = quantities.vector(dimension, false, function(i)
    return symbol(name .. "_grad" .. i, index == 0 and "RAYL_GRAD" .. i or first .. " + " .. i)
  end)
  return value
end

---@param prefix string for the names of the symbols
---@param dimension integer
---@param scalars {symbol: string}[]
---@return Fields
function quantities.fields(prefix, dimension, scalars)
  local fields = { symbols = {} }
  local function symbol(name, quantity)
    local node = graph.symbol(prefix .. name, graph.FLOW)
    node.quantity = quantity or "RAYL_" .. name:upper()
    node.rate = graph.symbol(prefix .. name .. "_rate", graph.FLOW)
    table.insert(fields.symbols, node)
    return node
  end
  fields.v = velocity(dimension, symbol)
  for i, described in ipairs(scalars) do
    fields[described.symbol] = scalar(dimension, symbol, described.symbol, i - 1)
  end
  return fields
end

---The members of a C structure as symbols, which are the same at every point.
---@param pointer string C
---@return table<string, Node> members each has the C that reads it as its `source`
function quantities.members(pointer)
  return setmetatable({}, {
    __index = function(_, name)
      local node = graph.symbol(name, graph.PARAMETER)
      node.source = pointer .. "->" .. name
      return node
    end,
  })
end

return quantities
