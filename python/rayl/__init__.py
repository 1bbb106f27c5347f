# SPDX-License-Identifier: GPL-3.0-or-later
"""Nonlinear thermoviscous acoustics, solved in this process.

    case = rayl.Case("can.lua")
    result = case.run(set={"frequency": 2010.5})
    result.at("p1", [[0.01, 0.0], [0.02, 0.01]])
"""

from ._library import version as _version
from .case import Case
from .errors import CaseError, Error, RaylWarning, Unresolved
from .results import Modes, Result, Run, Sweep
from .stored import load

__version__ = _version()
__all__ = [
    "Case",
    "CaseError",
    "Error",
    "Modes",
    "RaylWarning",
    "Result",
    "Run",
    "Sweep",
    "Unresolved",
    "load",
]
