-- SPDX-License-Identifier: GPL-3.0-or-later
-- The word `outline`: a wall from a file of points, or the walls of a drawing.

local fault = require "fault"
local text = require "text"
local values = require "language.values"

local outlines = {}

local MOST = 10000 -- columns or sections
local LARGEST_DRAWING = 20 -- megabytes

local function read_scale(keys)
  local scale = values.number(keys:get("scale"), "scale", keys:line("scale"))
  if scale >= 1e-30 and scale <= 1e30 then return scale end
  fault.at(keys:line("scale"), "scale is %g, but must be from 1e-30 to 1e30; 1e-3 turns millimetres into metres",
    scale)
end

local function read_columns(keys)
  local list, line, wanted = keys:get("columns"), keys:line("columns"), {}
  local count = 0
  for _ in next, values.is_table(list) and list or {} do count = count + 1 end
  if count ~= 2 or list[1] == nil or list[2] == nil or list[1] == list[2] then
    fault.at(line, 'columns must be two different numbers or titles, such as { 2, 3 } or { "X", "Z" }')
  end
  for axis = 1, 2 do
    wanted[axis] = type(list[axis]) == "string" and list[axis]
      or values.integer(list[axis], 1, MOST, "a column's number", line)
  end
  return wanted
end

---@param keys Record
---@return OutlineOptions
local function read_options(keys)
  keys:allow { "scale", "columns", "units", "section", "smooth", "name" }
  return {
    scale = keys:has("scale") and read_scale(keys) or nil,
    columns = keys:has("columns") and read_columns(keys) or nil,
    units = keys:boolean("units", nil),
    section = keys:has("section") and keys:integer("section", 1, MOST) or nil,
  }
end

local function read_layers(keys)
  local list, layers = keys:child("layers"), {}
  if (list:length() or 0) == 0 then
    fault.at(list.start, 'layers must be a list of names, such as { "wall", "inlet" }')
  end
  for i = 1, list:length() do layers[i] = list:name(i) end
  return layers
end

local function read_file(name, context)
  local bytes, cause = context.read_beside(name)
  return bytes or fault.here("outline %s: %s", fault.quote(name), cause)
end

local function read_drawing(name, keys, context)
  keys:allow { "scale", "units", "layers", "name" }
  local options = {
    scale = keys:has("scale") and read_scale(keys) or nil,
    units = keys:boolean("units", nil),
    layers = keys:has("layers") and read_layers(keys) or nil,
  }
  local bytes = read_file(name, context)
  if #bytes > LARGEST_DRAWING << 20 then
    fault.here("the drawing %s is larger than %d MB; export the walls alone", fault.quote(name), LARGEST_DRAWING)
  elseif bytes:find("^AutoCAD Binary DXF") or bytes:find("^AC10%d%d") then
    fault.here("the drawing %s is binary; export it as DXF in ASCII", fault.quote(name))
  end
  local records, cause = context.list_drawing(name)
  if not records then fault.here("outline %s: %s", fault.quote(name), cause) end
  local figure, message = require("drawing").parse(records, name, options, fault.line())
  return figure or fault.here("%s", message)
end

local function vertices(outline, line)
  local sides = {}
  for i, point in ipairs(outline.points) do
    local after = outline.points[i % #outline.points + 1]
    if point[1] ~= after[1] or point[2] ~= after[2] then
      table.insert(sides, { x = point[1], y = point[2], line = line })
    end
  end
  if #sides < 2 then fault.at(line, "%s has only one distinct point; export more", outline.file) end
  return sides
end

local function unit_warning(outline)
  return outline.unconverted and ("%s: the header says %s, but the numbers are not converted to metres. Add "
    .. "{ units = true } or { units = false } to the outline"):format(outline.file, outline.unconverted)
end

local function heading(contents, first_line)
  local at = 0
  for _ = 2, first_line do at = contents:find("\n", at + 1, true) end
  return contents:sub(1, at)
end

local function read_points(name, keys, context)
  local options = read_options(keys)
  local decoded, cause = text.decode(read_file(name, context))
  if not decoded then fault.here("outline %s: %s", fault.quote(name), cause) end
  local points, message = require("outline").parse(decoded, name, context.limits.outline_points, options)
  if not points then fault.here("%s", message) end
  points.file, points.heading = name, heading(decoded, points.lines[1])
  points.chosen = options.columns ~= nil
  if keys:boolean("smooth", true) then return { outline = points, rows = points } end
  return { sides = vertices(points, keys.start), rows = points, warning = unit_warning(points) }
end

---@param name any
---@param keys Record the options
---@param context Context
---@return Figure
function outlines.figure(name, keys, context)
  if type(name) ~= "string" or name == "" or name:find("[\0-\31]") or not utf8.len(name) then
    fault.here('outline needs the name of a file beside the case, as in outline("wall.csv")')
  end
  local extension = name:lower():match("%.(%a+)$")
  return ((extension == "dxf" or extension == "dwg") and read_drawing or read_points)(name, keys, context)
end

return outlines
