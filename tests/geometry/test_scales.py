# SPDX-License-Identifier: GPL-3.0-or-later
"""What `check` says of a domain's size."""

import re

import pytest

CASE = """return {
  domain = %s, fluid = air { celsius = 20 }, frequency = 2000, source = vec(1, 0),
}"""
PEANUT = "curve(function(t) local R = 0.02 + 0.01 * cos(2 * t) return R * cos(t), R * sin(t) end)"
GAPS = {
    "channel { length = 0.1, height = 0.003 }": 0.003,
    "disk { radius = 0.01 }": 0.02,
    "annulus { inner = 0.01, outer = 0.013 }": 0.003,
    "region { outer = ellipse { a = 0.08, b = 0.02 } }": 0.04,
    "region { outer = circle { radius = 0.01, center = { 1, 2 } } }": 0.02,
    "region { outer = %s }" % PEANUT: 0.02,
    "region { outer = circle { radius = 0.01 },"
    " inner = circle { radius = 0.0049, center = { 0.003, -0.004 } } }": 0.0001,
}


@pytest.mark.parametrize("domain, gap", GAPS.items())
def test_the_narrowest_gap_is_normal_to_both_walls(rayl, domain, gap):
    printed = re.search(r"narrowest gap +(\S+)", rayl.check(CASE % domain).ok().stdout)
    assert float(printed[1]) == gap


def test_check_refuses_what_is_too_large_to_run(rayl):
    millimetres = CASE % "region { outer = ellipse { a = 30, b = 20 } }"
    refusal = rayl.check(millimetres).expect(3).stderr
    assert "too large" in refusal and "units of length" in refusal
    assert refusal.splitlines()[-1] in rayl.run(millimetres).expect(3).stderr
