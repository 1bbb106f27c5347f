-- SPDX-License-Identifier: GPL-3.0-or-later
-- C literals. This is the only way in which a case's text reaches the generated file.

local literal = {}

local LONGEST_STRING = 4095 -- that C11 guarantees
local WIDTH = 96

---@param value number finite
---@return string double the shortest that reads back exactly
function literal.number(value)
  local text
  for digits = 15, 17 do
    text = string.format("%." .. digits .. "g", value)
    if tonumber(text) + 0.0 == value then break end
  end
  text = text:gsub(",", ".") -- whatever the locale
  return text:find("[.e]") and text or text .. ".0"
end

-- A question mark could start a trigraph.
local ESCAPES = { ["\n"] = "\\n", ['"'] = '\\"', ["\\"] = "\\\\", ["?"] = "\\?" }
local function escape(byte) return ESCAPES[byte] or string.format("\\%03o", byte:byte()) end

---@param text string
---@return string
function literal.string(text) return '"' .. text:gsub('[\0-\31"\\?\127-\255]', escape) .. '"' end

---@param items string[]
---@return string initialiser in braces, filled into lines if it is long
function literal.list(items)
  local flat = table.concat(items, ", ")
  if #flat <= WIDTH / 2 then return "{" .. flat .. "}" end
  local lines, line = {}, "   "
  for _, item in ipairs(items) do
    if #line + #item > WIDTH then lines[#lines + 1], line = line, "   " end
    line = line .. " " .. item .. ","
  end
  lines[#lines + 1] = line
  return "{\n" .. table.concat(lines, "\n") .. "\n}"
end

---@param rows number[][]
---@return string initialiser of a two-dimensional array
function literal.rows(rows)
  local items = {}
  for i, row in ipairs(rows) do
    local numbers = {}
    for j, number in ipairs(row) do numbers[j] = literal.number(number) end
    items[i] = "{" .. table.concat(numbers, ", ") .. "}"
  end
  return literal.list(items)
end

---@param text string of any length
---@return string initialiser of a char array, to follow "="
function literal.text(text)
  local pieces = {}
  if #text <= LONGEST_STRING then
    for line in text:gmatch("[^\n]*\n?") do pieces[#pieces + 1] = "\n    " .. literal.string(line) end
    return table.concat(pieces)
  end
  local characters = {}
  for code = 0, 255 do characters[code] = string.format("'\\%o'", code) end
  for i = 1, #text + 1 do pieces[i] = characters[text:byte(i) or 0] end
  return " " .. literal.list(pieces)
end

---@param prefix string
---@param name string one of the language's own, such as "time-domain"
---@return string enumerator
function literal.enumerator(prefix, name) return prefix .. name:upper():gsub("-", "_") end

return literal
