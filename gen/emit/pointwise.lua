-- SPDX-License-Identifier: GPL-3.0-or-later
-- The formulas of gen/equations/effective.lua and power.lua as C functions on arrays of points.
-- A formula takes the medium and then fields. It returns a scalar, a vector, or a table of those that
-- starts with the name of its C structure. One that ends in `trial` and `test` returns a weak form.

local arguments = require "emit.arguments"
local block = require "emit.block"
local calculus = require "algebra.calculus"
local graph = require "algebra.graph"
local quantities = require "algebra.quantities"
local sorted = require "emit.sorted"
local weak = require "algebra.weak"

local pointwise = {}

local LAYOUT = {
  stage = function(node) return graph.is_uniform(node) and "uniform" or "point" end,
  load = function(node) return node.source end,
}

local SCALARS = { { symbol = "p" }, { symbol = "wall_velocity" } }

-- Calls a formula with symbols. Returns its result, or the terms of its form, and its fields.
local function evaluate(formula, dimension)
  graph.reset(math.huge)
  local values, fields = { arguments.medium(dimension) }, { names = {}, declarations = {} }
  for i = 2, debug.getinfo(formula, "u").nparams do
    local name = debug.getlocal(formula, i)
    if name == "trial" or name == "test" then
      values[i], fields.is_form = quantities.fields(name .. "_", dimension, SCALARS), true
    else
      values[i], fields.declarations[i - 1] = arguments.of(name, dimension)
      fields.names[i - 1] = name
    end
  end
  local result = formula(table.unpack(values))
  return fields.is_form and weak.linear_terms(result, values[#values - 1], values[#values]) or result, fields
end

-- Lists the arrays of a result that do not vanish, as pairs of their C and a node.
local function flatten(outputs, path, value)
  if calculus.is_vector(value) then
    for i, node in ipairs(value) do flatten(outputs, ("%s.c[%d]"):format(path, i - 1), node) end
  elseif not value.op then
    for _, member in ipairs(sorted(value)) do flatten(outputs, path .. "." .. member, value[member]) end
  elseif value ~= graph.zero then
    table.insert(outputs, { path, value })
  end
  return outputs
end

local function loop(fill, outputs, number)
  local roots, arrays = {}, {}
  for i, output in ipairs(outputs) do roots[i] = output[2] end
  local code = block.new(roots, LAYOUT)
  for i, output in ipairs(outputs) do
    arrays[i] = ("%s *restrict out%d = %s = RAYL_NEW(arena, %s, count);"):format(number, i, output[1], number)
    table.insert(code.lines.point, ("out%d[i] = %s;"):format(i, code:text(output[2])))
  end
  return fill("loop", { uniform = code.lines.uniform, arrays = arrays, point = code.lines.point })
end

local function append(lines, more) return table.move(more, 1, #more, #lines + 1, lines) end

-- A form without fields has constant factors.
local function form_body(fill, terms, fields)
  local factors, lines = {}, {}
  if not fields.names[1] then
    for i, term in ipairs(terms) do factors[i] = term.factor end
    local code = block.new(factors, LAYOUT)
    for i, term in ipairs(terms) do
      lines[i] = ("terms[kept++] = (rayl_term){%s, %s, %s};"):format(term.test, term.trial, code:text(term.factor))
    end
    return append(code.lines.uniform, lines)
  end
  for i, term in ipairs(terms) do
    factors[i] = { ("factors[%d]"):format(i - 1), term.factor }
    lines[i] = ("if (!vanishes(count, %s)) terms[kept++] = (rayl_wall_term){%s, %s, %s};"):format(
      factors[i][1], term.test, term.trial, factors[i][1])
  end
  return append(append({ ("double complex *factors[%d];"):format(#terms) }, loop(fill, factors, "double complex")),
    lines)
end

local function type_of(result, number)
  if calculus.is_vector(result) then return "rayl_vector_field " end
  return result.op and number .. " *" or "rayl_" .. result[1] .. " "
end

---@param add fun(section: string, holes: table)
---@param fill fun(section: string, holes: table): string[]
---@param name string
---@param formula function
---@param number string the C type of the results at a point
function pointwise.print(add, fill, name, formula, number)
  local holes, result, fields = { name = name }, nil, nil
  for dimension, key in ipairs { "plane", "space" } do
    result, fields = evaluate(formula, dimension + 1)
    holes[key] = fields.is_form and form_body(fill, result, fields) or loop(fill, flatten({}, "result", result), number)
  end
  holes.fields = table.concat(fields.declarations, ", ")
  holes.most = fields.is_form and #result
  if fields.is_form then return add(fields.names[1] and "wall_form" or "form", holes) end
  holes.type = type_of(result, number)
  add("formula", holes)
end

---@param add fun(section: string, holes: table)
---@param formula fun(fluid: table, omega: Node, order: Node[]): table<string, Node>
function pointwise.medium(add, formula)
  graph.reset(math.huge)
  local omega = arguments.complex_constant("frequency", "omega")
  local medium, roots, members = formula(arguments.fluid("fluid"), omega, arguments.order("order")), {}, {}
  for i, name in ipairs(sorted(medium)) do roots[i] = medium[name] end
  local code = block.new(roots, LAYOUT)
  for i, name in ipairs(sorted(medium)) do members[i] = (".%s = %s,"):format(name, code:text(medium[name])) end
  add("medium", { statements = code.lines.uniform, members = members })
end

return pointwise
