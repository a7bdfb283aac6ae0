"""Type designed sheets' drawings back in check mode: python -m tools.benchmarks.round_trip --help

Each must give its dimensions back, and a slip of 0.1 mm in one of its lengths must not pass.
"""

import argparse
import itertools
import sys
from collections import Counter

import gostreport
from tests.support import bevel, novikov
from tests.support.round_trip import STYLES, check_case, drawn, objections, slips, status_of, worst_difference


def designs(standard, seed):
    """Yield designs that can be made, in both arithmetics: half with the program's own choices, half pinned."""
    if standard is bevel:
        gears = itertools.chain.from_iterable(
            zip(bevel.ordinary_gears(seed, 10**6), bevel.sound_gears(seed, 10**6), strict=False)
        )
    else:
        gears = novikov.sound_gears(seed, 10**6)
    for gear, arithmetic in zip(gears, itertools.cycle(("standard", "standard", "exact")), strict=False):
        case = standard.case(arithmetic, **gear)
        try:
            sheet, drawing = drawn(case)
        except gostreport.CaseError:
            continue
        if not any(check.status == "fail" and check.rule.physical for check in sheet.checks.values()):
            yield case, sheet, drawing


def run(standard, count, most_slips):
    worst, wrong, planted, missed, misnamed = (0, ""), [], Counter(), Counter(), Counter()
    passed = 0
    for number, (case, sheet, drawing) in enumerate(itertools.islice(designs(standard, seed=13), count)):
        every = list(slips(sheet, drawing))
        # The lengths take turns, so that a run covers them all.
        chosen = [every[(number * most_slips + n) % len(every)] for n in range(min(most_slips, len(every)))]
        for style in STYLES:
            typed = check_case(case, drawing, style)
            if found := objections(typed):
                wrong.append((style, case["arithmetic"], case["gear"], found))
                continue
            worst = max(worst, worst_difference(sheet, typed))
            for id, slipped in chosen:
                found = objections(typed | {"drawing": slipped})
                planted[style] += 1
                missed[style, id] += not found
                passed += not found and status_of(typed | {"drawing": slipped}, id) == "pass"
                misnamed[style, id] += bool(found) and found != [f"drawing_{id}"]
    print(f"{standard.__name__}: {count} designs, {len(wrong)} round trips with an objection")
    print(*(f"  {line}\n" for line in wrong[:20]), end="")
    print(f"  greatest difference: {worst[0]:.4f} mm, in {worst[1]}")
    for style in STYLES:
        print(f"  inputs in [{style}]: {planted[style]} slips")
        for name, counts in (("not found", missed), ("found, but not alone or by another name", misnamed)):
            print(f"    {name}:", {id: n for (of, id), n in counts.items() if of == style and n} or "none")
    print(f"  slips that passed, and were not even left unchecked: {passed}")
    return not wrong and not passed


if __name__ == "__main__":
    standards = {"19326": bevel, "17744": novikov}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--designs", type=int, default=300, help="of each standard")
    parser.add_argument("--slips", type=int, default=2, help="how many of each design's lengths get one, in turn")
    parser.add_argument("--standard", choices=standards)
    args = parser.parse_args()
    passed = [run(it, args.designs, args.slips) for name, it in standards.items() if args.standard in (None, name)]
    sys.exit(not all(passed))
