# SPDX-License-Identifier: GPL-3.0-or-later
"""The probes of a summary as arrays, and distances between two runs."""

import numpy as np


def fields(summary):
    """Maps names such as "p1", "v0" and "lagrangian" to arrays [probe] or [probe][component]."""
    found = {}
    for probe in summary["probes"]:
        if "lagrangian" in probe:
            found.setdefault("lagrangian", []).append(probe["lagrangian"])
        for harmonic in probe["harmonics"]:
            k = harmonic["k"]
            for name in "pt":
                if name in harmonic:
                    found.setdefault(f"{name}{k}", []).append(complex(*harmonic[name]))
            v = [complex(*harmonic[name]) for name in ("vx", "vy", "vz") if name in harmonic]
            if v:
                found.setdefault(f"v{k}", []).append(v)
    return {name: np.array(values) for name, values in found.items() if name[-1] in "012n"}


def distances(got, want):
    """Each field's largest difference, over its largest value."""
    assert got.keys() == want.keys()
    return {name: np.abs(got[name] - want[name]).max() / np.abs(want[name]).max() for name in want}


def assert_alike(got, want, bound):
    found = distances(got, want)
    assert max(found.values()) < bound, found
