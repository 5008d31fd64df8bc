# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Evaluates a definition's typed tree on whole Polars columns, exactly, and says which rows it has answered."""

from .backends_frames_expressions_operands import ColumnOperand, Given, Operand
from .backends_frames_expressions_plan import Plan, vectorise

__all__ = ["ColumnOperand", "Given", "Operand", "Plan", "vectorise"]
