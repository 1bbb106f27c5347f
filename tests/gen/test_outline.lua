-- SPDX-License-Identifier: GPL-3.0-or-later
-- The forms in which people export points, what is refused, and a fuzz of the reader.
local outline = require("outline")

local X = { "1.5", "1.125", "0", "-1.125", "-1.5", "-1.125", "0", "1.125" }
local Y = { "0", "0.75", "1", "0.75", "0", "-0.75", "-1", "-0.75" }

-- In `pattern`, X and Y stand for the coordinates and N for the row's number.
local function rows(pattern, mark)
  local text = {}
  for i = 1, #X do
    local x, y = X[i]:gsub("%.", mark or "."), Y[i]:gsub("%.", mark or ".")
    text[i] = pattern:gsub("[XYN]", { X = x, Y = y, N = i })
  end
  return table.concat(text, "\n") .. "\n"
end

local function parse(text, options)
  return outline.parse(text, "wall.csv", options and options.most or 100, options)
end

local function reads(text, options, factor)
  local result, message = parse(text, options)
  factor = factor or 1
  assert(result and #result.points == #X, ("%s\n%s"):format(message, text))
  for i, point in ipairs(result.points) do
    assert(point[1] == tonumber(X[i]) * factor and point[2] == tonumber(Y[i]) * factor, text)
  end
  return result
end

local function refuses(text, line, cause, options)
  local result, message = parse(text, options)
  assert(not result, text)
  assert(message:find(("wall.csv:%d: "):format(line), 1, true) == 1, message)
  assert(message:find(cause, 1, true), message)
end

local EITHER_MARK = {
  "X;Y", "X ; Y;;", "X\tY", "  X   Y ", "X, Y", "X,\tY", '"X","Y"', '"X";"Y"', "(X, Y),", "X|Y",
  "N;X;Y", "X Y 0", "N\tX\tY\t2", ";X;Y", "X\u{A0}Y", "X Y # a point", "X;Y\n;\n",
}
for _, pattern in ipairs(EITHER_MARK) do
  reads(rows(pattern))
  reads(rows(pattern, ","))
end
reads(rows("X,Y"))
reads(rows("X,Y,0"))
reads(rows("Xe0,YD+00"))
reads((rows("X,Y"):gsub("-", "\u{2212}")))
reads("sep=;\nx;y\n" .. rows("X;Y", ","))
reads("8\n" .. rows("X Y"))
reads("Ellipse, 1.5, 1\n2024 export\n" .. rows("X,Y"))
reads(",x,y\n" .. rows("N,X,Y"))
reads(",y,x,note\n" .. rows("N,Y,X,ok"))
reads("Y (mm),X (mm)\n" .. rows("Y,X"))
reads("# y x\n# measured\n" .. rows("Y X"))
reads("y,x\nmm,mm\n" .. rows("Y,X"))
reads("point name\tx [m]\ty [m]\tnote\n" .. rows("PN\tX\tY\tok"))
reads("name,x,y,note\n" .. rows("PN,X,Y,"))
reads("t,x,y\n" .. rows("0.N,X,Y"))

local titled = reads("Wall of the cavity\n\nx,y\n" .. rows("X,Y\n"))
assert(titled.lines[1] == 4 and titled.lines[8] == 18)

-- Dropped zeros do not make a number coarse, and significant digits scale with it.
assert(titled.rounding[1][1] == 1e-3 and titled.rounding[3][1] == 1e-3)
local scaled = assert(parse(("123.4 0.001234\n12 0\n"):rep(4))).rounding
assert(scaled[1][1] == 0.1 and scaled[1][2] == 1e-6 and scaled[2][1] == 0.01)

local GOOD = rows("X,Y")
refuses("", 1, "no points")
refuses("x,y\n1,1\n", 2, "only one point")
refuses(GOOD .. GOOD, 11, "--max-outline-points", { most = 10 })
refuses(rows("X,Y", ","), 2, "decimal commas")
refuses(("1,5,2,25\n"):rep(8), 1, "decimal commas")
refuses(rows("Y,X,Y"), 1, "which of these 3 columns")
refuses("x,y,z\n" .. rows("X,Y,N"), 1, "z varies")
refuses("r,theta\n" .. GOOD, 1, "polar")
refuses("x,y\n1.2O,0\n" .. GOOD, 2, "neither a point nor a header")
refuses("x,y\n1.2,\n" .. GOOD, 2, "neither a point nor a header")
refuses("x,y\nn/a,0\n" .. GOOD, 2, "neither a point nor a header")
refuses("x,y\nabout 1.2,0.0\n" .. GOOD, 2, "neither a point nor a header")
reads("```csv\nx,y\n" .. GOOD .. "```\n")
reads("8,\n" .. GOOD)
reads("z,r,note\n" .. rows("X,Y,ok"))
refuses("x,y\n,0\n" .. GOOD, 2, "neither a point nor a header")
refuses("0;\n" .. GOOD, 1, "neither a point nor a header")
refuses(",0.5\n" .. GOOD, 1, "neither a point nor a header")
refuses("n/a,0.5\n" .. GOOD, 1, "neither a point nor a header")
refuses(GOOD .. "#DIV/0!,1\n", 9, "not a coordinate")
refuses(GOOD .. "1.2,nan\n", 9, '"nan" is not a coordinate')
refuses(GOOD .. "1e999,0\n", 9, "not a coordinate")
refuses(GOOD .. "0x10,0\n", 9, "not a coordinate")
refuses(GOOD .. "1.2\n", 9, "not a point")
refuses(GOOD .. "second wall\n" .. GOOD, 9, "second wall")
refuses(GOOD .. "1;2\n", 9, "use one separator")
refuses(rows("X;Y") .. "1,5;2\n", 9, "different decimal marks")
refuses(("950;1.050\n"):rep(8), 1, "thousands")
refuses(GOOD .. ("1"):rep(5000), 9, "too long")

-- Counts. A point that merely looks like them is kept.
reads("8 2\n" .. rows("X Y"))
reads("8,1,0\n" .. GOOD)
reads("x,y\n8\n" .. GOOD)
reads("8 2\ny x\n" .. rows("Y X"))
assert(#assert(parse("8,0\n7,3\n4,4\n1,3\n0,0\n1,-3\n4,-4\n6,-3\n7,-2\n")).points == 9)
local airfoil = assert(parse("NACA\n5. 5.\n\n0 0\n.1 .1\n.5 .2\n.9 .1\n1 0\n\n0 0\n.1 -.1\n.5 -.2\n.9 -.1\n1 0\n"))
assert(#airfoil.points == 10 and airfoil.points[7][1] == 0.9 and airfoil.lines[7] == 13)

-- Columns
reads(rows("7,Y,0.N,X"), { columns = { 4, 2 } })
reads("label a b\n" .. rows("PN X Y"), { columns = { 2, 3 } })
reads("x,y,z\n" .. rows("X,0.N,Y"), { columns = { "X", "z" } })
reads("x1 [m];x2 [m];Axial place\n" .. rows("0;Y;X"), { columns = { "axial place", "x2" } })
refuses(GOOD, 1, "no column 3", { columns = { 1, 3 } })
refuses("x,y\n" .. GOOD, 1, '"x" and "z"', { columns = { "x", "z" } })

-- Units
assert(reads(GOOD, { scale = 0.25 }, 0.25).rounding[1][1] == 0.25e-3)
for _, pattern in ipairs { "Xmm,Ymm", "X mm,Y mm", "X mm\tY mm", "X mm Y mm", "N;X MM;Y MM" } do
  assert(not reads(rows(pattern), nil, 1e-3).unconverted)
end
reads(rows("X\u{B5}m;Y\u{B5}m", ","), nil, 1e-6)
reads(rows("Xmm,Ymm"), { units = false, scale = 2 }, 2)
for _, header in ipairs { "x [mm],y [mm]", "X (mm), Y (mm)", "x_mm,y_mm", "x/mm,y/mm", "x,y [mm]", "x,y\nmm,mm",
  "% Length unit: mm\n% x,y", "! unit = mm", "All lengths in mm\nx,y" } do
  local text = header .. "\n" .. GOOD
  assert(reads(text).unconverted == "mm" and reads(text, { scale = 2 }, 2).unconverted == "mm", header)
  assert(not reads(text, { units = true }, 1e-3).unconverted)
  assert(not reads(text, { scale = 1e-3 }, 1e-3).unconverted and not reads(text, { units = false }).unconverted)
end
reads("n x [in] y [in]\n" .. rows("N X Y"), { units = true }, 0.0254)
assert(not reads("x [m],y [m]\n" .. GOOD).unconverted)
local mixed = assert(parse("x [cm],y [mm]\n" .. GOOD, { units = true })).points[2]
assert(mixed[1] == 1.125 * 1e-2 and mixed[2] == 0.75 * 1e-3)
refuses("x [px],y [px]\n" .. GOOD, 2, "needs a unit", { units = true })
refuses(rows("Xmm,Y"), 2, '"0.75" has no unit')
refuses(rows("Xmm,Ymm"), 1, "Leave out scale", { scale = 1e-3 })
reads("n,x [mm],y [mm]\n" .. rows("N,X mm,Y"), { units = true }, 1e-3)
refuses(rows("Xmm,Ycm"), 1, "different units", { units = false })

-- Sections. A comment within a wall starts none.
local SEGMENTS = "1,2\n2,3\n3,4\n4,5\n5,6\n6,7\n7,8\n8,1\n"
local HOLE = "0.2,0\n0.1,0.1\n0,0.2\n-0.1,0.1\n-0.2,0\n-0.1,-0.1\n0,-0.2\n0.1,-0.1\n"
local FAR = HOLE:gsub("0%.(%d),", "9.%1,")
refuses(GOOD .. "% Elements\n" .. SEGMENTS, 9, 'second table starts here, with "Elements"')
refuses(GOOD .. SEGMENTS, 9, "second table")
refuses(GOOD .. "\n" .. FAR, 10, "section = 1")
refuses(GOOD .. "\n" .. HOLE, 10, "section = 1")
refuses(GOOD, 8, "no section 2", { section = 2 })
reads(GOOD .. "% Elements\n" .. SEGMENTS, { section = 1 })
reads("x,y\n" .. FAR .. "Outer wall\ny,x\n" .. rows("Y,X"), { section = 2 })
local sides = {}
for i = 1, 40 do
  sides[i] = ("%s%.3f,%.3f"):format(i % 10 == 1 and "# side\n" or "", math.cos(i / 6.4), math.sin(i / 6.4))
end
assert(#assert(parse(table.concat(sides, "\n"))).points == 40)

math.randomseed(5)
local PIECES = {
  ",", ";", "\t", " ", "\n", '"', ".", "-", "e", "E99999999999999999999", "9", "0", "x", "y", "#",
  "%", "(", ")", "\0", "\xFF", "\u{2212}", "nan", "", "mm", "[", "8 2\n",
}
local OPTIONS = { {}, {}, { columns = { 2, 1 } }, { columns = { "y", 1 } }, { units = true }, { section = 2 } }
local accepted = 0
for _ = 1, 4000 do
  local text = "x;y\n" .. rows(EITHER_MARK[math.random(#EITHER_MARK)])
  for _ = 1, math.random(3) do
    local at = math.random(#text)
    text = text:sub(1, at - 1) .. PIECES[math.random(#PIECES)] .. text:sub(at + math.random(0, 2))
  end
  local result, message = parse(text, OPTIONS[math.random(#OPTIONS)])
  assert(result or message:find("^wall%.csv:%d+: [^\n]+$"), message)
  for i, point in ipairs(result and result.points or {}) do
    assert(math.abs(point[1]) + math.abs(point[2]) < math.huge and result.rounding[i][1] >= 0)
  end
  accepted = accepted + (result and 1 or 0)
end
assert(accepted > 100 and accepted < 3900, accepted)
