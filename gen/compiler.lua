-- SPDX-License-Identifier: GPL-3.0-or-later
-- The generator: from the bytes of a case to the text of case.c.

local case = require "language.case"
local fault = require "fault"
local graph = require "algebra.graph"
local sandbox = require "language.sandbox"
local text = require "text"
local unit = require "emit.unit"

local compiler = {}

local DEFAULT_LIMITS = { nodes = 100000, outline_points = 100000 }

---@class Job
---@field path string as the user typed it
---@field bytes string
---@field read_beside fun(name: string): string?, string? a file beside the case, or why not
---@field list_drawing fun(name: string): string?, string? what rayl-drawing prints for such a file
---@field read_template fun(name: string): string
---@field limits? {nodes: integer?, outline_points: integer?}

local function generate(job)
  local limits = {}
  for name, default in pairs(DEFAULT_LIMITS) do limits[name] = job.limits and job.limits[name] or default end

  if job.bytes:find("^\27") then fault.at(1, "a case must be Lua text, not a compiled chunk or terminal output") end
  local script, cause = text.decode(job.bytes)
  if not script then fault.at(1, "%s", cause) end

  graph.reset(limits.nodes)
  local described = case.read(script, job, limits)

  local name = job.path:match("[^/]*$")
  local origin = { file = utf8.len(name) and name or text.decode(name), text = script }
  return unit.print(job.read_template("case.c.in"), origin, described)
end

---@param job Job
---@return string? code
---@return string? message "file:line: cause"
function compiler.compile(job)
  local code, failure = sandbox.protect(function() return generate(job) end)
  if code then return code end
  return nil, ("%s:%d: %s"):format(job.path, failure.line, failure.cause)
end

return compiler
