-- SPDX-License-Identifier: GPL-3.0-or-later
-- Questions about all the items of a list.

local lists = {}

---@generic T
---@param list T[]
---@param holds fun(item: T, index: integer): any
---@return boolean
function lists.all(list, holds)
  for index, item in ipairs(list) do
    if not holds(item, index) then return false end
  end
  return true
end

---@generic T
---@param list T[]
---@param holds fun(item: T): any
---@return boolean
function lists.any(list, holds)
  return not lists.all(list, function(item) return not holds(item) end)
end

return lists
