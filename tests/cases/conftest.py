"""Fixtures that save a file and read it back."""

import io

import openpyxl
import pytest

from gostreport.base.errors import GostreportError
from gostreport.cases.files import load_cases


@pytest.fixture
def read(tmp_path, monkeypatch):
    """`read(name, content)` returns the file's cases, each bad one as its message."""
    monkeypatch.chdir(tmp_path)

    def read(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        results = load_cases(path.relative_to(tmp_path))
        for result in results:
            if isinstance(result, GostreportError):
                assert result.say("ru") != result.say("en")
        return [str(result) if isinstance(result, GostreportError) else result for result in results]

    return read


@pytest.fixture
def gears(read):
    """`gears(name, content)` returns each case's `[gear]`, each bad one as its message."""
    return lambda *file: [case if isinstance(case, str) else case.inputs for case in read(*file)]


@pytest.fixture
def refused(read):
    """`refused(name, content)` returns the one message of a file that gives no case."""

    def refused(name, content):
        (message,) = read(name, content)
        assert isinstance(message, str), message
        return message

    return refused


@pytest.fixture
def workbook():
    """`workbook(rows, change)` returns a workbook's bytes; `change` gets its first sheet before it is saved."""

    def workbook(rows, change=None):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        if change:
            change(book.active)
        book.save(file := io.BytesIO())
        return file.getvalue()

    return workbook
