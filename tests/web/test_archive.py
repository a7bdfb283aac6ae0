"""The served archive is only read, and nothing outside it is."""

import json
import shutil
import sys
from types import SimpleNamespace

import pytest

from gostreport.cli import serve as command
from gostreport.web.app import create_app
from gostreport.web.form import archived
from gostreport.web.routes.common import Settings
from tests.support import FIXTURES

SHEET, DRAWING = "АБВГ.303121.001 РР", "АБВГ.722311.001"


def copy(tmp_path, format=3):
    return shutil.copytree(FIXTURES / f"format-{format}/archive/folder", tmp_path / "archive")


def client_of(root, trust=()):
    here = SimpleNamespace(run=lambda call, **_: call())
    settings = Settings(trust=list(map(str, trust)), archive=root and str(root))
    return create_app(settings, SimpleNamespace(views=here, files=here)).test_client()


def state(root):
    """A file that is made and removed again still changes its folder's time."""
    return {path: path.stat().st_mtime_ns for path in (root, *root.rglob("*"))}


@pytest.mark.slow
@pytest.mark.parametrize(("format", "signers"), [(1, 1), (2, 4), (3, 4)])
def test_each_format_is_found_opened_and_downloaded_and_nothing_is_written(tmp_path, format, signers):
    root = copy(tmp_path, format)
    before, client = state(root), client_of(root, FIXTURES.glob("format-*/archive/*.pem"))
    page = client.get("/archive", query_string={"find": "новикова 303121"}).text
    assert SHEET in page and DRAWING not in page and "Тестовый разработчик" in page and "current" in page
    assert client.get("/archive/1/0").data in [path.read_bytes() for path in root.rglob("sheet.pdf")]
    card = client.post("/archive/1").json
    assert (
        'data-result="valid"' in card["html"] and card["html"].count('<tr class="pass">') >= signers and card["sheet"]
    )
    assert state(root) == before


def test_a_read_only_copy_is_served(tmp_path):
    root = copy(tmp_path)
    paths = [root, *root.rglob("*")]
    for path in paths:
        path.chmod(0o555)
    try:
        assert DRAWING in client_of(root).get("/archive").text
    finally:
        for path in paths:
            path.chmod(0o755)


def test_a_search_is_limited_and_its_words_stay_text(tmp_path, monkeypatch):
    monkeypatch.setattr(archived, "MOST_ROWS", 1)
    client = client_of(copy(tmp_path))
    page = client.get("/archive").text
    assert SHEET in page and DRAWING not in page and "narrow the search" in page
    page = client.get("/archive", query_string={"find": '"><b>'}).text
    assert "Nothing was found" in page and "<b>" not in page


def test_only_the_registers_entries_have_an_address(tmp_path):
    client = client_of(copy(tmp_path))
    for path in ("99/0", "1/99", "README.txt", "1/../../README.txt", "1/..%2fREADME.txt", "1/-1"):
        assert client.get(f"/archive/{path}").status_code == 404
    assert [client_of(None).get(path).status_code for path in ("/archive", "/archive/1/0")] == [404, 404]


@pytest.mark.skipif(sys.platform == "win32", reason="a link needs a privilege there")
@pytest.mark.parametrize("moved", ["sheets", "sheets/*/*/data/sheet.pdf", "register", "register/*", "gostreport-*"])
def test_a_link_that_leads_out_reaches_nothing(tmp_path, moved):
    root = copy(tmp_path, 1)
    link = next(root.glob(moved))
    link.symlink_to(link.rename(tmp_path / "outside"))
    client = client_of(root)
    for answer in (client.get("/archive/1/0"), client.post("/archive/1")):
        assert answer.status_code == 422 and "out of reach" in answer.text and str(tmp_path) not in answer.text
    assert (SHEET in client.get("/archive?find=303121").text) == moved.startswith("sheets")


@pytest.mark.parametrize("key", ["bag", "files"])
def test_a_register_that_points_outside_reaches_nothing(tmp_path, key):
    root = copy(tmp_path, 1)
    path = next(root.glob("register/*"))
    entry = json.loads(path.read_bytes())
    shutil.copytree(root / entry["bag"], tmp_path / "outside")
    outside = {"../../../../outside/data/sheet.pdf.1.sig": entry["files"]["data/sheet.pdf"]}
    entry[key] = "../outside" if key == "bag" else entry["files"] | outside
    path.write_text(json.dumps(entry))
    assert [client_of(root).get(it).status_code for it in ("/archive", "/archive/1/0")] == [503, 422]


def test_the_command_warns_when_others_can_read_the_archive(cli, monkeypatch):
    monkeypatch.setattr(command, "serve", lambda ready, **_: ready("address"))
    assert "can read and download" in cli("serve", "--host", "0.0.0.0", "--archive", "papers")[2]
    assert "can read" not in cli("serve", "--archive", "papers")[2]
