"""What other programs leave in an archive's folder, or do to it: file managers, file servers and git."""

from __future__ import annotations

import re
from pathlib import Path

from gostreport.base.text import Text
from gostreport.records.archive import layout
from gostreport.records.archive.layout import README_TEXTS

#: The content of `.gitattributes`. Without it git may change line ends, and so every checksum.
GIT_RULE = b"* -text\n"

CONVERTED = Text(
    "концы строк заменены на CRLF: так делает git при core.autocrlf; "
    "получите архив заново командой git clone -c core.autocrlf=false",
    "the line ends were changed to CRLF, as git does under core.autocrlf; "
    "get the archive again with git clone -c core.autocrlf=false",
)

_LITTER = re.compile(
    r"""
    # Windows
      (eh)?thumbs(_vista)?\.db(:encryptable)? | desktop\.ini | \$recycle\.bin | system\ volume\ information
    | .*[:\uf03a]zone\.identifier
    # macOS
    | \.ds_store | \._.* | \.appledouble | __macosx | icon\r | \.localized | \.spotlight-v100 | \.trashes | \.fseventsd
    | \.temporaryitems | \.documentrevisions-v100 | \.volumeicon\.icns | \.apdisk
    # Linux, file servers and programs that synchronise folders
    | lost\+found | \.directory | \.trash-\d+ | \.nfs[0-9a-f]+ | @eadir | [\#@]recycle | [\#.]snapshots?
    | \.stfolder | \.stignore | \.stversions | \.dropbox(\.attr|\.cache)?
    # An office program, while a file is open
    | ~\$.* | \.~lock\..*\#
    # Version control
    | \.git(attributes|ignore|keep|modules)? | \.hg(ignore)? | \.svn
    """,
    re.VERBOSE | re.IGNORECASE,
)
_GIT_RULE = re.compile(rb"^\*[ \t]+(\S+[ \t]+)*(-text|binary)(?!\S)", re.MULTILINE)


def is_litter(name: str) -> bool:
    """Whether a file or a folder of this name is one that a system or a tool makes for its own use."""
    return bool(_LITTER.fullmatch(name))


def is_safe_from_git(root: Path) -> bool:
    """Whether the archive's `.gitattributes` tells git to leave line ends alone. It may have other rules too."""
    path = root / layout.GIT_ATTRIBUTES
    return path.is_file() and bool(_GIT_RULE.search(path.read_bytes()))


def is_converted(root: Path) -> bool:
    """Whether the archive's line ends were changed to those of Windows, to judge by its README."""
    path = root / layout.README
    return path.is_file() and path.read_bytes() in (text.replace(b"\n", b"\r\n") for text in README_TEXTS.values())
