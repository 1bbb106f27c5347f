-- SPDX-License-Identifier: GPL-3.0-or-later
-- The word `outline`: a wall from a file of points.

local fault = require "fault"
local record = require "language.record"
local text = require "text"
local values = require "language.values"

local outlines = {}

local MOST = 10000 -- columns or sections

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
  keys:allow { "scale", "columns", "units", "section" }
  return {
    scale = keys:has("scale") and read_scale(keys) or nil,
    columns = keys:has("columns") and read_columns(keys) or nil,
    units = keys:boolean("units", nil),
    section = keys:has("section") and keys:integer("section", 1, MOST) or nil,
  }
end

---@param name any
---@param argument any the options
---@param context Context
---@return Outline with `file`
function outlines.read(name, argument, context)
  if type(name) ~= "string" or name == "" or name:find("[\0-\31]") or not utf8.len(name) then
    fault.here('outline needs the name of a file beside the case, as in outline("wall.csv")')
  end
  local options = argument == nil and {}
    or read_options(record.open(context.places, argument, "the second argument of outline", fault.line()))
  local bytes, cause = context.read_beside(name)
  local decoded
  if bytes then decoded, cause = text.decode(bytes) end
  if not decoded then fault.here("outline %s: %s", fault.quote(name), cause) end
  local points, message = require("outline").parse(decoded, name, context.limits.outline_points, options)
  if not points then fault.here("%s", message) end
  points.file = name
  return points
end

return outlines
