"""Writes checked books as an installable Python project with no dependencies."""

from rulefold.backends.python.package import python_files

__all__ = ["python_files"]
