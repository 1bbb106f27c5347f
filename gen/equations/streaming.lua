-- SPDX-License-Identifier: GPL-3.0-or-later
-- The steady flow of the effective models, with all gradients in p:
--
--   -nu laplace v + curl v x v + grad p = f,    div v = 0
--
-- It keeps the term in grad div v and the factor c^2 of the full equations, so that the same
-- scaling and the same solvers serve both.

local calculus = require "algebra.calculus"

local cross, curl, div, dot = calculus.cross, calculus.curl, calculus.div, calculus.dot

---@type System
local system = {
  scalars = { { name = "pressure", symbol = "p", multiplier = true } },
  dirichlet = { wall = { "v" }, slip = { "v.n" } },
}

function system.residual(fluid, u, test, drive)
  local v, p, w, q = u.v, u.p, test.v, test.p
  local momentum = dot(cross(curl(v), v) - drive.force, w) - p * div(w)
    + fluid.nu * ((1 + fluid.bulk) * div(v) * div(w) + dot(curl(v), curl(w)))
  return momentum + fluid.c ^ 2 * div(v) * q
end

return system
