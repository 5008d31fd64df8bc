"""Answers one question for each row of a CSV file, and gives the file back with the answers."""

from rulefold.tools.calc.batch import Batch, Request

__all__ = ["Batch", "Request"]
