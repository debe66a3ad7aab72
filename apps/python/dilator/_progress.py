"""Reports on long work: in a notebook's output, on a terminal, or to a function of the user's."""
import sys
import time
from collections.abc import Callable
from typing import Any

Reporter = Callable[[int, float], object]

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN = 0.25


class _Work:
    """The call of the library that is in progress."""

    def __init__(self, steps: int) -> None:
        self.first_step = steps
        self.start = time.monotonic()
        self.due = self.start + _QUIET_SECONDS
        self.display: Any = None
        self.on_terminal = False

    def show(self, steps: int, seconds: float) -> None:
        line = f"Working for {seconds:.0f} s ({steps:,} steps); interrupt to stop"
        ipython = sys.modules.get("IPython")
        if ipython is not None and hasattr(ipython.get_ipython(), "kernel"):
            if self.display is None:
                # The handle comes first, so that clear() has it whenever an interrupt arrives.
                self.display = ipython.display.DisplayHandle()
                self.display.display({"text/plain": line}, raw=True)
            else:
                self.display.update({"text/plain": line}, raw=True)
        elif sys.stderr is not None and sys.stderr.isatty():
            self.on_terminal = True
            print(f"\r{line}\033[K", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.display is not None:
            self.display.update({"text/plain": ""}, raw=True)
        if self.on_terminal:
            print("\r\033[K", end="", file=sys.stderr, flush=True)


_work: _Work | None = None
_reporter: Reporter | None = None


def set_progress(reporter: Reporter | None) -> None:
    """Has `reporter(steps, seconds)` called in place of the usual display, or restores that.

    Calls begin after a second of work. An exception from one ends the work, and reaches its caller.
    """
    global _reporter
    _reporter = reporter


def advance(steps: int) -> None:
    global _work
    if _work is None:
        _work = _Work(steps)
    now = time.monotonic()
    if now >= _work.due:
        _work.due = now + _SECONDS_BETWEEN
        (_reporter or _work.show)(steps - _work.first_step, now - _work.start)


def finish() -> None:
    global _work
    work, _work = _work, None
    if work is not None:
        work.clear()
