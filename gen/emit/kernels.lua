-- SPDX-License-Identifier: GPL-3.0-or-later
-- The pointwise kernels: fields and wall curves.

local block = require "emit.block"
local derivative = require "algebra.derivative"
local fault = require "fault"
local graph = require "algebra.graph"

local kernels = {}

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
    return ("points->%s[i]"):format(symbol.tag)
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
---@param case Case
---@return string source the kernel's name, or NULL
---@return string source_curls likewise
function kernels.source(unit, case)
  local f, curl, owner = case.source, case.calculus.curl, { name = "the source", line = case.lines.source }
  if not f then return "NULL", "NULL" end
  fault.blame(owner.line)
  local source, curl_f = kernels.field(unit, "source", { f.x, f.y }, owner), curl(f)
  if curl_f == graph.zero then return source, "NULL" end
  local curl2_f = curl(curl_f)
  return source, kernels.field(unit, "source_curls", { curl_f, curl2_f.x, curl2_f.y, curl(curl2_f) }, owner)
end

---@param unit Unit
---@param wall Wall
---@return string name
function kernels.curve(unit, wall)
  fault.blame(wall.line)
  local d, x, y = derivative.along { [graph.t] = graph.one }, wall.curve.x, wall.curve.y
  local roots, name = { x, y, d(x), d(y), d(d(x)), d(d(y)) }, wall.name .. "_curve"
  local owner = { name = ("the %s wall"):format(wall.name), line = wall.line }
  local code = kernel_block(unit, roots, owner, function() return "ts[i]" end)
  for i, array in ipairs { "z", "dz", "ddz" } do
    table.insert(code.lines.point,
      ("%s[i] = rayl_complex(%s, %s);"):format(array, code:text(roots[2 * i - 1]), code:text(roots[2 * i])))
  end
  unit:add("curve", { name = name, uniform = code.lines.uniform, point = code.lines.point }, code)
  return name
end

return kernels
