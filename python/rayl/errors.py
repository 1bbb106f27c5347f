# SPDX-License-Identifier: GPL-3.0-or-later
"""Rayl's failures and doubts. Each carries the message that the command would print."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .results import Result


class Error(Exception):
    """Any failure. Raised itself where the command exits with 1: disk, memory or compiler."""


class CaseError(Error, ValueError):
    """The case or an argument is wrong, where the command exits with 2."""


class Unresolved(Error, RuntimeError):
    """There is no trustworthy result, where the command exits with 3."""

    result: Result | None = None
    """What exists all the same, such as the points of a sweep that did not fail."""


class RaylWarning(UserWarning):
    """A doubt that does not stop a run. It is also in the result's `summary["warnings"]`."""
