"""The pages are held against the document, cell by cell: in this release's sheets and in earlier ones."""

from functools import cache

import pytest
from pyhanko.sign.fields import SigFieldSpec

import gostreport
from gostreport import GostreportError
from gostreport.records.verification.job import verify_bytes
from tests.support import FIXTURES, INPUTS
from tests.support.edits import Editor, as_built, redrawn_by_pdfium, saved_by_pdfium, saved_by_pyhanko
from tests.support.keys import signer
from tests.support.signed import QUICK, sheet, signed_by, signed_elsewhere
from tools.benchmarks.page_edits import EDITS, edited

pytestmark = pytest.mark.slow
EARLIER = FIXTURES / "release-1.1.0" / "far-side-cuts-standard-ru.pdf"
STRICT = FIXTURES / "release-1.1.0" / "short-span-standard-ru.pdf"
FIRST = FIXTURES / "release-1.0.0" / "default-span-standard-en.pdf"
editor_of = cache(Editor)


def judged(pdf):
    found = verify_bytes(pdf, "sheet", {}, ()).pages
    return found.status, " ".join(note.say("en") for note in found.notes)


@pytest.fixture
def today(once):
    gear = {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35}
    case = {"standard": "GOST 19326-73", "gear": gear, "document": {"revision": "2", "detail": "brief"}}
    return editor_of(once("cells.pdf", lambda: gostreport.calculate(case).to_pdf(lang="ru")))


@pytest.fixture(params=["today", "earlier"])
def editor(request):
    return request.getfixturevalue("today") if request.param == "today" else editor_of(EARLIER.read_bytes())


def test_an_honest_sheet_says_what_was_left_out(today):
    assert judged(today.pdf) == ("shown", "")
    status, notes = judged(EARLIER.read_bytes())
    assert (status, "its words were not compared" in notes) == ("shown", True)


def test_the_drawing_table_that_the_shop_cuts_to(editor):
    pinion, wheel = [it for it in editor.values("Коэффициент смещения") if "=" not in it[1].text][-2:]
    form = editor.values("Осевая форма зуба")[-1]
    assert wheel[1].text.startswith("−")
    for pdf in (
        editor.retyped(pinion, wheel[1].text),
        editor.retyped(wheel, wheel[1].text[1:]),
        editor.retyped(editor.values("Направление линии зуба")[-2], "левое"),
        editor.retyped(form, "II" if form[1].text == "I" else "I"),
    ):
        status, notes = judged(pdf)
        assert (status, "“Параметры" in notes) == ("differ", True)


def test_sign_refuses_the_wheel_s_chord_in_the_pinion_s_table(today):
    pinion, wheel = today.values("Толщина зуба по хорде")[-2:]
    for text in (wheel[1].text, "14,5"):
        with pytest.raises(GostreportError, match="Параметры шестерни"):
            signed_by(today.retyped(pinion, text), signer("developer"), "developer", allow_failed=True)


def test_the_revision_in_the_title_block(today):
    [place] = [it for it in today.loose("2") if it[0] == 1 and it[1].box.left < 80]
    assert judged(today.retyped(place, "3")) == ("differ", "the title block differs: “3” for “2” on page 2")


def test_a_page_that_is_taken_out_is_named_and_sign_refuses(editor):
    count = len(editor.pages)
    for page in (1, count - 2, count):
        status, notes = judged(editor.without_page(page - 1))
        assert (status, f"pages are missing: {page} " in notes + " ") == ("differ", True)
    with pytest.raises(GostreportError, match="pages are missing"):
        signed_by(editor.without_page(-1), signer("developer"), "developer", allow_failed=True)


@pytest.mark.parametrize("page", [0, 1, -1])
def test_a_page_of_the_strict_layout_is_missed(page):
    assert judged(editor_of(STRICT.read_bytes()).without_page(page))[0] == "differ"


@pytest.mark.parametrize(
    "edit",
    [
        lambda it, place: it.annotated(place, "Widget", FT="Tx"),
        lambda it, place: it.annotated(place, "Widget", FT="Sig", look=False),
        lambda it, place: it.annotated(place, "Link"),
        lambda it, place: it.painted(place),
        lambda it, place: it.painted(place, b"0 g %.2f %.2f %.2f %.2f re f"),
        lambda it, place: it.painted(place, b"1 G 9 w 1 0 0 1 %.2f %.2f cm 0 3 m %.2f %.2f l S"),
        lambda it, place: it.painted(place, b"0 G 1 0 0 1 %.2f %.2f cm -6 3 m -1 3 l S %%%.2f%.2f"),
        lambda it, place: it.wrapped(place, b"3 Tr", b"0 Tr"),
        lambda it, place: it.wrapped(place, b"1 g", b"0 g"),
        lambda it, place: it.wrapped(place, b"0 -18 Td", b""),
        lambda it, place: it.wrapped(place, b"/Span <</ActualText (%s)>> BDC" % place[1].text.encode(), b"EMC"),
    ],
    ids=[
        "field",
        "empty signature",
        "link",
        "white",
        "black",
        "brush",
        "minus",
        "unseen",
        "white text",
        "moved",
        "alias",
    ],
)
def test_a_number_that_is_hidden_or_drawn_on(edit):
    editor = editor_of(FIRST.read_bytes())
    assert judged(edit(editor, editor.values("Centre distance")[-1]))[0] == "differ"


def test_a_link_with_no_look_is_harmless_and_a_first_signature_on_the_print_is_not(example_pdf):
    editor = editor_of(FIRST.read_bytes())
    assert judged(editor.annotated(editor.values("Centre distance")[-1], "Link", look=False))[0] == "shown"
    field = SigFieldSpec("stamp", 0, (300, 500, 500, 600))
    assert judged(signed_elsewhere(sheet(example_pdf), signer("developer"), "stamp", new_field=field))[0] == "differ"


@pytest.mark.parametrize("save", [saved_by_pdfium, redrawn_by_pdfium, saved_by_pyhanko])
def test_a_sheet_that_is_only_saved_again(save, example_pdf):
    assert judged(save(sheet(example_pdf))) == ("shown", "")


def test_seeded_edits_of_every_kind(example_pdf):
    sheets = {"today": sheet(example_pdf), "first": as_built(FIRST.read_bytes()), "strict": STRICT.read_bytes()}
    assert [it for it in edited(sheets, len(EDITS), seed=2) if it[2].status != "differ"] == []


def test_an_office_s_paragraph_leaves_the_cells_compared_and_says_what_is_not(tmp_path):
    extra = "{% block conclusion %}{{ super() }}<p>Form 12.5</p>{% endblock %}"
    (tmp_path / "sheet.html").write_text('{% extends "default/sheet.html" %}' + extra)
    pdf = gostreport.calculate(INPUTS / f"{QUICK}.toml").to_pdf(lang="en", templates=tmp_path)
    status, notes = judged(signed_by(pdf, signer("developer"), "developer"))
    assert (status, "an office's own templates" in notes) == ("partial", True)
    editor = Editor(pdf)
    assert judged(editor.retyped(editor.values("Centre distance")[-1], "12"))[0] == "differ"


def test_another_build_of_a_released_version():
    """Commit ec89000 calls itself 1.1.0, and advises otherwise than the release does."""
    found = gostreport.verify(FIXTURES / "build-ec89000" / "bevel-undercut.pdf")
    assert (found.record.status, found.pages.status, found.ok) == ("reproduced", "shown", True)
