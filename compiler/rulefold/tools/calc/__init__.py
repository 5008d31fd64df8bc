"""Evaluates a definition, for one set of inputs or for each row of a CSV file, a workbook or a Parquet file."""

from rulefold.tools.calc.batch import Batch, BatchOptions

__all__ = ["Batch", "BatchOptions"]
