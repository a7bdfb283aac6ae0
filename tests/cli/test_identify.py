"""`identify`: from the measurements of a worn pair to check-mode cases."""

import itertools
import json
import tomllib

import pytest

import gostreport
from tests.support import INPUTS, existing
from tests.support.command import command
from tools.benchmarks import existing as benchmark

BEVEL, NOVIKOV = (INPUTS / "requests" / f"worn-{name}.toml" for name in ("bevel", "novikov"))


def measured(path, **more):
    case = tomllib.loads(path.read_text(encoding="utf-8"))
    return case | {"measured": {id: it for id, it in (case["measured"] | more).items() if it is not None}}


@pytest.mark.slow
def test_the_example_is_identified_and_its_case_is_calculated(tmp_path):
    status, said, _ = command("identify", BEVEL, "-o", tmp_path)
    assert status == 0
    assert all(words in said for words in ("standard m_te", "cannot recover", "should not be replaced alone"))
    first = min(tmp_path.iterdir())
    record = json.loads(command("calc", first, "--json")[1])
    assert (first.name, record["case"]["mode"]) == ("worn-bevel-1-m5-I.toml", "check")
    assert [record["values"][id]["value"] for id in ("m_te", "b", "x_n1", "hand")] == [5, 41, 0.3, "not given"]


def test_the_answer_as_json(cli):
    status, said, _ = cli("identify", NOVIKOV, "--json")
    first = json.loads(said)["designs"][0]
    assert (status, first["m"], first["a"]) == (0, 4, 200)
    assert first["measurements"]["d_a1"]["difference"] == pytest.approx(86.3 - (76 / 0.96 + 7.2), abs=1e-5)


@pytest.mark.slow
def test_the_true_design_is_among_the_first_three():
    """A sample of tools/benchmarks/existing.py."""
    assert benchmark.measured_pairs(8, 1, [])["first_three"] == 8


@pytest.mark.slow
def test_every_written_case_reads_back_and_has_the_measurements():
    for case, _ in itertools.islice(existing.worn_pairs(2), 4):
        for design in gostreport.identify(case):
            checks = gostreport.calculate(tomllib.loads(design.to_toml())).checks
            assert [
                id for id, it in checks.items() if it == "fail" and (id.startswith("drawing") or "agrees" in id)
            ] == []


def test_wear_is_allowed_on_one_side_and_up_to_its_limit():
    span = gostreport.calculate({"standard": "17744", "gear": {"z1": 19, "z2": 77, "m": 4, "a": 200}}).values["W2"]

    def fits(change, **more):
        designs = gostreport.identify(measured(NOVIKOV, W2=f"{span + change:.2f} ±0.03", a="200 ±0.01", **more))
        return bool(designs) and designs[0].values["m"] == 4

    assert [fits(-0.6), fits(0.6), fits(-1.2), fits(-1.2, wear=1.5), fits(-0.6, wear=0.2)] == [
        True,
        False,
        False,
        True,
        False,
    ]


def test_when_nothing_fits_the_measurement_to_repeat_is_named():
    designs = gostreport.identify(measured(NOVIKOV, d_a1="88,3 ±0,1", d_f1="70,8 ±0,1"))
    assert (list(designs), designs.repeat) == ([], ["d_a1"])
    assert "Repeat d_a1 (the others give 86." in designs.remarks()[0]


def test_designs_that_cannot_be_told_apart_say_what_to_measure_next():
    designs = gostreport.identify(measured(BEVEL, delta_a1=None, h_e1=None))
    assert len(designs) > 1
    assert not designs.is_distinct
    assert designs.measure_next in ("delta_a1", "delta_a2", "delta_f1", "delta_f2", "h_e1", "h_e2", "d_ai1", "d_ai2")


@pytest.mark.parametrize(
    ("case", "said"),
    [
        (measured(BEVEL, d_ae1=None, d_ae2=None), "no size tells the module"),
        (measured(BEVEL, d_aee1=3), "did you mean d_ae1"),
        (measured(BEVEL, eps_gamma=2), "measured.eps_gamma: a pair cannot be told by this value"),
        (measured(BEVEL) | {"gear": {"z1": 17}}, "gear.z2: is missing"),
        (measured(BEVEL) | {"drawing": {"b": 41}}, "move this value to [measured]"),
        (measured(NOVIKOV) | {"mode": "check"}, 'set mode = "identify"'),
        (INPUTS / "bevel-existing.toml", "these are no measurements"),
    ],
)
def test_a_wrong_case_says_what_to_do(case, said):
    with pytest.raises(gostreport.CaseError) as error:
        gostreport.identify(case)
    assert said in str(error.value)


def test_measurements_have_no_sheet_of_their_own(cli):
    status, _, said = cli("calc", BEVEL)
    assert (status, "gostreport identify FILE -o DIR" in said) == (2, True)
