"""A document as PDF/A-3u, typeset from its HTML by WeasyPrint."""
