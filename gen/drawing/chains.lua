-- SPDX-License-Identifier: GPL-3.0-or-later
-- Joins edges, in any order and direction, into closed chains.

local edges = require "drawing.edges"
local fault = require "fault"
local plane = require "drawing.plane"
local refusal = require "refusal"

local chains = {}

local SNAP = 1e-5 -- ends this near, as a share of the drawing's size, are one point

---@param list Edge[]
---@return number
function chains.extent(list)
  local points = {}
  for _, edge in ipairs(list) do table.move(edge.samples, 1, #edge.samples, #points + 1, points) end
  return plane.extent(points)
end

-- A joint is a point with the list of the edges that end there.
local function joint_at(joints, point)
  local i, j = point.x // joints.reach, point.y // joints.reach
  for di = -1, 1 do
    for dj = -1, 1 do
      local joint = joints.cells[("%.0f %.0f"):format(i + di + 0.0, j + dj + 0.0)]
      if joint and plane.norm(joint.point - point) <= 1.5 * joints.reach then return joint end
    end
  end
  local joint = { point = point }
  joints[#joints + 1], joints.cells[("%.0f %.0f"):format(i + 0.0, j + 0.0)] = joint, joint
  return joint
end

local function other_end(edge, joint) return edge.start == joint and edge.finish or edge.start end

local function twin_of(edge, reach)
  for _, other in ipairs(edge.start) do
    if other_end(other, edge.start) == edge.finish and plane.norm(other.samples[5] - edge.samples[5]) <= reach then
      return other
    end
  end
end

-- Leaves out what has no length, and what is drawn a second time.
local function join(list, reach)
  local joints, kept = { cells = {}, reach = reach }, {}
  for _, edge in ipairs(list) do
    edge.start, edge.finish = joint_at(joints, edge.samples[1]), joint_at(joints, edge.samples[9])
    local twin = twin_of(edge, reach)
    if twin then
      if twin.layer == "0" then twin.layer = edge.layer end
    elseif edge.start ~= edge.finish or edge.center or plane.extent(edge.samples) > 4 * reach then
      table.insert(edge.start, edge)
      table.insert(edge.finish, edge)
      table.insert(kept, edge)
    end
  end
  return kept, joints
end

local function refuse_gap(joints, loose)
  local edge, nearest, least = loose[1], nil, math.huge
  for _, joint in ipairs(joints) do
    local distance = plane.norm(joint.point - loose.point)
    if #joint == 1 and joint ~= loose and joint[1] ~= edge and distance < least then
      nearest, least = joint, distance
    end
  end
  refusal.at(edge.line, "there is a gap: a line on layer %s ends at %s and meets nothing%s. Close the wall, or "
    .. "choose the walls' layers with layers = { ... }", fault.quote(edge.layer), plane.label(loose.point),
    nearest and ("; the nearest loose end is %.3g away, at %s"):format(least, plane.label(nearest.point)) or "")
end

local function check(joints)
  for _, joint in ipairs(joints) do
    if #joint == 1 then refuse_gap(joints, joint) end
  end
  for _, joint in ipairs(joints) do
    if #joint > 2 then
      refusal.at(joint[#joint].line, "%d lines meet at %s, but walls may neither branch nor touch. Remove one, or "
        .. "choose the walls' layers with layers = { ... }", #joint, plane.label(joint.point))
    end
  end
end

local function follow(edge, used)
  local chain, joint = {}, edge.start
  while not used[edge] do
    if edge.start ~= joint then
      edges.reverse(edge)
      edge.start, edge.finish = edge.finish, edge.start
    end
    used[edge], chain[#chain + 1], joint = true, edge, edge.finish
    edge = joint[1] == edge and joint[2] or joint[1]
  end
  return chain
end

---@param list Edge[] not empty
---@return Edge[][] chains in which each edge starts where the one before ends
function chains.close(list)
  local size = chains.extent(list)
  if not (size > 1e-30 and size < 1e30) then refusal.at(list[1].line, "the drawing's size is %g; check it", size) end
  local kept, joints = join(list, SNAP * size / 1.5)
  check(joints)
  local result, used = {}, {}
  for _, edge in ipairs(kept) do result[#result + 1] = not used[edge] and follow(edge, used) or nil end
  return result
end

return chains
