-- SPDX-License-Identifier: GPL-3.0-or-later
-- A system of equations as C: the kernels of its products, and the function that describes it.

local block = require "emit.block"
local graph = require "algebra.graph"
local sorted = require "emit.sorted"
local weak = require "algebra.weak"

local system = {}

local function stage(node) return graph.is_uniform(node) and "uniform" or "point" end

local function mask(quantities)
  local bits = {}
  for i, quantity in ipairs(quantities) do bits[i] = ("RAYL_BIT(%s)"):format(quantity) end
  return table.concat(bits, " | ")
end

-- Prints one loop, and returns the quantities of u that it reads as a set.
local function kernel(add, name, products, part)
  local reads, pointers = {}, {}
  local code = block.new(products[part], {
    stage = stage,
    load = function(node)
      if not node.quantity then return node.source end
      reads[node.quantity] = reads[node.quantity] or not node.varies
      table.insert(pointers,
        ("const double *restrict %s_at = %s[%s];"):format(node.tag, node.varies and "du" or "u", node.quantity))
      return node.tag .. "_at[i]"
    end,
  })
  table.sort(pointers)
  for i, quantity in ipairs(products.writes) do
    table.insert(pointers, ("double *restrict out%d = out[%s];"):format(i, quantity))
    table.insert(code.lines.point, ("out%d[i] = %s;"):format(i, code:text(products[part][i])))
  end
  if #code.lines.uniform == 0 then code.lines.uniform[1] = "(void)fluid;" end
  add("kernel", {
    name = name .. "_" .. part, direction = part == "linearised" and "const double *const *du, " or "",
    uniform = code.lines.uniform, pointers = pointers, point = code.lines.point,
  })
  return reads
end

local function add_products(add, name, products)
  local reads = kernel(add, name, products, "terms")
  kernel(add, name, products, "linearised")
  local is_quadratic = products.degree == 2
  if not is_quadratic then kernel(add, name, products, "quadratic") end
  local heat = reads.RAYL_HEAT
  reads.RAYL_HEAT = nil
  add("products", {
    name = name, reads = mask(sorted(reads)), writes = mask(products.writes), reads_heat = tostring(heat or false),
    degree = products.degree < math.huge and products.degree or 0, quadratic = is_quadratic and "terms" or "quadratic",
  })
end

local function has_strain(derived)
  local used = { table.unpack(derived.products.writes) }
  for _, node in ipairs(graph.sorted(derived.products.terms)) do used[#used + 1] = node.quantity end
  for _, term in ipairs(derived.linear) do used[#used + 1] = term.test .. term.trial end
  return table.concat(used):find("STRAIN") ~= nil
end

local function dirichlet_mask(fields, u)
  local quantities = {}
  for _, name in ipairs(fields) do
    local symbols = ({ v = u.v, ["v.n"] = { u.v[1] }, ["v.t"] = { u.v[2], u.v[3] } })[name] or { u[name] }
    for _, symbol in ipairs(symbols) do quantities[#quantities + 1] = symbol.quantity end
  end
  return mask(quantities)
end

-- The members of rayl_equations that depend on the fluid, as pairs of a designator and a node.
local function numbers_of(derived)
  local numbers = { derived.heated and { ".heating", derived.heated.factor } }
  for _, name in ipairs(sorted(derived.observables)) do
    local observable = derived.observables[name]
    for s, node in ipairs(observable.linear) do
      table.insert(numbers, { (".%s.linear[%d]"):format(name, s - 1), node })
      for t, entry in ipairs(observable.quadratic[s]) do
        table.insert(numbers, { (".%s.quadratic[%d][%d]"):format(name, s - 1, t - 1), entry })
      end
    end
  end
  return numbers
end

-- Observables have no vectors, so those of the plane serve in three dimensions too.
local function add_dimension(add, stem, described, dimension)
  graph.reset(math.huge)
  local name = ("%s_%dd"):format(stem, dimension)
  local derived, members = weak.derive(described, dimension), {}
  local function member(format, ...) table.insert(members, format:format(...) .. ",") end
  add_products(add, name .. "_products", derived.products)
  if derived.on_openings then
    add_products(add, name .. "_on_openings", derived.on_openings)
    member(".on_openings = &%s_on_openings", name)
  end
  for _, observed in ipairs(sorted(derived.observables)) do
    local products = derived.observables[observed].products
    if products then member(".%s.products = &%s_%s", observed, stem, observed) end
    if products and dimension == 2 then add_products(add, stem .. "_" .. observed, products) end
  end
  for s, scalar in ipairs(described.scalars) do
    member('.unknowns.scalars[%d] = {"%s", "%s", %s}', s - 1, scalar.name, scalar.symbol, scalar.multiplier or false)
  end
  for _, kind in ipairs(sorted(described.dirichlet)) do
    member(".dirichlet[RAYL_%s] = %s", kind:upper(), dirichlet_mask(described.dirichlet[kind], derived.u))
  end
  if derived.heated then member(".heated = %s", derived.heated.quantity) end

  local numbers, roots, rows = numbers_of(derived), {}, {}
  for i, number in ipairs(numbers) do roots[i] = number[2] end
  for _, term in ipairs(derived.linear) do table.insert(roots, term.factor) end
  local code = block.new(roots, { stage = function() return "point" end, load = function(node) return node.source end })
  for _, number in ipairs(numbers) do member("%s = %s", number[1], code:text(number[2])) end
  for i, term in ipairs(derived.linear) do
    rows[i] = ("{%s, %s, %d, %s},"):format(term.test, term.trial, term.time_derivatives, code:text(term.factor))
  end
  add("description", {
    name = name, dimension = dimension, statements = code.lines.point, linear = rows, members = members,
    scalar_count = #described.scalars, strain = tostring(has_strain(derived)),
  })
end

---@param add fun(section: string, holes: table)
---@param name string
---@param described System
function system.print(add, name, described)
  for dimension = 2, 3 do add_dimension(add, name, described, dimension) end
  add("system", { name = name })
end

return system
