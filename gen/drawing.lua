-- SPDX-License-Identifier: GPL-3.0-or-later
-- The closed walls of a DXF drawing, in the case's units and named by their layers.

local chains = require "drawing.chains"
local entities = require "drawing.entities"
local fault = require "fault"
local listing = require "drawing.listing"
local refusal = require "refusal"

---@class DrawingOptions
---@field scale? number
---@field units? boolean
---@field layers? string[]

local drawing = {}

-- By $INSUNITS.
local METRES = { 0.0254, 0.3048, 1609.344, 1e-3, 1e-2, 1, 1e3, 2.54e-8, 2.54e-5, 0.9144, 1e-10, 1e-9, 1e-6, 0.1,
  10, 100 }

local function is_unit(scale)
  local decades = math.log(scale, 10)
  return scale == 0.0254 or decades < -1.5 and math.abs(decades - math.floor(decades + 0.5)) < 1e-9
end

-- A scale that is a unit may be meant in place of the drawing's own.
local function factor(units, options)
  local metres, scale = METRES[units], options.scale or 1
  if options.units and not metres then refusal.at(1, "units = true, but the drawing names no unit; use scale") end
  if options.units == false or not metres then return scale end
  if options.units or metres == 1 or not is_unit(scale) then return metres * scale end
  if math.abs(scale / metres - 1) < 1e-9 then return scale end
  refusal.at(1, "the drawing's unit is %g m, and scale is %g. Add units = false to use the scale alone, or "
    .. "units = true to use both", metres, scale)
end

local function select_edges(contents, layers)
  local chosen, seen, names = {}, {}, {}
  for _, layer in ipairs(layers or {}) do chosen[layer:upper()] = true end
  local list = entities.edges(contents, function(layer, shows)
    if not seen[layer:upper()] and #names < 50 then names[#names + 1] = layer end
    seen[layer:upper()] = true
    return chosen[layer:upper()] or not layers and shows
  end)
  for _, layer in ipairs(layers or {}) do
    if not seen[layer:upper()] and names[1] then
      refusal.at(1, "nothing is drawn on layer %s; %s", fault.quote(layer), fault.suggest(layer, names))
    end
  end
  if list[1] then return list end
  refusal.at(1, "the drawing shows no lines, arcs, circles, ellipses, polylines or splines in its model space")
end

local function side_of(edge, scale, line)
  local start, spline = scale * edge.start.point, edge.spline
  for i, point in ipairs(spline and spline.points or {}) do spline.points[i] = scale * point end
  return {
    x = start.x, y = start.y, line = line, name = edge.layer ~= "0" and edge.layer or nil, spline = spline,
    through = edge.round and scale * edge.samples[5] or nil, center = edge.center and scale * edge.center,
  }
end

local function read(records, name, options, line)
  local contents = listing.read(records)
  local scale, figures, widest = factor(contents.units, options), {}, 0
  for _, chain in ipairs(chains.close(select_edges(contents, options.layers))) do
    local figure = { sides = {}, line = line, label = ("the wall of %s:%d"):format(name, chain[1].line) }
    for i, edge in ipairs(chain) do figure.sides[i] = side_of(edge, scale, line) end
    local extent = chains.extent(chain)
    table.insert(figures, extent > widest and 1 or #figures + 1, figure)
    widest = math.max(widest, extent)
  end
  local outer = table.remove(figures, 1) or refusal.at(1, "the drawing has no closed wall")
  outer.holes = figures
  if not METRES[contents.units] and options.units == nil and not options.scale then
    outer.warning = ("%s names no unit, so its numbers stand as they are, and it is %.4g across. If they are "
      .. "millimetres, add scale = 1e-3; units = false silences this."):format(name, widest)
  end
  return outer
end

---@param records string from rayl-drawing
---@param name string the file's, for messages
---@param options DrawingOptions
---@param line integer in the case
---@return Figure? widest with the other walls as its `holes`
---@return string? message "name:line: cause and fix"
function drawing.parse(records, name, options, line)
  return refusal.catch(name, read, records, name, options, line)
end

return drawing
