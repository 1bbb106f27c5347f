-- SPDX-License-Identifier: GPL-3.0-or-later
-- Reads coordinates, and how they were rounded.

local refusal = require "refusal"
local units = require "outline.units"

---@class Number
---@field value number
---@field mark string its decimal mark, or ""
---@field place integer the power of ten of its last digit
---@field digits integer significant ones
---@field grouped boolean whether the mark could be a thousands separator
---@field unit? string as in 30mm
---@field line? integer
---@field field? string

local numbers = {}

local refuse, quote = refusal.at, refusal.quote

local function read_plain(field)
  local mantissa, exponent = field:match("^(.-)[eEdD]([+-]?%d+)$")
  local sign, whole, mark, fraction = (mantissa or field):match("^([+-]?)(%d*)([.,]?)(%d*)$")
  if not sign or whole == "" and (mark == "," or fraction == "") then return nil end
  -- Without a decimal mark, so that the locale has no say.
  local place = (tonumber(exponent) or 0) - #fraction
  if math.abs(place) > 400 then return nil end
  local value = tonumber(("%s%s%se%d"):format(sign, whole, fraction, place))
  if math.abs(value) > 1e100 then return nil end
  local grouped = not exponent and #fraction == 3 and whole:find("^[1-9]%d?%d?$") ~= nil
  local digits = #(whole .. fraction):match("^0*(.*)")
  return { value = value, mark = mark, place = place, digits = digits, grouped = grouped }
end

---@param field string?
---@return Number?
function numbers.read(field)
  if not field then return nil end
  local number = read_plain(field)
  if number then return number end
  local digits, unit = field:match("^(.*[%d.]) ?([%a\128-\255]+)$")
  number = unit and units.metres(unit) and read_plain(digits) or nil
  if number then number.unit = unit end
  return number
end

-- 950 beside 1,050 suggests a thousands separator, unless some number cannot hold one.
local function check_thousands(list)
  local grouped, hundreds
  for _, number in ipairs(list) do
    if number.mark ~= "" and not number.grouped then return end
    grouped = grouped or number.grouped and number
    hundreds = hundreds or number.mark == "" and number.digits == 3
  end
  if grouped and hundreds then
    refuse(grouped.line, "%s may have a decimal mark or a thousands separator; export without "
      .. "thousands separators, or with four decimals", quote(grouped.field))
  end
end

---@param rows Row[]
---@param columns integer[]
---@return Number[] list row by row
function numbers.read_all(rows, columns)
  local list, marked = {}, nil
  for _, row in ipairs(rows) do
    for _, column in ipairs(columns) do
      local field = row.fields[column]
      local number = numbers.read(field)
      if not number then
        refuse(row.line, "%s is not a coordinate; write a plain number, such as -1.25 or 3e-4",
          quote(field))
      end
      number.line, number.field = row.line, field
      if number.mark ~= "" then
        marked = marked or number
        if number.mark ~= marked.mark then
          refuse(row.line, "%s and %s on line %d have different decimal marks; use one, and no "
            .. "thousands separator", quote(field), quote(marked.field), marked.line)
        end
      end
      list[#list + 1] = number
    end
  end
  check_thousands(list)
  return list
end

---Exporters drop trailing zeros, so 0.5 is as exact as its neighbours. A file keeps a number
---either of decimals or of significant digits, and the coarser of the two readings covers both.
---@param list Number[]
---@return fun(number: Number): number rounding one unit in the last place that was kept
function numbers.rounding_rule(list)
  local places, digits = {}, 0 -- the finest place, for each unit
  for _, number in ipairs(list) do
    local unit = number.unit or ""
    places[unit], digits = math.min(places[unit] or math.huge, number.place), math.max(digits, number.digits)
  end
  return function(number)
    local place = places[number.unit or ""]
    local by_digits = number.digits > 0 and number.place + number.digits - digits or place
    return tonumber(("1e%d"):format(math.min(math.max(place, by_digits), 100)))
  end
end

return numbers
