"""The server over HTTP: its guards and limits, its files, and how it starts and stops."""

import json
import queue
import socket
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import gostreport
from gostreport.batch import skipping as fingerprint
from gostreport.web import guards
from gostreport.web import server as starting
from gostreport.web.app import create_app
from gostreport.web.pools import Pools
from gostreport.web.routes.common import Settings
from gostreport.writers.assets import TEMPLATES
from gostreport.writers.formats import FORMATS
from tests.support import INPUTS, ROOT
from tests.support.served import BEVEL, NOVIKOV, Server, port_of, served


def messages(answer):
    return " ".join(text for _, text in answer.json()["problems"])


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "gears.example"},
        {"Host": "127.0.0.1.gears.example"},
        {"Host": "gears.example@localhost"},
        {"Host": "192.0.2.7"},
        {"Host": ""},
        {"Origin": "http://gears.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
    ids=str,
)
def test_a_foreign_host_or_origin_is_refused(server, headers):
    assert server.post("/results", NOVIKOV, **headers).status == 403


@pytest.mark.slow
def test_its_own_names_and_a_link_from_another_site_are_served(server):
    host = f"localhost:{server.port}"
    assert server.post("/results", NOVIKOV, Host=host, Origin=f"http://{host}").status == 200
    page = server.ask("/", headers={"Sec-Fetch-Site": "cross-site", "Accept-Language": "ru-RU,ru;q=0.9,en;q=0.8"})
    assert page.status == 200 and "Число зубьев шестерни" in page.data.decode()
    assert "default-src 'none'" in page.headers["Content-Security-Policy"] and "Set-Cookie" not in page.headers
    refused = server.ask("/", headers={"Host": "gears.example"})
    assert refused.status == 403 and b"--host" in refused.data


def test_a_shared_server_takes_addresses_and_its_own_names_alone(monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "Gears")
    monkeypatch.setattr(socket, "getfqdn", lambda: "gears.office.example")
    client = create_app(Settings(guards.own_names("0.0.0.0", everywhere=True), shared=True), Pools()).test_client()
    hosts = ["192.0.2.7:80", "[2001:db8::7]:80", "GEARS:80", "gears.office.example", "gears.other.example"]
    assert [client.get("/", headers={"Host": host}).status_code for host in hosts] == [200, 200, 200, 200, 403]


@pytest.mark.parametrize(
    "path", ["/static/../page.html", "/static/%2e%2e/%2e%2e/base.html", "/fonts/..%2fLICENSE.ttf", "/fonts/x.ttf"]
)
def test_an_address_reaches_no_file_but_the_forms_own(server, path):
    assert server.ask(path).status == 404


def test_an_uploads_name_is_never_read_from_the_disk(server):
    answer = server.upload({str(INPUTS / "novikov-reducer.toml"): b""}).json()
    assert answer["entries"] is None and "the file is empty" in answer["html"]


def test_sizes_are_capped_with_a_message(server):
    for answer in (
        server.post("/results", NOVIKOV | {"title": "x" * 200_000}),
        server.post("/results", {f"k{n}": "1" for n in range(500)}),
        server.upload({"big.pdf": bytes(21 * 2**20)}),
    ):
        assert answer.status == 413 and "up to 20 MB" in messages(answer)


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"signer.p12": b"0"}, "takes no keys"),
        ({"a.toml": b"", "b.toml": b""}, "one file at a time"),
        ({"sheet.pdf.sig": b"0"}, "together with"),
        ({"cut.pdf": b"%PDF-1.7\n"}, "cut.pdf: not a PDF, or a damaged one"),
    ],
)
def test_a_wrong_file_gets_a_clear_error(server, files, words):
    answer = server.upload(files)
    assert answer.status == 422 and words in messages(answer)


def test_a_table_is_left_to_the_list(server):
    answer = server.upload({"series.csv": (INPUTS / "series.csv").read_bytes()}).json()
    assert answer == {"table": True}


@pytest.mark.slow
@pytest.mark.parametrize("format", [it for it in FORMATS if it != "pdf"])
def test_each_format_has_a_button_and_gives_what_build_writes(server, format, tmp_path):
    assert f'data-download="{format}"' in server.ask("/").data.decode()
    (case := tmp_path / "pair.toml").write_bytes(server.post("/download/toml", NOVIKOV).data)
    gostreport.build(case, tmp_path, formats=[format], lang="ru")
    assert server.post(f"/download/{format}?ui=ru", NOVIKOV).data == (tmp_path / f"pair.{format}").read_bytes()


def test_users_at_once_each_get_their_own_results(server):
    def teeth(z2):
        return json.loads(server.post("/download/json", NOVIKOV | {"z2": z2}).data)["values"]["z2"]["value"]

    with ThreadPoolExecutor(10) as users:
        assert list(users.map(teeth, range(68, 78))) == list(range(68, 78))


def test_without_pango_all_else_works_and_nothing_is_left_behind(tmp_path, example_pdf):
    site, home, own = (tmp_path / name for name in ("site", "home", "templates"))
    for folder in (site, home, own):
        folder.mkdir()
    (site / "weasyprint.py").write_text("raise OSError('no libpango')")
    (own / "office.css").write_text("h1 { color: navy }")
    with served("--templates", own, cwd=home, PYTHONPATH=f"{site}:{ROOT}", TMPDIR=str(home)) as server:
        assert "Pango library" in messages(server.post("/download/pdf", NOVIKOV))
        assert "color: navy" in server.post("/sheet", NOVIKOV).json()["html"]
        assert [server.post(path, BEVEL).status for path in ("/results", "/download/dxf")] == [200, 200]
        assert "Not signed" in server.upload({"a.pdf": example_pdf("novikov-reducer")}).json()["html"]
    assert list(home.iterdir()) == []


def test_the_function_serves_until_it_is_stopped_and_passes_a_taken_default_port_by(monkeypatch):
    addresses, opened, stop = queue.Queue(), queue.Queue(), threading.Event()
    monkeypatch.setattr(Pools, "warm_up", lambda self: None)
    monkeypatch.setattr("webbrowser.open", opened.put)
    monkeypatch.setenv("BROWSER", "any")
    with socket.create_server(("127.0.0.1", 0)) as taken, ThreadPoolExecutor(1) as thread:
        monkeypatch.setattr(starting, "DEFAULT_PORT", taken.getsockname()[1])
        serving = thread.submit(gostreport.serve, lang="ru", ready=addresses.put, stop=stop)
        try:
            address = addresses.get(timeout=60)
            assert opened.get(timeout=60) == address and port_of(address) != starting.DEFAULT_PORT
            assert b'<html lang="ru">' in Server(port_of(address)).ask("/").data
        finally:
            stop.set()
        serving.result()


def test_a_wrong_option_is_an_error_before_it_listens(cli, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for options, words in (
            (["--port", taken.getsockname()[1]], "is taken"),
            (["--port", 70000], "give 0 to 65535"),
            (["--port", 0, "--trust", tmp_path / "none.pem"], "none.pem"),
            (["--port", 0, "--crl", tmp_path / "none.crl"], "none.crl"),
            (["--port", 0, "--archive", tmp_path / "none"], "not an archive"),
            (["--port", 0, "--templates", tmp_path / "none"], "no such folder"),
        ):
            status, out, errors = cli("serve", "--no-browser", *options)
            assert (status, out) == (2, "") and words in errors


def test_the_forms_files_are_in_no_fingerprint():
    hashed = [*fingerprint._walk(TEMPLATES), *fingerprint._walk(ROOT / "gostreport")]
    assert TEMPLATES / "base.html" in hashed
    assert [path for path in hashed if {"web", "form"} & set(path.relative_to(ROOT).parts)] == []
