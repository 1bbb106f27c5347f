-- SPDX-License-Identifier: GPL-3.0-or-later
-- Units of length, and which of them apply to a file's numbers.

local refusal = require "refusal"

local units = {}

local METRES = {}
for metres, names in pairs {
  [1] = "m metre metres meter meters",
  [1e-2] = "cm centimetre centimetres centimeter centimeters",
  [1e-3] = "mm millimetre millimetres millimeter millimeters",
  [1e-6] = "um \u{B5}m \u{3BC}m micron microns micrometre micrometres micrometer micrometers",
  [1e-9] = "nm nanometre nanometres nanometer nanometers",
  [0.0254] = "in inch inches",
  [0.0000254] = "mil mils thou",
  [0.3048] = "ft foot feet",
} do
  for name in names:gmatch("%S+") do METRES[name] = metres end
end

---@param name string
---@return number? metres
function units.metres(name) return METRES[name:lower()] end

---The unit in a column's title, as in "x [mm]", "X (mm)", "x_mm", "x/mm" or "x in mm".
---@param title string
---@return string?
function units.in_title(title)
  local name = title:match("[[(]%s*([^][()%s]+)%s*[])]") or title:match("[%s_/]([%a\128-\255]+)$")
  return name and units.metres(name) and name or nil
end

---The unit that a row above the points gives to all: "mm;mm", "Length unit: mm", "wall [mm]".
---@param row Row
---@param column integer
---@return string?
function units.in_row(row, column)
  local field = (row.fields[column] or ""):gsub("^[[(](.*)[])]$", "%1")
  local first = row.fields[1]:gsub("^[[(](.*)[])]$", "%1")
  if units.metres(field) and (units.metres(first) or first == "-") then return field end
  local lower = row.text:lower()
  local name = lower:match("units?[%s:=,;]+([%a\128-\255]+)[%s.]*$") or lower:match("%sin ([%a\128-\255]+)[%s.]*$")
    or lower:match("[[(]%s*([^][()%s]+)%s*[])]$")
  return name and units.metres(name) and name or nil
end

---@class Declared the unit that the rows above the points give a coordinate
---@field name string
---@field line integer

local function first_with_unit(list)
  for _, number in ipairs(list) do
    if number.unit then return number end
  end
end

-- Units on the numbers themselves are converted unless the case says otherwise.
local function own_factors(marked, declared, options)
  if options.scale and options.units == nil then
    refusal.at(marked.line, "%s has a unit, which is converted to metres. Leave out scale; or add units = "
      .. "true to scale the metres, or units = false to scale the bare numbers", refusal.quote(marked.field))
  end
  return function(number, axis)
    local unit = number.unit or options.units and declared[axis] and declared[axis].name
    if not unit and number.value ~= 0 then
      refusal.at(number.line, "%s has no unit, but %s on line %d has one; give every coordinate its unit",
        refusal.quote(number.field), refusal.quote(marked.field), marked.line)
    end
    local metres = units.metres(unit or marked.unit)
    if options.units ~= false then return metres end
    if metres ~= units.metres(marked.unit) then
      refusal.at(number.line, "%s and %s on line %d have different units; leave out units = false",
        refusal.quote(number.field), refusal.quote(marked.field), marked.line)
    end
    return 1
  end
end

---@param list Number[]
---@param declared table<1|2, Declared?> for x and y
---@param options OutlineOptions
---@return fun(number: Number, axis: 1|2): number factor to the case's unit, but for `scale`
---@return string? unconverted a header's unit that the case may have overlooked
function units.factors(list, declared, options)
  local marked = first_with_unit(list)
  if marked then return own_factors(marked, declared, options) end
  if options.units then
    if not declared[1] then
      refusal.at(list[1].line, "units = true needs a unit of length above the points, as in x [mm], y [mm]; "
        .. "add one, or use scale")
    end
    return function(_, axis) return units.metres(declared[axis].name) end
  end
  local unconverted
  for _, unit in ipairs(options.units == nil and declared or {}) do
    if math.abs((options.scale or 1) / units.metres(unit.name) - 1) > 1e-9 then unconverted = unit.name end
  end
  return function() return 1 end, unconverted
end

return units
