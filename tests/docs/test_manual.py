# SPDX-License-Identifier: GPL-3.0-or-later
"""The manual's examples work, its numbers are the program's, and its links lead somewhere."""

import re
import shlex
import shutil

import pytest

from support import CASES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WHOLE_CASES = [
    pytest.param(block, id=page.name)
    for page in PAGES
    for block in re.findall(r"```lua\n(.*?)```", page.read_text(), re.S)
    if re.search(r"^return \{", block, re.M)
]


def commands(text):
    lines = re.findall(r"^(?: {4})?(?:build/)?rayl (.*)$", text, re.M)
    return [shlex.split(line, comments=True) for line in lines]


def same_line(quoted, printed):
    """The same words, and the same numbers to three digits."""
    number = r"-?\d+\.?\d*(?:e[-+]\d+)?"
    words = [re.sub(number, "0", line).split() for line in (quoted, printed)]
    numbers = [[float(word) for word in re.findall(number, line)] for line in (quoted, printed)]
    return words[0] == words[1] and numbers[0] == pytest.approx(numbers[1], rel=1e-3, abs=0)


def test_the_tutorial(rayl):
    text = (ROOT / "docs/tutorial.md").read_text()
    rayl.write(re.search(r"```lua\n(.*?)```", text, re.S)[1], "can.lua")
    printed = "".join(rayl(*command).ok().stdout for command in commands(text))
    quoted = re.findall(r"`(\d+\.\d+(?:e-\d+)?)`", text)
    assert len(quoted) >= 5
    for sample in re.findall(r"```text\n(.*?)```", text, re.S):
        for line in sample.splitlines():
            assert any(same_line(line, other) for other in printed.splitlines()), line
    assert [number for number in quoted if number not in printed] == []
    for path in re.findall(r"`(\w+\.out/\S+)`", text):
        assert (rayl.directory / path).stat().st_size > 0


@pytest.mark.parametrize("text", WHOLE_CASES)
def test_every_whole_case_is_solved(rayl, text):
    for name in re.findall(r'outline\s*\(?"(.*?)"', text):
        shutil.copy(CASES / "egg.csv", rayl.directory / name)
    rayl.run(text, "--tolerance", 1e-4).ok()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_command_line_has_real_options(rayl, page):
    for command, *words in commands(page.read_text()):
        known = rayl(command, "--help").ok().stdout
        assert [word for word in words if word.startswith("--") and word not in known] == []
        assert all((ROOT / word).exists() for word in words if word.startswith("cases/"))


def anchors(page):
    titles = re.findall(r"^#+ (.*)$", page.read_text(), re.M)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def test_links_lead_somewhere_and_the_readme_links_every_page_once():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            assert not anchor or anchor in anchors(target), f"{page.name}: {path}#{anchor}"
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if readme.count(f"docs/{page.name}") != 1] == []
