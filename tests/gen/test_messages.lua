-- SPDX-License-Identifier: GPL-3.0-or-later
-- The line and the wording of the messages for common mistakes.

local cases = require "cases"
local refuses = cases.refuses

local function script(text, words)
  refuses({ prelude = "local p = param('p', 1)\n" .. text }, 2, words)
end
local function domain(text, words, line)
  refuses({ domain = "domain = " .. text .. "," }, line or 3, words)
end
local function fluid(text, words) refuses({ fluid = "fluid = " .. text .. "," }, 4, words) end
local function source(text, words) refuses({ source = "source = " .. text .. "," }, 6, words) end
local function more(text, words, line) refuses({ more = text }, line or 7, words) end

-- The script
refuses("", 1, "this one returns nothing")
refuses("local a = 1\nreturn 5", 2, "this one returns 5")
refuses("\nreturn annulus { inner = 1, outer = 2 }", 2, "this one returns a domain")
refuses({ omega = "omega = 2" }, 6, "'}' expected")
script("local a = 1 − 2", "use plain ASCII")
script("error('too thin')", "too thin")
script("error({})", "a table")
script("math.floor('a')", "bad argument #1 to 'math.floor'")
script("assert(false, 'wrong size')", "wrong size")
script("local function f() return 1 + f() end f()", "stack overflow")

-- Misspellings
domain("anulus { inner = 1, outer = 2 }", "unknown name 'anulus'; did you mean 'annulus'?")
domain("annulus {\n inner = 1,\n outter = 2 }", "'outter' in annulus; did you mean 'outer'?", 5)
script("local amplitude = 1; local b = amplitdue", "did you mean 'amplitude'?")
source("vec(i, 0)", "did you mean 'I'?")
source("vec(besselJ(0, r), 0)", "did you mean 'besselj'?")
more("probe = {},", "unknown key 'probe' in the case; did you mean 'probes'?")
more("model = 'presure',", "unknown model 'presure'; did you mean 'pressure'?")
more("model = 'harmonic_balance',", "did you mean 'harmonic-balance'?")
more("model = 'fem',", "expected pressure, velocity, linear, second-order, harmonic-balance, time-domain or auto")
more("model = linear,", "put it in quotes")
more("time = {\n steps = 8,\n scheme = 'crank-nicholson' },", "did you mean 'crank-nicolson'?", 9)
more("walls = { top = {} },", "'top' in the walls of this annulus; expected inner or outer")
more("walls = { inner = {\n velocty = vec(1, 0) } },", "did you mean 'velocity'?", 8)

-- Missing, doubled and misplaced
refuses({ domain = "" }, 2, "the case needs 'domain'")
refuses({ omega = "" }, 2, "needs 'omega' in rad/s or 'frequency' in Hz")
more("frequency = 3,", "give omega or frequency, not both")
more("omega = 3,", "'omega' is given twice, here and on line 5")
domain("annulus { 1, 2 }", "has no name; write inner = ...")
domain("annulus { inner = 1,5, outer = 2 }", "decimals with a point")
domain("annulus(1, 2)", "annulus must be a table in braces, but is 1")
domain("circle { radius = 1 }", "write region { outer = ... }")
domain("region { outer = disk { radius = 1 } }", "outer must be a circle, ellipse, rectangle,")
fluid("{ c = 1 }", "fluid needs 'nu'")
fluid("{ nu = 1 }", "fluid needs 'c'")
fluid("{ c = 1, nu = 1, density = 2 }", "'density' belongs to a real fluid")
fluid("{ c = 1, density = 1, viscosity = 1, nonlinearity = 5 }", "needs 'bulk_viscosity'")
fluid("{ c = 1, density = 1, viscosity = 1, bulk_viscosity = 0, nonlinearity = 5, gamma = 2 }",
  "needs 'prandtl'")
fluid("gas { gamma = 1.4, molar_mass = 28.96 }", "molar_mass is 28.96, but must be in kg/mol")
fluid("gas { gamma = 1 }", "gamma is 1, but must be more than 1")
fluid("air { celsius = 20, pressure = 0 }", "pressure is 0, but must be positive")
fluid("water { celsius = 20, pressure = 1e5 }", "unknown key 'pressure' in water")
more("heat = 1,", "heat needs a fluid with thermal losses")
fluid("{ c = 1, density = 1, viscosity = 1, bulk_viscosity = 0, nonlinearity = 5, gamma = 2, prandtl = 1 }, heat = 1",
  "add kelvin and heat_capacity")
more("walls = { outer = { adiabatic = 1 } },", "adiabatic must be true or false")
fluid("air {}", "air needs 'celsius'")
more("particles = { radius = 1 },", "particles need a real fluid")
more("probes = { 1.5, 0 },", "probes must be a list of points")
more("probes = {\n { 1.5, 0 },\n { 1, 1, 0 } },", "probe 2 must be two coordinates", 9)
more("probes = { { 1.5, 0 }, nil, { 1, 1 } },", "without gaps")

-- Values
domain("annulus { inner = 2, outer = 1.5 }", "inner is 2, but must be less than outer, which is 1.5")
domain("annulus { inner = 0, outer = 1 }", "inner is 0, but must be positive")
domain("disk { radius = '1' }", "radius must be a number or a scalar expression, but is the text")
domain("disk { radius = 1 + x }", "radius may depend on params, but not on x")
domain("region { outer = curve(function(t) return cos(t) end) }", "must return two values")
domain("region { outer = curve(function(t) return cos(t), sin(theta) end) }", "not on x, y, r or")
domain("region { outer = curve(function(t) return exp(I * t), t end) }", "must be real")
domain("region { outer = outline('wall.csv') }", "no such file")
fluid("{ c = 1, nu = -1e-3 }", "nu is -0.001, but must be positive")
fluid("{ c = 1 + I, nu = 1 }", "c is 1+1i, but must be real")
fluid("{ c = 1 / 0, nu = 1 }", "c is infinite")
fluid("{ c = (-8) ^ (1 / 3), nu = 1 }", "c is not a number")
fluid("water { celsius = 293 }", "celsius is 293, but must be from 0 to 95 for water")
refuses({ omega = "frequency = 0," }, 5, "frequency is 0, but must be positive")
refuses({ omega = "omega = 2 * omega," }, 5, "cannot depend on omega")
more("order = 3,", "order is 3, but must be an integer from 0 to 2")
more("published = 'yes',", "published must be true or false")
more("tolerance = 0,", "tolerance is 0, but must be between 0 and 1")
more("resolution = { degree = 20000 },", "1024")
more("time = { steps = 2 },", "steps is 2")
more("resolution = { degree = 2.5 },", "degree is 2.5, but must be an integer")

-- Expressions
source("x * y", "source must be a vector, such as vec(fx, fy)")
source("{ 1, 0 }", "source must be a vector")
source("vec(1, 0) + x", "a vec and a scalar cannot be joined by +")
source("vec(1, 0) * vec(0, 1)", "use dot(a, b)")
source("vec(1, 0, 0)", "source has 3 components, but a plane domain needs 2")
source("grad(vec(x, y))", "the argument of grad must be a number or a scalar expression")
source("vec(x / 0, 0)", "division by zero")
source("vec(exp(1000), 0)", "overflows")
source("vec(x (y + 1), 0)", "is a * missing?")
source("vec(besselj(0.5, r), 0)", "the order of besselj is 0.5, but must be an integer")
source("vec(besselj(0, I * r), 0)", "the argument of besselj must be real")
source("grad(annulus_mode { inner = 1, outer = 2 })", "annulus_mode needs 'm'")
refuses({ prelude = "local f = x for i = 1, 99 do f = sin(f * y) end", source = "source = vec(f, 0)" },
  6, "raise the limit with --max-nodes", { limits = { nodes = 1000 } })

-- Params
script("if p > 0 then end", "a comparison needs plain numbers")
script("local a = p == x", "a comparison needs plain numbers")
script("local a = math.sin(p)", "write sin(...) without 'math.'")
script("local a = math.max(1, p)", "math.max needs plain numbers")
script("for i = 1, p do end", "a loop bound must be a plain number")
script("local a = ('%g'):format(p)", "has no value until the solver runs")
script("local a = besselj(p, r)", "the order of besselj must be a plain number")
script("param('p', 2)", "param 'p' has the default 2 here, but 1 on line 1")
script("param('q')", "param takes 2 arguments")
script("disk({ radius = 1 }, { center = 1 })", "disk takes 1 argument, not 2; put all its keys in one")
script("air({ celsius = 20 }, 5)", "air takes 1 argument, not 2")
script("circle({ radius = 1 }, nil, 0)", "circle takes 1 argument, not 3")
script("curve(function(t) return cos(t), sin(t) end, 0, pi)", "the second argument of curve must be a table")
script("outline('a.csv', 1e-3)", "the second argument of outline must be a table")
script("outline('a.csv', { scal = 1 })", "did you mean 'scale'?")
script("outline('a.csv', { scale = 0 })", "scale is 0")
script("outline('a.csv', { scale = p })", "scale must be a plain number")
script("outline('a.csv', { columns = { 1, 1 } })", "two different numbers or titles")
script("sin(1, 5)", "sin takes 1 argument, not 2")
script("param('q', 2 * p)", "the default of param 'q' must be a plain number")
script("param('a=b', 1)", "'a=b' cannot name a param")
more("order = param('n', 1),", "order must be a plain number")
refuses({ prelude = "param('omega', 3)" }, 5, "differs from the param 'omega' of line 1")
refuses({ omega = "omega = param('frequency', 3)," }, 5, "differs from the param 'frequency'")
refuses({ omega = "omega = param('omega', 3) + param('shift', 0)," }, 5, "always is the drive")

-- Lines of tables that are built apart from their use
refuses({ prelude = "local f = {\n c = 1,\n nu = 0 }", fluid = "fluid = f," }, 3, "nu is 0")
refuses({ prelude = "local f = { c = 1, nu = 1 }\n\nf.nu = 0", fluid = "fluid = f," }, 3, "nu is 0")
refuses({ prelude = "local f = air { celsius = 9 }\n\nf.c = 0", fluid = "fluid = f," }, 3, "c is 0")
refuses(cases.with {}:gsub("return", "local case =") .. "\ncase.order = 7\nreturn case", 9, "is 7")
refuses({ prelude = "--[[ { order = 1,\n]] local s = 'order = {\\''", more = "order = 7" }, 8, "is 7")
refuses({ domain = "domain = region { outer = curve(function(t)\n local a, b = cos(t), sin(t)\n"
  .. " if a then a, b = b, a end return a, b end) },", more = "['order'] = 7" }, 9, "is 7")

cases.finish()
