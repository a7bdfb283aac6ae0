"""Write every output of some 400 cases into a folder, to show that a change of the source changes none of them.

    PYTHONPATH=OLD_CHECKOUT python tools/outputs.py before
    PYTHONPATH=. python tools/outputs.py after
    diff -r before after

It uses only the public API and the command, so any release can run it.
"""

import contextlib
import itertools
import json
import lzma
import sys
import tempfile
import tomllib
from pathlib import Path

import gostreport
from gostreport.cli.main import main as command

ROOT = Path(__file__).resolve().parents[1]
#: The cases take these in turn. Their number is prime to that of the sources of the frozen records.
LOOKS = [
    {"lang": lang, "layout": layout, "detail": detail}
    for detail in ("full", "full", "brief")
    for lang in ("ru", "en")
    for layout in ("compact", "strict")
][:11]


def cases():
    """Yield each example in every look, then the seeded cases that were frozen with the releases, in one look each."""
    for path in sorted((ROOT / "inputs").glob("*.toml")):
        for number, look in enumerate(LOOKS[:4]):
            yield f"{path.stem}-{number}", tomllib.loads(path.read_text(encoding="utf-8")), look
    looks = itertools.cycle(LOOKS)
    for path in sorted((ROOT / "tests" / "fixtures").glob("release-*/records.jsonl.xz")):
        for number, line in enumerate(lzma.decompress(path.read_bytes()).splitlines()):
            yield f"{path.parent.name}-{number:03}", json.loads(line)["case"], next(looks)


def run(path, *arguments):
    """Write what a command prints."""
    with path.open("w", encoding="utf-8") as file, contextlib.redirect_stdout(file), contextlib.redirect_stderr(file):
        command([str(argument) for argument in arguments])


def write_case(folder, name, case, lang):
    try:
        report = gostreport.calculate(case)
        (folder / f"{name}.json").write_text(report.to_json(), encoding="utf-8")
        (folder / f"{name}.html").write_text(report.to_html(), encoding="utf-8")
        (folder / f"{name}.docx").write_bytes(report.to_docx())
        (folder / f"{name}.dxf").write_bytes(report.to_dxf())
    except gostreport.GostreportError as error:
        (folder / f"{name}.error").write_text(error.say(lang), encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        Path("case.json").write_text(json.dumps(case), encoding="utf-8")
        run(folder / f"{name}.txt", "calc", "case.json", "--lang", lang)


def main(folder):
    folder.mkdir(parents=True)
    for name, case, look in cases():
        write_case(folder, name, case | {"document": case.get("document", {}) | look}, look["lang"])
    with contextlib.chdir(ROOT / "inputs"):
        for lang in ("ru", "en"):
            run(folder / f"suggest-{lang}.txt", "suggest", "requests", "--lang", lang)
            for layout in ("compact", "strict"):
                comparison = gostreport.compare([f"appendix7-{n}.toml" for n in (1, 2, 3)], layout=layout)
                (folder / f"compare-{layout}-{lang}.html").write_text(comparison.to_html(lang=lang), encoding="utf-8")
                (folder / f"compare-{layout}-{lang}.docx").write_bytes(comparison.to_docx(lang=lang))


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute())
