"""Starting and stopping the form's server."""

from __future__ import annotations

import contextlib
import errno
import ipaddress
import os
import threading
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike, Paths, each
from gostreport.base.system import on_windows
from gostreport.base.text import Lang, Text
from gostreport.cases.office import office_for
from gostreport.records.verification.job import read_lists, read_trust
from gostreport.writers.formats import style_of

if TYPE_CHECKING:
    from socket import socket

#: A fixed port keeps bookmarks and shared links alive.
DEFAULT_PORT = 19326
LOOPBACK = "127.0.0.1"

_PORT_RANGE = Text("номер порта {port} недопустим; задайте от 0 до 65535", "there is no port {port}; give 0 to 65535")
_PORT_TAKEN = Text(
    "порт {port} занят, возможно, уже запущенной формой; задайте другой через --port",
    "port {port} is taken, perhaps by a form that is already running; give another with --port",
)
_CANNOT_LISTEN = Text(
    "не удаётся открыть {host}, порт {port} ({reason}); задайте адрес этого компьютера и порт выше 1023",
    "cannot listen on {host}, port {port} ({reason}); give an address of this computer, and a port above 1023",
)
_WSAEACCES = 10013


def serve(
    *,
    port: int | None = None,
    host: str = LOOPBACK,
    browser: bool = True,
    trust: Paths = (),
    templates: PathLike | None = None,
    lang: Lang | None = None,
    ready: Callable[[str], object] | None = None,
    stop: threading.Event | None = None,
    office: PathLike | None = None,
    crl: Paths = (),
    archive: PathLike | None = None,
) -> None:
    """Serve the form until Ctrl-C, or until `stop` is set. `ready` gets its address as soon as it listens.

    Without a `port` it takes 19326, or a free one if that is taken; 0 is any free one. A dropped PDF is verified
    against the certificates in `trust` and the revocation lists in `crl`. Without `lang`, each browser gets its own
    language. `office` names the office's file, which fills in a new case. Anybody who can reach the port can read the
    `archive`; nothing is written there.
    """
    from waitress import wasyncore
    from waitress.server import create_server

    from gostreport.records.archive.read_only import ReadOnlyArchive
    from gostreport.web.app import create_app
    from gostreport.web.guards import own_names
    from gostreport.web.pools import Pools
    from gostreport.web.routes.common import UPLOAD_MEGABYTES, Settings

    found = office_for(None, office)
    if found and templates is None:
        templates = found.templates
    style_of(lang, templates)
    folder = None if templates is None else str(Path(templates).absolute())
    certificates = [str(Path(path).absolute()) for path in each(trust)]
    if certificates:
        read_trust(certificates)
    lists = [str(Path(path).absolute()) for path in each(crl)]
    if lists:
        read_lists(lists)
    if archive is not None:
        ReadOnlyArchive(Path(archive)).require_readable()
    with _listen(host, port) as listener, contextlib.closing(Pools()) as pools:
        bound, port = listener.getsockname()[:2]
        address = ipaddress.ip_address(bound.partition("%")[0])
        names = own_names(host, everywhere=address.is_unspecified)
        settings = Settings(
            names,
            not address.is_loopback,
            certificates,
            folder,
            lang,
            office=str(found.path) if found else None,
            archive=None if archive is None else str(Path(archive).absolute()),
            crl=lists,
        )
        sockets: dict[int, socket] = {}
        server = create_server(
            create_app(settings, pools),
            map=sockets,
            sockets=[listener],
            # Whoever waits for a worker holds a thread, and the page itself must still be served.
            threads=pools.callers + 4,
            connection_limit=400,
            # The form's own limit, with its own message, comes first.
            max_request_body_size=2 * UPLOAD_MEGABYTES * 2**20,
            # This lets a request see that its browser no longer waits for it.
            channel_request_lookahead=1,
            ident="gostreport",
        )
        try:
            pools.warm_up()
            url = _url("localhost" if address.is_unspecified else host, port)
            if ready:
                ready(url)
            if browser:
                threading.Thread(target=_open_browser, args=[url], daemon=True).start()
            with contextlib.suppress(KeyboardInterrupt):
                while not (stop and stop.is_set()):
                    wasyncore.loop(timeout=0.25, map=sockets, count=1)
        finally:
            pools.close()
            server.task_dispatcher.shutdown()
            wasyncore.close_all(sockets)


def _listen(host: str, port: int | None) -> socket:
    import socket

    wanted = DEFAULT_PORT if port is None else port
    if not 0 <= wanted < 2**16:
        raise GostreportError(_PORT_RANGE.fill(port=wanted))
    try:
        # An empty host would mean every network, which must be asked for by name.
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host or LOOPBACK, wanted), family=family)
    except (OSError, TypeError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        # Windows forbids the ports that it keeps for Hyper-V, and those that another program holds for itself alone.
        if code != errno.EADDRINUSE and not (wanted and on_windows() and code in (errno.EACCES, _WSAEACCES)):
            reason = os.strerror(code) if code and code > 0 else error
            raise GostreportError(_CANNOT_LISTEN.fill(host=host, port=wanted, reason=reason)) from None
        if port is not None:
            raise GostreportError(_PORT_TAKEN.fill(port=port)) from None
    return _listen(host, 0)


def _url(host: str, port: int) -> str:
    return f"http://{f'[{host}]' if ':' in host else host or LOOPBACK}:{port}/"


def _open_browser(url: str) -> None:
    import sys
    import webbrowser

    # With no desktop, `webbrowser` would start a text browser in the server's own terminal.
    if sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"))):
        webbrowser.open(url)
