"""GOST R 34.10-2012 inside the program: the standard's examples, its curves, and OpenSSL's engine as a judge."""

import pytest

from gostreport.records.gost.signature import CURVES, holds
from gostreport.records.gost.streebog import streebog_512
from tools.benchmarks.gost_signatures import PARAMETER_SETS, trial

#: The key, the hash, r and s. The first is RFC 7091's, section 7; the second is the standard's appendix A.2.
EXAMPLES = {
    "1.2.643.2.2.35.0": """
        7F2B49E270DB6D90D8595BEC458B50C58585BA1D4E9B788F6689DBD8E56FD80B;
        26F1B489D6701DD185C8413A977B3CBBAF64D1C593D26627DFFB101A87FF77DA;
        2DFBC1B372D89A1188C09C52E0EEC61FCE52032AB1022E8E67ECE6672B043EE5;
        41AA28D2F1AB148280CD9ED56FEDA41974053554A42767B83AD043FD39DC0493;
        01456C64BA4642A1653C235A98A60249BCD6D3F746B631DF928014F6C5BF9C40""",
    "1.2.643.7.1.2.1.2.0": """
        115DC5BC96760C7B48598D8AB9E740D4C4A85A65BE33C1815B5C320C854621DD
        5A515856D13314AF69BC5B924C8B4DDFF75C45415C1D9DD9DD33612CD530EFE1;
        37C7C90CD40B0F5621DC3AC1B751CFA0E2634FA0503B3D52639F5D7FB72AFD61
        EA199441D943FFE7F0C70A2759A3CDB84C114E1F9339FDF27F35ECA93677BEEC;
        3754F3CFACC9E0615C4F4A7C4D8DAB531B09B6F9C170C533A71D147035B0C591
        7184EE536593F4414339976C647C5D5A407ADEDB1D560C4FC6777D2972075B8C;
        2F86FA60A081091A23DD795E1E3C689EE512A3C82EE0DCC2643C78EEA8FCACD3
        5492558486B20F1C9EC197C90699850260C93BCBCD9C5C3317E19344E173AE36;
        1081B394696FFE8E6585E7A9362D26B6325F56778AADBC081C0BFBE933D52FF5
        823CE288E8C4F362526080DF7F70CE406A6EEB1F56919CB92A9853BDE73E5B4A""",
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_standard_s_example_and_values_out_of_range(name):
    curve, (x, y, e, r, s) = CURVES[name], (int("".join(it.split()), 16) for it in EXAMPLES[name].split(";"))
    assert holds(curve, (x, y), e, r, s)
    assert not holds(curve, (x, y), e + 1, r, s)
    for wrong in ((r + curve.q, s), (r, s + curve.q), (0, s), (r, 0), (r, s - curve.q), (s, r)):
        assert not holds(curve, (x, y), e, *wrong)
    for key in ((x, y + 1), (x + curve.p, y), (x, y - curve.p), (0, 0)):
        assert not curve.has_key(key)
        assert not holds(curve, key, e, r, s)


def test_each_base_point_is_on_its_curve_and_has_its_order():
    for curve in set(CURVES.values()):
        assert curve.has_key((curve.x, curve.y))
        assert curve.combine(curve.q, 0, (curve.x, curve.y))[2] == 0


@pytest.mark.slow
@pytest.mark.parametrize("name", ["1.2.643.7.1.2.1.1.1", "1.2.643.7.1.2.1.2.3"])
def test_a_point_of_the_curve_outside_the_group_is_no_key(name):
    """These curves have 4q points, so about a quarter of them are keys. A root is a power, as p = 3 mod 4."""
    curve = CURVES[name]
    squares = {x: (x**3 + curve.a * x + curve.b) % curve.p for x in range(100)}
    roots = {x: pow(it, (curve.p + 1) // 4, curve.p) for x, it in squares.items()}
    keys = [curve.has_key((x, y)) for x, y in roots.items() if y * y % curve.p == squares[x]]
    assert 0 < sum(keys) < len(keys) / 2


def test_the_long_hash_of_rfc_6986_s_first_example():
    assert streebog_512((b"0123456789" * 7)[:63])[::-1].hex().startswith("486f64c1917879417fef082b3381a4e2")


@pytest.mark.slow
def test_openssl_agrees_on_every_parameter_set(tmp_path):
    answers = list(trial(tmp_path, rounds=1, seed=1))
    assert len(answers) == 2 * len(PARAMETER_SETS)
    assert all(ours == theirs == (how == "good") for _, how, ours, theirs in answers), answers
