# SPDX-License-Identifier: GPL-3.0-or-later
"""Results that a command, or `save`, has written."""

import io
import json
import os
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from ._sources import FIELDS_FILE, Outcome, Summary
from .case import Case
from .errors import CaseError, RaylWarning
from .results import Modes, Run, Sweep

FORMAT = 1
SETTINGS = ("model", "order", "published", "no_thermal", "tolerance", "near")


def fingerprint(summary: Summary) -> list[float]:
    if summary["command"] == "modes":
        return [part for mode in summary["modes"] for part in mode["omega"]]
    first = next(harmonic for harmonic in summary["harmonics"] if harmonic["k"] == 1)
    return [first["pressure_l2"], first["velocity_l2"]]


class Stored:
    """Both files are read at once, so that a later run into the folder changes nothing."""

    def __init__(self, folder: Path, summary: Summary) -> None:
        self.folder, self.stored = folder.absolute(), summary
        fields = folder / FIELDS_FILE
        self.fields = fields.read_bytes() if fields.exists() else None
        self.outcome: Outcome | None = None

    def summary(self) -> Summary:
        return self.stored

    def fields_file(self) -> io.BytesIO:
        if self.fields is None:
            raise CaseError(f"{self.folder} has no {FIELDS_FILE}. Run it again without --no-fields")
        return io.BytesIO(self.fields)

    def solved(self) -> Outcome:
        """The files hold samples. To evaluate between them exactly, the case is solved again."""
        self.outcome = self.outcome or self.solve_again()
        return self.outcome

    def solve_again(self) -> Outcome:
        import h5py

        summary = self.stored
        if not summary["resolved"]:
            raise CaseError(f"{self.folder} is not resolved, so it has only its stored fields")
        with h5py.File(self.fields_file()) as file:
            case = Case(self.folder.parent / summary["case"], text=file["case"].asstr()[()])
        options = {key: summary[key] for key in SETTINGS if key in summary}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", RaylWarning)
            again: Run | Modes
            if summary["command"] == "modes":
                count = len(summary["modes"])
                again = case.modes(set=summary["parameters"], count=count, **options)
            else:
                again = case.run(set=summary["parameters"], **options)
        allowed = 100 * max(summary["tolerance"], summary["estimated_error"] or 0)
        if not np.allclose(fingerprint(again.summary), fingerprint(summary), rtol=allowed, atol=0):
            raise CaseError(
                f"solving the case of {self.folder} again gives another result, as an outline or "
                "Rayl's version has changed. Use field() for the stored values, or run the case"
            )
        return again._source.solved()


def load(folder: str | os.PathLike[str]) -> Any:
    """The `Run`, `Modes` or `Sweep` in a result folder.

    `field` and `plot` read the stored grid. `at` solves the stored case again, once, and looks for
    its outlines beside the folder.
    """
    folder = Path(folder)
    try:
        summary = json.loads((folder / "summary.json").read_bytes())
        if summary["format"] > FORMAT:
            raise CaseError(f"{folder} is from a newer Rayl. Update Rayl to read it")
        if summary["command"] in ("run", "modes"):
            return (Run if summary["command"] == "run" else Modes)(Stored(folder, summary))
        return Sweep.read(folder)
    except (OSError, json.JSONDecodeError, UnicodeError, KeyError, TypeError) as cause:
        raise CaseError(f"{folder} holds no whole result of Rayl: {cause}") from cause
