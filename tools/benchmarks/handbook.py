"""Bevel pairs as handbooks hand them over, and mitre pairs: python -m tools.benchmarks.handbook"""

import sys
from collections import Counter

from gostreport.cases.parse import parse_case
from tests.support.bevel import case, handbook_gears, mitre_gears
from tools.benchmarks.scope import outcome

SEED, MITRE_PAIRS = 24, 100


def unmet(sheet, status):
    return {check.rule_id for check in sheet.checks.values() if check.status == status}


def width_faults(sheet):
    """Return what is wrong with the face of a standard pair."""
    faults = [id for id in unmet(sheet, "fail") | unmet(sheet, "warn") if id.startswith("face_width")]
    if abs(sheet["b"].value / (0.285 * sheet["R_e"].value) - 1) > 0.05:
        faults.append("b is not 0.285 R_e")
    return faults


def teeth_of(sheet):
    """Say whether a mitre pair's teeth are equal in the design section, and if not, whether the first page says so."""
    if abs(sheet["s_n1"].value - sheet["s_n2"].value) < 0.0002 and sheet["h_f1"].value == sheet["h_f2"].value:
        return "equal"
    if any("not of equal thickness" in notice.say("en") for notice in sheet.notices):
        return "unequal, and said"
    return "unequal, in silence"


def main():
    outcomes, failures, warnings, faults = Counter(), Counter(), Counter(), 0
    for gear in handbook_gears():
        sheet = parse_case(case(**gear)).trial()
        outcomes[outcome(sheet)] += 1
        failures.update(unmet(sheet, "fail"))
        warnings.update(unmet(sheet, "warn"))
        faults += len(width_faults(sheet))
        if width_faults(sheet) or outcome(sheet) not in ("pass", "warn"):
            print(gear, outcome(sheet), *sorted(unmet(sheet, "fail")), *width_faults(sheet))
    mitres = Counter(teeth_of(parse_case(case(**gear)).trial()) for gear in mitre_gears(SEED, MITRE_PAIRS))
    for name, counts in (("outcomes", outcomes), ("failures", failures), ("warnings", warnings), ("mitres", mitres)):
        print(f"{name}:", ", ".join(f"{key} {number}" for key, number in counts.most_common()))
    return faults > 0 or "unequal, in silence" in mitres


if __name__ == "__main__":
    sys.exit(main())
