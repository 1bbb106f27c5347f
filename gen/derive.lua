-- SPDX-License-Identifier: GPL-3.0-or-later
-- `lua5.4 gen/derive.lua PART` prints the part of the runtime that follows from gen/equations/PART.lua,
-- where PART is systems, effective, power or boundaries. The build runs it, once for all cases.

local root = arg[0]:gsub("gen/derive.lua$", "")
package.path = root .. "gen/?.lua;" .. package.path

local pointwise = require "emit.pointwise"
local sorted = require "emit.sorted"
local system = require "emit.system"
local template = require "emit.template"

local file <close> = assert(io.open(root .. "templates/equations.c.in"))
local sections = template.sections(file:read("a"))

local function add(section, holes) io.write(template.fill(sections[section], holes), "\n") end

local function fill(section, holes)
  local lines = {}
  for line in template.fill(sections[section], holes):gmatch("[^\n]+") do lines[#lines + 1] = line end
  return lines
end

local part = arg[1]
local definitions = require("equations." .. part)
add("head", { part = part })
if part == "effective" or part == "boundaries" then add("vanishes", {}) end
for _, name in ipairs(sorted(definitions)) do
  if part == "systems" then
    system.print(add, name, definitions[name])
  elseif name == "medium_at" then
    pointwise.medium(add, definitions[name])
  else
    pointwise.print(add, fill, name, definitions[name], part == "power" and "double" or "double complex")
  end
end
