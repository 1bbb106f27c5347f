-- SPDX-License-Identifier: GPL-3.0-or-later
-- Parts a file that holds several tables, such as two walls, or nodes and then segments. A comment,
-- a title or an empty row alone ends no table, since people also put those between a wall's sides.

local columns = require "outline.columns"
local layout = require "outline.layout"
local lists = require "outline.lists"
local numbers = require "outline.numbers"

local sections = {}

local FEWEST_ROWS = 8

local function is_whole(field) return field:find("^%d+$") end

-- Node numbers may follow the coordinates with nothing between them.
local function first_of_whole_tail(rows)
  local first = #rows + 1
  while first > 1 and lists.all(rows[first - 1].fields, is_whole) do first = first - 1 end
  return rows[first]
end

-- Runs of points on consecutive lines, each with the rows that stand before it.
local function runs_of(whole, wanted)
  local runs, run, line = {}, nil, nil
  local tail = first_of_whole_tail(whole.points)
  for _, row in ipairs(whole.points) do
    local is_point = layout.is_point(whole.header, row, wanted)
    if not run or run.points[1] and not (is_point and row ~= tail and math.abs(row.line - line) == 1) then
      run = { above = {}, points = {} }
      runs[#runs + 1] = run
    end
    for _, comment in ipairs(row.comments or {}) do table.insert(run.above, comment) end
    table.insert(is_point and run.points or run.above, row)
    line = row.line
  end
  return runs
end

local function distance(a, b, chosen)
  local sum = 0
  for _, column in ipairs(chosen) do
    local from, to = numbers.read(a.fields[column]), numbers.read(b.fields[column])
    if not (from and to) then return math.huge end
    sum = sum + (from.value - to.value) ^ 2
  end
  return math.sqrt(sum)
end

-- Segments or elements name each of the nodes by its number.
local function lists_nodes(run, count)
  local named, distinct = {}, 0
  return lists.all(run.points, function(row)
    return lists.all(row.fields, function(field)
      local node = is_whole(field) and tonumber(field)
      if node and not named[node] then named[node], distinct = true, distinct + 1 end
      return node and node <= count
    end)
  end) and distinct >= count
end

-- The wall so far has come back to its start, and the next point would lead away from it.
local function is_closed_before(section, run, wanted)
  local points = section.points
  section.chosen = section.chosen or columns.choose(section.header, points, wanted)
  local closing = distance(points[#points], points[1], section.chosen)
  return closing == 0 or distance(points[#points], run.points[1], section.chosen) > closing
end

local function starts_section(section, run, wanted)
  if #section.points < FEWEST_ROWS or #run.points < 3 then return false end
  return lists_nodes(run, #section.points) or is_closed_before(section, run, wanted)
end

---@param whole Section
---@param wanted Wanted?
---@return Section[] which share the rows at the top of the file
function sections.split(whole, wanted)
  local function create()
    return { header = whole.header, above = table.move(whole.above, 1, #whole.above, 1, {}), points = {} }
  end
  local section = create()
  local found = { section }
  for _, run in ipairs(runs_of(whole, wanted)) do
    local is_new = starts_section(section, run, wanted)
    if is_new then
      section = create()
      section.start, found[#found + 1] = run.above[1] or run.points[1], section
    end
    for _, row in ipairs(run.above) do
      if is_new then
        layout.add_above(section, row, wanted)
      elseif not row.comment then
        table.insert(section.points, row) -- to be refused, as it is no point
      end
    end
    table.move(run.points, 1, #run.points, #section.points + 1, section.points)
  end
  return found
end

return sections
