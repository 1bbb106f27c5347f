-- SPDX-License-Identifier: GPL-3.0-or-later
-- Lua's own order of keys changes from run to run, and generated code must not.

---@param set table
---@return string[] keys those that are strings
return function(set)
  local keys = {}
  for key in pairs(set) do keys[#keys + 1] = type(key) == "string" and key or nil end
  table.sort(keys)
  return keys
end
