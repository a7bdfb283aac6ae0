"""A spreadsheet that stays open as a list."""

from __future__ import annotations

from flask import Blueprint

routes = Blueprint("table", __name__)
