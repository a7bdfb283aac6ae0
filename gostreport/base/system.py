"""The operating system and the Python that this runs on: which they are, their commands, and the garbage collector."""

from __future__ import annotations

import contextlib
import gc
import re
import shlex
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

#: Read at each use, so that a test can stand in for another system.
PLATFORM: str = sys.platform


def on_windows() -> bool:
    """Whether this is Windows."""
    return PLATFORM == "win32"


def has_interpreter() -> bool:
    """Where Python is embedded in an application or frozen into one, `sys.executable` would start that instead."""
    return Path(sys.executable or "").name.lower().startswith(("python", "pypy")) and not hasattr(sys, "frozen")


def command_line(words: Iterable[str]) -> str:
    """Return a command to paste into this system's shell. cmd and PowerShell share only the double quote."""
    if not on_windows():
        return shlex.join(words)
    # A backslash before the closing quote would escape it.
    return " ".join(it if re.fullmatch(r"[\w.:/\\-]+", it) else '"' + re.sub(r"\\$", "/", it) + '"' for it in words)


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    """Stop the garbage collector, which would walk a growing page, or the modules that load, over and over."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
