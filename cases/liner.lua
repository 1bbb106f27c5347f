-- One hole of a micro-perforated panel, with its share of the cavity behind. See docs/liner.md.
local hole, plate = param("hole", 0.25e-3), param("plate", 0.5e-3)
local cell = hole / sqrt(param("porosity", 0.01))
local cavity, front = param("cavity", 25e-3), plate + 4 * cell

return {
  domain = revolved {
    outer = polygon {
      { 0, -cavity }, { cell, -cavity, "neighbours" }, { cell, 0 }, { hole, 0 }, { hole, plate },
      { cell, plate, "neighbours" }, { cell, front, "room" }, { 0, front },
    },
  },
  fluid = air { celsius = 20 },
  frequency = param("frequency", 1000),
  walls = { room = { port = 1, incident = 1 }, neighbours = { slip = true } },
  model = "linear",
  tolerance = 1e-3,
}
