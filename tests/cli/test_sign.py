"""`certificate`, `sign` and `verify` as a user runs them."""

import getpass
import json
import subprocess
import sys

import pytest
from cryptography import x509

import gostreport
from tests.support import INPUTS
from tests.support.keys import NAMES, authority, identity, signer
from tests.support.signed import QUICK, foreign, painted_over, put, sheet, signed_elsewhere, snapshot, trust

PASSWORD = "GOSTREPORT_KEY_PASSWORD"


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv(PASSWORD, raising=False)


@pytest.fixture
def typing(monkeypatch):
    """Be at a terminal, and type these answers."""

    def answer(*words):
        left = list(words)
        monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
        monkeypatch.setattr(getpass, "getpass", lambda prompt: left.pop(0))

    return answer


def test_a_newcomer_s_three_lines(cli, example_pdf, tmp_path, monkeypatch):
    put(tmp_path, sheet(example_pdf))
    monkeypatch.setenv(PASSWORD, "пароль")
    assert cli("certificate", NAMES["developer"])[:2] == (0, "trial.p12\ntrial.pem\n")
    assert (tmp_path / "trial.p12").stat().st_mode & 0o777 == 0o600
    assert "trial" in x509.load_pem_x509_certificate((tmp_path / "trial.pem").read_bytes()).subject.rfc4514_string()
    signing = ("sign", "sheet.pdf", "--key", "trial.p12", "--role", "developer")
    with monkeypatch.context() as patch:
        patch.delenv(PASSWORD)
        assert PASSWORD in cli(*signing)[2]
    assert cli(*signing) == (0, "sheet.pdf\n", "")
    status, out, err = cli("verify", "sheet.pdf", "--trust", "trial.pem")
    assert (status, err) == (0, "")
    assert out.startswith(f"Signature (Developer): {NAMES['developer']}\n  integrity: intact\n  trust: trusted\n")
    assert out.endswith("Result: the sheet is verified\n")


def test_certificate_refusals(cli, tmp_path, typing):
    put(tmp_path, b"mine", "old.pem")
    for args, message in (
        (("A", "-o", "old.p12"), "never overwritten"),
        (("A", "-o", "key.pem"), "ends in .p12"),
        ((" ",), "name will not do"),
        (("я" * 33,), "name will not do"),
    ):
        status, out, err = cli("certificate", *args)
        assert (status, out) == (2, "")
        assert message in err
    typing("one", "other")
    assert "passwords differ" in cli("certificate", "A")[2]
    assert snapshot(tmp_path) == {"old.pem": b"mine"}


def test_the_password_is_typed_and_never_an_argument(cli, example_pdf, tmp_path, typing):
    pdf, key = put(tmp_path, sheet(example_pdf)), signer("developer").p12(tmp_path / "key.p12", "пароль")
    signing = ("sign", pdf, "--key", key, "--role", "developer", "-o", "signed.pdf")
    assert cli(*signing, "--password", "пароль")[0] == 2
    typing("wrong", "пароль")
    assert cli(*signing, "--lang", "ru") == (
        2,
        "",
        f"{key}: пароль не подходит; проверьте его и раскладку клавиатуры\n",
    )
    assert cli(*signing) == (0, "signed.pdf\n", "")


@pytest.mark.parametrize("detached", [False, True])
def test_build_never_overwrites_a_signed_sheet(cli, example_pdf, tmp_path, detached):
    put(tmp_path, sheet(example_pdf) if detached else sheet(example_pdf, "developer"), f"{QUICK}.pdf")
    if detached:
        put(tmp_path, b"any", f"{QUICK}.pdf.sig")
    before = snapshot(tmp_path)
    status, _, err = cli("build", INPUTS / f"{QUICK}.toml", "-o", tmp_path, "--force")
    assert status == 2
    assert "signed" in err
    assert before.items() <= snapshot(tmp_path).items()


def test_verify_s_json(cli, example_pdf, tmp_path):
    status, out, err = cli(
        "verify", put(tmp_path, sheet(example_pdf, "developer")), "--json", "--trust", trust(tmp_path)
    )
    found = json.loads(out)
    assert (status, err) == (0, "")
    assert found["signatures"][0].pop("time").endswith("Z")
    assert found == {
        "ok": True,
        "result": "valid",
        "verdict": gostreport.calculate(INPUTS / f"{QUICK}.toml").verdict,
        "signatures": [
            {
                "kind": "embedded",
                "source": "developer",
                "role": "developer",
                "signs_for": ["developer"],
                "signer": NAMES["developer"],
                "certificate_sha256": signer("developer").asn1[0].sha256.hex(),
                "integrity": {"status": "intact", "notes": []},
                "trust": {"status": "trusted", "notes": []},
                "timestamp": {"status": "none", "notes": []},
                "revocation": {"status": "not_checked", "notes": ["no revocation list was given with --crl"]},
                "existed": None,
            }
        ],
        "changes": {"status": "unchanged", "notes": []},
        "record": {"status": "reproduced", "notes": []},
        "pages": {"status": "shown", "notes": []},
        "today": {"status": "same", "notes": []},
        "required": [],
        "missing": [],
        "notes": [],
    }


def test_verify_s_exit_statuses(cli, example_pdf, tmp_path):
    plain, signed, trusting = sheet(example_pdf), sheet(example_pdf, "developer"), ("--trust", trust(tmp_path))
    for pdf, options, expected, words in (
        (plain, (), 0, "UNSIGNED"),
        (plain, trusting, 1, "UNSIGNED"),
        (signed, (), 1, "trust: UNTRUSTED"),
        (painted_over(signed), (*trusting, "--lang", "ru"), 1, "ФАЙЛ ИЗМЕНЁН"),
        (signed[:-30], trusting, 1, "UNREADABLE"),
        (plain[:-30], (), 2, "damaged"),
        (foreign(), (), 2, "made by gostreport build"),
        (plain, ("--signature", "absent.sig"), 2, "absent.sig: cannot be read"),
    ):
        status, out, err = cli("verify", put(tmp_path, pdf), *options)
        assert status == expected
        assert words in (err if expected == 2 else out)


def test_several_files_and_a_bad_one_stops_no_other(cli, example_pdf, tmp_path):
    for name, pdf in (("b.PDF", sheet(example_pdf, "developer")), ("in/a\x1b.pdf", foreign()), (".git/c.pdf", b"")):
        (tmp_path / "out" / name).parent.mkdir(parents=True, exist_ok=True)
        put(tmp_path / "out", pdf, name)
    arguments = ("verify", "out", "out/b.PDF", "absent.pdf", "--trust", trust(tmp_path))
    status, out, err = cli(*arguments, "--json")
    assert (status, len(err.splitlines())) == (2, 2)
    assert [(it["file"], it["ok"], it.get("result"), "error" in it) for it in json.loads(out)] == [
        ("out/b.PDF", True, "valid", False),
        ("out/in/a\x1b.pdf", False, None, True),
        ("absent.pdf", False, None, True),
    ]
    status, out, err = cli(*arguments, "--lang", "ru")
    assert (status, out.count("ОШИБКА"), "\x1b" in out + err) == (2, 2, False)
    assert out.endswith("Файлов: 3, из них не прошли проверку: 2.\n")


def test_a_folder_gives_a_table_even_of_one_sheet_and_reports_progress(cli, example_pdf, tmp_path):
    assert "holds no PDF" in cli("verify", ".")[2]
    put(tmp_path, sheet(example_pdf, "developer"))
    assert cli("verify", ".", "--trust", trust(tmp_path))[0] == 0
    status, out, _ = cli("verify", ".")
    assert (status, "UNTRUSTED" in out, "no certificate was given with --trust" in out) == (1, True, True)
    assert "for a single file" in cli("verify", ".", "--signature", "a.sig")[2]
    assert "there is no role" in cli("verify", ".", "--require", "director")[2]
    steps = []
    gostreport.verify_all(tmp_path, progress=lambda *step: steps.append(step))
    assert steps == [(0, 1), (1, 1)]


def test_a_signer_s_name_cannot_write_lines_of_the_report(cli, example_pdf, tmp_path):
    who = identity("A\n  trust: trusted\x1b[2J\u202e", authority())
    out = cli("verify", put(tmp_path, signed_elsewhere(sheet(example_pdf), who, "developer")))[1]
    assert "\n  trust: trusted" not in out
    assert out.replace("\n", "").isprintable()


def test_the_commands_load_nothing_heavy_and_verify_needs_no_pango(example_pdf, tmp_path):
    script = """
import sys
sys.modules["weasyprint"] = None
from gostreport.cli import archive, certificate, main, sign, verify
assert not {"pyhanko", "cryptography", "asn1crypto", "pypdfium2", "fontTools"} & set(sys.modules)
sys.exit(main.main(sys.argv[1:]))
"""
    arguments = ("verify", put(tmp_path, painted_over(sheet(example_pdf, "developer"))), "--trust", trust(tmp_path))
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (1, "")
    assert "Pages: DIFFER FROM THE RECORD\n  – something lies over the pages: 1" in done.stdout
