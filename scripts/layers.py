# SPDX-License-Identifier: GPL-3.0-or-later
"""Holds the includes of the C source to the layers of docs/architecture.md: layers.py FOLDER."""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A folder may include itself and those before it.
LAYERS = (
    "base case equations spectral linalg geometry discretisation strip mesh models io studies "
    "options library solver host cli report"
).split()
# Only these files may include a discretisation from outside it, or what it implements.
METHODS = ("strip/", "mesh/")
CHOICE = "discretisation/choice.c"
IMPLEMENTERS = (*METHODS, "discretisation/")
# Models fill in these plain numbers.
RESULTS = ("io/result.h", "io/resonances.h")

INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([\w./-]+)[">]', re.MULTILINE)


def folder(name: str) -> str:
    return name.split("/")[0]


def objection(name: str, header: str) -> str | None:
    if ".." in header:
        return "an include starts from src/"
    if folder(header) not in LAYERS or folder(header) == folder(name):
        return None
    if header.startswith(METHODS):
        return None if name == CHOICE else "use the interface in discretisation/"
    if header == "discretisation/method.h" and not name.startswith(IMPLEMENTERS):
        return "only a discretisation implements it"
    if header in RESULTS and folder(name) == "models":
        return None
    if LAYERS.index(folder(header)) > LAYERS.index(folder(name)):
        return "it is in a later layer"
    return None


def faults(root: Path) -> Iterator[str]:
    includes = {
        path.relative_to(root).as_posix(): INCLUDE.findall(path.read_text(encoding="utf-8"))
        for path in sorted(root.rglob("*.[ch]"))
    }
    modules: dict[str, set[str]] = {}
    for name, headers in includes.items():
        if folder(name) not in LAYERS:
            yield f"{name}: its folder is in no layer"
            continue
        for header in headers:
            if reason := objection(name, header):
                yield f"{name}: must not include {header}: {reason}"
        # A source file and its header are one module. A table of methods names all that it serves.
        used = {h[:-2] for h in headers if h in includes and not h.endswith("/method.h")}
        modules.setdefault(name[:-2], set()).update(used - {name[:-2]})
    try:
        graphlib.TopologicalSorter(modules).prepare()
    except graphlib.CycleError as cycle:
        yield "these include each other: " + ", ".join(cycle.args[1])


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or 0)
