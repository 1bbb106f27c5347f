# SPDX-License-Identifier: GPL-3.0-or-later
"""Shows a solve's progress, and lets Ctrl-C stop it."""

import signal
import sys
import threading
import time
from collections.abc import Callable
from types import FrameType
from typing import Any

from ._library import Listener, decode

Report = Callable[[str, float | None, str], object]
Progress = Report | bool | None


class Bar:
    """One line on standard error, once the work has taken a second."""

    WIDTH, DELAY = 24, 1.0

    def __init__(self) -> None:
        self.start, self.drawn = time.monotonic(), 0

    def __call__(self, label: str, fraction: float | None, detail: str) -> None:
        seconds = time.monotonic() - self.start
        if seconds < self.DELAY:
            return
        if fraction is None:
            line = f"{label}  {detail}  {seconds:.0f} s"
        else:
            filled = "#" * int(self.WIDTH * fraction)
            line = f"{label} [{filled:<{self.WIDTH}}] {100 * fraction:3.0f}%  {detail}"
        print(f"\r{line:<{self.drawn}}", end="", file=sys.stderr, flush=True)
        self.drawn = len(line)

    def erase(self) -> None:
        if self.drawn:
            print(f"\r{'':<{self.drawn}}\r", end="", file=sys.stderr, flush=True)


def is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class Watch:
    """Surrounds one call of the library.

    An exception cannot pass through C. So one that a signal's handler or the progress function
    raises is kept, the library is asked to stop, and the exception is raised when it has.
    """

    SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGALRM)

    def __init__(self, progress: Progress) -> None:
        in_main_thread = threading.current_thread() is threading.main_thread()
        if progress is None:
            progress = in_main_thread and is_watched()
        self.report = progress if callable(progress) else Bar() if progress else None
        self.raised: BaseException | None = None
        handlers = {number: signal.getsignal(number) for number in self.SIGNALS if in_main_thread}
        self.handlers: dict[int, Callable[[int, FrameType | None], Any]] = {
            number: handler for number, handler in handlers.items() if callable(handler)
        }

    def __enter__(self) -> Any:
        for number in self.handlers:
            signal.signal(number, self.on_signal)
        return Listener(self.listen)

    def __exit__(self, *_: object) -> None:
        for number, handler in self.handlers.items():
            signal.signal(number, handler)
        if isinstance(self.report, Bar):
            self.report.erase()
        if self.raised:
            raise self.raised

    def on_signal(self, number: int, frame: FrameType | None) -> None:
        try:
            self.handlers[number](number, frame)
        except BaseException as raised:
            self.raised = raised

    def listen(self, _: int, label: bytes, fraction: float, detail: bytes) -> bool:
        try:
            if self.report:
                self.report(
                    decode(label), min(fraction, 1) if fraction >= 0 else None, decode(detail)
                )
        except BaseException as raised:
            self.raised = raised
        return self.raised is None
