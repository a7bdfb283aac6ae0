"""The standards, a package for each. They hold no markup, and read nothing but their own packaged tables."""

from __future__ import annotations

from gostreport.calc.standard import Standard
from gostreport.standards import gost17744, gost19326

STANDARDS: dict[str, Standard] = {standard.id: standard for standard in (gost19326.STANDARD, gost17744.STANDARD)}
