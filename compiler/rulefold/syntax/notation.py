"""Warns of everyday notation that a formula reads as arithmetic: `1/2%`, `31-12-2021`, `1-5`, `2021/22`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from rulefold.diagnostics import Diagnostic, Fault
from rulefold.ir.printing import terminates, to_decimal
from rulefold.ir.units import Units
from rulefold.source import Text, read_date
from rulefold.syntax.literals import DATE_PATTERN, MONTH_PATTERN, TIME_PATTERN, match_constant

_SIGN_BEFORE_A_DIGIT = re.compile(r"[-−–/]\s*[^\s\d]*\s?\d")
_STRING = r'"[^"]*"|[“”][^“”]*[“”]'
_DASHES = re.compile("[−–]")
_YEAR = r"(?:19|20)\d\d"
_DAY = r"(?:0?[1-9]|[12]\d|3[01])"
_DATE = re.compile(rf"{_DAY}([-/]){_DAY}\1(?:\d\d|{_YEAR})|{_YEAR}([-/]){_DAY}\2{_DAY}")
_SPACED_DATE = re.compile(rf"{_DAY} ?([-/]) ?{_DAY} ?\1 ?{_YEAR}")
# 2000 is more often a round figure than a year, as in `1/2000`.
_PERIOD = re.compile(rf"(?!2000/){_YEAR}[-/](?:\d\d?|{_YEAR})|\d\d?\d?/(?!2000){_YEAR}|\d\d?-{_YEAR}")
_LEADING_ZERO = re.compile(r"(?:^|[-/])0\d+(?:[-/]|$)")
_OPERATOR_BEFORE = re.compile(r"(?:[+*×/÷]|[\w)%] ?[-−–])[ (]*$")
_OPERATOR_AFTER = re.compile(r"[ )]*[-−–+*×/÷]")
_AS_WORDS = "put it in double quotes inside the formula, or use `{text: …}`"


class _Literal(NamedTuple):
    """A figure, date, month or time in a formula."""

    typed: str
    start: int
    end: int
    is_moment: bool


class _Misreading(NamedTuple):
    figures: Sequence[_Literal]
    looks_like: str
    fix: str


def notation_warnings(text: Text, units: Units) -> Iterator[Diagnostic]:
    """For a formula that parses. Only figures joined to each other are in doubt, so `n-1` and `n/2` never are."""
    if not _SIGN_BEFORE_A_DIGIT.search(text.value):
        return
    for chain in _chains(text.value, units):
        for figures, looks_like, fix in _misreadings(chain, text, units):
            typed = " ".join(_span(figures, text).split())
            message = f"`{typed}` looks like {looks_like}, but is computed as {_computed(figures, text)}."
            yield Diagnostic("warning", "taken-for-arithmetic", message, text.place_at(figures[0].start), fix)


def _chains(formula: str, units: Units) -> Iterator[list[_Literal]]:
    """Each run of two or more figures with only a dash or a slash between them."""
    moment = f"{DATE_PATTERN}|{MONTH_PATTERN}|{TIME_PATTERN}"
    chain: list[_Literal] = []
    for token in re.finditer(rf"{_STRING}|(?P<value>(?P<moment>{moment})|{units.figure_pattern})|\w+", formula):
        if token["value"]:
            if chain and formula[chain[-1].end : token.start()].strip() not in ("-", "−", "–", "/"):
                yield from [chain] * (len(chain) > 1)
                chain = []
            chain.append(_Literal(token[0], token.start(), token.end(), bool(token["moment"])))
    yield from [chain] * (len(chain) > 1)


def _span(figures: Sequence[_Literal], text: Text) -> str:
    return text.value[figures[0].start : figures[-1].end]


def _gaps(figures: Sequence[_Literal], text: Text) -> list[str]:
    return [text.value[figures[n - 1].end : figures[n].start] for n in range(1, len(figures))]


def _computed(figures: Sequence[_Literal], text: Text) -> str:
    words = figures[0].typed
    for gap, figure in zip(_gaps(figures, text), figures[1:], strict=True):
        words += f" {'divided by' if '/' in gap else 'minus'} {figure.typed}"
    return words


def _misreadings(chain: list[_Literal], text: Text, units: Units) -> Iterator[_Misreading]:
    """Spaces may split a chain into several notations, as in `RM5 - 1/2 sen`."""
    if _SPACED_DATE.fullmatch(_DASHES.sub("-", _span(chain, text))):
        yield _date(chain, text)
        return
    groups = [[chain[0]]]
    for gap, figure in zip(_gaps(chain, text), chain[1:], strict=True):
        if gap[0].isspace() and gap[-1].isspace() and len(chain) > 2:
            groups.append([])
        groups[-1].append(figure)
    for group in groups:
        if len(group) > 1 and (found := _fraction(group, text) or _other_notation(group, text, units)):
            yield found


def _fraction(figures: list[_Literal], text: Text) -> _Misreading | None:
    """In `1/2%` and `1/2 sen` the unit binds to the 2, and so ends up under the line."""
    gaps = _gaps(figures, text)
    for n, gap in enumerate(gaps):
        top, bottom = figures[n], re.fullmatch(r"(\d+)(\s*[^\d.\s].*)", figures[n + 1].typed, re.DOTALL)
        is_divisor = text.value[: top.start].rstrip().endswith(("/", "÷"))
        if "/" not in gap or not (top.typed.isdigit() and bottom and int(bottom[1])) or is_divisor:
            continue
        value, unit = Fraction(int(top.typed), int(bottom[1])), bottom[2]
        if gap != "/" and (value >= 1 or figures[n + 1].is_moment or unit.strip() != "%"):
            continue
        is_mixed = n > 0 and gaps[n - 1] in ("-", "–") and figures[n - 1].typed.isdigit()
        value += int(figures[n - 1].typed) if is_mixed else 0
        meant = (
            f"{to_decimal(value):f}{unit}" if terminates(value) else f"{value.numerator}{unit} / {value.denominator}"
        )
        fix = f"Write `{meant}`. To divide by {figures[n + 1].typed}, put it in brackets."
        return _Misreading(figures[n - is_mixed : n + 2], f"a fraction of 1{unit}", fix)
    return None


def _other_notation(figures: list[_Literal], text: Text, units: Units) -> _Misreading | None:
    typed = _DASHES.sub("-", _span(figures, text))
    before, after = text.value[: figures[0].start][-40:], text.value[figures[-1].end :][:40]
    is_operand = bool(_OPERATOR_BEFORE.search(before) or _OPERATOR_AFTER.match(after))
    spaces = "For arithmetic, put a space on each side of the sign."
    if _DATE.fullmatch(typed) and not re.search(r"[/÷]\s*$", before):
        return _date(figures, text)
    # In `n*2-5` the 2 belongs to the product, and the author writes no spaces anywhere.
    if re.search(r"(?:[+*×/÷]|[\w)%][-−–])$", before) or re.match(r"[-−–+*×/÷]", after):
        return None
    is_sum = is_operand and re.fullmatch(rf"{_YEAR}/\d\d?", typed) and not _is_financial_year(typed)
    if (_PERIOD.fullmatch(typed) and not is_sum) or (_LEADING_ZERO.search(typed) and not figures[0].is_moment):
        fix = f"Write a month as `2021-03`. For words, {_AS_WORDS}. {spaces}"
        return _Misreading(figures, "a month, a span of years or a reference", fix)
    if (mixed := re.fullmatch(r"(\d+)-(\d+)/(\d+)", typed)) and int(mixed[2]) < int(mixed[3]):
        if not (is_operand and mixed[1] == "1"):
            fix = f"Write `({mixed[1]} + {mixed[2]}/{mixed[3]})`, or a decimal. {spaces}"
            return _Misreading(figures, "a whole number and a fraction", fix)
    elif (split := re.fullmatch(r"(\d[05])/(\d[05])", typed)) and int(split[1]) + int(split[2]) == 100:
        return _Misreading(figures, "a split into shares", f"Write one share, such as `{split[1]}%`. {spaces}")
    elif len(figures) > 2 and re.fullmatch(r"[\d-]+", typed) and not is_operand:
        return _Misreading(figures, "a reference", f"For words, {_AS_WORDS}. {spaces}")
    elif len(figures) == 2 and "/" not in typed and _is_range(figures, text, units, is_operand):
        fix = "Give each end its own name, or write `1 .. 5` for whole numbers. "
        fix += "To subtract, write the result." if _gaps(figures, text)[0].strip("-−–") else spaces
        return _Misreading(figures, "a range", fix)
    return None


def _is_financial_year(typed: str) -> bool:
    first, second = map(int, typed.split("/"))
    return (first + 1) % 100 == second


def _is_range(pair: list[_Literal], text: Text, units: Units, is_operand: bool) -> bool:
    """A range rises, so it computes as less than nothing. `9-5` falls, but stands alone, unlike `price × (1-5%)`."""
    low, high = (match_constant(Text(figure.typed, text.place), units) for figure in pair)
    assert low and high
    rises = type(low.value) is type(high.value) and low.value < high.value
    gap = _gaps(pair, text)[0]
    if gap[0].isspace() and gap[-1].isspace():
        have_units = not any(re.fullmatch(r"[\d.]+", figure.typed) for figure in pair)
        return rises and not is_operand and (have_units or "–" in gap)
    if pair[0].is_moment != pair[1].is_moment:
        return False
    is_complement = pair[0].typed == "100%" or (pair[0].typed == "1" and pair[1].typed.startswith("0."))
    return rises or not (is_operand or is_complement)


def _date(figures: list[_Literal], text: Text) -> _Misreading:
    try:
        fix = f"Write `{read_date(Text(_span(figures, text), text.place))}`."
    except Fault as fault:
        is_ambiguous = fault.diagnostic.code == "ambiguous-date"
        fix = (is_ambiguous and fault.diagnostic.hint) or "Write the year, month and day, as in `2021-12-31`."
    return _Misreading(figures, "a date", fix)
