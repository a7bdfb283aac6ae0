"""The list that a clerk reads, and looking a document up in it."""

import re

import pytest

from gostreport import archive_list
from tests.support.archives import PAIR, store

SHEET, OTHER = "АБВГ.303115.001 РР", "ДЕЖЗ.1"
REVISED = PAIR + '[[revisions]]\nnumber = 2\nnotice = "АБВГ.17-26"\n'


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("archive")
    for revision, case in (("", PAIR), ("10", REVISED), ("2", REVISED)):
        store(root, SHEET, revision, case=case, title="Передача привода конвейера")
    store(root, OTHER, standard="GOST 17744-72", verdict="warn")
    return root


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("303115", ["", "2", "10"]),
        ("КОНВЕЙЕР привод", ["", "2", "10"]),
        ("722311.002", ["", "2", "10"]),
        ("4471", ["", "2", "10"]),
        pytest.param("AБBГ.303115.001 PP", ["", "2", "10"], id="Latin twins"),
        ("17–26", ["2"]),
        ("конвейер насос", []),
        pytest.param("Сталь", [], id="no other key of the case"),
    ],
)
def test_find(root, words, found):
    assert [(it.designation, it.revision) for it in archive_list(root, find=words)] == [(SHEET, it) for it in found]


def test_a_sheet_with_no_title_is_found_by_its_subject(root):
    assert [it.designation for it in archive_list(root, find="новиков")] == [OTHER]


def test_a_filter_does_not_hide_that_a_revision_is_superseded(root):
    assert [it.superseded_by for it in archive_list(root)] == ["2", "10", None, None]
    assert [it.superseded_by for it in archive_list(root, find="17-26")] == ["10"]


def test_the_russian_list_has_a_header_and_no_english(root, cli):
    status, out, _ = cli("archive", "list", root, "--lang", "ru")
    header, first, _, last, _ = (re.split(" {2,}", line) for line in out.splitlines())
    assert (status, header[:4]) == (0, ["Обозначение", "Изм.", "Наименование", "Состояние"])
    assert first[:4] == [SHEET, "—", "Передача привода конвейера", "заменён изм. 2"]
    assert (last[1], last[3]) == ("10", "действует")
    assert not re.search("[A-Za-z]", out)
