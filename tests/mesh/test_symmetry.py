# SPDX-License-Identifier: GPL-3.0-or-later
"""Half of a symmetric cavity, cut along a sloping slip plane, against the whole."""

import pytest

from mesh.probes import assert_alike, fields

# A kite about the line through the origin at the angle 0.4, driven along that line.
CASE = """
local c, s = math.cos(0.4), math.sin(0.4)
local function at(along, across, name)
  return { c * along - s * across, s * along + c * across, name }
end
return {
  domain = region { outer = polygon { at(2, 0), at(0.6, 0.9), %s } },
  fluid = { c = 1, nu = param("nu", 0.02) },
  omega = 1.1,
  source = 1e-5 * vec(c, s) * (1 + (c * y - s * x)^2),
  walls = { %s },
  probes = { at(0.5, 0.3), at(1.2, 0.01), at(0.65, 0.8) },
}
"""
WHOLE = CASE % ("at(0, 0), at(0.6, -0.9)", "")
HALF = CASE % ('at(0, 0, "mirror")', "mirror = { slip = true }")


@pytest.mark.parametrize("model, nu", [("second-order", 0.02), ("pressure", 1e-5)])
def test_a_half_equals_the_whole(rayl, model, nu):
    arguments = "--model", model, "--set", f"nu={nu}", "--tolerance", 1e-4
    half, whole = (fields(rayl.run(case, *arguments).ok().summary) for case in (HALF, WHOLE))
    assert_alike(half, whole, 3e-4)
