-- SPDX-License-Identifier: GPL-3.0-or-later
-- Reads the points of a wall from a table of text, as spreadsheets and CAD programs export it.

local columns = require "outline.columns"
local layout = require "outline.layout"
local numbers = require "outline.numbers"
local refusal = require "refusal"
local sections = require "outline.sections"
local units = require "outline.units"

---@class OutlineOptions
---@field scale? number multiplies every coordinate
---@field columns? Wanted
---@field units? boolean whether to convert the file's units to metres
---@field section? integer which of several tables

---@class Outline
---@field points number[][] x and y, in the file's order
---@field rounding number[][] one unit in the last place that the file kept
---@field lines integer[]
---@field chosen? boolean the case named the columns
---@field heading? string the text above the points
---@field unconverted? string a unit in the header that was not applied

local outline = {}

local FEWEST_POINTS = 2 -- of a duct's profile

local function choose_section(whole, options)
  if #whole.points == 0 then
    refusal.at(whole.header and whole.header.line or 1, "there are no points; write x and y, one point a row")
  end
  local found = sections.split(whole, options.columns)
  if found[2] and not options.section then
    refusal.at(found[2].start.line, "a second table starts here, with %s. Remove it, or choose one of the "
      .. "%d, as in outline(FILE, { section = 1 })", refusal.quote(found[2].start.text), #found)
  end
  return found[options.section or 1] or refusal.at(whole.points[#whole.points].line,
    "there is no section %d: the file ends here, with section %d", options.section, #found)
end

local function read_outline(text, max_points, options)
  local section = choose_section(layout.read(text, max_points, options.columns), options)
  local rows = section.points
  layout.check(section, options.columns)
  if #rows < FEWEST_POINTS then
    refusal.at(rows[#rows].line, "there is only one point; export more")
  end
  local chosen = columns.choose(section.header, rows, options.columns)
  local list = numbers.read_all(rows, chosen)
  local rounding = numbers.rounding_rule(list)
  local factor, unconverted = units.factors(list, columns.units(section, chosen), options)
  local result = { points = {}, rounding = {}, lines = {}, unconverted = unconverted }
  for index, row in ipairs(rows) do
    local x, y = list[2 * index - 1], list[2 * index]
    local along_x, along_y = factor(x, 1) * (options.scale or 1), factor(y, 2) * (options.scale or 1)
    result.points[index] = { x.value * along_x, y.value * along_y }
    result.rounding[index] = { rounding(x) * along_x, rounding(y) * along_y }
    result.lines[index] = row.line
  end
  return result
end

---@param text string UTF-8 with \n line ends
---@param name string the file's name, for messages
---@param max_points integer
---@param options? OutlineOptions
---@return Outline? outline
---@return string? message "name:line: cause and fix"
function outline.parse(text, name, max_points, options)
  return refusal.catch(name, read_outline, text, max_points, options or {})
end

return outline
