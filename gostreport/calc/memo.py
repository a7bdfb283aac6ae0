"""What has been worked out for formulas of one shape. Most formulas are the same in every case."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TypeVar

T = TypeVar("T")

#: Both standards have some 700 shapes. The rest differ only in a constant that comes from the case.
MOST_ENTRIES = 3000


class Memo(dict[Hashable, T]):
    """A dictionary that forgets everything when it is full, so that its memory is bounded."""

    def keep(self, key: Hashable, value: T) -> T:
        """Store a value, and return it."""
        if len(self) >= MOST_ENTRIES:
            self.clear()
        self[key] = value
        return value
