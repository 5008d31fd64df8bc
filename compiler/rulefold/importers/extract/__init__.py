"""Reads an extract: some provisions, marked up or clean, with `* * *` or `…` for what is skipped."""

from rulefold.importers.extract.reading import read_extract

__all__ = ["read_extract"]
