"""Formulas as MathML Core, with the author's own names and figures."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from markupsafe import Markup

from rulefold.backends.html.boxes import (
    NARROW,
    Box,
    bracket,
    fraction,
    operator,
    prefixed,
    radical,
    raised,
    table,
    token,
    wrapping,
)
from rulefold.ir.printing import show_value
from rulefold.ir.types import Quantity
from rulefold.ir.units import Units
from rulefold.syntax import nodes as syntax
from rulefold.syntax.nodes import Expression, Formula, Operation

DEEPEST = 24
"""Anything deeper is shown as typed. Nobody could read it typeset, and browsers flatten very deep markup."""

_SIGNS = {"*": "×", "/": "÷", "-": "−", "!=": "≠", "<=": "≤", ">=": "≥", "..": "…"}
# Brackets go round an operand that binds no tighter than its operator. `and`, `or` and `not` rank alike, and above
# them `not` brackets a comparison too, so that no reader needs to know which comes first.
_BINDING = {"or": 1, "and": 1, "not": 2, "compare": 3, "in": 3, "range": 4, "sum": 5, "product": 6, "negate": 7}
_ATOM = 8
AS_SYMBOLS = frozenset({"power", "square_root"})
"""The built-in functions that have a notation of their own."""
_UPRIGHT = ' mathvariant="normal"'
_COMMA = token("mo", ",")


def formula_html(
    formula: Formula,
    units: Units,
    name: str | None = None,
    inputs: Sequence[str] = (),
    symbols: Collection[str] = AS_SYMBOLS,
) -> Markup:
    """The formula, after `name(inputs) =` if it is given a name, in a box that scrolls if a line cannot break.

    `symbols` must leave out a name that the author has defined.
    """
    if _depth(formula.tree) > DEEPEST:
        head = f"{name}({', '.join(inputs)}) = " if inputs else f"{name} = " if name else ""
        return Markup('<div class="math"><code>{}</code></div>').format(head + formula.typed)
    box = _Renderer(units, symbols).box(formula.tree)
    if name:
        head_box = _called(name, [token("mi", each) for each in inputs]) if inputs else token("mi", name)
        box = wrapping([head_box, prefixed(operator("="), box)])
    return Markup(f'<div class="math" tabindex="0"><math display="block">{box.closed}</math></div>')


def _depth(tree: Expression) -> int:
    """A chain of `else if` is one table, however long."""
    deepest, waiting = 0, [(tree, 0)]
    while waiting:
        part, depth = waiting.pop()
        deepest = max(deepest, depth)
        for inner in part.inner():
            chained = isinstance(part, syntax.Conditional) and inner is part.otherwise and type(inner) is type(part)
            waiting.append((inner, depth + (not chained)))
    return deepest


def _binding(part: Expression) -> int:
    if isinstance(part, Operation):
        return _BINDING["in" if _is_not_in(part) else part.kind]
    is_root = isinstance(part, syntax.Call) and part.path == ("square_root",)  # It ends in words.
    return 0 if is_root or isinstance(part, syntax.Conditional) else _ATOM


def _is_not_in(part: Operation) -> bool:
    return part.kind == "not" and isinstance(part.operands[0], Operation) and part.operands[0].kind == "in"


def _sign(sign: str) -> Box:
    return operator(_SIGNS.get(sign, sign))


def _listed(items: Sequence[Box]) -> Box:
    return wrapping([*(item.then(_COMMA) for item in items[:-1]), *items[-1:]])


def _bracketed(box: Box, signs: str = "()") -> Box:
    return prefixed(bracket(signs[0]), box.then(bracket(signs[1])), "hang tight")


def _called(name: str, arguments: Sequence[Box]) -> Box:
    lead = token("mi", name, _UPRIGHT).then(bracket("("))
    return prefixed(lead, _listed(arguments).then(bracket(")")), "drop")


class _Renderer:
    def __init__(self, units: Units, symbols: Collection[str]) -> None:
        self._units, self._symbols = units, symbols

    def box(self, part: Expression) -> Box:
        match part:
            case syntax.Value():
                return self._value(part)
            case syntax.Name():
                return token("mi", ".".join(part.path))
            case syntax.Call(arguments=(syntax.Comprehension() as only,)):
                return _called(".".join(part.path), [self._generator(only)])
            case syntax.Call(path=("power",), arguments=(base, exponent)) if "power" in self._symbols:
                return self._power(base, exponent)
            case syntax.Call(path=("square_root",), arguments=(square, step)) if "square_root" in self._symbols:
                rounding = prefixed(_sign("to the nearest"), self._operand(step, _BINDING["negate"]))
                return wrapping([radical(self.box(square)), rounding])
            case syntax.Call():
                return _called(".".join(part.path), [self.box(each) for each in part.arguments])
            case syntax.Field():
                record = self.box(part.record)
                closed = record if isinstance(part.record, syntax.Call | syntax.Field) else _bracketed(record)
                return closed.then(token("mi", f".{part.name}"))
            case syntax.Dated():
                return self._chain((part.subject, part.day), ["as at"], _BINDING["negate"])
            case syntax.Listing():
                return _bracketed(_listed([self.box(each) for each in part.items]), "[]")
            case syntax.Comprehension():
                return _bracketed(self._generator(part), "[]")
            case syntax.Fields():
                rows = [[token("mi", name).then(token("mtext", ":")), self.box(value)] for name, value in part.fields]
                return table(rows, "record")
            case syntax.Conditional():
                return table(list(self._cases(part)), "cases")
        assert isinstance(part, Operation)
        return self._operation(part)

    def _operand(self, part: Expression, binding: int) -> Box:
        return self.box(part) if _binding(part) > binding else _bracketed(self.box(part))

    def _power(self, base: Expression, exponent: Expression) -> Box:
        """Any base but a name or plain digits is bracketed. The exponent is on the bracket, so the base can wrap."""
        box, above = self.box(base), self.box(exponent)
        if isinstance(base, syntax.Name) or re.fullmatch("<mn>[0-9.,]+</mn>", box.head):
            return raised(box, above)
        return prefixed(bracket("("), box.then(raised(bracket(")"), above)), "hang tight")

    def _value(self, part: syntax.Value) -> Box:
        constant, typed = part.constant, part.span.text.value
        if part.span.end is None and not isinstance(constant.value, str):  # The whole formula, as it is printed.
            return token("mn", re.sub("^-", "−", " ".join(typed.split())))
        if isinstance(constant.type, Quantity):
            found = self._units.figure.match(typed, part.span.offset)
            return token("mn", " ".join((found[0] if found else typed).split()).replace("-", "−"))
        if isinstance(constant.value, str):
            quoted = f"“{constant.value}”"
            return wrapping([token("ms", each) for each in (quoted.split() if len(quoted) > NARROW + 2 else [quoted])])
        shown = show_value(constant.value, constant.type, self._units)
        return token("mi", shown, _UPRIGHT) if shown.isalpha() else token("mn", shown)

    def _cases(self, part: Expression) -> Iterator[list[Box]]:
        while isinstance(part, syntax.Conditional):
            yield [self.box(part.then), prefixed(_sign("if"), self._operand(part.condition, 0))]
            part = part.otherwise
        yield [self.box(part), token("mtext", "otherwise")]

    def _generator(self, part: syntax.Comprehension) -> Box:
        variables = _listed([token("mi", name) for name in part.variables])
        source = prefixed(_sign("in"), self._operand(part.source, _BINDING["in"]))
        pieces = [self._operand(part.item, 0), wrapping([prefixed(_sign("for"), variables), source])]
        return wrapping(pieces + ([prefixed(_sign("if"), self._operand(part.condition, 0))] if part.condition else []))

    def _operation(self, part: Operation) -> Box:
        first = part.operands[0]
        if _is_not_in(part) and isinstance(first, Operation):
            return self._chain(first.operands, ["not in"], _BINDING["in"])
        if part.kind == "not":
            return prefixed(_sign("not"), self._operand(first, _BINDING["negate"]))
        if part.kind == "negate":
            minus = Box('<mo form="prefix">−</mo>', 1)
            return prefixed(minus, self._operand(first, _BINDING["negate"]), "hang tight")
        if part.kind == "product":
            return self._product(part)
        return self._chain(part.operands, part.signs, _BINDING[part.kind])

    def _chain(self, operands: Sequence[Expression], signs: Sequence[str], binding: int) -> Box:
        first, *others = operands
        rest = (prefixed(_sign(sign), self._follower(each, binding)) for sign, each in zip(signs, others, strict=True))
        return wrapping([self._operand(first, binding), *rest])

    def _follower(self, part: Expression, binding: int) -> Box:
        """`a − (−b)`: two signs together are easily misread."""
        is_signed = binding >= _BINDING["sum"] and isinstance(part, Operation) and part.kind == "negate"
        return _bracketed(self.box(part)) if is_signed else self._operand(part, binding)

    def _product(self, part: Operation) -> Box:
        """`a × b / c × d` has `a × b` over `c`. A second divisor follows a `÷`, so a long chain stays flat."""
        pieces: list[Box] = []
        signed = zip(("*", *part.signs), part.operands, strict=True)
        runs = [[operand for _, operand in run] for _, run in groupby(signed, key=lambda pair: pair[0])]
        for index in range(0, len(runs), 2):
            first, *others = self._quotient(runs[index], runs[index + 1] if index + 1 < len(runs) else [], index == 0)
            pieces += [prefixed(_sign("*"), first) if pieces else first, *others]
        return wrapping(pieces)

    def _quotient(self, factors: list[Expression], divisors: list[Expression], leads: bool) -> list[Box]:
        """Each operand is rendered once, and bracketed afterwards if no bar stands in for the brackets."""
        above, below = ([self.box(each) for each in side] for side in (factors, divisors))
        pieces = [_factor(factors[0], above[0], leads)]
        pieces += (prefixed(_sign("*"), _factor(*pair)) for pair in zip(factors[1:], above[1:], strict=True))
        if not below:
            return pieces
        further = (prefixed(_sign("/"), _factor(*pair)) for pair in zip(divisors[1:], below[1:], strict=True))
        return [fraction(above[0] if len(above) == 1 else wrapping(pieces), below[0]), *further]


def _factor(part: Expression, box: Box, leads: bool = False) -> Box:
    return box if _binding(part) > _BINDING["product" if leads else "negate"] else _bracketed(box)
