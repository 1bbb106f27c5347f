-- SPDX-License-Identifier: GPL-3.0-or-later
-- The expression graph. Nodes are interned, so equal subexpressions are one object, and numbered as
-- they are created, so that their order is an order of evaluation. Nothing walks it recursively.

local fault = require "fault"

---@class Node the operands are its array part
---@field id integer
---@field op string
---@field tag? integer|string a symbol's name, an exponent or a Bessel function's order
---@field depends integer bits for the kinds of symbol below it
---@field complex? boolean may have an imaginary part
---@field imaginary? boolean complex through I, not just through the root of a possibly negative real
---@field nonnegative? boolean real, and known not to be negative
---@field re? number of a constant
---@field im? number

local graph = {
  PARAMETER = 1,
  OMEGA = 2,
  RADIUS = 4,
  POSITION = 8, -- x, y or theta
  CURVE = 16,
  FLOW = 32,
  NORMAL = 64,
  HEIGHT = 128, -- z
  Node = {}, -- the metatable; algebra.arithmetic gives it operators
}
graph.UNIFORM = graph.PARAMETER | graph.OMEGA
graph.SPACE = graph.RADIUS | graph.POSITION | graph.HEIGHT | graph.NORMAL

local interned, count, limit

local function insert(key, node)
  if count >= limit then
    fault.here("the expressions and their derivatives have more than %d operations; "
      .. "simplify them, or raise the limit with --max-nodes", limit)
  end
  count = count + 1
  node.id = count
  interned[key] = setmetatable(node, graph.Node)
  return node
end

---@param re number
---@param im? number
---@return Node
function graph.constant(re, im)
  re, im = re + 0.0, (im or 0) + 0.0 -- floats, and never -0
  if re - re ~= 0 or im - im ~= 0 then
    fault.here("a constant in this expression overflows or is not a number")
  end
  local complex = im ~= 0
  local key = complex and ("%a %a"):format(re, im) or re
  return interned[key] or insert(key, {
    op = "constant", re = re, im = im, depends = 0,
    complex = complex, imaginary = complex, nonnegative = not complex and re >= 0,
  })
end

---The one node with this op, tag and operands.
---@param node table
---@return Node
function graph.node(node)
  local key, depends, imaginary = node.op .. " " .. (node.tag or ""), node.depends or 0, false
  for i = 1, #node do
    local operand = node[i]
    key, depends = key .. " " .. operand.id, depends | operand.depends
    imaginary = imaginary or operand.imaginary
  end
  node.depends, node.imaginary = depends, node.complex and (node.imaginary or imaginary)
  return interned[key] or insert(key, node)
end

---@param name string a C identifier of the generator's choosing
---@param depends integer
---@param nonnegative? boolean
---@return Node
function graph.symbol(name, depends, nonnegative)
  return graph.node { op = "symbol", tag = name, depends = depends, nonnegative = nonnegative }
end

---Starts an empty graph, with graph.zero, one, x, y, z, r, theta, t and omega.
---@param max_nodes integer
function graph.reset(max_nodes)
  interned, count, limit = {}, 0, math.huge
  graph.zero, graph.one = graph.constant(0), graph.constant(1)
  graph.x, graph.y = graph.symbol("x", graph.POSITION), graph.symbol("y", graph.POSITION)
  graph.r, graph.theta = graph.symbol("r", graph.RADIUS, true), graph.symbol("theta", graph.POSITION)
  graph.z = graph.symbol("z", graph.HEIGHT)
  graph.t, graph.omega = graph.symbol("t", graph.CURVE), graph.symbol("omega", graph.OMEGA, true)
  limit = max_nodes
end

---@param node Node
---@return boolean uniform the same at every point
function graph.is_uniform(node) return node.depends & ~graph.UNIFORM == 0 end

---@param node Node
---@return boolean radial varies with r alone
function graph.is_radial(node) return node.depends & ~graph.UNIFORM == graph.RADIUS end

local function by_creation(a, b) return a.id < b.id end

---The nodes under `roots`, operands first.
---@param roots Node[]
---@param is_leaf? fun(node: Node): any where to stop descending
---@return Node[]
function graph.sorted(roots, is_leaf)
  local nodes, seen = {}, {}
  local function visit(list)
    for i = 1, #list do
      local node = list[i]
      if not seen[node] then seen[node], nodes[#nodes + 1] = true, node end
    end
  end
  visit(roots)
  for _, node in ipairs(nodes) do -- the list grows on the way
    if not (is_leaf and is_leaf(node)) then visit(node) end
  end
  table.sort(nodes, by_creation)
  return nodes
end

return graph
