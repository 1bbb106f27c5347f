# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the named topics, or all. A missed target is reported; only a failed command is an error."""

import importlib
import os
import pkgutil
import platform
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import bench


def processor() -> str:
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return name[1] if name else platform.machine()


def run_topic(name: str) -> bool:
    topic = importlib.import_module(f"bench.{name}")
    print(f"\n{name}: {str(topic.__doc__).splitlines()[0]}")
    with tempfile.TemporaryDirectory() as folder:
        try:
            for row in topic.rows(bench.Bench(Path(folder))):
                print(row, flush=True)
        except subprocess.CalledProcessError as failure:
            print(f"{failure}\n{failure.stderr}", file=sys.stderr)
            return False
    return True


def main(names: list[str]) -> int:
    topics = [module.name for module in pkgutil.iter_modules(bench.__path__)]
    topics = [name for name in topics if not name.startswith("_")]
    for name in names:
        if name not in topics:
            sys.exit(f"There is no topic '{name}'. Choose from: {', '.join(topics)}.")
    print(f"{processor()}, {len(os.sched_getaffinity(0))} cores, load {os.getloadavg()[0]:.1f}")
    return 0 if all([run_topic(name) for name in names or topics]) else 1


sys.exit(main(sys.argv[1:]))
