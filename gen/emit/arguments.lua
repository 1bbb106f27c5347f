-- SPDX-License-Identifier: GPL-3.0-or-later
-- What the parameters of a pointwise formula stand for. The name of a parameter decides its kind:
-- `curl_f` is an axial vector wherever it appears.

local graph = require "algebra.graph"
local quantities = require "algebra.quantities"

local arguments = {}

local KINDS = {}
for kind, names in pairs {
  scalar = "pressure impedance tension surface_density p div of_div theta beta_along entropy condensed heat",
  scalar_around = "beta_around",
  real = "curvature_along",
  real_around = "curvature_around",
  vector = "f force slip_force curl2_f grad_p v w dw wall_velocity along grad_entropy strain1 strain2 grad_theta",
  vector_around = "around strain3",
  axial = "curl of_curl curl_f curl3_f curl_force curl_w",
} do
  for name in names:gmatch("%S+") do KINDS[name] = kind end
end

local STRUCTURES = { far = "rayl_far_field", depths = "rayl_layer_depths" }
local C_TYPES = {
  scalar = "const double complex *", real = "const double *", vector = "rayl_vector_field ",
  axial = "rayl_vector_field ",
}

local function symbol(name, depends, source, complex)
  local node = graph.node { op = "symbol", tag = name, depends = depends, complex = complex }
  node.source = source
  return node
end

-- An array that may be NULL.
local function at_point(array, complex)
  return symbol(array:gsub("%W+", "_"):gsub("_$", "") .. "_i", graph.FLOW, ("%s ? %s[i] : 0"):format(array, array),
    complex)
end

-- What is `around` the axis vanishes in the plane.
local function field(path, name, dimension)
  local kind, around = (KINDS[name] or error("no kind is known for " .. name)):match("^(%a+)(.*)$")
  local absent = around ~= "" and dimension == 2
  if kind == "scalar" or kind == "real" then return absent and graph.zero or at_point(path, kind == "scalar") end
  return quantities.vector(dimension, kind == "axial", function(i)
    return absent and graph.zero or at_point(("%s.c[%d]"):format(path, i - 1), true)
  end)
end

---@param pointer string C
---@return table<string, Node> fluid with `conducts`, which is 1 if it has thermal losses and else 0
function arguments.fluid(pointer)
  local fluid = quantities.members(pointer)
  fluid.conducts = symbol("conducts", graph.PARAMETER, pointer .. "->gamma != 1")
  fluid.prandtl.nonnegative = true
  return fluid
end

---@param source string C
---@return Node[] order entry n is 1 from order n on, and else 0
function arguments.order(source)
  return {
    symbol("first_order", graph.PARAMETER, source .. " >= 1"),
    symbol("second_order", graph.PARAMETER, source .. " >= 2"),
  }
end

---@param name string
---@param source string C
---@return Node
function arguments.complex_constant(name, source) return symbol(name, graph.PARAMETER, source, true) end

---@param dimension integer
---@return table medium a rayl_medium
function arguments.medium(dimension)
  local medium = {
    dimension = dimension, fluid = arguments.fluid("medium->fluid"), order = arguments.order("medium->order"),
  }
  for _, name in ipairs { "omega", "a", "a_viscous", "ell", "ell_thermal" } do
    medium[name] = arguments.complex_constant("medium_" .. name, "medium->" .. name)
  end
  return medium
end

---@param name string
---@param dimension integer
---@return Node|Vector3|table value
---@return string declaration in C
function arguments.of(name, dimension)
  if STRUCTURES[name] then
    local members = { __index = function(_, member) return field(name .. "." .. member, member, dimension) end }
    return setmetatable({}, members), STRUCTURES[name] .. " " .. name
  end
  return field(name, name, dimension), C_TYPES[KINDS[name]:match("^%a+")] .. name
end

return arguments
