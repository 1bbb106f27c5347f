-- SPDX-License-Identifier: GPL-3.0-or-later
-- The keys of a case that say how to solve it. Zero leaves a number to the solver.

local fault = require "fault"
local values = require "language.values"

local settings = {}

local MODELS = { "pressure", "velocity", "linear", "second-order", "harmonic-balance", "time-domain", "auto" }
local FIELDS = { "p1", "v1", "p0", "v0", "p2", "v2", "lagrangian" } -- as rayl_field has them
local MOST = 1000000000 -- fits an int; the solver has the limits that matter

local function relative_error(case, key)
  if not case:has(key) then return 0 end
  local line = case:line(key)
  local value = values.number(case:get(key), key, line)
  if value > 0 and value < 1 then return value end
  fault.at(line, "%s is %.10g, but must be between 0 and 1", key, value)
end

-- A set, with a bit for each field.
local function fields(case)
  if not case:has("fields") then return 0 end
  local list, line, set = case:get("fields"), case:line("fields"), 0
  local function refuse() fault.at(line, 'fields must be a list of names, such as { "p1", "v0" }') end
  if not values.is_table(list) or next(list) == nil then refuse() end
  for key, name in next, list do
    if math.type(key) ~= "integer" or type(name) ~= "string" then refuse() end
    local bit = 0
    for i, known in ipairs(FIELDS) do
      if name == known then bit = 1 << i - 1 end
    end
    if bit == 0 then fault.at(line, "unknown field %s; %s", fault.quote(name), fault.suggest(name, FIELDS)) end
    set = set | bit
  end
  return set
end

local function resolution(case)
  if not case:has("resolution") then return { degree = 0, modes = 0 } end
  local keys = case:child("resolution"):allow { "degree", "modes" }
  return { degree = keys:integer("degree", 4, 1024, 0), modes = keys:integer("modes", 1, 1000000, 0) }
end

local function time(case)
  if not case:has("time") then return { scheme = "imex", steps = 0, periods = 0, start = "linear" } end
  local keys = case:child("time"):allow { "scheme", "steps", "periods", "start" }
  return {
    scheme = keys:choice("scheme", { "imex", "crank-nicolson" }),
    steps = keys:integer("steps", 4, 10000000, 0),
    periods = keys:integer("periods", 1, MOST, 0),
    start = keys:choice("start", { "linear", "rest" }),
  }
end

---@param case Record
---@return table settings as rayl_settings has them
function settings.read(case)
  return {
    model = case:choice("model", MODELS),
    order = case:integer("order", 0, 2, 2),
    published = case:boolean("published", false),
    tolerance = relative_error(case, "tolerance"),
    accuracy = relative_error(case, "accuracy"),
    fields = fields(case),
    harmonics = case:integer("harmonics", 1, 100000, 0),
    resolution = resolution(case),
    time = time(case),
  }
end

return settings
