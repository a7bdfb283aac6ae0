"""Measure the form against release 1.1.0, and under ten users: `python -m tools.benchmarks.form [--seconds 60]`.

The server is the real command, on a free port of 127.0.0.1. Run it on an idle Linux machine with two cores or more.
"""

import argparse
import contextlib
import http.client
import os
import random
import select
import statistics
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlencode

from tests.support.served import BEVEL, served
from tools.benchmarks.speed import Bench

USERS, MOST_RATIO = 10, 1.05
#: How often a user asks for each thing. Each waits for the answer, and then for about half a second. As on the page,
#: every result is followed by a request for its plot, which is given up at the next edit.
HABITS = {"/results": 87, "/plot": 3, "/sheet": 4, "/": 3, "/download/toml": 2, "/download/pdf": 1}


def four_numbers(chance):
    """Return an ordinary bevel case. No two are alike, so no cache can help."""
    z1, module = chance.randint(12, 30), chance.choice(["m_n", "m_te"])
    gear = {"z1": z1, "z2": round(z1 * chance.uniform(1.2, 4.5)), module: round(chance.uniform(3, 9), 2), "beta_n": 35}
    return {"standard": "19326", **gear}


def timed(server, path, entries):
    start = time.perf_counter()
    answer = server.ask(path) if path == "/" else server.post(path, entries)
    return time.perf_counter() - start, answer.status


def results_time(server, entries):
    seconds, status = timed(server, "/results", entries)
    if status != 200:
        sys.exit(f"/results answered {status}")
    return seconds


def beside_the_release(server, bench):
    """Return the times of the same cases here and in 1.1.0. The two take turns, so a slow spell falls on both."""
    bench.export_release()
    chance, now, before = random.Random(27), [], []
    with served(cwd=bench.folder, PYTHONPATH=str(bench.release)) as release:
        for number in range(220):
            entries, turns = four_numbers(chance), [(server, now), (release, before)]
            for it, times in turns if number % 2 else reversed(turns):
                times.append(results_time(it, entries))
    # The first ones wait for the workers to start.
    return now[20:], before[20:]


def while_a_pdf_is_made(server, chance):
    times = []
    with ThreadPoolExecutor(1) as other:
        pdf = other.submit(server.post, "/download/pdf", BEVEL)
        while not pdf.done() and len(times) < 200:
            times.append(results_time(server, four_numbers(chance)))
    if not pdf.result().data.startswith(b"%PDF"):
        sys.exit("no PDF was made")
    return times


def megabytes(pid):
    """Return the resident memory of the server, and of it with its workers."""
    children = [it for task in Path(f"/proc/{pid}/task").glob("*/children") for it in read(task).split()]
    pages = [int((read(Path(f"/proc/{it}/statm")) or "0 0").split()[1]) for it in (pid, *children)]
    return tuple(count * os.sysconf("SC_PAGE_SIZE") / 1e6 for count in (pages[0], sum(pages)))


def read(path):
    try:
        return path.read_text()
    except OSError:  # the thread or the process has just ended
        return ""


def plot_during(server, entries, pause):
    """Ask for a plot and hang up after the pause. Return the answer's line of the log, if one came."""
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", server.port)) as connection:
        connection.request("POST", "/plot", urlencode(entries), {"Content-Type": "application/x-www-form-urlencoded"})
        time.sleep(pause)
        answered = select.select([connection.sock], [], [], 0)[0]
        return [("/plot", pause, connection.getresponse().status)] if answered else []


def crowd(server, seconds, seed):
    """Return each request's path, time and status; and the memory after each quarter of the time."""
    end = time.monotonic() + seconds

    def user(number):
        chance, log = random.Random(seed + number), []
        while time.monotonic() < end:
            [path] = chance.choices(list(HABITS), HABITS.values())
            entries, pause = four_numbers(chance), chance.uniform(0.2, 0.8)
            log.append((path, *timed(server, path, entries)))
            if path == "/results":
                log += plot_during(server, entries, pause)
            else:
                time.sleep(pause)
        return log

    with ThreadPoolExecutor(USERS) as users:
        logs, memory = users.map(user, range(USERS)), []
        for _ in range(4):
            time.sleep(seconds / 4)
            memory.append(megabytes(server.process.pid))
        return [line for log in logs for line in log], memory


def spread(times):
    return statistics.median(times), statistics.quantiles(times, n=20)[-1]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="how long the ten users work")
    seconds, chance = parser.parse_args().seconds, random.Random(16)
    print(f"load average at the start: {os.getloadavg()[0]:.1f}")
    with served() as server, tempfile.TemporaryDirectory() as folder:
        for path in ("/results", "/plot", "/sheet", "/download/pdf"):
            timed(server, path, BEVEL)
        idle, before = beside_the_release(server, Bench(Path(folder)))
        busy = [it for _ in range(3) for it in while_a_pdf_is_made(server, chance)]
        plots = [timed(server, "/plot", four_numbers(chance))[0] for _ in range(3)]
        log, memory = crowd(server, seconds, 100)

    ratio = statistics.median(idle) / statistics.median(before)
    for name, times in (("results", idle), ("the same in 1.1.0", before), ("results while a PDF is made", busy)):
        median, slow = spread(times)
        print(f"{name}: median {median * 1000:.0f} ms, 95th percentile {slow * 1000:.0f} ms of {len(times)}")
    print(f"results against 1.1.0: {ratio:.2f} (at most {MOST_RATIO}); a plot: {statistics.median(plots):.2f} s")
    errors = Counter((path, status) for path, _, status in log if status != 200)
    median, slow = spread([it for path, it, _ in log if path == "/results"])
    print(f"{USERS} users for {seconds:g} s: {dict(Counter(path for path, _, _ in log))}; errors: {dict(errors) or 0}")
    print(f"their results: median {median * 1000:.0f} ms, 95th percentile {slow * 1000:.0f} ms")
    print("MB by quarters, the server / with its workers:", ", ".join(f"{own:.0f} / {all:.0f}" for own, all in memory))
    met = [ratio <= MOST_RATIO, not errors, memory[-1][1] < 1.1 * memory[0][1]]
    return 0 if all(met) else "a target was missed"


if __name__ == "__main__":
    sys.exit(main())
