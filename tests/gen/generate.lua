-- SPDX-License-Identifier: GPL-3.0-or-later
-- The generator under plain Lua: `lua5.4 tests/gen/generate.lua CASE` prints case.c.

local root = arg[0]:gsub("tests/gen/generate.lua$", "")
package.path = root .. "gen/?.lua;" .. package.path

local function read(path)
  local file <close>, message = io.open(path, "rb")
  if not file then return nil, message end
  return file:read("a")
end

local function beside(name) return name:find("^/") and name or arg[1]:gsub("[^/]*$", "") .. name end

local function quote(word) return "'" .. word:gsub("'", "'\\''") .. "'" end

local function list_drawing(name)
  local build = os.getenv("RAYL_BUILD") or "build"
  local program = (build:find("^/") and "" or root) .. build .. "/rayl-drawing"
  local pipe <close> = assert(io.popen(quote(program) .. " " .. quote(beside(name))))
  return pipe:read("a")
end

local code, message = require("compiler").compile {
  path = arg[1],
  bytes = assert(read(arg[1])),
  read_beside = function(name) return read(beside(name)) end,
  list_drawing = list_drawing,
  read_template = function(name) return assert(read(root .. "templates/" .. name)) end,
}
if not code then
  io.stderr:write(message, "\n")
  os.exit(2)
end
io.write(code)
