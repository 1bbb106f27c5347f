-- SPDX-License-Identifier: GPL-3.0-or-later
-- The params of a case, and its drive. A param called omega or frequency is the drive itself.

local checks = require "language.checks"
local fault = require "fault"
local graph = require "algebra.graph"
local values = require "language.values"

---@class Parameter
---@field name string
---@field default number
---@field line integer
---@field node Node

---@class Parameters a list of Parameter, without omega, which every case has
---@field named table<string, Parameter>
local parameters = {}

local RADIANS = { omega = 1, frequency = 2 * math.pi }

---@return Parameters
function parameters.new() return setmetatable({ named = {} }, { __index = parameters }) end

local function check_name(name)
  if type(name) ~= "string" then
    fault.here('param needs a name and a default, as in param("eps", 0.1)')
  end
  if #name > 64 or not utf8.len(name) or not name:find("^[A-Za-z_\x80-\xFF][A-Za-z0-9_.\x80-\xFF-]*$") then
    fault.here("%s cannot name a param; start with a letter, and use up to 64 letters, digits, "
      .. "'_', '-' and '.'", fault.quote(name))
  end
end

---@param name any
---@param default any
---@return Node
function parameters:declare(name, default)
  check_name(name)
  default = values.number(default, ("the default of param '%s'"):format(name))
  local parameter = self.named[name]
  if not parameter then
    parameter = { name = name, default = default, line = fault.line(), node = graph.omega }
    if name ~= "omega" then
      parameter.node = graph.symbol("param" .. #self, graph.PARAMETER, name == "frequency")
      self[#self + 1] = parameter
    end
    self.named[name] = parameter
  elseif parameter.default ~= default then
    fault.here("param '%s' has the default %.15g here, but %.15g on line %d; keep one of them",
      name, default, parameter.default, parameter.line)
  end
  return parameter.node
end

---The value at the defaults of a constant, or of a multiple of the param omega or frequency.
---@param node Node
---@return number?
function parameters:drive_value(node)
  local factor = 1
  while node.op == "scale" and not node[1].complex or node.op == "divide" and node[2].re do
    if node.op == "scale" then
      factor, node = factor * node[1].re, node[2]
    else
      factor, node = factor / node[2].re, node[1]
    end
  end
  for name in pairs(RADIANS) do
    local parameter = self.named[name]
    if parameter and node == parameter.node then return factor * parameter.default end
  end
  return node.re and not node.complex and factor * node.re or nil
end

---@param name "omega"|"frequency" of the param
---@param key "omega"|"frequency" of the case
---@param node Node the value of that key
---@param line integer
---@return Node omega
function parameters:tied_drive(name, key, node, line)
  local parameter, value = self.named[name], self:drive_value(node)
  checks.range(graph.constant(parameter.default), checks.POSITIVE, name, parameter.line)
  local omega = RADIANS[name] * parameter.default
  if not value or math.abs(RADIANS[key] * value - omega) > 1e-14 * omega then
    fault.at(line, "%s differs from the param '%s' of line %d, which always is the drive; "
      .. "write %s = param(\"%s\", %.10g), or rename the param", key, name, parameter.line, name, name,
      parameter.default)
  end
  return graph.constant(omega)
end

---@class Drive
---@field default Node omega unless the command line sets it; depends on params alone
---@field checked Node the range check of the omega in force
---@field line integer 0 if the case has no frequency

---@param case Record
---@param driven boolean without a drive a case has only modes, and needs no frequency
---@return Drive
function parameters:drive(case, driven)
  if case:has("omega") and case:has("frequency") then
    fault.at(case:line("frequency"), "give omega or frequency, not both")
  elseif not case:has("omega") and not case:has("frequency") then
    if driven then fault.at(case.start, "the case needs 'omega' in rad/s or 'frequency' in Hz") end
    local checked = checks.range(graph.omega, checks.POSITIVE, "omega", case.start)
    return { default = graph.constant(1), checked = checked, line = 0 }
  end
  local key = case:has("omega") and "omega" or "frequency"
  local node, line, default = case:uniform(key), case:line(key), nil
  for _, name in ipairs { "frequency", "omega" } do
    if self.named[name] then default = self:tied_drive(name, key, node, line) end
  end
  if not default and node.depends & graph.OMEGA ~= 0 then
    fault.at(line, "%s cannot depend on omega, which it defines", key)
  end
  return {
    default = default or RADIANS[key] * case:quantity(key, checks.POSITIVE),
    checked = checks.range(graph.omega / RADIANS[key], checks.POSITIVE, key, line),
    line = line,
  }
end

return parameters
