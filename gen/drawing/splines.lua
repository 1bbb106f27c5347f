-- SPDX-License-Identifier: GPL-3.0-or-later
-- The SPLINE entity, by its control points or by the points that it passes through.

local edges = require "drawing.edges"
local plane = require "drawing.plane"
local refusal = require "refusal"

local splines = {}

local HIGHEST_DEGREE = 15
local MOST_SEPARATE = 32 -- a spline of more intervals is cut only at its corners
local MOST_POINTS = 4000
local CLOSED = 1

local function check(entity, degree, controls, knots)
  local valid = degree >= 1 and degree <= HIGHEST_DEGREE and #controls > degree and #knots == #controls + degree + 1
  for i = 2, #knots do valid = valid and knots[i][1] >= knots[i - 1][1] end
  for _, control in ipairs(controls) do valid = valid and control[4] > 0 end
  if not (valid and knots[degree + 1][1] < knots[#controls + 1][1]) then
    refusal.at(entity.line, "the degree, knots and weights of this spline do not agree; draw it again")
  end
end

-- Between two knots a spline is analytic, which spectral elements need to converge fast.
local function by_controls(entity, placement)
  local degree, controls, knots = math.tointeger(entity[1]), entity.parts.control, entity.parts.knot
  check(entity, degree, controls, knots)
  local spans, pieces, first = {}, {}, nil
  for i = degree + 1, #controls do spans[#spans + 1] = knots[i][1] < knots[i + 1][1] and i or nil end
  for number, span in ipairs(spans) do
    first = first or span
    if #spans <= MOST_SEPARATE or not spans[number + 1] or spans[number + 1] - span >= degree - 1 then
      local spline = { degree = degree, knots = {}, points = {}, weights = {} }
      for j = first - degree, span + degree + 1 do table.insert(spline.knots, knots[j][1]) end
      for j = first - degree, span do
        table.insert(spline.points, plane.place(placement, plane.point(controls[j][1], controls[j][2])))
        table.insert(spline.weights, controls[j][4])
      end
      pieces[#pieces + 1], first = edges.spline(spline), nil
    end
  end
  return pieces
end

-- The slopes of the cubic spline in chord length: periodic, or else natural but for the `given` ends.
-- Each sweep of Gauss and Seidel at least halves their error.
local function slopes(points, closed, given)
  local count, result, chords, secants = #points, {}, {}, {}
  for i = 1, count - 1 do
    chords[i] = plane.norm(points[i + 1] - points[i])
    secants[i] = 1 / chords[i] * (points[i + 1] - points[i])
  end
  for i = 1, count do result[i] = given[i] or secants[math.min(i, count - 1)] end
  for _ = 1, 45 do
    for i = 1, count do
      local before = i > 1 and i - 1 or closed and count - 1
      local after = i < count and i or closed and 1
      local left, right = before and 1 / chords[before] or 0, after and 1 / chords[after] or 0
      before, after = before or 1, after or 1
      result[i] = given[i] or 0.5 / (left + right)
        * (left * (3 * secants[before] - result[before]) + right * (3 * secants[after] - result[after + 1]))
    end
  end
  return result, chords
end

local function by_fit_points(entity, placement)
  local points, closed = {}, math.tointeger(entity[2]) & CLOSED ~= 0
  local function add(fit)
    local point = plane.point(fit[1], fit[2])
    if not points[1] or plane.norm(point - points[#points]) > 0 then table.insert(points, point) end
  end
  for _, fit in ipairs(entity.parts.fit) do add(fit) end
  if #points < 2 then refusal.at(entity.line, "this spline has no points; remove it") end
  if closed then add(entity.parts.fit[1]) end
  local function tangent(x, y) return not closed and (x ~= 0 or y ~= 0) and plane.point(x, y) or nil end
  local ends = { tangent(entity[3], entity[4]), [#points] = tangent(entity[5], entity[6]) }
  local slope, chords = slopes(points, closed, ends)
  local pieces = {}
  for i, chord in ipairs(chords) do
    local from, to = points[i], points[i + 1]
    local controls = { from, from + chord / 3 * slope[i], to - chord / 3 * slope[i + 1], to }
    for j, control in ipairs(controls) do controls[j] = plane.place(placement, control) end
    pieces[i] = edges.bezier(controls)
  end
  return pieces
end

---@param entity Entity
---@param placement Placement
---@return Edge[]
function splines.edges(entity, placement)
  if #entity.parts.control + #entity.parts.fit > MOST_POINTS then
    refusal.at(entity.line, "this spline has more than %d points; simplify it", MOST_POINTS)
  end
  return (entity.parts.control[1] and by_controls or by_fit_points)(entity, placement)
end

return splines
