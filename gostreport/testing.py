"""A helper for test suites that guard their cases with a baseline. It needs no plugin, and does not import pytest."""

from __future__ import annotations

import os
from collections.abc import Mapping

from gostreport.base.escaping import printable
from gostreport.base.files import PathLike
from gostreport.base.system import command_line
from gostreport.base.text import Lang, Text
from gostreport.records.diff.job import diff
from gostreport.records.diff.sides import Comparable

__all__ = ["assert_no_diff"]

_ACCEPT = Text("Если изменения ожидаемы, примите результаты: {how}", "If this is intended, accept the results: {how}")


def assert_no_diff(
    baseline: Comparable,
    new: Comparable,
    *,
    tolerances: Mapping[str, float | str] | None = None,
    visual: PathLike | None = None,
    lang: Lang = "en",
) -> None:
    """Fail with the text of `gostreport diff` unless the two sides agree. A missing side raises `GostreportError`."""
    __tracebackhide__ = True
    if not (found := diff(baseline, new, tolerances=tolerances, visual=visual, lang=lang)):
        return
    # pytest's short summary shows a message's first line, so the last line of the text goes first.
    details, _, summary = found.to_text(lang=lang).rstrip().rpartition("\n\n")
    parts = [summary, details]
    if isinstance(baseline, str | os.PathLike):
        how = f"gostreport.accept_baseline({os.fspath(baseline)!r}, …)"
        if isinstance(new, str | os.PathLike):
            pictures = [] if visual is None else ["--visual", os.fspath(visual)]
            how = command_line(["gostreport", "diff", os.fspath(baseline), os.fspath(new), *pictures, "--accept"])
        parts.append(_ACCEPT.fill(how=printable(how)).say(lang))
    raise AssertionError("\n\n".join(parts))
