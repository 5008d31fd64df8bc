"""Folds a rulebook's circulars by date into a Python package and an HTML rulebook."""

from rulefold.version import __version__

__all__ = ["__version__"]
