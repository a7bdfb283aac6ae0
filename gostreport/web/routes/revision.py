"""A change of a dropped sheet, and its notice."""

from __future__ import annotations

from flask import Blueprint

routes = Blueprint("revision", __name__)
