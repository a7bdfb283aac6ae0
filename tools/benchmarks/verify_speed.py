"""`verify` against another release, in processor time: python -m tools.benchmarks.verify_speed ITS_FOLDER

Each release verifies a sheet of its own making, and this one verifies the other's too.
"""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support import INPUTS, ROOT
from tests.support.keys import detached, gost_identity, signer
from tests.support.signed import trust

RUNS = 5


def seconds(release, folder, *arguments):
    """Run a command in a fresh process, and return its time with that of the programs that it starts."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command, environment = [sys.executable, "-m", "gostreport", *arguments], os.environ | {"PYTHONPATH": str(release)}
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(other, folder):
    key, gost = signer("developer").p12(folder / "key.p12"), gost_identity(folder, "gost")
    for name, release in (("its", other), ("ours", ROOT)):
        seconds(release, folder, "build", INPUTS / "appendix7-1.toml", "-o", name)
        pdf = folder / name / "appendix7-1.pdf"
        seconds(release, folder, "sign", pdf, "--key", key, "--role", "developer", "-o", pdf.with_stem("rsa"))
        pdf.with_stem("gost").write_bytes(pdf.read_bytes())
        detached(pdf.with_stem("gost"), gost)
    for stem, options in (("appendix7-1", ()), ("rsa", ("--trust", trust(folder))), ("gost", ("--trust", gost))):
        runs = ((other, "its"), (ROOT, "ours"), (ROOT, "its"))
        times = [[seconds(by, folder, "verify", f"{of}/{stem}.pdf", *options) for by, of in runs] for _ in range(RUNS)]
        then, now, earlier = map(min, zip(*times, strict=True))
        print(
            f"{stem}: {then:.2f} s then; {now:.2f} s now, {now / then:.2f} times; its sheet {earlier / then:.2f} times"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(sys.argv[1]).resolve(), Path(name))
