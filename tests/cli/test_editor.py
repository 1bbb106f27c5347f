# SPDX-License-Identifier: GPL-3.0-or-later
"""The editor annotations describe the language that the generator has."""

import re

import pytest

from support import ROOT, execute
from support.samples import SMALL

ANNOTATIONS = (ROOT / "editor/rayl.lua").read_text()
LIST_GLOBALS = "for name in pairs(_G) do print(name) end\n"


def test_the_words_are_those_of_a_case(rayl):
    in_case = rayl.solve("gen", LIST_GLOBALS + SMALL).ok().stderr.split()
    in_lua = execute("lua5.4", "-e", LIST_GLOBALS).ok().stdout.split()
    declared = re.findall(r"^(?:function )?(\w+)(?:\(| =)", ANNOTATIONS, re.M)
    assert set(declared) == set(in_case) - set(in_lua)


@pytest.mark.parametrize(
    "kind, before, place",
    [
        ("Case", "omega =", "KEY"),
        ("CaseFluid", "nu =", "KEY"),
        ("CaseWall", "omega =", "walls = { outer = { KEY } }"),
        ("CaseTime", "omega =", "time = { KEY }"),
    ],
)
def test_the_keys_are_those_of_a_case(rayl, kind, before, place):
    unknown = place.replace("KEY", "qqqqqqqq = 1")
    block = ANNOTATIONS.split(f"@class {kind}\n")[1].split("\n\n")[0]
    refusal = rayl.solve("gen", SMALL.replace(before, f"{unknown}, {before}")).expect(2).stderr
    listed = re.findall(r"\w+", refusal.split("; expected ")[1])
    assert set(re.findall(r"@field (\w+)", block)) == set(listed) - {"or"}
