-- SPDX-License-Identifier: GPL-3.0-or-later
-- Reads the keys of one table of a case, and knows the line of each.

local checks = require "language.checks"
local fault = require "fault"
local graph = require "algebra.graph"
local values = require "language.values"
local vector = require "algebra.vector"

---@class Record
---@field dimension? integer of the case's points and fields, once its domain is known; 2 before
local record = {}
local Record = { __index = record }

local LONGEST_NAME = 255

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
  local child = (entry and entry.place or is_list)
    and create(self.places, value, what or key, line, entry and entry.place)
    or record.open(self.places, value, what or key, line)
  child.dimension = self.dimension
  return child
end

---Refuses every other key.
---@param keys string[]
---@param listed? integer how many values it may have without keys
---@return Record
function record:allow(keys, listed)
  local allowed, unknown, unnamed = {}, {}, false
  for _, key in ipairs(keys) do allowed[key] = true end
  for key in next, self.value do
    if type(key) ~= "string" then
      unnamed = unnamed or not (math.type(key) == "integer" and key >= 1 and key <= (listed or 0))
    elseif not allowed[key] then
      unknown[#unknown + 1] = key
    end
  end
  table.sort(unknown)
  if unknown[1] then
    fault.at(self:line(unknown[1]), "unknown key %s in %s; %s", fault.quote(unknown[1]), self.what,
      keys[1] and fault.suggest(unknown[1], keys) or "it takes no keys")
  elseif unnamed and listed then
    fault.at(self.start, "%s has a value too many, or a gap; write decimals with a point", self.what)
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

local function check_symbols(self, key, field, on_wall)
  local depends = vector.depends(field)
  if depends & graph.CURVE ~= 0 then
    fault.at(self:line(key), "%s cannot depend on the t of a curve", key)
  elseif depends & graph.HEIGHT ~= 0 and self.dimension ~= 3 then
    fault.at(self:line(key), "%s depends on z, which exists only in a body of revolution", key)
  elseif field.dimension and field.dimension ~= self.dimension then
    fault.at(self:line(key), "%s has %d components, but %s", key, field.dimension, self.dimension == 3
      and "a body of revolution needs 3: write vec(fx, fy, fz)" or "a plane domain needs 2: write vec(fx, fy)")
  elseif depends & graph.NORMAL ~= 0 and not on_wall then
    fault.at(self:line(key), "%s cannot depend on normal, which exists only on a wall", key)
  end
  return field
end

---@param key string
---@param on_wall? boolean
---@return Node field which may vary from place to place
function record:scalar(key, on_wall)
  return check_symbols(self, key, values.scalar(self:get(key), key, self:line(key)), on_wall)
end

---@param key string
---@param on_wall? boolean
---@return Vector
function record:vector(key, on_wall)
  return check_symbols(self, key, values.vector(self:get(key), key, self:line(key)), on_wall)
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

---@return integer? count nil if the table has keys or gaps
function record:length() return length(self.value) end

---The name of a wall or a side, if the key is there.
---@param key string|integer
---@return string?
function record:name(key)
  local name = self.value[key]
  if name == nil then return nil end
  if type(name) == "string" and #name <= LONGEST_NAME and utf8.len(name) and name:find("^%S")
    and not name:find("%c") then
    return name
  end
  fault.at(self:line(key), 'a name must be text of at most %d bytes, such as "inlet", but this is %s', LONGEST_NAME,
    values.describe(name))
end

---@class Point
---@field x Node
---@field y Node
---@field z? Node
---@field line integer

---@param key string|integer
---@param name string
---@return Point
function record:point(key, name)
  local value = self:get(key)
  if not values.is_table(value) or length(value) ~= (self.dimension or 2) then
    fault.at(self:line(key), "%s must be %s", name, self.dimension == 3
      and "x, y and z in braces, such as { 0.5, 0, 1 }" or "two coordinates in braces, such as { 0.5, 0 }")
  end
  local pair = self:child(key, name)
  return {
    x = pair:quantity(1, checks.REAL, "x of " .. name),
    y = pair:quantity(2, checks.REAL, "y of " .. name),
    z = self.dimension == 3 and pair:quantity(3, checks.REAL, "z of " .. name) or nil,
    line = pair.start,
  }
end

---@return Point center the origin unless the table has that key
function record:center()
  return self:has("center") and self:point("center", "center") or { x = graph.zero, y = graph.zero }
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
