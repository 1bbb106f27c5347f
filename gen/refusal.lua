-- SPDX-License-Identifier: GPL-3.0-or-later
-- Ends the reading of a file. `refusal.catch` turns that into a message with the file's name.

local refusal = {}

---@param line integer
---@param format string
---@param ... any
function refusal.at(line, format, ...) error({ line = line, message = format:format(...) }, 0) end

---Calls a reader with the further arguments.
---@generic T
---@param name string the file's
---@param read fun(...): T
---@param ... any
---@return T? result
---@return string? message "name:line: cause and fix"
function refusal.catch(name, read, ...)
  local ok, result = pcall(read, ...)
  if ok then return result end
  if type(result) ~= "table" or not result.line then error(result, 0) end
  return nil, ("%s:%d: %s"):format(name, result.line, result.message)
end

---@param text string
---@return string quoted, short, and without control characters
function refusal.quote(text)
  local cut = utf8.len(text) and utf8.offset(text, 41) or 41
  return '"' .. text:sub(1, cut - 1):gsub("%c", " ") .. (cut <= #text and '..."' or '"')
end

return refusal
