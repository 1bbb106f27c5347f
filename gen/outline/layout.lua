-- SPDX-License-Identifier: GPL-3.0-or-later
-- Tells the points of a file from the titles, header and counts above them.

local columns = require "outline.columns"
local lists = require "outline.lists"
local numbers = require "outline.numbers"
local refusal = require "refusal"
local rows = require "outline.rows"

---@class Section
---@field above Row[] the rows before the first point
---@field header Row? the one of those that names the columns
---@field points Row[]

local layout = {}

local refuse, quote = refusal.at, refusal.quote
local NO_HEADER = "%s is neither a point nor a header; correct it, or start it with #"
local NOT_FINITE = { nan = true, inf = true, infinity = true, na = true }

---@param header Row?
---@param row Row
---@param wanted Wanted?
---@return boolean
function layout.is_point(header, row, wanted)
  if row.comment then return false end
  if #row.fields >= 2 and lists.all(row.fields, numbers.read) then return true end
  local x, y = columns.named(header, row, wanted)
  return (x and numbers.read(row.fields[x]) and numbers.read(row.fields[y])) ~= nil
end

local function looks_like_number(field)
  return field:find("^[+-]?[.,]?%d") or NOT_FINITE[field:lower():match("%a+$")] or field == ""
end

local function has_decimals(field)
  local number = numbers.read(field)
  return number and number.mark ~= ""
end

local function names_columns(row, wanted)
  local by_title = wanted and type(wanted[1]) == "string"
  return columns.named(row, row, by_title and wanted or nil) ~= nil
end

---Of the rows above the points, the header is the last that names x and y, or else the last.
---@param section Section
---@param row Row
---@param wanted Wanted?
function layout.add_above(section, row, wanted)
  local header = section.header
  local keep = header and names_columns(header, wanted) and not names_columns(row, wanted)
  section.header, section.above[#section.above + 1] = keep and header or row, row
end

-- A first point with a slip in it must not pass for a title.
local function check_title(header, row, wanted)
  local broken = #row.fields >= 2 and lists.all(row.fields, looks_like_number)
  if header and names_columns(header, wanted) then
    broken = broken or lists.any(rows.split(row.text, header.pattern), numbers.read)
  end
  if broken then refuse(row.line, NO_HEADER, quote(row.text)) end
end

local function check_row_before(header, first)
  if not header or header.comment or header.line ~= first.line - 1 then return end
  local fields = rows.split(header.text, first.pattern)
  if #fields == #first.fields and lists.any(fields, has_decimals) then
    refuse(header.line, NO_HEADER, quote(header.text))
  end
end

-- The values of a row of up to three whole numbers.
local function whole_numbers(row)
  local values = {}
  for column, field in ipairs(row.fields) do
    values[column] = column <= 3 and tonumber(field:match("^(%d+)[.,]?0*$") or "")
    if not values[column] then return nil end
  end
  return values
end

-- A lone number beside an empty cell is half of a point, unless it can be the count of the points.
local function check_lone_numbers(lone, points)
  for _, row in ipairs(lone) do
    local count = row.text:find("^%d") and whole_numbers(row)
    if not (count and count[1] > 2 and count[1] <= #points) then refuse(row.line, NO_HEADER, quote(row.text)) end
  end
end

-- Whether a first row lies far from the others, as a row of counts does and a point does not.
local function stands_apart(values, others)
  local excess, extent = 0, 0
  for column, value in ipairs(values) do
    local least, most = math.huge, -math.huge
    for _, row in ipairs(others) do
      local number = numbers.read(row.fields[column])
      if number then least, most = math.min(least, number.value), math.max(most, number.value) end
    end
    excess, extent = math.max(excess, least - value, value - most), math.max(extent, most - least)
  end
  local function distance(a, b)
    local sum = 0
    for column = 1, #values do
      local from, to = numbers.read(a[column]), numbers.read(b[column])
      sum = sum + (from and to and (from.value - to.value) ^ 2 or 0)
    end
    return math.sqrt(sum)
  end
  local first = {}
  for column, value in ipairs(values) do first[column] = ("%.0f"):format(value) end
  local last, second = others[#others].fields, others[1].fields
  return excess > extent or math.min(distance(first, second), distance(first, last)) > 3 * distance(last, second)
end

-- "80 2" counts rows and columns. "41 40" counts two runs of points, as in Lednicer's airfoil files.
-- Returns the length of the first run.
local function counted(row, others)
  local values = whole_numbers(row)
  if not values or #others < 2 then return nil end
  local in_two = #values == 2 and values[1] + values[2] == #others and math.min(values[1], values[2]) > 1
  if values[1] ~= #others and not in_two then return nil end
  if #values == #others[1].fields and not stands_apart(values, others) then return nil end
  return math.tointeger(values[1])
end

-- Two runs that start at one point go round the wall in opposite directions.
local function join_runs(points, length)
  if length == #points or table.concat(points[1].fields, " ") ~= table.concat(points[length + 1].fields, " ") then
    return points
  end
  local joined = table.move(points, 1, length, 1, {})
  for index = #points, length + 1, -1 do joined[#joined + 1] = points[index] end
  return joined
end

local function drop_counts(section, wanted)
  local points = section.points
  local others = table.move(points, 2, #points, 1, {})
  while others[1] and not layout.is_point(section.header, others[1], wanted) do table.remove(others, 1) end
  local length = counted(points[1], others)
  if not length then return false end
  for index = 2, #points - #others do layout.add_above(section, points[index], wanted) end
  section.points = join_runs(others, length)
  return true
end

---All of a file as one section. Its `points` may still hold text, and further sections.
---@param text string
---@param max_points integer
---@param wanted Wanted?
---@return Section
function layout.read(text, max_points, wanted)
  local section, comments, lone = { above = {}, points = {} }, {}, {}
  local points = section.points
  for row in rows.each(text) do
    if not points[1] and not layout.is_point(section.header, row, wanted) then
      local is_count = #row.fields == 1 and whole_numbers(row)
      local has_empty_cell = row.text:find("^[,;|]") or row.text:find("[,;|]$")
      if not row.comment and #row.fields == 1 and has_empty_cell and numbers.read(row.fields[1]) then
        lone[#lone + 1] = row
      end
      if not row.comment and not is_count then check_title(section.header, row, wanted) end
      if not is_count then layout.add_above(section, row, wanted) end
    elseif row.comment then
      comments[#comments + 1] = row
    elseif #points >= max_points then
      refuse(row.line, "there are more than %d points; export fewer, or raise --max-outline-points", max_points)
    else
      if comments[1] then row.comments, comments = comments, {} end
      points[#points + 1] = row
    end
  end
  check_lone_numbers(lone, points)
  if points[1] and not drop_counts(section, wanted) then check_row_before(section.header, points[1]) end
  return section
end

---Every row must be a point like the first. Columns after named coordinates may be left empty.
---@param section Section
---@param wanted Wanted?
function layout.check(section, wanted)
  local first = section.points[1]
  local named = { columns.named(section.header, first, wanted) }
  local width = math.max(columns.width(section.header, first), #first.fields)
  for _, row in ipairs(section.points) do
    local count = #row.fields
    local has_point = named[1] and count >= math.max(table.unpack(named))
    if count ~= #first.fields and not (has_point and count <= width) then
      refuse(row.line, "%s is not a point like the one on line %d; correct or remove it. With "
        .. "decimal commas, separate the columns by semicolons", quote(row.text), first.line)
    elseif row.separator ~= first.separator then
      refuse(row.line, "%s is separated by %s, and line %d by %s; use one separator, or remove it",
        quote(row.text), row.separator, first.line, first.separator)
    end
  end
end

return layout
