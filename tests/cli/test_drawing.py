"""`gostreport drawing`, through the real command."""

import re

import ezdxf
import pytest

from tests.support import ROOT
from tests.support.command import command


@pytest.mark.slow
def test_the_manuals_pair_is_drawn_and_build_leaves_the_drawings_alone(tmp_path):
    case = re.search(r"```toml\n(.*?)```", (ROOT / "docs/drawings.md").read_text("utf-8"), re.DOTALL)[1]
    (tmp_path / "pair.toml").write_text(case, "utf-8")
    status, out, _ = command("drawing", "pair.toml", cwd=tmp_path)
    drawn = {tmp_path / line: (tmp_path / line).read_bytes() for line in out.splitlines()}
    assert status == 0
    assert [it.name for it in drawn] == ["pair.pinion.pdf", "pair.pinion.dxf", "pair.wheel.pdf", "pair.wheel.dxf"]
    for gear, sizes in {"pinion": {35, 60, 48, 143, 52}, "wheel": {50, 80, 20, 87, 40}}.items():
        dimensions = ezdxf.readfile(tmp_path / f"out/pair.{gear}.dxf").modelspace().query("DIMENSION")
        assert sizes <= {round(it.get_measurement(), 3) for it in dimensions}

    assert command("build", ".", "--force", "--format", "json,dxf", cwd=tmp_path)[0] == 0
    assert {path: path.read_bytes() for path in drawn} == drawn
