"""The standards, a package for each. They hold no markup, and read nothing but their own packaged tables."""

from __future__ import annotations

from gostreport.calc.standard import Standard
from gostreport.standards import gost17744, gost19326
from gostreport.standards.drafting import Drafter

STANDARDS: dict[str, Standard] = {standard.id: standard for standard in (gost19326.STANDARD, gost17744.STANDARD)}
#: How each standard draws a gear, by the same ids.
DRAFTERS: dict[str, Drafter] = {package.STANDARD.id: package.DRAFTER for package in (gost19326, gost17744)}
