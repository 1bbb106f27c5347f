# SPDX-License-Identifier: GPL-3.0-or-later
"""Rayl's failures and doubts. Each carries the message that the command would print."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .results import Result


class Error(Exception):
    """Any failure. Raised itself where the command exits with 1: disk, memory or compiler."""

    result: Result | None = None
    """What exists all the same: the points of a sweep that did not fail, an unresolved run, or a
    result that could not be written to its `output`."""

    def __reduce__(self) -> tuple[type[Error], tuple[object, ...]]:
        """Without the result, which cannot pass to another process."""
        return type(self), self.args


class CaseError(Error, ValueError):
    """The case or an argument is wrong, where the command exits with 2."""


class Unresolved(Error, RuntimeError):
    """There is no trustworthy result, where the command exits with 3."""


class RaylWarning(UserWarning):
    """A doubt that does not stop a run. It is also in the result's `summary["warnings"]`."""
