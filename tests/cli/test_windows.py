"""What differs on Windows, simulated: no test here runs on Windows itself."""

import errno
import io
import json
import locale
import mimetypes
import os
import re
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

import gostreport
from gostreport.base import system
from gostreport.base.errors import GostreportError
from gostreport.base.files import each, file_id, write_atomically
from gostreport.cli.common import locale_language
from gostreport.cli.main import main
from gostreport.cli.streams import open_streams
from gostreport.testing import assert_no_diff
from gostreport.web import guards, server
from gostreport.web.app import create_app
from gostreport.web.pools import Pools
from gostreport.web.routes.common import Settings
from gostreport.writers.pdf import weasy
from tests.support import ROOT
from tests.support.command import command

CASE = 'standard = "GOST 17744-72"\n[gear]\nz1 = {z1}\nz2 = 50\nm = 4\nbeta = 15\n'
REQUEST = 'standard = "GOST 17744-72"\nmode = "suggest"\n[gear]\nu = 3\na = 200\ncount = 1\n'


@pytest.fixture
def cases(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := Path("Заказ [7]")).mkdir()
    for name, z1 in (("вал а", 20), ("вал б", 21)):
        (folder / f"{name}.toml").write_text(CASE.format(z1=z1), encoding="utf-8")
    (folder / "~$вал а.toml").write_bytes(b"\0")
    return folder


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(system, "PLATFORM", "win32")
    monkeypatch.setattr(time, "sleep", lambda seconds: None)


def refusal(code):
    error = PermissionError(errno.EACCES, "Access is denied")
    error.winerror = code
    return error


def hold(monkeypatch, name, times=10**6):
    """Refuse to replace a file, as Windows does while another program has it open."""
    replace, left = os.replace, iter(range(times))

    def held(source, target):
        if Path(target).name == name and next(left, None) is not None:
            raise refusal(5)
        replace(source, target)

    monkeypatch.setattr(os, "replace", held)


@pytest.mark.parametrize("pattern", ["Заказ [7]/*.toml", "*/вал ?.toml", "**/*.toml", "Заказ*"])
def test_wildcards_find_cases(cli, cases, pattern):
    status, out, _ = cli("calc", pattern, "--json")
    assert (status, [record["name"] for record in json.loads(out)]) == (0, ["вал а", "вал б"])


def test_every_command_expands_wildcards(cli, cases, example_pdf):
    assert cli("build", cases / "*.toml", "--format", "json")[0] == 0
    assert cli("compare", cases / "*.toml", "-o", "both.html")[0] == 0
    assert cli("diff", "out/*а.json", cases / "*а.toml")[0] == 0
    status, _, errors = cli("diff", "out/*.json", cases)
    assert (status, "2 files match this, and one is wanted" in errors) == (2, True)
    Path("request.toml").write_text(REQUEST)
    assert cli("suggest", "req*.toml")[0] == 0

    Path("sheet.pdf").write_bytes(example_pdf("appendix7-1"))
    gostreport.trial_certificate("Trial key")
    assert cli("sign", "*.pdf", "--key", "*.p12", "--role", "developer")[0] == 0
    assert cli("archive", "add", "archive", "*.pdf", "--trust", "*.pem")[0] == 0
    shutil.copy("sheet.pdf", "copy.pdf")
    status, out, _ = cli("verify", "*.pdf", "--trust", "*.pem")
    assert (status, "Files: 2, and all passed" in out) == (0, True)


def test_a_pattern_that_matches_nothing_stops_no_other(cli, cases):
    status, out, errors = cli("calc", "*.yaml", cases / "*а.toml")
    assert (status, errors) == (2, "*.yaml: no file matches this; check the path\n")
    assert "### вал а" in out


def test_a_file_whose_name_has_a_wildcard_is_itself(cases):
    (odd := cases / "вал ?.toml").touch()
    assert each(odd) == [odd]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "program"), [("summary.xlsx", "in Excel"), ("вал а.json", "there")])
def test_an_output_that_is_open_is_named_and_kept(cli, cases, windows, monkeypatch, name, program):
    cli("build", cases, "--format", "json")
    before, unlink = Path("out", name).read_bytes(), os.unlink

    def unlink_unless_held(path, **options):
        if Path(path).name == name:
            raise refusal(32)
        unlink(path, **options)

    hold(monkeypatch, name)
    monkeypatch.setattr(os, "unlink", unlink_unless_held)
    (cases / "вал а.toml").write_text(CASE.format(z1=22))
    status, _, errors = cli("build", cases, "--format", "json")
    assert (status, errors.count("\n")) == (2, 1)
    assert f"{name}: the file is open in another program" in errors
    assert f"close it {program} and try again" in errors
    assert (Path("out", name).read_bytes(), list(Path("out").glob("*.tmp"))) == (before, [])


def test_a_virus_scanner_is_waited_for(tmp_path, windows, monkeypatch):
    hold(monkeypatch, "a.pdf", times=2)
    write_atomically(tmp_path / "a.pdf", b"new")
    assert (tmp_path / "a.pdf").read_bytes() == b"new"


def test_a_read_only_file_leaves_no_draft(tmp_path, windows, monkeypatch):
    unlink = os.unlink

    def unlink_if_writable(path):
        if not Path(path).stat().st_mode & 0o200:
            raise refusal(5)
        unlink(path)

    (file := tmp_path / "a.pdf").touch(0o444)
    hold(monkeypatch, "a.pdf")
    monkeypatch.setattr(os, "unlink", unlink_if_writable)
    with pytest.raises(GostreportError, match="read-only"):
        write_atomically(file, b"new")
    monkeypatch.undo()
    assert list(tmp_path.iterdir()) == [file]


def test_a_workbook_that_excel_holds(cli, cases, windows, monkeypatch):
    def held(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(Path, "open", held)
    status, _, errors = cli("calc", "series.xlsx")
    assert (status, "open in another program, such as Excel, close it" in errors) == (2, True)


@pytest.mark.parametrize(
    ("path", "advice"),
    [
        ("/".join(["Папка" * 10] * 6) + "/a.toml", "Windows usually allows 259"),
        ('My cases" -o out', "remove the \\ before the closing quote"),
        ("a|b.toml", "a name cannot hold"),
        ("missing.toml", "check the path"),
    ],
)
def test_a_path_that_windows_cannot_take(cli, cases, windows, path, advice):
    status, _, errors = cli("calc", path)
    assert (status, advice in errors) == (2, True), errors


def test_a_drive_without_inodes_keeps_its_files_apart(cli, cases, monkeypatch):
    stat = Path.stat
    monkeypatch.setattr(
        Path, "stat", lambda path, **options: os.stat_result(((it := stat(path, **options))[0], 0, *it[2:]))
    )
    assert file_id(cases / "вал а.toml") == file_id(cases.absolute() / "вал а.toml")
    assert [cli("build", cases, "--format", "json", "--force")[0] for _ in range(2)] == [0, 0]


def test_a_folder_that_cannot_be_synced(cases, example_pdf, monkeypatch):
    opened = os.open

    def files_only(path, *rest, **options):
        if Path(path).is_dir() and sys._getframe(1).f_code.co_name == "sync_folder":
            raise PermissionError(errno.EACCES, "Permission denied")
        return opened(path, *rest, **options)

    Path("sheet.pdf").write_bytes(example_pdf("appendix7-1"))
    monkeypatch.setattr(os, "open", files_only)
    assert main(["archive", "add", "archive", "sheet.pdf", "--allow-unsigned"]) == 0
    assert gostreport.archive_verify("archive").ok


@pytest.mark.slow
def test_cyrillic_paths_and_a_code_page_without_greek(cases):
    (temporary := Path("Временная папка").absolute()).mkdir()
    environment = {"PYTHONIOENCODING": "cp866", "TMPDIR": str(temporary), "PYTHONWARNDEFAULTENCODING": "1"}
    status, out, errors = command("build", cases, "-o", "Листы", "--format", "json,html", "--jobs", 2, **environment)
    assert (status, "Листы/вал а.json" in out) == (0, True)
    assert [line for line in errors.splitlines() if "gostreport/" in line and "EncodingWarning" in line] == []
    assert "β" in command("calc", cases / "вал а.toml", **environment)[1]


def test_redirected_output_has_the_same_bytes_everywhere(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(file := io.BytesIO(), "cp1251", newline="\r\n"))
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    open_streams()
    print("β, угол", flush=True)
    assert file.getvalue() == "β, угол\n".encode()


@pytest.mark.parametrize("code_page", ["cp866", "cp437"])
def test_a_case_that_powershell_redirected(tmp_path, code_page):
    text = gostreport.new_case("17744", lang="ru")
    garbled = text.encode().decode(code_page).replace("[document]", '[document]\ntitle = "Раз так"')
    (file := tmp_path / "pair.toml").write_text(garbled, encoding="utf-16", newline="\r\n")
    case = gostreport.calculate(file).record["case"]
    assert case["document"] == {"designation": "АБВГ.000000.000 РР", "title": "Раз так"}


@pytest.mark.parametrize(
    ("name", "lang"), [("Russian_Russia.1251", "ru"), ("ru-RU", "ru"), ("English_India.1252", "en")]
)
def test_the_language_of_windows(windows, monkeypatch, name, lang):
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr(locale, "setlocale", lambda category: name)
    assert locale_language() == lang


def test_no_advice_says_apt_get(windows, monkeypatch, tmp_path):
    """The error is the one that WeasyPrint gives on Windows without Pango."""
    (tmp_path / "weasyprint.py").write_text("""raise OSError("cannot load library 'libgobject-2.0-0': error 0x7e")""")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    with pytest.raises(GostreportError, match=r"MSYS2.*pacman -S mingw-w64-ucrt-x86_64-pango"):
        weasy.load.__wrapped__()


def test_a_printed_command_is_quoted_for_cmd(cases, windows):
    with pytest.raises(AssertionError, match=r'gostreport diff "Заказ \[7\]/вал а.toml" "Заказ'):
        assert_no_diff(cases / "вал а.toml", cases / "вал б.toml")
    assert system.command_line(["diff", r"C:\old", "D:\\new cases\\"]) == r'diff C:\old "D:\new cases/"'


def test_the_forms_scripts_keep_their_type_whatever_the_registry_says(monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_, **__: ("text/plain", None))
    client = create_app(Settings(guards.own_names("127.0.0.1", everywhere=False)), Pools()).test_client()
    files = re.findall(r"static/[\w/-]+\.(?:js|css)", client.get("/").text)
    assert {client.get(f"/{file}").mimetype for file in files} == {"text/javascript", "text/css"}


def test_a_reserved_port_is_passed_over(windows, monkeypatch):
    def create_server(address, family):
        if address[1]:
            raise OSError(10013, "forbidden by its access permissions")
        return address

    monkeypatch.setattr(socket, "create_server", create_server)
    assert server._listen("127.0.0.1", None) == ("127.0.0.1", 0)


def test_all_but_making_a_pdf_works_without_pango(tmp_path, example_pdf):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library')")
    (tmp_path / "sheet.pdf").write_bytes(example_pdf("appendix7-1"))
    (tmp_path / "pair.toml").write_text(CASE.format(z1=20))
    (tmp_path / "session.py").write_text(
        "import sys\nfrom gostreport.cli.main import main\nprint([main(line.split()) for line in sys.argv[1:]])"
    )
    lines = [
        "build pair.toml --format docx,html,dxf,json",
        "suggest 17744 --u 3 --a 200 --count 1",
        "certificate Trial",
        "sign sheet.pdf --key trial.p12 --role developer",
        "verify sheet.pdf --trust trial.pem",
        "archive add archive sheet.pdf --trust trial.pem",
        "diff archive sheet.pdf",
        "build pair.toml",
    ]
    _, out, errors = command(*lines, module="session", cwd=tmp_path)
    assert (out.splitlines()[-1], errors.count("Pango")) == ("[0, 0, 0, 0, 0, 0, 0, 2]", 1), errors


@pytest.mark.slow
def test_the_fonts_folder_goes_though_windows_keeps_it_until_the_process_ends(tmp_path):
    script = (
        "import shutil, gostreport; from gostreport.base import system; from gostreport.writers.pdf import weasy;"
        "from tests.support import novikov; from weasyprint.text import fonts;"
        "gostreport.calculate(novikov.case(document={'sections': 'task'}, **novikov.REDUCER)).to_pdf();"
        "assert any(weasy.font_configuration()._folder.iterdir());"
        "system.PLATFORM = 'win32'; shutil.rmtree = fonts.rmtree = lambda *arguments, **options: None"
    )
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, env=os.environ | {"TMPDIR": str(tmp_path)}, check=True)
    deadline = time.monotonic() + 30
    while any(tmp_path.iterdir()) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert list(tmp_path.iterdir()) == []
