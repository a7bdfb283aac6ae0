"""Check mode and `identify`: fitting the tables to a pair that exists."""

from gostreport.standards.gost17744.existing.calculate import CHECK_MODE, CHECK_MODE_RULES

__all__ = ["CHECK_MODE", "CHECK_MODE_RULES"]
