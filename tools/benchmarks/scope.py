"""The bevel search over the whole scope, against an exhaustive one: python -m tools.benchmarks.scope [COUNT]"""

import sys
from collections import Counter

from gostreport.cases.parse import parse_case
from tests.standards.gost19326.cutter_sweep import margins
from tests.standards.gost19326.exhaustive import FLAWS, sound_design, unsound
from tests.support.bevel import case, scope_gears, tabulated_gears

SEED, COUNT = 12, 2000
#: The depths of the heads, apart from the program's table: a diameter, and the deepest tooth up to it.
DEPTHS = {60: 7, 88.9: 8, 100: 9, 152.4: 10, 160: 12, 228.6: 15, 250: 18, 315: 24, 400: 30, 457.2: 28, 500: 36}
DEPTHS |= {630: 45, 800: 60, 1000: 70}
INCH_DEPTHS = {12.7: 3.5, 27.94: 3.5, 38.1: 5, 50.8: 5, 304.8: 20}
#: The cutter is swept through every blank that the formulas clear by less than this, in degrees.
SWEPT_BELOW = 30


def outcome(sheet):
    faults = unsound(sheet)
    return "cannot be cut" if set(faults) & set(FLAWS) else sheet.verdict


def faults_of(gear):
    """Return a case's sheet, and what is wrong with the program's choice for it."""
    parsed = parse_case(case(**gear))
    sheet, exact = parsed.trial(), parse_case(case("exact", **gear)).trial()
    values = {id: cell.value for id, cell in sheet.cells.items()}
    faults = []
    if any(values[key] != value for key, value in parsed.inputs.items()):
        faults.append("a given value is lost")
    chosen = ("form", "d0", "b", "x_n1", "x_tau1_initial", "W2", "K", "K_a1", "K_a2", "K_l")
    if any(id in exact and exact.cells[id].value != values.get(id) for id in chosen):
        faults.append("exact arithmetic chooses otherwise")
    if bool(unsound(sheet)) != any(it.say("en").startswith("No design") for it in sheet.notices):
        faults.append("the first page is wrong about it")
    if None not in values.values():
        depth = next(depth for size, depth in DEPTHS.items() if size >= values["d0"])
        depth = INCH_DEPTHS.get(values["d0"], depth)
        if max(values["h_e1"], values["h_e2"]) > depth and sheet.checks["head_depth"].status != "fail":
            faults.append("a shallow head is not flagged")
        check = sheet.checks["secondary_cutting"]
        if check.status == "pass" and check.value < SWEPT_BELOW and margins(values).finishing < 0:
            faults.append("secondary cutting is not flagged")
    if unsound(sheet) and (better := sound_design(dict(parsed.inputs))):
        faults.append(f"a sound design is missed: {better}")
    return sheet, faults


def main(count):
    total = 0
    for title, gears in (("the scope", scope_gears(SEED, count)), ("appendix 3, table 1", tabulated_gears())):
        outcomes, reasons, varied = Counter(), Counter(), Counter()
        for gear in gears:
            sheet, faults = faults_of(gear)
            outcomes[outcome(sheet)] += 1
            reasons.update({check.rule_id for check in sheet.checks.values() if check.status in ("warn", "fail")})
            varied["b"] += sheet["b"].value <= sheet["b_limit" if "b_limit" in sheet else "b_calc"].value - 1
            varied["x_tau1"] += "x_tau_range" in sheet.checks
            total += len(faults)
            for fault in faults:
                print(gear, fault, flush=True)
        print(f"{title}: {outcomes.total()} cases")
        for name, counts in (("outcomes", outcomes), ("checks", reasons), ("moved from the usual value", varied)):
            print(f"  {name}:", ", ".join(f"{key} {number}" for key, number in counts.most_common()), flush=True)
    print(f"faults: {total}")
    return total > 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else COUNT))
