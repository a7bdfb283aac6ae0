"""The values of an existing pair's drawing: which agree, which are suspect, and which could not be checked."""

from __future__ import annotations

from gostreport.base.text import Lang
from gostreport.cases.case import Computed


def drawn_values(computed: Computed, lang: Lang) -> object | None:
    """Return what drawn.html shows, or None if the case has no drawing."""
    return None
