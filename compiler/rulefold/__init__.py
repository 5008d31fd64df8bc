"""Folds a rulebook's circulars by date into a Python package and an HTML rulebook.

Start at `rulefold.pipeline`, which runs the stages in order.
"""

__version__ = "0.1.0"
