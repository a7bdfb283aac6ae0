"""Three pools of workers, so that typing never waits for a plot, nor a plot for a PDF."""

from __future__ import annotations

import contextlib
import threading
from functools import partial

from gostreport.base.errors import GostreportError
from gostreport.batch.workers import Pool, cores
from gostreport.web.form.fields import describe_form
from gostreport.web.form.results import form_results


class Pools:
    """`typing` gives the results; `views` the plot, the sheet and the suggestions; `files` makes and opens files."""

    def __init__(self) -> None:
        spare = min(max(cores() - 1, 1), 3)
        self.typing = Pool(min(cores(), 2), callers=24, seconds=20)
        self.views = Pool(spare, callers=24, seconds=60, background=True)
        self.files = Pool(spare, callers=12, seconds=120, background=True)
        self._pools = (self.typing, self.views, self.files)
        self.callers = sum(pool.callers for pool in self._pools)

    def warm_up(self) -> None:
        """Start the workers that the first keystroke will need, while the browser is still opening."""
        example = describe_form({}, "ru").example

        def calculate(pool: Pool) -> None:
            with contextlib.suppress(GostreportError):
                pool.run(partial(form_results, example, "ru"))

        # A pool starts another worker only for a call that finds the others busy.
        for pool in [self.typing for _ in range(self.typing.size)] + [self.views]:
            threading.Thread(target=calculate, args=[pool], daemon=True).start()

    def close(self) -> None:
        """End every worker."""
        for pool in self._pools:
            pool.close()
