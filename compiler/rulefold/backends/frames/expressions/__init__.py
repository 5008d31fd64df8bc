"""Evaluates a definition's typed tree on whole Polars columns, exactly, and says which rows it has answered."""

from rulefold.backends.frames.expressions.operands import ColumnOperand, Given, Operand
from rulefold.backends.frames.expressions.plan import Plan, vectorise

__all__ = ["ColumnOperand", "Given", "Operand", "Plan", "vectorise"]
