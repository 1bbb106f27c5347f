-- SPDX-License-Identifier: GPL-3.0-or-later
-- The pointwise kernels: fields and wall curves.

local block = require "emit.block"
local derivative = require "algebra.derivative"
local fault = require "fault"
local graph = require "algebra.graph"
local substitute = require "algebra.substitution"
local vector = require "algebra.vector"

local kernels = {}

local NORMAL = { normal_x = "normal[0]", normal_y = "normal[1]", normal_z = "normal[2]" }

local function stage(node)
  return graph.is_uniform(node) and "uniform" or graph.is_radial(node) and "radial" or "point"
end

-- `read` gives the C for a symbol that varies, and what is uniform comes from `values`.
local function kernel_block(unit, roots, owner, read)
  local code = block.new(roots, {
    stage = stage,
    load = function(node)
      if node.re then return nil end
      if graph.is_uniform(node) then return unit.slots:load(node, owner) end
      return node.op == "symbol" and read(node) or nil
    end,
  })
  if #code.lines.uniform == 0 then code.lines.uniform[1] = "(void)values;" end
  return code
end

---@param unit Unit
---@param name string
---@param components Node[]
---@param owner Owner
---@return string name
function kernels.field(unit, name, components, owner)
  local code = kernel_block(unit, components, owner, function(symbol)
    if symbol.tag == "normal_z" and unit.dimension == 2 then return "0.0" end
    if symbol.tag == "own_omega" then return "points->omega" end
    return ("points->%s[i]"):format(NORMAL[symbol.tag] or symbol.tag)
  end)
  local lines = code.lines
  for i, node in ipairs(components) do
    table.insert(lines.point, ("out[%d][i] = %s;"):format(i - 1, code:text(node)))
  end
  unit:add(#lines.radial > 0 and "field_by_circles" or "field", {
    name = name, uniform = lines.uniform, radial = lines.radial, point = lines.point,
  }, code)
  return name
end

---@param unit Unit
---@param name string
---@param field Vector
---@param owner Owner
---@return string name
function kernels.vector(unit, name, field, owner)
  return kernels.field(unit, name, { field.x, field.y, unit.dimension == 3 and field.z or nil }, owner)
end

---In an impedance, omega is that of the harmonic or of the mode, and so may be complex.
---@param unit Unit
---@param name string
---@param impedance Node
---@param owner Owner
---@return string name
---@return true? dispersive whether it depends on omega
function kernels.impedance(unit, name, impedance, owner)
  fault.blame(owner.line)
  local omega = graph.node { op = "symbol", tag = "own_omega", depends = graph.FLOW, complex = true }
  local own = substitute(impedance, graph.omega, omega)
  return kernels.field(unit, name, { own }, owner), own ~= impedance or nil
end

local function all_zero(nodes)
  for _, node in ipairs(nodes) do
    if node ~= graph.zero then return false end
  end
  return true
end

---@param unit Unit
---@param case Case
---@return string source the kernel's name, or NULL
---@return string source_curls likewise
function kernels.source(unit, case)
  local f, curl, owner = case.source, case.calculus.curl, { name = "the source", line = case.lines.source }
  if not f then return "NULL", "NULL" end
  fault.blame(owner.line)
  local source, curls = kernels.vector(unit, "source", f, owner), {}
  for order = 1, 3 do
    f = curl(f, unit.dimension)
    local components = vector.is(f) and { f.x, f.y, unit.dimension == 3 and f.z or nil } or { f }
    if order == 1 and all_zero(components) then return source, "NULL" end
    table.move(components, 1, #components, #curls + 1, curls)
  end
  return source, kernels.field(unit, "source_curls", curls, owner)
end

---@param unit Unit
---@param name string
---@param curve Curve
---@param owner Owner
---@return string name
function kernels.curve(unit, name, curve, owner)
  fault.blame(owner.line)
  local d, x, y = derivative.along { [graph.t] = graph.one }, curve.x, curve.y
  local roots = { x, y, d(x), d(y), d(d(x)), d(d(y)) }
  local code = kernel_block(unit, roots, owner, function() return "ts[i]" end)
  for i, array in ipairs { "z", "dz", "ddz" } do
    table.insert(code.lines.point,
      ("%s[i] = rayl_complex(%s, %s);"):format(array, code:text(roots[2 * i - 1]), code:text(roots[2 * i])))
  end
  unit:add("curve", { name = name, uniform = code.lines.uniform, point = code.lines.point }, code)
  return name
end

return kernels
