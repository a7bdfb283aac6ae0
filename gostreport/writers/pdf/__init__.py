"""A document as PDF/A-3u, typeset from its HTML by WeasyPrint."""

#: The property of a PDF that was made with an office's templates. `verify` then expects pages of the office's design.
OWN_TEMPLATES = "GostreportTemplates"
