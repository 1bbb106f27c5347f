-- SPDX-License-Identifier: GPL-3.0-or-later
-- Reads the keys of one table of a case, and knows the line of each.

local checks = require "language.checks"
local fault = require "fault"
local graph = require "algebra.graph"
local values = require "language.values"

---@class Record
local record = {}
local Record = { __index = record }

local function create(places, value, what, line, place)
  if not values.is_table(value) then
    fault.at(line, "%s must be a table in braces, but is %s", what, values.describe(value))
  end
  return setmetatable({ places = places, value = value, what = what, start = line, place = place }, Record)
end

---@param places Places
---@param value any
---@param what string what messages call the table
---@param line integer
---@return Record
function record.open(places, value, what, line)
  return create(places, value, what, line, values.is_table(value) and places:find(value, line) or nil)
end

---@param key string|integer
---@return integer
function record:line(key) return self:has(key) and self.places:line(self.place, key) or self.start end

---@param key string|integer
---@return boolean
function record:has(key) return self.value[key] ~= nil end

---@param key string|integer
---@return any
function record:get(key)
  local value = self.value[key]
  if value == nil then fault.at(self.start, "%s needs '%s'", self.what, key) end
  return value
end

---@param key string|integer
---@param what? string
---@return Record
function record:child(key, what)
  local entry, value, line = self.place and self.place.entries[key], self:get(key), self:line(key)
  -- Lists look too much alike to be found by their keys.
  local is_list = values.is_table(value) and rawget(value, 1) ~= nil
  if entry and entry.place or is_list then
    return create(self.places, value, what or key, line, entry and entry.place)
  end
  return record.open(self.places, value, what or key, line)
end

---Refuses every other key.
---@param keys string[]
---@return Record
function record:allow(keys)
  local allowed, unknown, unnamed = {}, {}, false
  for _, key in ipairs(keys) do allowed[key] = true end
  for key in next, self.value do
    if type(key) ~= "string" then
      unnamed = true
    elseif not allowed[key] then
      unknown[#unknown + 1] = key
    end
  end
  table.sort(unknown)
  if unknown[1] then
    fault.at(self:line(unknown[1]), "unknown key %s in %s; %s", fault.quote(unknown[1]), self.what,
      fault.suggest(unknown[1], keys))
  elseif unnamed then
    fault.at(self:line(1), "a value in %s has no name; write %s = ..., and decimals with a point",
      self.what, keys[1])
  end
  return self
end

---@param key string|integer
---@param name? string
---@return Node uniform
function record:uniform(key, name)
  local node = values.scalar(self:get(key), name or key, self:line(key))
  if not graph.is_uniform(node) then
    fault.at(self:line(key), "%s may depend on params, but not on x, y, r, theta or t", name or key)
  end
  return node
end

---A physical quantity: real, finite and in range.
---@param key string|integer
---@param range Range
---@param name? string
---@return Node
function record:quantity(key, range, name)
  return checks.range(self:uniform(key, name), range, name or key, self:line(key))
end

---@return Node inner
---@return Node outer
function record:radii()
  local inner, outer = self:quantity("inner", checks.POSITIVE), self:quantity("outer", checks.POSITIVE)
  return checks.radii(inner, outer, self:line("inner")), outer
end

---@param key string
---@return Node field which may vary from place to place
function record:scalar(key)
  local node = values.scalar(self:get(key), key, self:line(key))
  if node.depends & graph.CURVE ~= 0 then fault.at(self:line(key), "%s cannot depend on the t of a curve", key) end
  return node
end

---@param key string
---@return Vector
function record:vector(key)
  local v = values.vector(self:get(key), key, self:line(key))
  if (v.x.depends | v.y.depends) & graph.CURVE ~= 0 then
    fault.at(self:line(key), "%s cannot depend on the t of a curve", key)
  end
  return v
end

---@param key string
---@param least integer
---@param most integer
---@param default? integer without one the key is required
---@return integer
function record:integer(key, least, most, default)
  if default and not self:has(key) then return default end
  return values.integer(self:get(key), least, most, key, self:line(key))
end

---@param key string
---@param default boolean
---@return boolean
function record:boolean(key, default)
  local value = self.value[key]
  if value == nil then return default end
  if type(value) == "boolean" then return value end
  fault.at(self:line(key), "%s must be true or false, but is %s", key, values.describe(value))
end

---@param key string
---@param choices string[] the first is the default
---@return string
function record:choice(key, choices)
  local value = self.value[key]
  if value == nil then return choices[1] end
  if type(value) ~= "string" then
    fault.at(self:line(key), '%s must be a name in quotes, such as "%s", but is %s', key, choices[1],
      values.describe(value))
  end
  for _, choice in ipairs(choices) do
    if value == choice then return choice end
  end
  fault.at(self:line(key), "unknown %s %s; %s", key, fault.quote(value), fault.suggest(value, choices))
end

-- The length of a list, or nil if it has names or gaps.
local function length(list)
  local count = 0
  for _ in next, list do count = count + 1 end
  for i = 1, count do
    if rawget(list, i) == nil then return nil end
  end
  return count
end

---@class Point
---@field x Node
---@field y Node
---@field line integer

---@param key string|integer
---@param name string
---@return Point
function record:point(key, name)
  local value = self:get(key)
  if not values.is_table(value) or length(value) ~= 2 then
    fault.at(self:line(key), "%s must be two coordinates in braces, such as { 0.5, 0 }", name)
  end
  local pair = self:child(key, name)
  return {
    x = pair:quantity(1, checks.REAL, "x of " .. name),
    y = pair:quantity(2, checks.REAL, "y of " .. name),
    line = pair.start,
  }
end

---@param key string
---@param noun string
---@return Point[]
function record:points(key, noun)
  local list, points = self:child(key), {}
  local count = length(list.value)
  if not count or count > 0 and not values.is_table(list.value[1]) then
    fault.at(list.start, "%s must be a list of points without gaps, such as { { 0.5, 0 }, { 0, 1 } }", key)
  end
  for i = 1, count do points[i] = list:point(i, noun .. " " .. i) end
  return points
end

return record
