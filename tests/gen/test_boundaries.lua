-- SPDX-License-Identifier: GPL-3.0-or-later
-- The entries of `walls` that open a cavity: what they give, and what is refused.

local cases = require "cases"

local BOX, CAN = "rectangle { width = 2, height = 1 }", "cylinder { radius = 1, length = 2 }"

local function case(domain, walls, source)
  return { domain = "domain = " .. domain .. ",", source = source or "", more = "walls = { " .. walls .. " }," }
end
local function refuses(domain, walls, words) cases.refuses(case(domain, walls), 7, words) end
local function has(code, text) assert(code:find(text, 1, true), text) end

refuses(BOX, "left = { pressure = 1, velocity = vec(1, 0) }", "'pressure' and 'velocity' are different kinds")
refuses(BOX, "left = { port = 1, impedance = 1 }", "'port' and 'impedance' are different kinds")
refuses(BOX, "left = { pressure = vec(1, 0) }", "pressure must be a number or a scalar expression")
refuses(BOX, "left = { incident = 1 }", "needs 'port'")
refuses(BOX, "left = { port = 1, incident = y }", "incident may depend on params, but not on")
refuses(BOX, "left = { port = 1 }, right = { port = 1 }", "are both port 1")
refuses(BOX, "left = { port = 1 }, right = { port = 3 }", "number them from 1 without gaps")
refuses(BOX, "left = { membrane = { tension = 0, surface_density = 1 } }", "tension is 0, but must be positive")
refuses(BOX, "left = { membrane = { tension = 1 } }", "needs 'surface_density'")
refuses(CAN, "top = { radiation = 'flange' }", "did you mean 'flanged'?")
refuses(CAN, "top = { radiation = 'flanged', impedance = 1 }", "give one of the two")
refuses(CAN, "top = { impedance = 2 + cos(theta) }", "cannot vary around the axis")
refuses("channel { length = 2, height = 1 }", "top = { impedance = 1 }", "draw it as a rectangle")

local function code(...) return cases.accepts(cases.with(case(...))) end
has(code(CAN, "top = { impedance = 1 + r * z + I / omega }"), ".dispersive = true")
assert(not code(BOX, "left = { impedance = 1 + x }"):find("dispersive"))
has(code(BOX, "left = { port = 1 }"), ".incident")
assert(not code(BOX, "left = { port = 1 }", "source = vec(1, 0),"):find("incident"))
has(code(BOX, "left = { open = false }"), ".has_openings = false")

cases.finish()
