"""`gostreport suggest`."""

import json

import pytest

from tests.support import INPUTS
from tests.support.command import command


@pytest.mark.slow
def test_from_a_ratio_and_a_size_to_a_comparison(cli, tmp_path):
    status, out, err = command(
        "suggest", "19326", "--u", "3,15", "--d-e2", "280", "--count", "2", "-o", tmp_path / "pairs"
    )
    assert (status, err) == (0, "")
    header, *rows = (line.split() for line in out.splitlines()[:3])
    assert header[1:3] == ["z_1", "z_2"]
    names = [f"pair-{number}-z{z1}-{z2}.toml" for number, z1, z2, *_ in rows]
    assert sorted(path.name for path in (tmp_path / "pairs").iterdir()) == names
    assert cli("compare", tmp_path / "pairs", "-o", tmp_path / "all.html")[0] == 0
    assert cli("build", tmp_path / "pairs", "-o", tmp_path / "out", "--format", "json", "--jobs", "1")[0] == 0


def test_the_example_requests_as_json(cli, tmp_path):
    status, out, err = cli("suggest", INPUTS, "--json", "-o", tmp_path)
    answers = json.loads(out)
    names = [pair["name"] for answer in answers for pair in answer["suggestions"]]
    assert (status, [answer["request"]["u"] for answer in answers]) == (0, [2.5, 3.15, 4.5])
    assert sorted(path.stem for path in tmp_path.iterdir()) == sorted(names)
    assert len(err.split()) == len(names)


@pytest.mark.parametrize("modules", [["4", "6,3"], ["4; 6.3"], ["4,6.3"], ["4,", "6.3"], ["4", "--modules", "6.3"]])
def test_a_list_and_a_per_cent_as_people_type_them(cli, modules):
    _, out, _ = cli(
        "suggest", "GOST", "17744-72", "--u=4", "--a=200", "--u-tolerance=1%", "--json", "--modules", *modules
    )
    assert json.loads(out)["request"] == {"u": 4, "a": 200, "modules": [4, 6.3], "u_tolerance": 1}


def test_nothing_fits(cli, tmp_path):
    status, out, _ = cli("suggest", "17744", "--u=4", "--a=200", "--modules=20", "--lang=ru", "-o", tmp_path / "none")
    assert (status, (tmp_path / "none").exists()) == (1, False)
    assert "Если не задавать modules, пара найдётся." in out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["17744", "--u=4", "--a=wide"], "--a: 'wide' will not do"),
        (["17744", "--u=4", "--a=200", "--sigma=60"], "--sigma: has no use in GOST"),
        (["1774", "--u=4"], "no such standard and no such file"),
        ([INPUTS / "requests", "--u=4"], "put u in the file"),
    ],
)
def test_a_wrong_call(cli, arguments, words):
    status, out, err = cli("suggest", *arguments)
    assert (status, out) == (2, "")
    assert words in err


def test_two_requests_of_one_name_write_nothing(cli, tmp_path):
    (path := tmp_path / "twice.csv").write_text("name;standard;mode;u;a\n" + "x;17744;suggest;4;200\n" * 2)
    status, _, err = cli("suggest", path, "-o", tmp_path / "out")
    assert (status, "name the requests differently" in err, (tmp_path / "out").exists()) == (2, True, False)


def test_a_folder_of_requests_holds_no_case(cli):
    status, _, err = cli("calc", INPUTS / "requests")
    assert (status, "holds no case" in err) == (2, True)
