-- SPDX-License-Identifier: GPL-3.0-or-later
-- What a case holds in place of the generator's objects: empty tables with locked metatables, so
-- that it can combine expressions but never reach into one.

local fault = require "fault"
local graph = require "algebra.graph"
local vector = require "algebra.vector"

local values = {}

values.UNKNOWN_YET = "an expression of params or coordinates has no value until the solver runs"

local content = setmetatable({}, { __mode = "k" })
local kinds = {}

---@param name string what messages call it
---@return table metatable
local function kind(name)
  kinds[name] = kinds[name] or {
    __name = name,
    __metatable = name,
    __tostring = function() return name end,
    __newindex = function() fault.here("this %s cannot be changed; make a new one", name) end,
    __index = function() fault.here("this %s has no fields", name) end,
  }
  return kinds[name]
end

---@param name string
---@param object table
---@return table handle
function values.seal(name, object)
  local handle = setmetatable({}, kind(name))
  content[handle] = object
  return handle
end

---@param name string
---@param value any
---@return table? object
function values.unseal(name, value) return getmetatable(value) == name and content[value] or nil end

---A real constant becomes a plain number, which the case can compare and count with.
---@param object Node|Vector
---@return table|number
function values.wrap(object)
  if object.re and not object.complex then return object.re end
  object.handle = object.handle or values.seal(vector.is(object) and "vec" or "expression", object)
  return object.handle
end

---@param value any
---@return string description for a message
function values.describe(value)
  if content[value] then
    return (getmetatable(value) == "expression" and "an " or "a ") .. getmetatable(value)
  end
  if type(value) == "string" then return "the text " .. fault.quote(value) end
  if value ~= value then return "not a number" end
  if type(value) == "number" then return ("%.10g"):format(value) end
  if value == nil or type(value) == "boolean" then return tostring(value) end
  return "a " .. type(value)
end

---@param value any
---@param what string
---@param line? integer
---@return Node
function values.scalar(value, what, line)
  local node = values.unseal("expression", value)
  if node then return node end
  if type(value) == "number" and value - value == 0 then return graph.constant(value) end
  line = line or fault.line()
  if value ~= value then
    fault.at(line, "%s is not a number; look for 0/0, or a root of a negative plain number "
      .. "taken with ^ or math.sqrt in place of sqrt", what)
  elseif type(value) == "number" then
    fault.at(line, "%s is infinite; look for an overflow or a division by zero", what)
  end
  fault.at(line, "%s must be a number or a scalar expression, but is %s", what, values.describe(value))
end

---@param value any
---@param what string
---@param line? integer
---@return Vector
function values.vector(value, what, line)
  return values.unseal("vec", value) or fault.at(line or fault.line(),
    "%s must be a vector, such as vec(fx, fy) or grad(f), but is %s", what, values.describe(value))
end

---@param value any
---@param what string
---@return Node|Vector
function values.field(value, what) return values.unseal("vec", value) or values.scalar(value, what) end

---@param value any
---@param what string
---@param line? integer
---@return number
function values.number(value, what, line)
  if type(value) == "number" then return values.scalar(value, what, line).re end
  local reason = values.unseal("expression", value) and ": " .. values.UNKNOWN_YET or ""
  fault.at(line or fault.line(), "%s must be a plain number, but is %s%s", what,
    values.describe(value), reason)
end

---@param value any
---@param least integer
---@param most integer
---@param what string
---@param line? integer
---@return integer
function values.integer(value, least, most, what, line)
  local integer = math.tointeger(values.number(value, what, line))
  if integer and integer >= least and integer <= most then return integer end
  fault.at(line or fault.line(), "%s is %.10g, but must be an integer from %d to %d", what, value,
    least, most)
end

---@param a Vector
---@param b Vector
---@param operation string
---@return Vector a
---@return Vector b
function values.alike(a, b, operation)
  if not (a.dimension and b.dimension) or a.dimension == b.dimension then return a, b end
  fault.here("%s cannot join a vec of 2 components and one of 3; give both the same number", operation)
end

local function operands(sign, a, b)
  a, b = values.field(a, "the left side of " .. sign), values.field(b, "the right side of " .. sign)
  return a, b, vector.is(a), vector.is(b)
end

-- A plain 0 may start a sum of vectors.
local function summands(sign, left, right)
  local a, b, a_is_vector, b_is_vector = operands(sign, left, right)
  if a_is_vector and b_is_vector then return values.alike(a, b, sign) end
  if a_is_vector == b_is_vector then return a, b end
  if a == graph.zero then return vector.new(0, 0, 0), b end
  if b == graph.zero then return a, vector.new(0, 0, 0) end
  fault.here("a vec and a scalar cannot be joined by %s; write the scalar as vec(fx, fy)", sign)
end

local operators = {}

function operators.__unm(a) return values.wrap(-content[a]) end

function operators.__add(left, right)
  local a, b = summands("+", left, right)
  return values.wrap(a + b)
end

function operators.__sub(left, right)
  local a, b = summands("-", left, right)
  return values.wrap(a - b)
end

function operators.__mul(left, right)
  local a, b, a_is_vector, b_is_vector = operands("*", left, right)
  if a_is_vector and b_is_vector then fault.here("two vecs cannot be multiplied; use dot(a, b)") end
  return values.wrap(a * b)
end

function operators.__div(left, right)
  local a, b, _, b_is_vector = operands("/", left, right)
  if b_is_vector then fault.here("cannot divide by a vec") end
  return values.wrap(a / b)
end

function operators.__pow(a, b)
  return values.wrap(values.scalar(a, "the base of ^") ^ values.scalar(b, "the exponent of ^"))
end

local function refuse(what)
  return function() fault.here("%s needs plain numbers: %s", what, values.UNKNOWN_YET) end
end
operators.__lt = refuse("a comparison")
operators.__le, operators.__eq = operators.__lt, operators.__lt
operators.__mod, operators.__idiv = refuse("%"), refuse("//")
operators.__concat, operators.__len = refuse(".."), refuse("#")

function operators.__call() fault.here("an expression is not a function; is a * missing?") end

for name, operator in pairs(operators) do
  kind("expression")[name], kind("vec")[name] = operator, operator
end

local COMPONENTS = { "x", "y", "z", x = "x", y = "y", z = "z" }
kind("vec").__index = function(handle, key)
  local planar = content[handle].dimension == 2
  if not COMPONENTS[key] or planar and COMPONENTS[key] == "z" then
    fault.here("a vec has only the components %s", planar and "x and y, or [1] and [2]" or "x, y and z, or [1] to [3]")
  end
  return values.wrap(content[handle][COMPONENTS[key]])
end

---@param value any
---@return boolean plain a table that the case made itself
function values.is_table(value) return type(value) == "table" and not content[value] end

return values
