"""Reads a Word, PDF, HTML, Markdown or text file into paragraphs, tables and pictures."""

from rulefold.importers.readers.formats import read_document

__all__ = ["read_document"]
