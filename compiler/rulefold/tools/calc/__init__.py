"""Answers one question for each row of a CSV file, and gives the file back with the answers."""

from rulefold.tools.calc.batch import Batch, BatchOptions

__all__ = ["Batch", "BatchOptions"]
