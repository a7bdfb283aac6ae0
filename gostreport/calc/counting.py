"""A trial sheet that counts its work. Work is counted, not timed, so that an answer is the same on every machine."""

from __future__ import annotations

from gostreport.calc.sheet import Arithmetic, Sheet
from gostreport.calc.standard import Standard


class CountingSheet(Sheet):
    """A trial sheet that knows how many rows went into it, those of a search's own trials included."""

    def __init__(self, standard: Standard, arithmetic: Arithmetic) -> None:
        super().__init__(standard.terms, standard.rules, arithmetic, units=False)
        self._standard = standard
        self._trials: list[CountingSheet] = []

    def trial(self) -> Sheet:
        self._trials.append(CountingSheet(self._standard, self.arithmetic))
        return self._trials[-1]

    @property
    def rows_computed(self) -> int:
        """The number of values on this sheet and on the trials made from it."""
        return len(self.cells) + sum(trial.rows_computed for trial in self._trials)
