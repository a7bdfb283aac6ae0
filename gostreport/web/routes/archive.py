"""Searching and reading the archive."""

from __future__ import annotations

from flask import Blueprint

routes = Blueprint("archive", __name__)
