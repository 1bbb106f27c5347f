-- SPDX-License-Identifier: GPL-3.0-or-later
-- The records of rayl-drawing, gathered into entities and blocks.

local fault = require "fault"
local refusal = require "refusal"
local text = require "text"

---@class Entity its numbers are the array part
---@field kind string
---@field line integer
---@field layer string
---@field name string of the block that it inserts
---@field shows boolean in the model, as against on paper or nowhere
---@field normal number[] of its plane
---@field parts table<string, number[][]> vertices, knots and the like, by kind

---@class Drawing
---@field entities Entity[]
---@field blocks table<string, {base: number[], entities: Entity[]}> by the name in capitals
---@field hidden table<string, boolean> layers that are off or frozen, likewise
---@field units integer as $INSUNITS counts them

local listing = {}

local FAULTS = {
  number = "%s is not a number; export the drawing again",
  large = "the drawing has more than 200000 entities and points; export the walls alone",
  vertices = "the polyline that ends here has more or fewer vertices than it says; export the drawing again",
  short = "the drawing ends here, without EOF; it is cut short, or is no DXF file in ASCII. Export it again",
}
local PARTS = { vertex = true, control = true, fit = true, knot = true }

-- Drawings from before 2007 write other letters than ASCII's in a code page, or as \U+00FC.
local function decode(name)
  if not name:find("[\\\128-\255]") then return name end
  return ((text.decode(name) or ""):gsub("\\U%+(%x%x%x%x)", function(digits)
    local code = tonumber(digits, 16)
    return code >= 32 and (code < 0xD800 or code > 0xDFFF) and utf8.char(code) or "?"
  end))
end

local function read_record(row)
  local kind, line, layer, name, rest = row:match("^(%a+)\t(%d+)\t([^\t]*)\t([^\t]*)(.*)$")
  local record = { kind = kind, line = math.max(tonumber(line), 1), layer = decode(layer), name = decode(name) }
  for number in rest:gmatch("[^\t]+") do record[#record + 1] = tonumber(number) + 0.0 end
  return record
end

local function as_entity(record)
  record.shows = table.remove(record, 1) ~= 0
  record.normal = { table.remove(record, 1), table.remove(record, 1), (table.remove(record, 1)) }
  record.parts = { vertex = {}, control = {}, fit = {}, knot = {} }
  return record
end

---@param records string
---@return Drawing
function listing.read(records)
  local drawing = { entities = {}, blocks = {}, hidden = { DEFPOINTS = true }, units = 0 }
  local entities = drawing.entities
  for row in records:gmatch("[^\n]+") do
    local record = read_record(row)
    if record.kind == "fault" then
      refusal.at(record.line, FAULTS[record.layer], fault.quote(record.name))
    elseif record.kind == "units" then
      drawing.units = record[1]
    elseif record.kind == "hidden" then
      drawing.hidden[record.name:upper()] = true
    elseif record.kind == "block" then
      entities = {}
      drawing.blocks[record.name:upper()] = { base = record, entities = entities }
    elseif record.kind == "end" then
      entities = drawing.entities
    elseif not PARTS[record.kind] then
      table.insert(entities, as_entity(record))
    elseif entities[1] then
      table.insert(entities[#entities].parts[record.kind], record)
    end
  end
  return drawing
end

return listing
