"""The grammar and parser of formulas, literals, types and bands."""

from rulefold.syntax.literals import read_figure
from rulefold.syntax.nodes import Function
from rulefold.syntax.parser import parse_formula, text_function

__all__ = ["Function", "parse_formula", "read_figure", "text_function"]
