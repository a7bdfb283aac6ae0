"""A working drawing's page. It is laid out once, and the PDF and the DXF both draw that."""
