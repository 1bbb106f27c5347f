-- SPDX-License-Identifier: GPL-3.0-or-later
-- Ends the reading of a file. `outline.parse` turns that into a message with the file's name.

local refusal = {}

---@param line integer
---@param format string
---@param ... any
function refusal.at(line, format, ...) error({ line = line, message = format:format(...) }, 0) end

---@param text string
---@return string quoted, short, and without control characters
function refusal.quote(text)
  local cut = utf8.len(text) and utf8.offset(text, 41) or 41
  return '"' .. text:sub(1, cut - 1):gsub("%c", " ") .. (cut <= #text and '..."' or '"')
end

return refusal
