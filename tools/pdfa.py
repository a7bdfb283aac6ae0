"""Have veraPDF judge each kind of PDF that the program makes: python -m tools.pdfa [FOLDER_OF_VERAPDF]

A spoiled file must fail, or the judge proves nothing.
"""

import os
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from PIL import Image

import gostreport
from gostreport.drawings import draw
from tests.support import INPUTS
from tests.support.keys import authority, signer, stamp_service, stamper
from tests.support.signed import signed_by, updated


def sheet(stem, templates=None, **document):
    case = tomllib.loads((INPUTS / f"{stem}.toml").read_text(encoding="utf-8"))
    case["document"] = case.get("document", {}) | document
    return gostreport.calculate(case).to_pdf(templates=templates)


def with_logo(folder):
    (office := folder / "office").mkdir()
    Image.new("RGBA", (120, 40), (0, 60, 160, 128)).save(office / "logo.png")
    return sheet("novikov-reducer", office, detail="brief")


def by_command(folder, *arguments):
    out = folder / f"{arguments[0]}.out.pdf"
    subprocess.run([sys.executable, "-m", "gostreport", *arguments, "-o", out], check=True, capture_output=True)
    return out.read_bytes()


def notice(folder):
    revised = folder / "revised.toml"
    case = gostreport.revise(folder / "sheet.pdf", notice="1-26", reason="Новое наименование")
    revised.write_text(case.text, encoding="utf-8")
    return by_command(folder, "notice", folder / "sheet.pdf", revised)


#: Each kind of PDF: whether `sign` takes it, and how it is made. An earlier kind's file is in the folder by then.
KINDS = {
    "sheet": (True, lambda folder: sheet("appendix7-1")),
    "strict": (True, lambda folder: sheet("novikov-reducer", layout="strict")),
    "unframed": (True, lambda folder: sheet("bevel-existing", frame=False, detail="brief", lang="en")),
    "logo": (True, with_logo),
    "comparison": (False, lambda folder: by_command(folder, "compare", *sorted(INPUTS.glob("appendix7-[12].toml")))),
    "drawing": (True, lambda folder: draw(INPUTS / "appendix7-1.toml")[0].to_pdf()),
    "notice": (False, notice),
    "attestation": (False, lambda folder: by_command(folder, "attest", folder / "sheet.pdf")),
}


def signed_twice(pdf):
    """The second signature has a time stamp."""
    service = stamper(authority())
    once = signed_by(pdf, signer("developer"), "developer", allow_failed=True)
    with stamp_service(lambda request: service.request_tsa_response(request).dump()) as url:
        return signed_by(once, signer("checker"), "checker", allow_failed=True, timestamp_url=url)


def spoiled(pdf):
    """Without its output intent a file's colours are undefined, which PDF/A forbids."""

    def change(writer):
        del writer.root["/OutputIntents"]
        writer.update_root()

    return updated(pdf, change)


def main(programs):
    # veraPDF's script looks for Java on the path, and conda-forge puts it beside the script.
    environment = os.environ | {"PATH": os.pathsep.join([*programs, os.environ["PATH"]])}
    with tempfile.TemporaryDirectory() as name:
        folder, due = Path(name), {}

        def put(stem, pdf, verdict="PASS"):
            (folder / f"{stem}.pdf").write_bytes(pdf)
            due[str(folder / f"{stem}.pdf")] = verdict

        for kind, (is_signable, make) in KINDS.items():
            put(kind, pdf := make(folder))
            if is_signable:
                put(f"{kind}-signed", signed_twice(pdf))
        put("spoiled", spoiled((folder / "sheet.pdf").read_bytes()), "FAIL")
        command = ["verapdf", "--flavour", "3u", "--format", "text", "--verbose", *due]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
    print(done.stdout.replace(name + os.sep, ""), end="")
    wrong = [Path(file).name for file, verdict in due.items() if f"{verdict} {file}" not in done.stdout]
    return f"{done.stderr}veraPDF's verdict is not the expected one on: {', '.join(wrong)}" if wrong else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
