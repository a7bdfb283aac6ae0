"""An existing pair: its drawing's pasted table, and the designs that fit its measurements."""

from __future__ import annotations

from flask import Blueprint

routes = Blueprint("existing", __name__)
