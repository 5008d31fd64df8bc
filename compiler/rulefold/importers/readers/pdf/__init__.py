"""Reads a PDF. It holds only characters and lines at positions, so paragraphs, tables and marks are inferred."""

from rulefold.importers.blocks import Block
from rulefold.importers.readers.omissions import Omissions


def read_pdf(data: bytes, omissions: Omissions) -> tuple[Block, ...]:
    """Raises a `Fault` if it is a scan, encrypted, damaged or too long. A place's line is a page number."""
    from rulefold.importers.readers.pdf.document import read_blocks  # pdfplumber is slow to import.

    return read_blocks(data, omissions)
