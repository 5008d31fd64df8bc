"""Reads a Word, HTML or tab-separated file into paragraphs and tables. The content tells which it is, not the name."""

from rulefold.importers.readers.formats import read_document

__all__ = ["read_document"]
