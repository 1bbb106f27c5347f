-- SPDX-License-Identifier: GPL-3.0-or-later
-- The edges of all the entities that a drawing shows, with its blocks put in their places.

local edges = require "drawing.edges"
local fault = require "fault"
local plane = require "drawing.plane"
local refusal = require "refusal"
local splines = require "drawing.splines"

local entities = {}
local point = plane.point

local MOST_EDGES, MOST_VISITS, DEEPEST = 5000, 500000, 32
local CLOSED, SPATIAL, SURFACE = 1, 8, 16 | 64 -- flags of a polyline

local function off_plane(entity)
  refusal.at(entity.line, "this %s does not lie flat in the plane of x and y; export a flat sketch", entity.kind)
end

local function check_flat(entity, rows)
  local points = {}
  for i, row in ipairs(rows) do points[i] = point(row[1], row[2]) end
  local size = plane.extent(points)
  for _, row in ipairs(rows) do
    if math.abs(row[3] - rows[1][3]) > 1e-6 * size then off_plane(entity) end
  end
end

-- An entity that faces away from the viewer counts its x to the left.
local function own_placement(entity, placement)
  local normal = entity.normal
  if math.abs(normal[1]) + math.abs(normal[2]) > 1e-6 * math.abs(normal[3]) then off_plane(entity) end
  return normal[3] < 0 and plane.compose(placement, plane.MIRROR) or placement
end

local function circular(placement, center, arm, start, sweep)
  return edges.arc(plane.compose(placement, { origin = center, u = arm, v = plane.left(arm) }), start, sweep)
end

local function counter_clockwise(from, to)
  local sweep = (to - from) % (2 * math.pi)
  return sweep < 1e-6 and math.abs(to - from) > 1 and 2 * math.pi or sweep
end

local readers = {}

function readers.line(e, placement)
  check_flat(e, { { e[1], e[2], e[3] }, { e[4], e[5], e[6] } })
  return { edges.line(plane.place(placement, point(e[1], e[2])), plane.place(placement, point(e[4], e[5]))) }
end

function readers.arc(e, placement)
  if e[3] <= 0 then refusal.at(e.line, "this %s has the radius %g; remove it", e.kind, e[3]) end
  local start, finish = math.rad(e[4] or 0), math.rad(e[5] or 360)
  local sweep = counter_clockwise(start, finish)
  return circular(own_placement(e, placement), point(e[1], e[2]), point(e[3], 0), start, sweep)
end
readers.circle = readers.arc

function readers.ellipse(e, placement)
  local major, sense = point(e[3], e[4]), own_placement(e, plane.IDENTITY).u.x
  local frame = { origin = point(e[1], e[2]), u = major, v = sense * e[5] * plane.left(major) }
  local sweep = counter_clockwise(e[6], e[7])
  return edges.arc(plane.compose(placement, frame), e[6], (sweep == 0 or sweep > 6.283) and 2 * math.pi or sweep)
end

-- A bulge is the tangent of a quarter of the arc's angle.
local function bulging(placement, from, to, bulge)
  if math.abs(bulge) < 1e-7 then return { edges.line(plane.place(placement, from), plane.place(placement, to)) } end
  local center = 0.5 * (from + to) + (1 / bulge - bulge) / 4 * plane.left(to - from)
  return circular(placement, center, from - center, 0, 4 * math.atan(bulge))
end

function readers.polyline(e, placement)
  local flags, vertices, list = math.tointeger(e[1]), e.parts.vertex, {}
  if flags & SURFACE ~= 0 then off_plane(e) end
  if flags & SPATIAL ~= 0 then check_flat(e, vertices) else placement = own_placement(e, placement) end
  for i = 1, math.min(#vertices - (flags & CLOSED ~= 0 and 0 or 1), MOST_EDGES + 1) do
    local from, to = vertices[i], vertices[i % #vertices + 1]
    local pieces = bulging(placement, point(from[1], from[2]), point(to[1], to[2]), from[4])
    table.move(pieces, 1, #pieces, #list + 1, list)
  end
  return list
end

function readers.spline(e, placement)
  check_flat(e, e.parts.control[1] and e.parts.control or e.parts.fit)
  return splines.edges(e, placement)
end

function readers.unread(e)
  refusal.at(e.line, "Rayl cannot read a %s; explode it into lines, arcs and splines, or leave out its layer", e.name)
end

local visit

local function insert(walk, e, placement, layer, depth)
  local block = walk.drawing.blocks[e.name:upper()]
  if not block or depth > DEEPEST then
    refusal.at(e.line, "the block %s %s; explode or remove it", fault.quote(e.name),
      block and "contains itself" or "is not in the drawing")
  end
  local along = point(math.cos(math.rad(e[5])), math.sin(math.rad(e[5])))
  local u, v = e[3] * along, e[4] * plane.left(along)
  local origin = point(e[1], e[2]) - block.base[1] * u - block.base[2] * v
  for row = 0, math.max(e[7], 1) - 1 do
    for column = 0, math.max(e[6], 1) - 1 do
      local inner = { origin = origin + column * e[8] * along + row * e[9] * plane.left(along), u = u, v = v }
      visit(walk, block.entities, plane.compose(own_placement(e, placement), inner), layer, depth + 1, e.line)
    end
  end
end

-- Within a block, layer 0 stands for the layer on which the block is inserted.
function visit(walk, list, placement, inherited, depth, line)
  walk.visits = walk.visits + 10 + #list
  for _, entity in ipairs(list) do
    local layer = (entity.layer == "0" or entity.layer == "") and inherited or entity.layer
    local shows = entity.shows and not walk.drawing.hidden[layer:upper()]
    if entity.kind == "insert" then
      if shows then insert(walk, entity, placement, layer, depth) end
    elseif entity.shows and walk.wanted(layer, shows) then
      for _, edge in ipairs(readers[entity.kind](entity, placement)) do
        edge.layer, edge.line = layer, entity.line
        table.insert(walk.edges, edge)
      end
    end
    if #walk.edges > MOST_EDGES then
      refusal.at(entity.line, "the drawing has more than %d lines and arcs. Draw curved walls with arcs or "
        .. "splines, and choose the walls' layers with layers = { ... }", MOST_EDGES)
    end
  end
  if walk.visits > MOST_VISITS then refusal.at(line, "the drawing inserts too many blocks; export the walls alone") end
end

---@param drawing Drawing
---@param wanted fun(layer: string, shows: boolean): boolean?
---@return Edge[]
function entities.edges(drawing, wanted)
  local walk = { drawing = drawing, wanted = wanted, edges = {}, visits = 0 }
  visit(walk, drawing.entities, plane.IDENTITY, "0", 0, 1)
  return walk.edges
end

return entities
