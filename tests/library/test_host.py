# SPDX-License-Identifier: GPL-3.0-or-later
"""The process that calls the library survives whatever becomes of a solve, and keeps its state."""

import sys
import textwrap

import pytest

from support import CASES, ROOT, execute
from support.samples import SMALL

PRELUDE = f"""
import ctypes, os, resource, signal, threading, time, warnings
import rayl
warnings.simplefilter("ignore", rayl.RaylWarning)
small, ring = rayl.Case(text={SMALL!r}), rayl.Case({str(CASES / "ring.lua")!r})
ENDLESS = dict(model="time-domain", tolerance=1e-9, periods=10**9)

class Heap(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in "0 1 2 3 mapped 5 6 used 8 9".split()]

def in_use():
    ask = ctypes.CDLL(None).mallinfo2
    ask.restype = Heap
    return ask().used + ask().mapped
"""


def python(script, **options):
    program = PRELUDE + textwrap.dedent(script) + "\nassert small.run().summary['resolved']"
    env = {"PYTHONPATH": ROOT / "python", "OPENBLAS_NUM_THREADS": 1, **options.pop("env", {})}
    outcome = execute(sys.executable, "-c", program, env=env, timeout=120, **options).ok()
    assert outcome.stderr == ""
    return outcome.stdout


@pytest.mark.parametrize(
    "call", ["ring.run(**ENDLESS)", "ring.sweep({'omega': [14, 15, 16]}, threads=2, **ENDLESS)"]
)
def test_ctrl_c_stops_a_solve_and_frees_its_memory(call):
    python(
        f"""
        def interrupted():
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            try:
                {call}
            except KeyboardInterrupt:
                return in_use()

        signal.signal(signal.SIGINT, signal.default_int_handler)
        first = interrupted()
        assert interrupted() < first + 300_000
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
        """
    )


def test_a_progress_function_hears_the_news_and_may_raise():
    heard = python(
        """
        def report(label, fraction, detail):
            if "period" in detail:
                raise LookupError(detail)
        try:
            ring.run(progress=report, **ENDLESS)
        except LookupError as news:
            print(news)
        """
    )
    assert "steps each" in heard


def test_running_out_of_memory_is_an_exception():
    message = python(
        """
        small.run()
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + (250 << 20),) * 2)
        for _ in range(2):
            try:
                small.run(model="harmonic-balance", modes=1000)
            except rayl.Error as error:
                print(error)
        """
    )
    assert message.count("out of memory. Raise the tolerance") == 2


def test_calls_leak_nothing():
    python(
        """
        def work(count):
            for _ in range(count):
                small.run(order=0, tolerance=1e-3).at("v1", [1.5, 0])
                try:
                    small.run(degree=4, order=0)
                except rayl.Unresolved:
                    pass
            rayl.Case(text=open(ring.path).read()).modes(count=1)
            return in_use(), len(os.listdir("/proc/self/fd"))

        work(20)
        (before, files), (after, files_after) = work(20), work(100)
        assert after < before + 100 * 32 and files_after == files, (before, after)
        """,
        env={"GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"},  # cached blocks count as used
    )


def test_the_callers_locale_and_signals_do_not_matter(tmp_path):
    execute("localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE").ok()
    python(
        f"""
        import locale
        expected = small.run(set={{"strength": 0.25}}).summary["probes"]
        locale.setlocale(locale.LC_NUMERIC, "de_DE")
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        assert rayl.Case(text={SMALL!r}).run(set={{"strength": 0.25}}).summary["probes"] == expected
        assert locale.localeconv()["decimal_point"] == "," and "POSIXLY_CORRECT" in os.environ
        """,
        env={"LOCPATH": tmp_path, "POSIXLY_CORRECT": 1},
    )
