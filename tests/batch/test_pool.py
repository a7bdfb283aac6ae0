"""A server's workers: the caps on time and on the queue, and a worker's death."""

import contextlib
import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from gostreport import CaseError
from gostreport.batch import workers as pools
from gostreport.batch.workers import Pool, Unavailable


def test_a_call_that_takes_too_long_dies_or_fails_stops_no_later_one():
    with contextlib.closing(Pool(1, callers=2, seconds=120)) as pool:
        first = pool.run(os.getpid)
        with pytest.raises(CaseError, match="the program itself failed"):
            pool.run(partial(int, "x"))
        assert pool.run(os.getpid) == first != os.getpid()
        with pytest.raises(Unavailable, match="process stopped"):
            pool.run(partial(os._exit, 3))
        pool.seconds = 0.2
        with pytest.raises(Unavailable, match=r"took over 0\.2 s"):
            pool.run(partial(time.sleep, 120))
        pool.seconds = 120
        last = pool.run(os.getpid)
    with pytest.raises(ProcessLookupError):
        os.kill(last, 0)


def test_a_full_queue_is_refused_and_an_abandoned_call_is_not_made(monkeypatch):
    monkeypatch.setattr(pools, "has_interpreter", lambda: False)
    pool, began, go_on, made = Pool(1, callers=1, seconds=60), threading.Event(), threading.Event(), []
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(pool.run, lambda: began.set() or go_on.wait(60))
        assert began.wait(60)
        with pytest.raises(Unavailable, match="busy"):
            pool.run(os.getpid)
        pool.callers, given_up = 2, iter([False, True])
        with pytest.raises(Unavailable):
            pool.run(lambda: made.append(1), abandoned=lambda: next(given_up))
        assert not running.done()
        go_on.set()
        assert running.result()
    assert made == [] and pool.run(os.getpid) == os.getpid()
