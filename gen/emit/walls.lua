-- SPDX-License-Identifier: GPL-3.0-or-later
-- The tables of a case's named walls, its loops and their sides.

local kernels = require "emit.kernels"
local literal = require "emit.literal"

local walls = {}

local function outline(unit, name, points)
  local lines = {}
  for i, line in ipairs(points.lines) do lines[i] = tostring(line) end
  unit:add("outline", {
    name = name,
    file = literal.string(points.file),
    count = #points.points,
    points = literal.rows(points.points),
    rounding = literal.rows(points.rounding),
    lines = literal.list(lines),
    unconverted = points.unconverted and literal.string(points.unconverted) or "NULL",
  })
  return "&" .. name
end

local function spline(unit, name, given)
  local knots, rows = {}, {}
  for i, knot in ipairs(given.knots) do knots[i] = literal.number(knot) end
  for i, point in ipairs(given.points) do rows[i] = { point.x, point.y, given.weights[i] } end
  unit:add("spline", {
    name = name, degree = given.degree, count = #rows, knots = literal.list(knots), points = literal.rows(rows),
  })
  return "&" .. name
end

-- The members of an initialiser.
local Entry = {}
Entry.__index = Entry

local function entry(line) return setmetatable({ ".line = " .. line }, Entry) end

function Entry:set(member, value) self[#self + 1] = value and (".%s = %s"):format(member, value) or nil end

function Entry:text() return "{" .. table.concat(self, ", ") .. "}" end

function Entry:set_figure(unit, figure, identifier, owner)
  self:set("curve", figure.curve and kernels.curve(unit, identifier .. "_curve", figure.curve, owner))
  self:set("outline", figure.outline and outline(unit, identifier .. "_outline", figure.outline))
end

local function set_loads(result, unit, identifier, label, boundary)
  local function owner(what) return { name = ("the %s of %s"):format(what, label), line = boundary.line } end
  local function kernel(what, nodes)
    result:set(what, nodes[1] and kernels.field(unit, identifier .. "_" .. what, nodes, owner(what)))
  end
  result:set("entry_line", boundary.line)
  kernel("pressure", { boundary.pressure })
  kernel("incident", { boundary.incident })
  kernel("membrane", boundary.membrane or {})
  if boundary.impedance then
    local name, dispersive = kernels.impedance(unit, identifier .. "_impedance", boundary.impedance, owner("impedance"))
    result:set("impedance", name)
    result:set("dispersive", dispersive)
  end
  result:set("radiation", boundary.radiation and literal.enumerator("RAYL_", boundary.radiation))
  result:set("port", boundary.port)
end

local function wall_entry(unit, wall, boundary)
  local result, label = entry(wall.line), ("the %s wall"):format(wall.name)
  result:set("name", literal.string(wall.name))
  result:set("kind", literal.enumerator("RAYL_", boundary.kind))
  result:set("adiabatic", boundary.adiabatic)
  result:set_figure(unit, wall, wall.identifier, { name = label, line = wall.line })
  local velocity = boundary.velocity
  if velocity then
    local owner = { name = "the velocity of " .. label, line = velocity.line }
    result:set("velocity", kernels.vector(unit, wall.identifier .. "_velocity", velocity.field, owner))
    result:set("velocity_line", velocity.line)
  end
  set_loads(result, unit, wall.identifier, label, boundary)
  return ("[%d] = %s,"):format(wall.index, result:text())
end

local function side_entry(unit, placed, identifier)
  local side = placed.side
  local result = entry(side.line)
  result:set("wall", placed.wall and placed.wall.index or "RAYL_AXIS")
  result:set("fillet_wall", placed.fillet_wall and placed.fillet_wall.index)
  result:set("stroke", side.through and "RAYL_THROUGH" or side.center and "RAYL_CIRCLE"
    or side.curve and "RAYL_FORMULA" or side.spline and "RAYL_SPLINE" or side.profile and "RAYL_PROFILE")
  result:set("profile", side.profile and outline(unit, identifier .. "_profile", side.profile))
  result:set("spline", side.spline and spline(unit, identifier .. "_spline", side.spline))
  local owner = { name = "the formula of a side", line = side.line }
  result:set("formula", side.curve and kernels.curve(unit, identifier .. "_curve", side.curve, owner))
  return result:text()
end

local function loop_entry(unit, loop, identifier, sides)
  local result = entry(loop.line)
  result:set("label", literal.string(loop.label))
  result:set("warning", loop.warning and literal.string(loop.warning))
  result:set("first", #sides)
  result:set("count", #loop.sides)
  result:set("wall", loop.wall and loop.wall.index)
  result:set_figure(unit, loop, identifier, { name = loop.label, line = loop.line })
  for _, placed in ipairs(loop.sides) do table.insert(sides, side_entry(unit, placed, "side" .. #sides)) end
  return result:text()
end

---@param unit Unit
---@param case Case
---@param holes table of the definition, to add to
function walls.print(unit, case, holes)
  local domain, entries, loops, sides = case.domain, {}, {}, {}
  for i, wall in ipairs(domain.walls) do entries[i] = wall_entry(unit, wall, case.boundaries[wall.name]) end
  holes.wall_count = domain.walls[#entries].index + 1
  unit:add("walls", { count = holes.wall_count, entries = entries })
  for i, loop in ipairs(domain.loops) do loops[i] = loop_entry(unit, loop, "loop" .. i - 1, sides) end
  holes.loop_count, holes.loops = #loops, unit:array("rayl_case_loop", "loops", loops)
  holes.side_count, holes.sides = #sides, unit:array("rayl_case_side", "sides", sides)
end

return walls
