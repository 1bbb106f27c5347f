# SPDX-License-Identifier: GPL-3.0-or-later
"""From Python's values to the words and the texts that the library reads."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._library import Value, encode
from .errors import CaseError


def flags(options: Mapping[str, object]) -> list[bytes]:
    """`near_hz=2e3, no_thermal=True` as `--near-hz=2000.0 --no-thermal`."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, np.ndarray):
            value = value.tolist()
        if isinstance(value, Iterable) and not isinstance(value, str):
            value = ",".join(map(str, value))
        if isinstance(value, (bool, np.bool_)):
            words += [flag] if value else []
        elif value is not None:
            words.append(f"{flag}={value}")
    return [encode(word) for word in words]


def reals(values: object, what: str) -> np.ndarray[Any, np.dtype[np.float64]]:
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise CaseError(f"{what} must be real numbers, not {values!r:.60}")
    return array.astype(np.float64)


def outline_text(name: str, points: ArrayLike) -> str:
    """The shortest decimals of the points, from which the fit sees how they were rounded."""
    if reals(points, f"the points of {name}").shape[1:] != (2,):
        raise CaseError(f"the outline {name} must have the shape (points, 2)")
    return "".join(f"{x!s} {y!s}\n" for x, y in np.asarray(points))


def assignment(name: str, value: object) -> Value:
    number = reals(value, f"the values in set, such as {name},")
    if number.size != 1:
        raise CaseError(f"{name} must be set to one number. To try several, use sweep")
    return Value(encode(name), number.item())


def span(name: str, values: Iterable[float] | float | str) -> bytes:
    """The option --over."""
    if not isinstance(values, str):
        listed = list(values) if isinstance(values, Iterable) else values
        numbers = np.atleast_1d(reals(listed, f"the values of {name}"))
        if numbers.ndim > 1 or not numbers.size:
            raise CaseError(f"the values of {name} must be a flat list of one or more numbers")
        values = ",".join(map(repr, numbers.tolist()))
    return encode(f"--over={name}={values}")
