"""Turns a formula's text into syntax."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import lru_cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any, Literal

from rulefold.diagnostics import Fault
from rulefold.ir.tree import Constant, SourceRange
from rulefold.ir.types import BOOLEAN, NONE, TEXT, Choice
from rulefold.ir.units import Units
from rulefold.source import Text
from rulefold.syntax import nodes as syntax
from rulefold.syntax.literals import (
    DATE_PATTERN,
    MONTH_PATTERN,
    TIME_PATTERN,
    figure_from,
    match_constant,
    match_printed,
    moment_from,
)
from rulefold.syntax.nodes import Expression, Formula, Function, Operation, Value
from rulefold.syntax.parse_errors import explain_mistake

if TYPE_CHECKING:
    from lark import Lark, Token, Tree
    from lark.lexer import TerminalDef

LONGEST_FORMULA = 10_000
DEEPEST_NESTING = 100

_SIGNS = {"×": "*", "÷": "/", "−": "-", "–": "-", "≠": "!=", "≤": "<=", "≥": ">="}
_BRACKETS = frozenset("()]")
_KEYWORDS = {"true": Constant(BOOLEAN, True), "false": Constant(BOOLEAN, False), "none": Constant(NONE, None)}
_CHAINS: dict[str, Literal["or", "and", "compare", "in", "range", "sum", "product"]] = {
    "disjunction": "or",
    "conjunction": "and",
    "compared": "compare",
    "member": "in",
    "range": "range",
    "sum": "sum",
    "product": "product",
}


def parse_formula(text: Text, units: Units, names: Collection[str] = ()) -> Formula:
    """`names` are the author's, and win over number words: with a part called `ten`, `ten` is that part."""
    from lark import UnexpectedInput

    typed = " ".join(text.value.split())
    if len(text.value) > LONGEST_FORMULA:
        message = f"A formula may be at most {LONGEST_FORMULA:,} characters long."
        raise Fault("too-large", message, text.place, "Split it into `where` parts.")
    match = match_printed if _may_be_printed(typed, names) else match_constant
    if constant := match(text, units):
        return Formula(Value(SourceRange(text), constant), typed)
    _limit_brackets(text)
    try:
        parsed = _parse(_parser(units.figure_pattern), text.value)
    except UnexpectedInput as error:
        raise explain_mistake(error, text, units) from None
    return Formula(_SyntaxBuilder(text, units).build(parsed, 0), typed)


def _may_be_printed(typed: str, names: Collection[str]) -> bool:
    """Most formulas have a sign that no figure has. Only `ten`, `twenty-one` and `ten (10)` could be names."""
    if re.search(r'[+*×/÷=<>≤≥≠"_\[]', typed):
        return False
    words = re.match(r"([A-Za-z]+)(?:-([A-Za-z]+))? ?(?:$|\()", typed)
    return not (words and any(word in names for word in words.groups()))


def text_function(text: Text) -> Function:
    """The function of a `{text: …}` definition."""
    return Function(Formula(Value(SourceRange(text), Constant(TEXT, text.value)), text.value))


def _parse(parser: Lark, typed: str) -> Tree[Token]:
    """Formulas that differ only in their names and figures, as the versions of one do, share the parser's work."""
    from lark import UnexpectedInput

    try:
        tokens = list(parser.parse_interactive(typed).lexer_thread.lex(None))  # type: ignore[no-untyped-call]
        return _with_tokens(_skeleton(parser, tuple([token.type for token in tokens])), tokens)
    except (UnexpectedInput, RecursionError):
        return parser.parse(typed)  # Its error has the right place.


@lru_cache(maxsize=1024)
def _skeleton(parser: Lark, kinds: tuple[str, ...]) -> Tree[Token]:
    """The tree for tokens of these kinds. The value of each leaf is the index of its token."""
    from lark import Token

    parsing = parser.parse_interactive("")
    for index, kind in enumerate(kinds):
        parsing.feed_token(Token(kind, index))
    tree: Tree[Token] = parsing.feed_token(Token("$END", ""))
    return tree


def _with_tokens(tree: Tree[Token], tokens: list[Token]) -> Tree[Token]:
    children = [tokens[each.value] if isinstance(each, str) else _with_tokens(each, tokens) for each in tree.children]
    return type(tree)(tree.data, children)


@lru_cache(maxsize=8)
def _parser(figure_pattern: str) -> Lark:
    from lark import Lark
    from lark.lexer import PatternRE

    patterns = {"FIGURE": figure_pattern, "MOMENT": f"(?:{DATE_PATTERN}|{MONTH_PATTERN}|{TIME_PATTERN})"}

    def fill_in(terminal: TerminalDef) -> None:
        if terminal.name in patterns:
            terminal.pattern = PatternRE(patterns[terminal.name])

    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic", edit_terminals=fill_in, maybe_placeholders=False)


def _too_deep(text: Text) -> Fault:
    message = f"A formula may have at most {DEEPEST_NESTING} levels of nesting."
    return Fault("too-deep", message, text.place, "Give the inner pieces names under `where`.")


def _limit_brackets(text: Text) -> None:
    if text.value.count("(") + text.value.count("[") <= DEEPEST_NESTING:
        return
    depth = 0
    for token in re.findall(r'"[^"]*"|[“”][^“”]*[“”]|[][()]', text.value):
        depth += (token in ("(", "[")) - (token in (")", "]"))
        if depth > DEEPEST_NESTING:
            raise _too_deep(text)


def _edge(tree: Tree[Token], index: int) -> Token:
    """The tree's first token or its last. Lark's `propagate_positions` would slow every parse."""
    child = tree.children[index]
    return child if isinstance(child, str) else _edge(child, index)


class _SyntaxBuilder:
    """Builds syntax from Lark's tree. It counts the nesting that needs no brackets: `if`, `not`, a sign, a field."""

    def __init__(self, text: Text, units: Units) -> None:
        self.text, self.units = text, units
        self.extent = 0, 0
        """The start and end of the node that is being built."""

    def build(self, tree: Tree[Token], depth: int) -> Expression:
        kind = str(tree.data)  # Lark's tokens are slow to compare.
        depth += kind in ("conditional", "negation_of", "negated", "field")
        if depth > DEEPEST_NESTING:
            raise _too_deep(self.text)
        parts = [self._part(each, depth) for each in tree.children if getattr(each, "value", "") not in _BRACKETS]
        self.extent = _edge(tree, 0).start_pos or 0, _edge(tree, -1).end_pos or 0
        if kind in _CHAINS:
            signs = tuple(_SIGNS.get(sign, str(sign)) for sign in parts[1::2])
            return Operation(self._span(parts[1]), _CHAINS[kind], tuple(parts[::2]), signs)
        built: Expression = getattr(self, f"_{kind}")(*parts)
        return built

    def _part(self, child: Tree[Token] | Token, depth: int) -> Any:
        if isinstance(child, str):
            return child
        return child.children if str(child.data) in ("path", "variables") else self.build(child, depth)

    def _span(self, token: Token) -> SourceRange:
        return SourceRange(self.text, token.start_pos or 0, *self.extent)

    def _figure(self, token: Token) -> Expression:
        span = self._span(token)
        if "," in token:
            raise Fault(
                "thousands-comma",
                f"The comma in `{token}` could mark thousands or separate two items.",
                span.place,
                f"Write `{token.replace(',', '')}` for one figure, or `{token.replace(',', ', ')}` for several.",
            )
        if re.match("0[0-9]", token) and re.search(r"[0-9],\s*$", self.text.value[: span.offset]):
            message = f"`{token}` looks like the end of the figure before the comma, but would be an item of its own."
            raise Fault(
                "thousands-comma", message, span.place, "Write a figure without commas, or an item without a leading 0."
            )
        match = self.units.figure.fullmatch(token)
        assert match
        return Value(span, figure_from(match, self.units, span))

    def _moment(self, token: Token) -> Expression:
        return Value(self._span(token), moment_from(token, self._span(token)))

    def _string(self, token: Token) -> Expression:
        return Value(self._span(token), Constant(Choice((token[1:-1],)), token[1:-1]))

    def _keyword(self, token: Token) -> Expression:
        return Value(self._span(token), _KEYWORDS[token])

    def _name(self, path: list[Token]) -> Expression:
        return syntax.Name(self._span(path[0]), tuple(map(str, path)))

    def _call(self, path: list[Token], *arguments: Expression) -> Expression:
        return syntax.Call(self._span(path[0]), tuple(map(str, path)), arguments)

    def _field(self, record: Expression, name: Token) -> Expression:
        return syntax.Field(self._span(name), record, str(name))

    def _as_at(self, subject: Expression, words: Token, day: Expression) -> Expression:
        return syntax.Dated(self._span(words), subject, day)

    def _listing(self, bracket: Token, *items: Expression) -> Expression:
        return syntax.Listing(self._span(bracket), items)

    def _bracketed(self, inner: Expression) -> Expression:
        return inner

    def _listed_generator(self, _: Token, generator: Expression) -> Expression:
        return generator

    def _generator(self, item: Expression, word: Token, names: list[Token], _: Token, *rest: Any) -> Expression:
        return syntax.Comprehension(
            self._span(word), item, tuple(map(str, names)), rest[0], rest[2] if rest[1:] else None
        )

    def _conditional(self, word: Token, condition: Expression, then: Expression, otherwise: Expression) -> Expression:
        return syntax.Conditional(self._span(word), condition, then, otherwise)

    def _negation_of(self, word: Token, operand: Expression) -> Expression:
        return Operation(self._span(word), "not", (operand,))

    def _not_member(self, item: Expression, word: Token, _: Token, items: Expression) -> Expression:
        return self._negation_of(word, Operation(self._span(word), "in", (item, items), ("in",)))

    def _negated(self, sign: Token, operand: Expression) -> Expression:
        return Operation(self._span(sign), "negate", (operand,))
