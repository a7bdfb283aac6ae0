"""A document as HTML, from the Jinja2 templates. The PDF is made from it."""
