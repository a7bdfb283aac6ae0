"""The certifying sheet: what it says, what it refuses, and its way into the archive."""

import datetime
import hashlib
import html
import json
import os
import re

import docx
import pypdfium2
import pytest

import gostreport
from gostreport import GostreportError, attest
from gostreport.base.text import same
from gostreport.document.attestation import CertifiedFile, attestation_document
from gostreport.records.attestation import job as files
from gostreport.records.checksums import ALGORITHMS
from gostreport.writers.formats import Style, write
from tests.support import FIXTURES, INPUTS
from tests.support.archives import DESIGNATION, sample_sheet, sign_beside, unsigned_sample, whole
from tests.support.command import command
from tests.support.keys import NAMES, need, openssl, signer
from tests.support.pages import assert_tidy, read_pages
from tests.support.signed import failing, foreign, painted_over, put, sheet, signed_elsewhere, snapshot

#: 2026-03-01 21:30:59.9 UTC: in Moscow it is the next day, and rounding would make it the next minute.
MOMENT = datetime.datetime(2026, 3, 1, 21, 30, 59, 900_000, datetime.UTC).timestamp()
RELEASED = FIXTURES / "release-1.0.0"


@pytest.fixture
def pdf(tmp_path):
    (tmp_path / "out").mkdir()
    os.utime(path := put(tmp_path / "out", unsigned_sample(), "пара.pdf"), (MOMENT, MOMENT))
    return path


@pytest.fixture
def certifying(once, tmp_path):
    def make():
        attest(put(tmp_path, unsigned_sample(), "once.pdf"), tmp_path / "once-ul.pdf", checksum="md5")
        return (tmp_path / "once-ul.pdf").read_bytes()

    return once("certifying.pdf", make)


@pytest.fixture
def comparison(once):
    case = {"standard": "GOST 17744-72", "gear": {"z1": 20, "z2": 80, "m": 4, "beta": 15}, "detail": "brief"}
    return once("one-case-comparison.pdf", lambda: gostreport.compare([case]).to_pdf())


def rows(page):
    """Return the cells of each row of an HTML page."""
    found = re.findall(r"<tr>(.*?)</tr>", page.read_text(encoding="utf-8"))
    return [[html.unescape(it).replace("\u00a0", " ") for it in re.findall(r">([^<>]*)</td>", row)] for row in found]


def warnings_of(paths, out, **options):
    notes = []
    attest(paths, out, checksum="crc32", notify=notes.append, **options)
    return "\n".join(note.say("en") for note in notes)


def test_from_the_sheet_to_its_scan_in_the_archive(pdf, tmp_path):
    need("openssl", "engine", "gost")
    openssl(tmp_path, "dgst", "-engine", "gost", "-md_gost12_256", "-r", "-out", "sum", str(pdf))
    checksum = (tmp_path / "sum").read_text(encoding="utf-8").split()[0]

    # With no PATH there is no openssl, as on Windows.
    status, out, err = command("attest", "out", "-o", "out/ul.pdf", cwd=tmp_path, TZ="MSK-3", PATH="")
    assert (status, out) == (0, f"{checksum}  out/пара.pdf\n")
    assert "may change its date" in err and "changes the checksum" in err
    made = pdf.with_name("ul.pdf").read_bytes()
    (page,) = read_pages(made)
    for words in (checksum, f"{DESIGNATION}-УЛ", "02.03.2026 00:30:59", "UTC+03:00", "с младшего байта"):
        assert words in " ".join(page.text.split())
    assert_tidy(made)

    status, out, err = command("archive", "add", "archive", "out", "--allow-unsigned", cwd=tmp_path)
    assert (status, err) == (0, "")
    assert re.search(r"filed +out/ul\.pdf", out)
    pypdfium2.PdfDocument(made)[0].render().to_pil().convert("L").save(tmp_path / "scan.pdf")
    assert command("archive", "attach", "archive", DESIGNATION, "scan.pdf", cwd=tmp_path)[0] == 0
    status, out, _ = command("archive", "list", "archive", cwd=tmp_path)
    assert status == 0 and DESIGNATION in out and "paper signature, not verified by the program" in out
    assert whole(tmp_path / "archive") == 3


def test_every_field_of_the_form(example_pdf, tmp_path, cli):
    data = sheet(example_pdf, "developer")
    os.utime(path := put(tmp_path, data), (MOMENT, MOMENT))
    document = gostreport.calculate(INPUTS / "novikov-reducer.toml").record["case"]["document"]
    assert cli("attest", path, "-o", tmp_path / "ul.html", "--checksum", "SHA-256", "--time-zone", "UTC-03:30")[0] == 0
    assert rows(tmp_path / "ul.html") == [
        ["Информационно-удостоверяющий лист", document["designation"] + "-УЛ", "Лист", "Листов"],
        ["", ""],
        ["Номер п/п", "Обозначение документа", "Наименование документа", "Номер последнего изменения (версии)"],
        ["1", document["designation"], document["title"], document.get("revision", "—")],
        ["Алгоритм", "Контрольная сумма"],
        ["SHA-256", hashlib.sha256(data).hexdigest()],
        ["Наименование файла", "Дата и время последнего изменения файла", "Размер файла, байт"],
        ["sheet.pdf", "01.03.2026 18:00:59 (UTC-03:30)", str(len(data))],
        ["Характер работы", "Фамилия", "Подпись", "Дата подписания"],
        # The title block has the developer from a signature, the checker from the case, and two empty cells.
        ["Разработал", NAMES["developer"], "", ""],
        ["Проверил", NAMES["checker"], "", ""],
        ["Нормоконтролёр", "", "", ""],
        ["Утвердил", "", "", ""],
    ]


def test_a_deputy_who_signed_in_the_title_block_has_a_row_too(example_pdf, tmp_path):
    path = put(tmp_path, signed_elsewhere(sheet(example_pdf), signer("approver"), "checker"))
    assert "but the certificate is that of" in warnings_of(path, tmp_path / "ul.html", lang="en")
    assert [it[1] for it in rows(tmp_path / "ul.html") if it[0] == "Checker"] == [NAMES["checker"], NAMES["approver"]]


def test_the_longest_entries_stay_whole_and_inside_their_cells():
    moment, roles = datetime.datetime.fromtimestamp(MOMENT, datetime.UTC), [same(f"role{it}") for it in range(4)]
    plain = CertifiedFile("А", "Б", "", "d" * 64, "a.pdf", moment, 1, [(it, "") for it in roles])
    names = [(it, "Ж" * 50) for it in roles]
    longest = CertifiedFile("Ж" * 100, "Ж" * 300, "Ж" * 10, "0" * 64, "W" * 251 + ".pdf", moment, 10**8, names)
    gost = ALGORITHMS["gost"]
    document = attestation_document([plain, longest, plain, plain], "Ж" * 100, "Ж" * 200, gost.name, gost.remark, "ru")
    made = write(document, "pdf", Style())
    assert_tidy(made)
    pages = read_pages(made)
    assert len(pages) > 2
    for number, page in enumerate(pages, 1):
        assert page.text.count("Номер последнего") == page.text.count("role3") > 0
        assert len(re.findall(r"\b(?:d{64}|0{64})\b", page.text)) == page.text.count("role3")
        assert re.search(rf"Листов\s+{number} {len(pages)}\b", page.text)


def test_as_a_word_file(pdf, tmp_path):
    for _ in range(2):
        checksum = attest(pdf, tmp_path / "ul.docx", checksum="sha256", time_zone=datetime.UTC)[pdf]
    document = docx.Document(str(tmp_path / "ul.docx"))
    (bands,), (foot,) = document.tables, document.sections[0].footer.tables
    cells = {cell.text.replace("\u00a0", " ") for row in bands.rows for cell in row.cells}
    assert {DESIGNATION, checksum, pdf.name, "01.03.2026 21:30:59 (UTC+00:00)", "Утвердил"} <= cells
    assert [it.text for it in foot.rows[0].cells][1:] == [f"{DESIGNATION}-УЛ", "Лист", "Листов"]
    assert "NUMPAGES" in foot._tbl.xml


def test_a_file_s_name_stays_text(pdf, tmp_path):
    name = "<i>$a_1$ {0} &amp;  и\u0306\x1b王.pdf"
    assert "better rename the file" in warnings_of(pdf.rename(pdf.with_name(name)), tmp_path / "ul.html")
    assert "<i>$a_1$ {0} &amp;  й\\x1bU+738B.pdf" in [row[0] for row in rows(tmp_path / "ul.html")]


def test_several_documents(tmp_path):
    paths, out = sorted(RELEASED.glob("default-span-*.pdf")), tmp_path / "ul.html"
    assert "designated after the first: АБВГ.303100.008 РР-УЛ" in warnings_of(paths, out)
    # The cases have no title, so each has the one that its pages print.
    assert [row[:3] for row in rows(out) if row[0].isdigit()] == [
        ["1", "АБВГ.303100.008 РР", "Передача Новикова цилиндрическая"],
        ["2", "АБВГ.303100.009 РР", "Cylindrical Novikov gear pair"],
    ]
    for given in ("АБВГ.303100.000", "АБВГ.303100.000-УЛ"):
        assert "after the first" not in warnings_of(paths, out, designation=given)
        assert rows(out)[0][1] == "АБВГ.303100.000-УЛ"


def test_two_copies_and_two_organizations_are_warned_of(pdf, tmp_path, monkeypatch):
    names, real = {unsigned_sample(): "Завод А", sample_sheet(): "Завод Б"}, files.document_field
    monkeypatch.setattr(
        files, "document_field", lambda it, key: names[it.pdf] if key == "organization" else real(it, key)
    )
    out = tmp_path / "ul.html"
    assert "organizations" not in warnings_of(pdf, out) and "Завод А" in out.read_text(encoding="utf-8")
    said = warnings_of([pdf, put(tmp_path, sample_sheet(), pdf.name)], out)
    assert "(Завод А; Завод Б)" in said and "listed more than once" in said and "several files are called" in said
    assert "Завод" not in out.read_text(encoding="utf-8")


def test_every_refusal_is_named_and_nothing_is_written(pdf, tmp_path, example_pdf, comparison, certifying, cli):
    folder = pdf.parent
    put(folder, painted_over(sample_sheet()), "altered.pdf"), put(folder, foreign(), "drawing.pdf")
    put(folder, failing(example_pdf), "failing.pdf")
    sign_beside(put(folder, sample_sheet(), "swapped.pdf"), "checker"), put(folder, unsigned_sample(), "swapped.pdf")
    named = [put(tmp_path, comparison, "comparison.pdf"), put(tmp_path, certifying, "old.pdf"), tmp_path / "none.pdf"]
    status, out, err = cli("attest", folder, *named, "-o", tmp_path / "ul.pdf")
    assert (status, out, (tmp_path / "ul.pdf").exists()) == (2, "", False)
    expected = (
        "altered.pdf: the sheet does not verify",
        "drawing.pdf: this PDF has no case.toml",
        "failing.pdf: a check of this calculation failed",
        "swapped.pdf: the sheet does not verify",
        "comparison.pdf: this is a comparison",
        "old.pdf: this is a certifying sheet",
        "none.pdf: cannot be read",
    )
    assert [words in line for words, line in zip(expected, err.splitlines(), strict=True)] == [True] * 7
    assert cli("attest", folder / "failing.pdf", "-o", tmp_path / "ul.html", "--allow-failed")[0] == 0
    assert rows(tmp_path / "ul.html")[0][0] == "Certifying sheet"


def test_a_sheet_without_a_designation_is_refused(pdf, tmp_path, monkeypatch):
    monkeypatch.setattr(files, "document_field", lambda sheet, key: "")
    with pytest.raises(GostreportError, match=r"set document\.designation"):
        attest(pdf, tmp_path / "ul.html")


def test_a_file_that_changes_while_it_is_read_is_refused(pdf, tmp_path, monkeypatch):
    monkeypatch.setattr(files, "read_bytes", lambda path, _: (path.read_bytes(), path.touch())[0])
    with pytest.raises(GostreportError, match="changed while it was being read"):
        attest(pdf, tmp_path / "ul.html")


def test_only_an_earlier_certifying_sheet_is_overwritten(pdf, tmp_path, certifying):
    (tmp_path / "link.pdf").symlink_to(pdf)
    sign_beside(signed := put(tmp_path, certifying, "signed.pdf"), "checker")
    kept = [pdf, tmp_path / "link.pdf", signed, put(tmp_path, sample_sheet()), put(tmp_path, foreign(), "scan.pdf")]
    kept += [put(tmp_path, b"an engineer's own", name) for name in ("note.docx", "pair.html")]
    before = snapshot(tmp_path)
    for out in kept:
        with pytest.raises(GostreportError, match="never overwritten"):
            attest(pdf, out)
    assert snapshot(tmp_path) == before
    checksums = attest(pdf.parent / "*.pdf", earlier := put(pdf.parent, certifying, "ul.pdf"), checksum="crc32")
    assert list(checksums) == [pdf] and checksums[pdf] in read_pages(earlier.read_bytes())[0].text
    assert pdf.stat().st_mtime == pytest.approx(MOMENT, abs=1e-3)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["-o", "ul.txt"], "a file name that ends so"),
        (["-o", "ul.pdf", "--checksum", "sha1"], "sha256"),
        (["-o", "ul.pdf", "--time-zone", "Moscow"], "give the offset from UTC"),
        (["-o", "ul.pdf", "--time-zone", "+25"], "give the offset from UTC"),
        (["-o", "ul.pdf", "--designation", " "], "1 to 100 characters"),
        (["-o", "ul.pdf", "--designation", "А" * 101], "1 to 100 characters"),
    ],
)
def test_a_wrong_option(pdf, cli, monkeypatch, options, words):
    monkeypatch.chdir(pdf.parent)
    status, _, err = cli("attest", pdf, *options)
    assert status == 2 and words in err and list(pdf.parent.iterdir()) == [pdf]


def test_other_documents_in_a_folder_are_passed_over_with_a_note(pdf, tmp_path, certifying, comparison, cli):
    folder = pdf.parent
    others = [put(folder, comparison, "comparison.pdf"), put(folder, certifying, "ul.pdf")]
    for arguments in (
        ["verify", folder],
        ["diff", pdf, folder],
        ["archive", "add", tmp_path / "archive", folder, "--allow-unsigned"],
        ["attest", folder, "-o", tmp_path / "ul.html", "--checksum", "md5"],
    ):
        status, _, err = cli(*arguments)
        assert status == 0, arguments
        assert "comparison.pdf: passed over: it is a comparison" in err
        # An archive files it with the sheet that it certifies.
        assert ("ul.pdf: passed over" in err) == (arguments[0] != "archive")
    assert [it["file"] for it in json.loads(cli("verify", folder, "--json")[1])] == [str(pdf)]
    # What is named is not passed over, and a folder of nothing else does not pass.
    assert cli("verify", folder, others[1])[0] == 2
    pdf.unlink()
    assert [cli(*it)[0] for it in (["verify", folder], ["diff", folder, folder])] == [2, 2]


def test_a_signed_file_is_never_passed_over(pdf, certifying, cli):
    (
        sign_beside(put(pdf.parent, unsigned_sample(), "swapped.pdf"), "checker"),
        put(pdf.parent, certifying, "swapped.pdf"),
    )
    status, out, _ = cli("verify", pdf.parent)
    assert status == 1 and re.search(r"swapped\.pdf +INVALID", out)


def test_the_blank_form_is_not_filed_as_its_own_scan(pdf, tmp_path, certifying):
    gostreport.archive_add(tmp_path / "archive", pdf, allow_unsigned=True)
    with pytest.raises(GostreportError, match="print it, have it signed"):
        gostreport.archive_attach(
            tmp_path / "archive", DESIGNATION, put(tmp_path, certifying, "ul.pdf"), roles="checker"
        )
    entry, _ = gostreport.archive_attach(tmp_path / "archive", DESIGNATION, tmp_path / "ul.pdf")
    assert (entry.paper, [it.kind for it in entry.companions]) == ((), ["attestation"])
    # One that was signed with a pen on a screen has been saved again.
    saved = painted_over(certifying)
    assert gostreport.archive_attach(tmp_path / "archive", DESIGNATION, put(tmp_path, saved, "ul.pdf"))[0].paper


def test_the_version_stands_with_the_revision(example_pdf, tmp_path):
    pdf = put(tmp_path, example_pdf("novikov-reducer", version="3", revision="1", detail="brief"))
    assert files.read_attested(pdf, ALGORITHMS["crc32"], None, False).file.revision == "1 (вер. 3)"
