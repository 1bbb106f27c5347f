-- SPDX-License-Identifier: GPL-3.0-or-later
-- Points of a drawing, and the affine maps that place its blocks.

---@class Position
---@field x number
---@field y number

---@class Placement takes (x, y) to origin + x u + y v
---@field origin Position
---@field u Position
---@field v Position

local plane = {}
local Position = {}

---@param x number
---@param y number
---@return Position with +, - and a product by a number on its left
function plane.point(x, y) return setmetatable({ x = x, y = y }, Position) end

function Position.__add(a, b) return plane.point(a.x + b.x, a.y + b.y) end
function Position.__sub(a, b) return plane.point(a.x - b.x, a.y - b.y) end
function Position.__mul(s, a) return plane.point(s * a.x, s * a.y) end

---@param a Position
---@return number
function plane.norm(a) return math.sqrt(a.x * a.x + a.y * a.y) end

---@param a Position
---@return Position turned a quarter counter-clockwise
function plane.left(a) return plane.point(-a.y, a.x) end

---@param a Position
---@return string
function plane.label(a) return ("(%.7g, %.7g)"):format(a.x + 0.0, a.y + 0.0) end

plane.IDENTITY = { origin = plane.point(0, 0), u = plane.point(1, 0), v = plane.point(0, 1) }
plane.MIRROR = { origin = plane.point(0, 0), u = plane.point(-1, 0), v = plane.point(0, 1) }

---@param placement Placement
---@param a Position
---@return Position
function plane.place(placement, a) return placement.origin + a.x * placement.u + a.y * placement.v end

---@param outer Placement
---@param inner Placement applied first
---@return Placement
function plane.compose(outer, inner)
  local function turn(a) return a.x * outer.u + a.y * outer.v end
  return { origin = plane.place(outer, inner.origin), u = turn(inner.u), v = turn(inner.v) }
end

---@param points Position[]
---@return number diagonal of their box
function plane.extent(points)
  local left, right, bottom, top = math.huge, -math.huge, math.huge, -math.huge
  for _, a in ipairs(points) do
    left, right, bottom, top = math.min(left, a.x), math.max(right, a.x), math.min(bottom, a.y), math.max(top, a.y)
  end
  return plane.norm(plane.point(right - left, top - bottom))
end

return plane
