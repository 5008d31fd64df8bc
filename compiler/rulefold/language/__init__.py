"""The formula language: text to syntax, syntax to a typed tree, and a small exact interpreter of that tree.

May import `diagnostics`, `runtime` and `source`.
"""

from rulefold.language.parser import parse_formula, text_function
from rulefold.language.syntax import Function
from rulefold.language.tree import Constant
from rulefold.language.units import Units
from rulefold.language.values import read_figure

__all__ = ["Constant", "Function", "Units", "parse_formula", "read_figure", "text_function"]
