"""What the system refuses is told with its cause, and a killed idle worker costs no answer."""

import errno
import os
import signal
import sys
from contextlib import closing

import pytest

from gostreport.base import system
from gostreport.base.errors import GostreportError
from gostreport.batch.workers import Pool
from gostreport.writers.pdf import weasy


def test_a_write_that_fails_inside_weasyprint():
    with pytest.raises(GostreportError, match=r"cannot be written \(File too large\)"), weasy.writing_fonts():
        raise OSError(errno.EFBIG, "File too large")


def test_an_import_that_fails_for_another_reason_than_pango(tmp_path, monkeypatch):
    (tmp_path / "weasyprint.py").write_text("import a_missing_library")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    with pytest.raises(GostreportError, match="a_missing_library") as raised:
        weasy.load.__wrapped__()
    assert "Pango" not in str(raised.value)


@pytest.mark.slow
def test_a_call_just_after_the_idle_worker_is_killed():
    with closing(Pool(1, callers=1, seconds=60)) as pool:
        first = pool.run(os.getpid)
        os.kill(first, signal.SIGKILL)
        assert pool.run(os.getpid) != first


def test_new_refuses_the_name_of_a_device_on_windows(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(system, "PLATFORM", "win32")
    status, _, errors = cli("new", "19326", "-o", str(tmp_path / "aux.toml"))
    assert (status, "a reserved name" in errors) == (2, True)
