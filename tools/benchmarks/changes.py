"""Try `revise` on stored records, and hold the statement on interchangeability against the tooth model.

python -m tools.benchmarks.changes [--count 100] [--seed 1] [RECORDS...]

RECORDS are files of `tools.release --records`, made by any release. With none, the statement is tried.
"""

import argparse
import itertools
import json
import tomllib
from collections import Counter

import gostreport
from tests.releases.replay import read_records
from tests.support.changes import as_stated, by_the_model, changes, moved_by_revise


def try_revise(paths):
    """Print how many records of each release keep every dimension."""
    counts = Counter()
    for record in itertools.chain.from_iterable(map(read_records, paths)):
        version = record["version"]
        counts[version, "sheets"] += 1
        try:
            made = gostreport.revise(json.dumps(record).encode(), notice="1", reason="trial")
        except gostreport.GostreportError as error:
            counts[version, "refused"] += 1
            print(record["case"], error)
            continue
        if moved := moved_by_revise(record, tomllib.loads(made.text)):
            counts[version, "moved"] += 1
            print(record["case"], moved)
        for kind in ("now warn", "now FAIL", "will lack"):
            counts[version, kind] += any(kind in it.say("en") for it in made.notes)
    print(*(f"{version}: {count} {what}" for (version, what), count in sorted(counts.items())), sep="\n")


def try_statement(count, seed):
    """Print how many changes get the model's five answers, and each one that does not."""
    counts = Counter()
    for kind, old, new in itertools.islice(changes(seed), count):
        (stated, keeper), shares = as_stated(old, new), by_the_model(old.values, new.values)
        counts[f"interchangeable, meshes, housing: {stated[0]}, {stated[2]}, {stated[4]}"] += 1
        if stated == [share <= 1 for share in shares]:
            counts["agree"] += 1
        else:
            print(kind, new.record["case"]["gear"], stated, [round(float(it), 2) for it in shares])
        if keeper:
            case = new.record["case"]
            kept = gostreport.calculate(case | {"gear": case["gear"] | dict([keeper])})
            counts[f"{keeper[0]} named; the model agrees: {max(by_the_model(old.values, kept.values)[2:4]) <= 1}"] += 1
    print(*(f"{count} {what}" for what, count in sorted(counts.items())), sep="\n")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", nargs="*")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    if args.records:
        try_revise(args.records)
    else:
        try_statement(args.count, args.seed)


if __name__ == "__main__":
    main()
