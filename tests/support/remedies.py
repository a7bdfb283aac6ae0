"""Following a sheet's remedies, as its reader would."""

import gostreport


def changed(case, changes):
    return case | {"gear": {key: value for key, value in (case["gear"] | changes).items() if value is not None}}


def assert_names_the_gears(advice, id, statuses):
    """Advice for one gear's check names that gear, and the other one just when its check is left unmet."""
    own, other, mate = ("pinion", "wheel", id[:-1] + "2") if id.endswith("1") else ("wheel", "pinion", id[:-1] + "1")
    assert f"for the {own}" in advice or "for both gears" in advice, advice
    for status in ("fail", "warn"):
        assert (f"{status}s for the {other}" in advice) == (statuses.get(mate) == status), advice


def follow_remedies(case):
    """Calculate the case anew with each remedy, and hold it to its promise. Return the record's checks."""
    checks = gostreport.calculate(case).record["checks"]
    reports = {}
    for id, check in checks.items():
        for remedy in check.get("remedies", ()):
            key = repr(remedy["changes"])
            report = reports[key] = reports.get(key) or gostreport.calculate(changed(case, remedy["changes"]))
            failed = [other for other, status in report.checks.items() if status == "fail"]
            promised = "skipped" if "no longer applies" in remedy["text"]["en"] else "pass"
            assert report.checks.get(id, "skipped") == promised, (case, id, remedy)
            if check["name"]["en"].endswith(("(pinion)", "(wheel)")):
                assert_names_the_gears(remedy["text"]["en"], id, report.checks)
            assert report.verdict == remedy["verdict"], (case, id, remedy)
            assert all(checks.get(other, {}).get("status") == "fail" for other in failed), (case, id, remedy)
            ruled_out = [it for it in ("head_depth", "secondary_cutting") if report.checks.get(it) in ("warn", "fail")]
            assert all(checks[it]["status"] != "pass" for it in ruled_out), (case, id, remedy)
            assert bool(ruled_out) == ("still cannot be cut" in remedy["text"]["en"]), (case, id, remedy)
    return checks
