-- SPDX-License-Identifier: GPL-3.0-or-later
-- The two functions of the parameters: `drive`, and `bind`, which checks every quantity, fills the
-- setup and stores what the kernels read.

local block = require "emit.block"
local fluids = require "language.fluids"
local literal = require "emit.literal"

local binding = {}

local function condition(range, value)
  local parts = {}
  for _, bound in ipairs { { "above", ">" }, { "least", ">=" }, { "most", "<=" } } do
    local limit = range[bound[1]]
    parts[#parts + 1] = limit and ("%s %s %s"):format(value, bound[2], literal.number(limit))
  end
  return parts[1] and table.concat(parts, " && ") or "true"
end

local function check(node, value, operand, outer)
  if node.op == "inner_radius" then
    return ("RAYL_TRY(rayl_require_radii(file, %d, %s, %s));"):format(node.line, value, outer.text)
  end
  return ("RAYL_TRY(rayl_require(file, %d, %s, %s, %s, %s));"):format(node.line, literal.string(node.name),
    operand.text, condition(node.range, value), literal.string(node.range.demand))
end

local function uniform_block(unit, roots, checker)
  return block.new(roots, {
    stage = function() return "point" end,
    load = function(node) return node.op == "symbol" and unit.slots:load(node) or nil end,
    check = checker,
  })
end

---@param unit Unit
---@param drive Drive
function binding.drive(unit, drive)
  local code = uniform_block(unit, { drive.default })
  local lines = drive.default.depends == 0 and { "(void)values;" } or {}
  table.move(code.lines.point, 1, #code.lines.point, #lines + 1, lines)
  unit:add("drive", { statements = lines, omega = code:text(drive.default) }, code)
end

-- The fields of rayl_setup, as pairs of a C name and a node.
local function setup_fields(case)
  local fields = {}
  local function add(name, node) fields[#fields + 1] = { name, node } end
  for _, size in ipairs(case.domain.sizes) do add(size[1], size[2]) end
  for _, name in ipairs(fluids.FIELDS) do add("fluid." .. name, case.fluid[name]) end
  for _, field in ipairs(case.particles and case.particles.kind or {}) do
    add("particle." .. field[1], field[2])
  end
  return fields
end

local POINT = { "[0]", "[1]", "[2]" }
local VERTEX = { ".x", ".y", ".through_x", ".through_y", ".fillet" }

local function point_rows(points)
  local rows = {}
  for i, point in ipairs(points) do rows[i] = { point.x, point.y, point.z or 0 } end
  return rows
end

local function vertex_rows(loops)
  local rows = {}
  for _, loop in ipairs(loops) do
    for _, placed in ipairs(loop.sides) do
      local side = placed.side
      local other = side.through or side.center or { x = 0, y = 0 }
      table.insert(rows, { side.x, side.y, other.x, other.y, side.fillet or 0 })
    end
  end
  return rows
end

-- Constant coordinates go into a table, since thousands of assignments would compile slowly.
local function add_table(unit, name, members, rows, fields, copies)
  for i, row in ipairs(rows) do
    for j, entry in ipairs(row) do
      local constant = type(entry) == "number" and entry or entry.re
      if not constant then table.insert(fields, { ("%s[%d]%s"):format(name, i - 1, members[j]), entry }) end
      row[j] = constant or 0
    end
  end
  if #rows == 0 then return end
  unit:add("points", { name = name, width = #members, rows = literal.rows(rows) })
  table.insert(copies, ("memcpy(setup->%s, %s, sizeof %s);"):format(name, name, name))
end

local function store_derived(derived, code)
  local lines, first = {}, nil
  for i, slot in ipairs(derived) do
    local text, last = code:text(slot.node), slot.index
    if slot.node.complex then
      last = last + 1
      table.insert(lines, ("values[%d] = creal(%s);"):format(slot.index, text))
      text = ("cimag(%s)"):format(text)
    end
    table.insert(lines, ("values[%d] = %s;"):format(last, text))
    first = first or slot.index
    if not derived[i + 1] or derived[i + 1].owner ~= slot.owner then
      table.insert(lines, ("RAYL_TRY(rayl_require_finite(file, %d, %s, %d, values + %d));"):format(
        slot.owner.line, literal.string(slot.owner.name), last - first + 1, first))
      first = nil
    end
  end
  return lines
end

---Comes after the kernels, which say what they read.
---@param unit Unit
---@param case Case
function binding.bind(unit, case)
  local fields, setup, roots = setup_fields(case), {}, { case.drive.checked }
  add_table(unit, "vertices", VERTEX, vertex_rows(case.domain.loops), fields, setup)
  add_table(unit, "probes", POINT, point_rows(case.probes), fields, setup)
  add_table(unit, "particle_starts", POINT, point_rows(case.particles and case.particles.starts or {}), fields, setup)
  for _, field in ipairs(fields) do roots[#roots + 1] = field[2] end
  for _, slot in ipairs(unit.slots.derived) do
    roots[#roots + 1] = slot.node
    if slot.node.complex then roots[#roots + 1] = slot.node end -- it is used twice
  end

  local code = uniform_block(unit, roots, check)
  for _, wall in ipairs(case.domain.walls) do
    if wall.outline then
      table.insert(setup, ("setup->needs_mesh |= rayl_outline_has_corners(&%s_outline);"):format(wall.identifier))
    end
  end
  table.insert(setup, ("setup->fluid.si = %s;"):format(case.fluid.si))
  local lacks = case.fluid.lacks and literal.string(case.fluid.lacks) or "NULL"
  table.insert(setup, ("setup->fluid.lacks = %s;"):format(lacks))
  for _, field in ipairs(fields) do
    table.insert(setup, ("setup->%s = %s;"):format(field[1], code:text(field[2])))
  end
  unit:add("bind", {
    statements = code.lines.point, setup = setup, derived = store_derived(unit.slots.derived, code),
  }, code)
end

return binding
