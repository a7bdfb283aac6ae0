"""Check true drawings and drawings with a slip, and identify worn pairs: python -m tools.benchmarks.existing --help

The pairs come from tests/support/existing.py, and owe nothing to the program. Times are processor time.
"""

import argparse
import itertools
import random
import statistics
import time
from collections import Counter

import gostreport
from tests.support.existing import drawings, is_that_pair, slipped, worn_pairs


def timed(times, function, case):
    start = time.process_time()
    result = function(case)
    times.append(time.process_time() - start)
    return result


def blamed(report):
    """Return the values of the drawing that fail, and the inputs that are said to contradict each other."""
    failed = [id for id, status in report.checks.items() if status == "fail"]
    return [id.removeprefix("drawing_") for id in failed if id.startswith("drawing_") or "_agrees" in id]


def is_determined(case, id):
    """Whether the other values fix this one: on the true drawing's sheet it passes, and is not unchecked."""
    return gostreport.calculate(case).checks[f"drawing_{id}"] == "pass"


def true_drawings(count, seed, times):
    counts = Counter()
    for number, (case, _) in enumerate(itertools.islice(drawings(seed), count)):
        report = timed(times, gostreport.calculate, case)
        counts.update(drawings=1, blamed=bool(blamed(report)), unusual="unusual_input" in report.checks)
        if blamed(report):
            print("blamed:", number, blamed(report))
    return counts


def slips(count, seed, times):
    counts, rng = Counter(), random.Random(seed)
    for number, (case, pair) in enumerate(itertools.islice(drawings(seed + 1), count)):
        wrong, id = slipped(case, pair, rng)
        report = timed(times, gostreport.calculate, wrong)
        status, named = report.checks[f"drawing_{id}"], blamed(report)
        is_alone = named == [id]
        determined = is_alone or is_determined(case, id)
        counts.update(slips=1, passed=status == "pass", determined=determined, alone=is_alone)
        counts.update(among_others=status == "fail" and not is_alone, unchecked=status == "skipped")
        counts.update(unchecked_in_silence=status == "skipped" and not named and "unusual_input" not in report.checks)
        if status == "pass" or (determined and not is_alone):
            print("slip:", number, id, status, named, "unusual" * ("unusual_input" in report.checks))
    return counts


def measured_pairs(count, seed, times):
    counts = Counter()
    for number, (case, pair) in enumerate(itertools.islice(worn_pairs(seed), count)):
        found = [is_that_pair(design.values, pair) for design in timed(times, gostreport.identify, case)]
        counts.update(pairs=1, first=any(found[:1]), first_three=any(found[:3]), none=not found)
        if not any(found[:3]):
            print("missed:", number)
    return counts


TRIALS = {"true": (true_drawings, 300), "slips": (slips, 300), "worn": (measured_pairs, 200)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trials", nargs="*", help=f"any of {', '.join(TRIALS)}; all by default")
    parser.add_argument("--count", type=int, help="how many cases each has")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    for name in args.trials or TRIALS:
        (trial, usual), times = TRIALS[name], []
        counts = trial(args.count or usual, args.seed, times)
        print(f"{name}: {dict(counts)}; median {statistics.median(times):.2f} s, worst {max(times):.2f} s")
