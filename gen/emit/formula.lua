-- SPDX-License-Identifier: GPL-3.0-or-later
-- One node as a C expression, given the text of its operands.

local graph = require "algebra.graph"
local literal = require "emit.literal"

---@class Formula
---@field text string
---@field level integer how tightly it binds

local formula = {}

local SUM, PRODUCT, ATOM = 1, 2, 3

---@param text string
---@return Formula
function formula.atom(text) return { text = text, level = ATOM } end

local function is_negated(a) return a.text:byte() == 45 end

local function left(a, level) return a.level < level and "(" .. a.text .. ")" or a.text end
local function right(a, level)
  return (a.level <= level or is_negated(a)) and "(" .. a.text .. ")" or a.text
end

local function call(name, ...)
  local arguments = {}
  for i, argument in ipairs { ... } do arguments[i] = argument.text or argument end
  return formula.atom(name .. "(" .. table.concat(arguments, ", ") .. ")")
end

local function product(text) return { text = text, level = PRODUCT } end

local printers = {}

function printers.constant(node)
  if node.complex then return call("rayl_complex", literal.number(node.re), literal.number(node.im)) end
  return formula.atom(literal.number(node.re))
end

function printers.add(_, a, b)
  if a.level > SUM and (b.level == SUM or is_negated(a)) then a, b = b, a end
  if b.level > SUM and is_negated(b) then return { text = a.text .. " - " .. b.text:sub(2), level = SUM } end
  return { text = a.text .. " + " .. right(b, SUM), level = SUM }
end

function printers.multiply(_, a, b)
  if b.level == PRODUCT and a.level ~= PRODUCT then a, b = b, a end
  return product(left(a, PRODUCT) .. " * " .. right(b, PRODUCT))
end

function printers.scale(node, a, b)
  return product((node[1].re == -1 and not node[1].complex and "-" or a.text .. " * ") .. right(b, SUM))
end

function printers.divide(node, a, b)
  if node[2].complex then return call("rayl_divide", a, b) end
  return product(left(a, PRODUCT) .. " / " .. right(b, PRODUCT))
end

function printers.integer_power(node, a)
  if node.complex then return call("rayl_complex_integer_power", a, tostring(node.tag)) end
  return node.tag == 2 and call("rayl_square", a) or call("rayl_integer_power", a, tostring(node.tag))
end

function printers.power(node, factor, base, exponent)
  if node[1] == graph.one and not node.complex then return call("pow", base, exponent) end
  return call(node.complex and "rayl_complex_scaled_power" or "rayl_scaled_power", factor, base, exponent)
end

function printers.wavenumber(node, inner, outer)
  return call("rayl_annulus_wavenumber", inner, outer, ("%d"):format(node[3].re), ("%d"):format(node[4].re))
end

-- The checks themselves are statements of `bind`.
function printers.in_range(node, a) return node[1].complex and call("rayl_real_or_nan", a) or a end
function printers.inner_radius(_, inner) return inner end

-- The C function for a real result, and for a complex one.
local FUNCTIONS = {
  sin = { "sin", "csin" }, cos = { "cos", "ccos" }, tan = { "tan", "ctan" },
  sinh = { "sinh", "csinh" }, cosh = { "cosh", "ccosh" }, tanh = { "tanh", "ctanh" },
  exp = { "exp", "cexp" }, log = { "log", "rayl_log" }, sqrt = { "sqrt", "rayl_sqrt" },
  real = { "creal" }, imag = { "cimag" }, assume_real = { "rayl_real_or_nan" },
  conj = { nil, "conj" }, phase = { nil, "rayl_phase" }, exp_remainder = { "rayl_exp_remainder" },
}

---@param node Node
---@param ... Formula its operands
---@return Formula
function formula.of(node, ...)
  local names = FUNCTIONS[node.op]
  if names then return call(names[node.complex and 2 or 1], ...) end
  return printers[node.op](node, ...)
end

return formula
