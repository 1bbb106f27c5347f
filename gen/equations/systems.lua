-- SPDX-License-Identifier: GPL-3.0-or-later
-- Every system that the runtime has. src/equations/systems.h declares a function for each.

local barotropic = require "equations.barotropic"
local thermal = require "equations.thermal"

---@type table<string, System>
return {
  paper = barotropic { walls_at_rest = true },
  moving_paper = barotropic {},
  barotropic = barotropic { si = true },
  thermal = thermal {},
  heated = thermal { heated = true },
  streaming = require "equations.streaming",
}
