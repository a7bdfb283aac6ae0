"""`archive` as a user runs it."""

import json

from gostreport.records.archive import layout
from tests.support.archives import DESIGNATION, store
from tests.support.keys import NAMES
from tests.support.signed import foreign, put, sheet, trust


def test_add_list_get_verify(cli, example_pdf, tmp_path):
    root, pdf = tmp_path / "archive", put(tmp_path, sheet(example_pdf, "developer"))
    bag = root / layout.bag_path(DESIGNATION, "")
    assert cli("archive", "add", root, pdf, "--trust", trust(tmp_path)) == (0, f"added: {DESIGNATION} → {bag}\n", "")
    assert cli("archive", "add", root, pdf, "--lang", "ru")[:2] == (0, f"уже в архиве: {DESIGNATION} → {bag}\n")
    store(root, "B", "2", verdict="fail")

    _, line = cli("archive", "list", root, "--signer", "разработчик", "--standard", "17744")[1].splitlines()
    assert line.startswith(f"{DESIGNATION}  —  ")
    assert "  current  GOST 17744-72  " in line
    assert line.endswith(f"{NAMES['developer']}  —")
    [entry] = json.loads(cli("archive", "list", root, "--verdict", "fail", "--json")[1])
    assert (entry["designation"], entry["revision"], entry["number"]) == ("B", "2", 2)
    assert cli("archive", "list", root, "--designation", "none") == (0, "", "the archive has no such sheets\n")

    status, out, _ = cli("archive", "get", root, DESIGNATION, "-o", tmp_path / "out")
    assert (status, (tmp_path / out.splitlines()[0]).read_bytes()) == (0, pdf.read_bytes())
    assert cli("archive", "get", root, "B", "--revision", "1")[0] == 2

    seal = json.loads(cli("archive", "verify", root, "--json")[1])["seal"]
    assert cli("archive", "verify", root, "--seal", seal) == (0, f"The archive is whole. Sheets: 2. Seal: {seal}\n", "")
    put(root, b"", "\x1b[2J")
    status, out, _ = cli("archive", "verify", root)
    assert (status, out) == (1, "\\x1b[2J: an extra file\nTHE ARCHIVE DOES NOT VERIFY. Problems: 1\n")


def test_a_refused_sheet_stops_no_other(cli, example_pdf, tmp_path):
    root, unsigned, alien = tmp_path / "archive", put(tmp_path, sheet(example_pdf)), put(tmp_path, foreign(), "b.pdf")
    status, out, err = cli("archive", "add", root, unsigned)
    assert (status, out) == (1, "")
    assert "--allow-unsigned" in err
    status, out, err = cli("archive", "add", root, alien, unsigned, "--allow-unsigned")
    assert status == 2
    assert [line.split()[0] for line in out.splitlines()] == ["REFUSED", "added", "Added:"]
    assert err.startswith(str(alien))
    assert "  UNSIGNED  " in cli("archive", "list", root)[1]
