"""Running calls in other processes: the one scheduler of a batch and of the form's server.

A worker is a fresh interpreter with a pipe each way. The standard library's pools would lose two guarantees: they run
the caller's script again in each worker, and they give up every case when one worker dies.
"""

from __future__ import annotations

import contextlib
import gc
import itertools
import math
import os
import pickle
import sys
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Generator, Sequence
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from gostreport.base.errors import CaseError, GostreportError, Problem, attempt
from gostreport.base.system import collector_paused, has_interpreter
from gostreport.base.text import Text
from gostreport.calc.units import import_pint_alone

T = TypeVar("T")

_START = "import sys; sys.path[:] = sys.argv[1:]; from gostreport.batch.workers import run_worker; run_worker()"
#: WeasyPrint can keep some megabytes of each PDF for good, so a process makes no more than this many.
_PDFS_PER_PROCESS = 20
#: So many new objects are worth a collection: one PDF leaves more, one record a small part of it.
_OBJECTS_BEFORE_COLLECTING = 100_000
#: Windows delivers Ctrl-C only between waits, and a caller that has left is noticed only between them.
_WAIT_SECONDS = 0.2

_BAD_JOBS = Text(
    "jobs: значение {value} не подходит; задайте целое число от 1", "jobs: {value} will not do; give 1 or more"
)
_CANNOT_START = Text(
    "не удаётся запустить ещё один процесс ({reason}); уменьшите --jobs",
    "another process cannot be started ({reason}); lower --jobs",
)
_BUSY = Text(
    "Сервер занят другими запросами. Повторите через минуту.",
    "The server is busy with other requests. Try again in a minute.",
)
_TOO_LONG = Text(
    "Операция заняла больше {seconds} с и прервана. Повторите позже.",
    "This took over {seconds} s and was stopped. Try again later.",
)
_CLOSED = Text("Сервер останавливается.", "The server is stopping.")
_STOPPED = Text(
    "Рабочий процесс аварийно завершился, возможно, из-за нехватки памяти. Повторите.",
    "The worker process stopped, perhaps for lack of memory. Try again.",
)
_STOPPED_TWICE = Text(
    "процесс дважды аварийно завершился на этом задании (код {code}), возможно, из-за нехватки памяти; повторите с "
    "--jobs 1",
    "a process stopped twice on this case (code {code}), perhaps for lack of memory; run again with --jobs 1",
)


def check_jobs(jobs: int | None) -> None:
    """Refuse what is no number of processes."""
    if jobs is not None and not (isinstance(jobs, int) and jobs >= 1):
        raise GostreportError(_BAD_JOBS.fill(value=repr(jobs)))


def cores() -> int:
    """Return the number of cores that this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


# Many calls at once, for a batch


class Task(NamedTuple, Generic[T]):
    """The work on one case. `run` must pickle, must not raise, and must not return None."""

    source: str
    run: Callable[[], T]
    makes_pdf: bool = False


def run_as_ready(
    tasks: Sequence[Task[T]], jobs: int, *, writes: bool = True
) -> Generator[tuple[int, T | CaseError], None, None]:
    """Yield each task's index and result as it is ready. Closing the generator stops the work at once."""
    jobs = min(jobs, len(tasks))
    needs_workers = jobs > 1 or sum(task.makes_pdf for task in tasks) > _PDFS_PER_PROCESS
    if not (needs_workers and has_interpreter()):
        for index, task in enumerate(tasks):
            if index:
                _collect_if_due()
            yield index, task.run()
        return

    from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait

    # The pool closes first, which kills the workers and so frees the threads that wait for them.
    with ThreadPoolExecutor(jobs) as threads, contextlib.closing(Pool(jobs, callers=jobs, writes=writes)) as pool:
        # A task starts only when another has ended, so results that nobody has taken yet do not pile up.
        starting = ((threads.submit(_run_twice, pool, task), index) for index, task in enumerate(tasks))
        running = dict(itertools.islice(starting, jobs))
        while running:
            for future in wait(running, _WAIT_SECONDS, FIRST_COMPLETED).done:
                running.update(itertools.islice(starting, 1))
                yield running.pop(future), future.result()


def run_in_order(tasks: Sequence[Task[T]], jobs: int) -> Generator[T | CaseError, None, None]:
    """Yield the results in the order of the tasks, which must write no file."""
    early: dict[int, T | CaseError] = {}
    with contextlib.closing(run_as_ready(tasks, jobs, writes=False)) as results:
        for index in range(len(tasks)):
            while index not in early:
                early.update([next(results)])
            yield early.pop(index)


def _run_twice(pool: Pool, task: Task[T]) -> T | CaseError:
    """The case may not be to blame for a worker's death, so it gets a second worker."""
    with contextlib.suppress(_WorkerDied):
        return pool.ask(task.run, pdf=task.makes_pdf)
    try:
        return pool.ask(task.run, pdf=task.makes_pdf)
    except _WorkerDied as death:
        return CaseError(task.source, [Problem("", _STOPPED_TWICE.fill(code=death.code))])


# The scheduler


class Unavailable(GostreportError):
    """A call that got no answer, through no fault of its input."""


class _WorkerDied(Unavailable):
    def __init__(self, code: int) -> None:
        super().__init__(_STOPPED)
        self.code = code


class Pool:
    """Up to `size` processes, started when needed. At most `callers` wait or run, and each does either for `seconds`.

    The processes of a `background` pool give way to the others. Unless its calls write files, it needs no
    temporary folder.
    """

    def __init__(
        self, size: int, *, callers: int, seconds: float = math.inf, background: bool = False, writes: bool = True
    ) -> None:
        self.size, self.callers, self.seconds = size, callers, seconds
        self._background, self._writes = background, writes
        #: The last one used comes first, so a light load keeps to one warm process. None is one not yet started.
        self._idle: list[_Worker | None] = [None] * size
        self._waiting, self._turns = deque[object](), threading.Condition()
        self._started: set[_Worker] = set()
        self._changing, self._closed = threading.Lock(), False

    def run(self, call: Callable[[], T], *, pdf: bool = False, abandoned: Callable[[], bool] = lambda: False) -> T:
        """Return the result of a call that pickles, or raise its error. One `abandoned` by its turn is not made."""
        result = self.ask(partial(attempt, "case", call), pdf=pdf, abandoned=abandoned)
        if isinstance(result, GostreportError):
            raise result
        return result

    def ask(self, call: Callable[[], T], *, pdf: bool, abandoned: Callable[[], bool] = lambda: False) -> T:
        """The same for a call that never raises, and never returns None."""
        worker = self._take(abandoned)
        try:
            if not has_interpreter():
                return call()
            if worker and worker.is_usable and self.seconds < math.inf:
                # A process that was killed a moment ago still looks alive, and a server's call gets no second try.
                with contextlib.suppress(_WorkerDied):
                    self._ask_in_time(worker, int, pdf=False)
            worker = self._renewed(worker)
            return self._ask_in_time(worker, call, pdf)
        finally:
            with self._turns:
                self._idle.append(worker)
                self._turns.notify_all()

    def close(self) -> None:
        """End the processes, busy or not."""
        with self._changing:
            self._closed = True
            while self._started:
                self._started.pop().stop()

    def _take(self, abandoned: Callable[[], bool]) -> _Worker | None:
        """Wait for an idle worker, in the order of coming. Whoever gives up leaves the queue at once."""
        ticket, deadline = object(), time.monotonic() + self.seconds
        with self._turns:
            busy = self.size - len(self._idle)
            if len(self._waiting) + busy >= self.callers:
                raise Unavailable(_BUSY)
            self._waiting.append(ticket)
            try:
                while not abandoned() and time.monotonic() < deadline:
                    if self._idle and self._waiting[0] is ticket:
                        return self._idle.pop()
                    self._turns.wait(_WAIT_SECONDS)
                raise Unavailable(_BUSY)
            finally:
                self._waiting.remove(ticket)
                self._turns.notify_all()

    def _renewed(self, worker: _Worker | None) -> _Worker:
        """Return this worker, or a new one if it is dead or worn."""
        with self._changing:
            if self._closed:
                raise Unavailable(_CLOSED)
            if worker and worker.is_usable:
                return worker
            if worker in self._started:
                self._started.remove(worker)
                worker.stop()
            worker = _Worker(writes=self._writes)
            self._started.add(worker)
        if self._background:
            worker.give_way()
        return worker

    def _ask_in_time(self, worker: _Worker, call: Callable[[], T], pdf: bool) -> T:
        late = threading.Event()

        def stop() -> None:
            late.set()
            worker.process.kill()

        timer = threading.Timer(self.seconds, stop)
        timer.daemon = True
        if self.seconds < math.inf:
            timer.start()
        try:
            result = worker.ask(call, pdf=pdf)
        finally:
            timer.cancel()
        if result is not None:
            return result
        if self._closed:
            raise Unavailable(_CLOSED)
        if late.is_set():
            raise Unavailable(_TOO_LONG.fill(seconds=self.seconds))
        raise _WorkerDied(worker.process.returncode)


# One process, from outside and from within


class _Worker:
    """A process that answers one call at a time."""

    def __init__(self, *, writes: bool) -> None:
        import subprocess
        import tempfile

        # It writes only into a folder of its own, so nothing is lost or left behind when it is killed.
        self._scratch = (
            tempfile.TemporaryDirectory(prefix="gostreport-", ignore_cleanup_errors=True) if writes else None
        )
        self._pdfs = 0
        try:
            # A session of its own keeps the terminal's Ctrl-C away from it.
            self.process = subprocess.Popen(
                [sys.executable, "-c", _START, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | {"TMPDIR": self._scratch.name} if self._scratch else None,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            if self._scratch:
                self._scratch.cleanup()
            raise GostreportError(_CANNOT_START.fill(reason=error.strerror)) from error

    @property
    def is_usable(self) -> bool:
        """Whether it may take another call."""
        return self.process.poll() is None and self._pdfs < _PDFS_PER_PROCESS

    def ask(self, call: Callable[[], T], *, pdf: bool) -> T | None:
        """Return the call's result, or None if the process died. The call must pickle, and must not raise."""
        assert self.process.stdin and self.process.stdout
        self._pdfs += pdf
        try:
            pickle.dump(call, self.process.stdin)
            self.process.stdin.flush()
            result: T = pickle.load(self.process.stdout)
        except (OSError, ValueError, EOFError, pickle.UnpicklingError):  # ValueError: stopped by another thread
            self._end_process()
            return None
        return result

    def give_way(self) -> None:
        """Lower the process's priority, where the system allows that."""
        with contextlib.suppress(AttributeError, OSError):
            os.setpriority(os.PRIO_PROCESS, self.process.pid, min(os.getpriority(os.PRIO_PROCESS, 0) + 5, 19))

    def stop(self) -> None:
        """End the process, and remove its folder."""
        self._end_process()
        if self._scratch:
            self._scratch.cleanup()

    def _end_process(self) -> None:
        # Leaving the block closes the pipes and waits for the process.
        with contextlib.suppress(OSError), self.process:
            self.process.kill()


def run_worker() -> None:
    """Be a worker: answer each call on stdin, until the parent has gone."""
    # Whatever a library prints must not get into the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    import_pint_alone()
    warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
    with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError), answers, collector_paused():
        while True:
            pickle.dump(on_roomy_stack(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
            _collect_if_due()


def on_roomy_stack(call: Callable[[], T]) -> T:
    """Return the result of a call that recurses deeply, as WeasyPrint does. For the program's own processes."""
    return call()


# CPython keeps its frames in blocks of 16 KB, and frees a block as soon as it is left. For one PDF that is some 20,000
# requests to the system. A frame that asks for just over 512 KB gets a block of 1 MB, and the rest holds all its calls.
on_roomy_stack.__code__ = on_roomy_stack.__code__.replace(co_stacksize=2**16)


def _collect_if_due() -> None:
    """Collect the garbage, if there is enough of it."""
    if gc.get_count()[0] > _OBJECTS_BEFORE_COLLECTING:
        gc.collect()
