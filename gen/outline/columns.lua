-- SPDX-License-Identifier: GPL-3.0-or-later
-- Finds the columns of x and y, and their units.

local lists = require "outline.lists"
local numbers = require "outline.numbers"
local refusal = require "refusal"
local rows = require "outline.rows"
local units = require "outline.units"

---@alias Wanted (integer|string)[] the numbers or the titles of two columns

local columns = {}

local refuse = refusal.at

-- A header's fields, when it is cut as the points are. "x [mm]" stays one field among spaces.
local function titles(header, row)
  local pattern = row.separator == "commas" and "," or row.pattern
  local function one_field(brackets) return (brackets:gsub("[%s,;|]", "")) end
  local text = header.text:gsub("%b()", one_field):gsub("%b[]", one_field):gsub(" +([[(])", "%1")
  local fields = rows.split(text, pattern == "%s+" and text:find("\t") and "\t" or pattern)
  -- pandas leaves its running number without a title.
  if text:find("^[,;]") and not row.text:find("^[,;]") then table.insert(fields, 1, "") end
  return fields
end

local function bare(title) return (title:gsub("%b()", ""):gsub("%b[]", ""):lower():gsub("%s+$", "")) end

-- The column of each name, or false if it repeats. "X (mm)", "x_mm" and "x/mm" are all "x".
local function column_names(header, row)
  if not header then return {}, 0 end
  local fields, names = titles(header, row), {}
  for column, field in ipairs(fields) do
    local name = bare(field):match("^%a+") or field
    names[name] = names[name] == nil and column
  end
  return names, #fields, fields
end

-- A title in full, as "x2", goes before one that only starts so.
local function find(name, names, fields)
  if type(name) ~= "string" then return name end
  local found
  for column, field in ipairs(fields or {}) do
    if bare(field) == bare(name) then found = found == nil and column end
  end
  return found or names[bare(name)] or nil
end

local function is_polar(names) return (names.r or names.radius) and (names.theta or names.phi or names.angle) end

---The columns that the case or the header names, if the row has them. Those of r and z keep their order.
---@param header Row?
---@param row Row
---@param wanted Wanted?
---@return integer? x
---@return integer? y
---@return integer? z
function columns.named(header, row, wanted)
  local names, count, fields = column_names(header, row)
  local x, y, z = names.x, names.y, names.z or nil
  local along, radius = names.z or names.x, names.r or names.radius
  if not y and along and radius and not (names.x and names.z) and not is_polar(names) then
    x, y, z = math.min(along, radius), math.max(along, radius), nil
  end
  if wanted then x, y, z = find(wanted[1], names, fields), find(wanted[2], names, fields), nil end
  local by_title = not wanted or lists.any(wanted, function(name) return type(name) == "string" end)
  if not (x and y) or by_title and #row.fields > count or #row.fields < math.max(x, y, z or 0) then return nil end
  return x, y, z
end

---@param header Row?
---@param row Row
---@return integer count of the header's columns
function columns.width(header, row) return (select(2, column_names(header, row))) end

-- Whether a column holds first + step * (row - 1).
local function is_progression(points, column, step)
  local first = numbers.read(points[1].fields[column])
  return first and lists.all(points, function(row, index)
    local number = numbers.read(row.fields[column])
    return number and number.value == first.value + step * (index - 1)
  end)
end

local function refuse_wanted(header, row, wanted)
  for _, name in ipairs(wanted) do
    if type(name) ~= "string" and name > #row.fields then
      refuse(row.line, "there is no column %d: this row has %d", name, #row.fields)
    end
  end
  refuse(header and header.line or row.line, "no header names each of the columns %s and %s once; "
    .. "give their numbers, as in columns = { 2, 3 }", refusal.quote(tostring(wanted[1])),
    refusal.quote(tostring(wanted[2])))
end

---@param header Row?
---@param points Row[]
---@param wanted Wanted?
---@return integer[] columns of x and y
function columns.choose(header, points, wanted)
  local x, y, z = columns.named(header, points[1], wanted)
  if z and not is_progression(points, z, 0) then
    refuse(header.line, "the column z varies, and a wall lies in a plane; export x and y alone, or "
      .. 'choose two columns, as in columns = { "x", "z" }')
  end
  if x then return { x, y } end
  if wanted then refuse_wanted(header, points[1], wanted) end
  local names = column_names(header, points[1])
  if is_polar(names) then refuse(header.line, "the columns are polar coordinates; give x and y") end
  local count = #points[1].fields
  local first = count > 2 and is_progression(points, 1, 1) and 2 or 1
  if count == first + 1 or count == first + 2 and is_progression(points, count, 0) then
    return names.x and names.y and names.y < names.x and { first + 1, first } or { first, first + 1 }
  end
  refuse(points[1].line, "which of these %d columns are x and y? Name them in a header, or choose them, "
    .. "as in columns = { 2, 3 }; with decimal commas, separate the columns by semicolons", count)
end

local function declared_unit(section, column)
  local first, header = section.points[1], section.header
  local fields = header and titles(header, first) or {}
  -- A header may leave the running number without a title.
  local name = units.in_title(fields[column - math.max(0, #first.fields - #fields)] or "")
  if name then return { name = name, line = header.line } end
  for index = #section.above, 1, -1 do
    local row = section.above[index]
    name = units.in_row(row, column)
    if name then return { name = name, line = row.line } end
  end
end

---A unit that is given for one coordinate alone, as in "x, y [mm]", holds for both.
---@param section Section
---@param chosen integer[]
---@return table<1|2, Declared?>
function columns.units(section, chosen)
  local x, y = declared_unit(section, chosen[1]), declared_unit(section, chosen[2])
  return { x or y, y or x }
end

return columns
