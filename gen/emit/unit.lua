-- SPDX-License-Identifier: GPL-3.0-or-later
-- Assembles case.c from the sections of templates/case.c.in.

local binding = require "emit.binding"
local kernels = require "emit.kernels"
local literal = require "emit.literal"
local slots = require "emit.slots"
local template = require "emit.template"
local walls = require "emit.walls"

---@class Unit the file so far
---@field slots Slots
---@field dimension integer
local unit = {}

-- The optimiser's time grows faster than the number of nodes.
local LARGEST_OPTIMISED = 1000

---@param section string
---@param holes table
---@param code? Block the body, if the section is a function whose size the case decides
function unit:add(section, holes, code)
  holes.attributes = code and code.size > LARGEST_OPTIMISED and "RAYL_UNOPTIMISED " or ""
  self[#self + 1] = template.fill(self.sections[section], holes)
end

local function map(list, convert)
  local result = {}
  for i, item in ipairs(list) do result[i] = convert(item) end
  return result
end

---C has no empty arrays.
---@param element string a C type
---@param name string
---@param items string[]
---@return string name or NULL
function unit:array(element, name, items)
  if #items == 0 then return "NULL" end
  self:add("array", { element = element, name = name, items = literal.list(items) })
  return name
end

local function has_openings(case)
  for _, boundary in pairs(case.boundaries) do
    if boundary.kind ~= "wall" and boundary.kind ~= "slip" then return true end
  end
  return false
end

local function definition_holes(case)
  local settings, lines = case.settings, case.lines
  return {
    model = literal.enumerator("RAYL_MODEL_", settings.model),
    order = settings.order,
    published = tostring(settings.published),
    has_openings = tostring(has_openings(case)),
    tolerance = literal.number(settings.tolerance),
    accuracy = literal.number(settings.accuracy),
    fields = settings.fields,
    harmonics = settings.harmonics,
    degree = settings.resolution.degree,
    modes = settings.resolution.modes,
    scheme = literal.enumerator("RAYL_SCHEME_", settings.time.scheme),
    steps = settings.time.steps,
    periods = settings.time.periods,
    from_rest = tostring(settings.time.start == "rest"),
    parameter_count = #case.parameters,
    shape = literal.enumerator("RAYL_", case.domain.shape),
    dimension = case.domain.dimension,
    probe_count = #case.probes,
    particle_count = case.particles and #case.particles.starts or 0,
    domain_line = lines.domain,
    fluid_line = lines.fluid,
    omega_line = case.drive.line,
    source_line = lines.source,
    heat_line = lines.heat,
    particles_line = lines.particles,
    undriven_line = lines.undriven,
  }
end

---@param template_text string
---@param origin {file: string, text: string}
---@param case Case
---@return string
function unit.print(template_text, origin, case)
  local self = setmetatable({ sections = template.sections(template_text), slots = slots.new(case.parameters) },
    { __index = unit })
  local holes = definition_holes(case)
  self.dimension = case.domain.dimension
  self:add("head", { file = literal.string(origin.file), text = literal.text(origin.text) })
  holes.parameters = self:array("rayl_parameter", "parameters", map(case.parameters, function(parameter)
    return ("{%s, %s}"):format(literal.string(parameter.name), literal.number(parameter.default))
  end))
  holes.source, holes.source_curls = kernels.source(self, case)
  holes.heat = case.heat and kernels.field(self, "heat", { case.heat }, { name = "the heat", line = case.lines.heat })
    or "NULL"
  walls.print(self, case, holes)
  binding.drive(self, case.drive)
  binding.bind(self, case)
  holes.probe_lines = self:array("int", "probe_lines", map(case.probes, function(probe)
    return tostring(probe.line)
  end))
  holes.value_count = self.slots.count
  self:add("definition", holes)
  return table.concat(self, "\n")
end

return unit
