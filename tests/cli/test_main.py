"""What every command shares: output that cannot be written, and argparse's own words."""

import argparse
import errno
import io
import os
import re
import subprocess
import sys

import pytest

from gostreport.base import system
from gostreport.cli.main import COMMANDS, main
from tests.support import INPUTS, ROOT

CASE = str(INPUTS / "appendix7-1.toml")


def redirected(redirection, *arguments):
    line = ["sh", "-c", f'"$@" {redirection}', "sh", sys.executable, "-m", "gostreport", *arguments]
    done = subprocess.run(line, env=os.environ | {"PYTHONPATH": str(ROOT)}, capture_output=True, encoding="utf-8")
    return done.returncode, done.stdout, done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("redirection", [">/dev/full", ">&-"])
@pytest.mark.parametrize("arguments", [("diff", CASE, CASE), ("--version",)])
def test_stdout_full_or_closed(redirection, arguments):
    status, _, errors = redirected(redirection, *arguments)
    assert (status, errors.count("\n")) == (2, 1)
    assert errors.startswith("the output cannot be written to stdout")


@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
def test_a_lost_message_changes_neither_the_status_nor_stdout(redirection):
    assert redirected(redirection, "calc", "missing.toml") == (2, "", "")


@pytest.mark.parametrize(("platform", "code"), [("linux", errno.EPIPE), ("win32", errno.EINVAL)])
def test_a_reader_that_has_had_enough_is_no_error(monkeypatch, capsys, platform, code):
    class Pipe(io.StringIO):
        def write(self, text):
            raise OSError(code, os.strerror(code))

    monkeypatch.setattr(system, "PLATFORM", platform)
    monkeypatch.setattr(sys, "stdout", Pipe())
    assert (main(["new", "19326"]), capsys.readouterr().err) == (141, "")


@pytest.mark.parametrize("command", ["", *COMMANDS, "archive add"])
def test_the_help_is_russian(cli, command):
    status, out, _ = cli(*command.split(), "--help", "--lang", "ru")
    assert (status, out.split()[:2]) == (0, ["вызов:", "gostreport"])
    assert not re.search(r"usage|options|arguments|show ", out)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "не заданы обязательные аргументы: COMMAND"),
        ("bild", "COMMAND: значение 'bild' не подходит; задайте одно из: "),
        ("build a --jobs x", "--jobs: значение 'x' не подходит; задайте целое число"),
        ("build a -o", "-o/--out: не задано значение"),
        ("build a --force=1", "--force: значение '1' здесь не нужно"),
        ("calc a --jsn", "лишние или неизвестные аргументы: --jsn"),
        ("suggest 19326 --modules", "--modules: задайте хотя бы одно значение"),
        ("archive get", "не заданы обязательные аргументы: ARCHIVE, DESIGNATION"),
        ("calc missing.toml", "нет такого файла или папки"),
    ],
)
def test_a_wrong_call_is_refused_in_russian(cli, line, message):
    status, _, errors = cli("--lang", "ru", *line.split())
    assert (status, message in errors) == (2, True), errors
    assert argparse.ArgumentParser(prog="other").format_usage().startswith("usage: other")
