-- SPDX-License-Identifier: GPL-3.0-or-later
-- The smooth pieces of a drawing: lines, circular arcs and rational B-splines.

local plane = require "drawing.plane"

---@class Spline as rayl_spline, with the points' weights apart
---@field degree integer
---@field knots number[]
---@field points Position[]
---@field weights number[]

---@class Edge
---@field samples Position[] nine, from its start to its end
---@field round? boolean it is a circular arc
---@field center? Position of a whole circle
---@field spline? Spline
---@field layer string
---@field line integer

local edges = {}

local function sample(at, edge)
  edge.samples = {}
  for i = 0, 8 do edge.samples[i + 1] = at(i / 8) end
  return edge
end

---@param from Position
---@param to Position
---@return Edge
function edges.line(from, to) return sample(function(t) return (1 - t) * from + t * to end, {}) end

-- De Boor's algorithm.
local function spline_at(spline, t)
  local degree, knots, span = spline.degree, spline.knots, #spline.points
  while span > degree + 1 and knots[span] > t do span = span - 1 end
  local points, weights = {}, {}
  for j = span - degree, span do points[j], weights[j] = spline.weights[j] * spline.points[j], spline.weights[j] end
  for level = 1, degree do
    for j = span, span - degree + level, -1 do
      local share = (t - knots[j]) / (knots[j + degree + 1 - level] - knots[j])
      points[j] = (1 - share) * points[j - 1] + share * points[j]
      weights[j] = (1 - share) * weights[j - 1] + share * weights[j]
    end
  end
  return 1 / weights[span] * points[span]
end

local function is_straight(points)
  local chord = points[#points] - points[1]
  for _, point in ipairs(points) do
    local offset = point - points[1]
    if math.abs(chord.x * offset.y - chord.y * offset.x) >= 1e-10 * plane.norm(chord) ^ 2 then return false end
  end
  return true
end

-- A handle of no length, as drawing programs leave one at a corner, would stop the curve at its end.
local function extend_handle(points, first, step)
  local handle, further = first + step, points[first + 2 * step]
  if further and plane.norm(points[handle] - points[first]) < 1e-9 * plane.norm(further - points[first]) then
    points[handle] = 0.999 * points[first] + 0.001 * further
  end
end

---@param spline Spline whose first and last intervals are not empty
---@return Edge
function edges.spline(spline)
  local points = spline.points
  local first, last = spline.knots[spline.degree + 1], spline.knots[#points + 1]
  if is_straight(points) then return edges.line(spline_at(spline, first), spline_at(spline, last)) end
  if spline.knots[2] == first then extend_handle(points, 1, 1) end
  if spline.knots[#spline.knots - 1] == last then extend_handle(points, #points, -1) end
  return sample(function(t) return spline_at(spline, (1 - t) * first + t * last) end, { spline = spline })
end

---@param points Position[]
---@param weights? number[]
---@return Edge
function edges.bezier(points, weights)
  local knots = {}
  for i = 1, 2 * #points do knots[i] = i <= #points and 0 or 1 end
  return edges.spline { degree = #points - 1, knots = knots, points = points, weights = weights or { 1, 1, 1, 1 } }
end

local function is_similar(frame)
  local u, v = frame.u, frame.v
  return math.min(plane.norm(v - plane.left(u)), plane.norm(v + plane.left(u))) <= 1e-12 * plane.norm(u)
end

---An arc of the unit circle as `frame` places it. An ellipse is exact in rational quadratics.
---@param frame Placement
---@param start number
---@param sweep number in radians, from -2 pi to 2 pi
---@return Edge[]
function edges.arc(frame, start, sweep)
  local function at(t, radius)
    local angle = start + t * sweep
    return plane.place(frame, (radius or 1) * plane.point(math.cos(angle), math.sin(angle)))
  end
  if is_similar(frame) then
    local whole = math.abs(sweep) > 2 * math.pi - 1e-6
    return { sample(at, { round = not whole, center = whole and frame.origin or nil }) }
  end
  local pieces, count = {}, math.ceil(math.abs(sweep) / (math.pi / 2 + 1e-6))
  local weight = math.cos(sweep / count / 2)
  for i = 1, count do
    local points = { at((i - 1) / count), at((i - 0.5) / count, 1 / weight), at(i / count) }
    pieces[i] = edges.bezier(points, { 1, weight, 1 })
  end
  return pieces
end

---@param edge Edge
function edges.reverse(edge)
  local function reverse(list, sign)
    local result = {}
    for i, item in ipairs(list) do result[#list + 1 - i] = sign * item end
    return result
  end
  local spline = edge.spline
  edge.samples = reverse(edge.samples, 1)
  edge.spline = spline and { degree = spline.degree, knots = reverse(spline.knots, -1),
    points = reverse(spline.points, 1), weights = reverse(spline.weights, 1) }
end

return edges
