-- SPDX-License-Identifier: GPL-3.0-or-later
-- The outer walls of the cylinder, the sphere and the duct, as polygons in (r, z).

local checks = require "language.checks"
local expressions = require "language.expressions"
local fault = require "fault"
local graph = require "algebra.graph"
local outlines = require "language.outlines"
local record = require "language.record"
local substitute = require "algebra.substitution"
local values = require "language.values"

local bodies = {}
local POSITIVE = checks.POSITIVE

-- Closes a profile with a flat end wherever it stops short of the axis.
local function close(profile, line)
  local first, last, zero = profile[1], profile[#profile], graph.zero
  for _, side in ipairs(profile) do side.name = side.name or "side" end
  last.name = "top"
  if last.x ~= zero then table.insert(profile, { x = zero, y = last.y, line = last.line, name = "top" }) end
  if first.x ~= zero then table.insert(profile, 1, { x = zero, y = first.y, line = first.line, name = "bottom" }) end
  return { sides = profile, line = line }
end

---@param keys Record
---@return Figure
function bodies.cylinder(keys)
  keys:allow { "radius", "length" }
  local radius, length, line = keys:quantity("radius", POSITIVE), keys:quantity("length", POSITIVE), keys.start
  return close({ { x = radius, y = graph.zero, line = line }, { x = radius, y = length, line = line } }, line)
end

---@param keys Record
---@return Figure
function bodies.sphere(keys)
  local radius, zero, line = keys:allow { "radius" }:quantity("radius", POSITIVE), graph.zero, keys.start
  local arc = { x = zero, y = -radius, through = { x = radius, y = zero }, line = line }
  return { sides = { arc, { x = zero, y = radius, line = line } }, line = line }
end

local function read_row(keys)
  keys:allow({}, 3)
  if not (keys:has(1) and keys:has(2)) then
    fault.at(keys.start, "%s must be z and the radius there, such as { 0.1, 5e-3 }", keys.what)
  end
  return {
    y = keys:quantity(1, checks.REAL, "z of " .. keys.what),
    x = keys:quantity(2, checks.NONNEGATIVE, "the radius of " .. keys.what),
    name = keys:name(3),
    line = keys.start,
  }
end

local function from_rows(list)
  local count, profile = list:length(), {}
  if not count or count < 2 or not values.is_table(list.value[1]) then
    fault.at(list.start, "profile must be two or more rows of z and the radius, such as { { 0, 0.01 }, { 0.2, 0.03 } }")
  end
  for i = 1, count do
    local row, before = read_row(list:child(i, "row " .. i)), profile[#profile]
    if before and before.y.re and row.y.re and row.y.re < before.y.re then
      fault.at(row.line, "z falls from %.10g to %.10g in row %d. Write z first and let it rise, or draw the "
        .. "section with revolved { outer = polygon { ... } }", before.y.re, row.y.re, i)
    end
    -- A list of segments gives each joint twice.
    local repeated = before and before.x == row.x and before.y == row.y
    profile[#profile + (repeated and 0 or 1)] = row
  end
  if #profile < 2 or profile[1].y == profile[#profile].y then
    fault.at(list.start, "the duct has no length: its first and last rows have the same z")
  end
  return profile
end

local function from_formula(keys, formula)
  local line, length = keys:line("profile"), keys:quantity("length", POSITIVE)
  if type(formula) == "function" then formula = formula(values.wrap(graph.z)) end
  local radius = expressions.real(values.wrap(values.scalar(formula, "the radius of the profile", line)), "the profile")
  if radius.depends & ~(graph.UNIFORM | graph.HEIGHT) ~= 0 then
    fault.at(line, "a profile may depend on z and on params, but not on x, y, r or theta")
  end
  local function at(z) return substitute(radius, graph.z, z) end
  local curve = not graph.is_uniform(radius) and { x = at(length * graph.t), y = length * graph.t } or nil
  local function row(z, place)
    return { x = checks.range(at(z), POSITIVE, "the radius at the " .. place, line), y = z, line = line }
  end
  local bottom = row(graph.zero, "bottom")
  bottom.curve = curve
  return { bottom, row(length, "top") }
end

-- Whether the last row of titles above the points puts the radius first.
local function radius_comes_first(file)
  local first = false
  for titles in file.heading:sub(-400):lower():gmatch("[^\n]+") do
    local along = titles:find("%f[%a][xz]%f[%A]")
    local radius = titles:find("%f[%a]r%f[%A]") or titles:find("%f[%a]radius%f[%A]")
    local opens_cell = radius and not titles:sub(1, radius - 1):find("%a[^,;|\t]*$")
    if along and radius then first = opens_cell and radius < along end
  end
  return first and not file.chosen
end

-- The file's rows as (r, z). The header of openwind's files says whether they hold diameters.
local function turned(file, line)
  local share = file.heading:lower():find("diameter%s*=%s*true") and 0.5 or 1
  local profile = { file = file.file, lines = file.lines, unconverted = file.unconverted, points = {}, rounding = {} }
  local r = radius_comes_first(file) and 1 or 2
  local z = 3 - r
  for i, row in ipairs(file.points) do
    if row[r] < 0 or i > 1 and row[z] < file.points[i - 1][z] then
      fault.at(line, "%s:%d: %s. Each row is z, in rising order, and the radius there", file.file, file.lines[i],
        row[r] < 0 and "the radius is negative" or "z falls")
    end
    profile.points[i] = { share * row[r], row[z] }
    profile.rounding[i] = { share * file.rounding[i][r], file.rounding[i][z] }
  end
  if file.points[1][z] == file.points[#file.points][z] then
    fault.at(line, "the duct has no length: the first and last rows of %s have the same z", file.file)
  end
  return profile
end

local function from_file(figure, line)
  local file = figure.rows or fault.at(line, "a profile is rows of z and the radius, not a closed wall or a "
    .. "drawing; for those write revolved { outer = ... }")
  local profile, sides = turned(file, line), {}
  for i, point in ipairs(profile.points) do
    local before = profile.points[i - 1]
    local repeated = before and before[1] == point[1] and before[2] == point[2]
    if figure.sides and not repeated or not figure.sides and (i == 1 or i == #profile.points) then
      table.insert(sides, { x = graph.constant(point[1]), y = graph.constant(point[2]), line = line })
    end
  end
  sides[1].profile = not figure.sides and profile or nil
  local duct, heading = close(sides, line), file.heading:lower()
  duct.warning = heading:find("diam") and not heading:find("diameter%s*=")
    and file.file .. " speaks of a diameter, but the second column of a profile is taken as the radius."
    or figure.warning
  return duct
end

---@param keys Record
---@param context Context
---@return Figure
function bodies.duct(keys, context)
  local profile, line = keys:allow { "profile", "length" }:get("profile"), keys:line("profile")
  local figure = values.unseal("wall", profile)
  if type(profile) == "string" then
    figure = outlines.figure(profile, record.open(context.places, {}, "profile", line), context)
  end
  if not figure and not values.is_table(profile) then return close(from_formula(keys, profile), keys.start) end
  if keys:has("length") then fault.at(keys:line("length"), "only a formula needs a length; rows give their own") end
  return figure and from_file(figure, line) or close(from_rows(keys:child("profile")), keys.start)
end

return bodies
