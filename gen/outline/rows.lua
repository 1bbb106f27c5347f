-- SPDX-License-Identifier: GPL-3.0-or-later
-- Cuts a text into rows, and each row into fields.

local refusal = require "refusal"
local units = require "outline.units"

---@class Row
---@field line integer
---@field text string without comment marks
---@field comment boolean
---@field separator string its name, for messages
---@field pattern string which matches the separator
---@field fields string[]

local rows = {}

local LONGEST_ROW = 4096

local function trim(text) return text:match("^%s*(.*%S)") or "" end

-- The space in "30 mm 20 mm" separates nothing. Among spaces alone, a single such word may be a note.
local function attach_units(row)
  local attached = 0
  local joined = row:gsub("(%d) +([%a\128-\255]+)", function(digit, word)
    if not units.metres(word) then return nil end
    attached = attached + 1
    return digit .. word
  end)
  return (attached >= 2 or row:find("[,;|]")) and joined or row
end

-- Drops a trailing comment, typographic spaces and minus signs, and the brackets of "(x, y),".
local function clean(row)
  row = trim((row:gsub("\u{A0}", " "):gsub("\u{202F}", " "):gsub("\u{2212}", "-"):gsub("\26$", "")))
  row = attach_units((row:gsub("%s#.*", "")))
  return trim(row:match("^[({[]([^][(){}]*)[]})],?$") or row)
end

-- A comma between digits is a decimal mark wherever the row has another separator.
local function separator_of(row)
  local bare = row:gsub('"[^"]*"', "0")
  if bare:find(";") then return "semicolons", ";" end
  if bare:find("|") then return "bars", "|" end
  if bare:find(",%s") or bare:find("%s,") then
    return "commas", bare:find("%d,%d") and not bare:find("%.") and "%f[%s,]%s*,%s" or ","
  end
  if bare:find("%s") then return "spaces or tabs", "%s+" end
  return "commas", ","
end

---The fields of a row without their quotes, and without the empty ones at either end.
---@param row string
---@param pattern string
---@return string[]
function rows.split(row, pattern)
  local masked = row:gsub('"[^"]*"', function(quoted) return ("0"):rep(#quoted) end)
  local fields, from = {}, 1
  repeat
    local first, last = masked:find(pattern, from)
    local field = trim(row:sub(from, first and first - 1))
    field = trim(field:match('^"(.*)"$') or field:match("^'(.*)'$") or field)
    if field ~= "" or #fields > 0 then fields[#fields + 1] = field end
    from = last and last + 1
  until not from
  while fields[#fields] == "" do fields[#fields] = nil end
  return fields
end

local function read_row(text, line)
  if #text > LONGEST_ROW then refusal.at(line, "this row is too long; write one point a row") end
  if text:find("^%s*```") then return nil end -- the fence of a table pasted from Markdown
  -- A comment may name the columns. A spreadsheet's #N/A or #DIV/0! is no comment.
  local is_error = text:find("^%s*#N/A") or text:find("^%s*#%u+/?0?[!?]")
  local comment = not is_error and text:match("^%s*[#%%!]+(.*)") or nil
  local row = { line = line, text = clean(comment or text), comment = comment ~= nil }
  row.separator, row.pattern = separator_of(row.text)
  row.fields = rows.split(row.text, row.pattern)
  return #row.fields > 0 and row or nil
end

---@param text string
---@return fun(): Row? next_row which passes over empty ones
function rows.each(text)
  local next_text, line = text:gmatch("[^\n]*"), 0
  return function()
    for row_text in next_text do
      line = line + 1
      local row = read_row(row_text, line)
      if row then return row end
    end
  end
end

return rows
