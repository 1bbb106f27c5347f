# SPDX-License-Identifier: GPL-3.0-or-later
"""librayl, as rayl.h declares it. ctypes releases the interpreter's lock during each call."""

import ctypes
import os
import sys
from collections.abc import Iterable
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any, NoReturn

from .errors import CaseError, Error, Unresolved

NAME = "librayl.so.0"
CASE_ERROR, UNRESOLVED = 2, 3
Listener = ctypes.CFUNCTYPE(c_bool, c_void_p, c_char_p, c_double, c_char_p)


class Text(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("text", c_char_p)]


class Value(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("value", c_double)]


class Request(ctypes.Structure):
    _fields_ = [
        ("set", POINTER(Value)),
        ("options", POINTER(c_char_p)),
        ("progress", Listener),
        ("context", c_void_p),
    ]


SIGNATURES: dict[str, list[Any]] = {  # the result, then the arguments
    "message": [c_char_p],
    "version": [c_char_p],
    "job_load": [c_int, c_char_p, POINTER(Text), POINTER(c_char_p), POINTER(c_void_p)],
    "job_log": [c_char_p, c_void_p],
    "job_parameter": [c_bool, c_void_p, c_int, POINTER(c_char_p), POINTER(c_double)],
    "job_free": [None, c_void_p],
    "job_run": [c_int, c_void_p, POINTER(Request), POINTER(c_void_p)],
    "job_modes": [c_int, c_void_p, POINTER(Request), POINTER(c_void_p)],
    "job_sweep": [c_int, c_void_p, POINTER(Request), c_char_p],
    "outcome_summary": [c_char_p, c_void_p],
    "outcome_dimension": [c_int, c_void_p],
    "outcome_at": [c_int, c_void_p, c_char_p, c_size_t, c_void_p, c_void_p],
    "outcome_save": [c_int, c_void_p, c_char_p],
    "outcome_free": [None, c_void_p],
}


def find_folder() -> Path:
    """An installed package has the library and the programs in `_lib`, and a clone in `build`."""
    package = Path(__file__).resolve().parent
    for folder in package / "_lib", package.parents[1] / os.environ.get("RAYL_BUILD", "build"):
        if (folder / NAME).exists():
            return folder
    raise ImportError(f"{folder / NAME} is missing. Run make in Rayl's clone, or install Rayl")


FOLDER = find_folder()
library = ctypes.CDLL(str(FOLDER / NAME))
for name, (returned, *arguments) in SIGNATURES.items():
    function = getattr(library, f"rayl_{name}")
    function.restype, function.argtypes = returned, arguments


def encode(text: str | os.PathLike[str]) -> bytes:
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise CaseError(f"{os.fspath(text)[:60]!r} holds a zero byte")
    return encoded


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def terminated(kind: Any, items: Iterable[Any]) -> Any:
    """A C array that ends with zeros."""
    listed = list(items)
    return (kind * (len(listed) + 1))(*listed)


def failure(code: int) -> Error:
    """The exception for the call that this thread has just made."""
    kind = {CASE_ERROR: CaseError, UNRESOLVED: Unresolved}.get(code, Error)
    return kind(decode(library.rayl_message()))


def check(code: int) -> None:
    if code:
        raise failure(code)


def version() -> str:
    return decode(library.rayl_version())


def command() -> NoReturn:
    """The `rayl` command of a package that pip installed."""
    os.execv(FOLDER / "rayl", ["rayl", *sys.argv[1:]])
