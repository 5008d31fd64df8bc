"""Says what was probably meant by a formula that does not parse."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from rulefold.diagnostics import Fault, did_you_mean
from rulefold.ir.units import Units
from rulefold.source import Text
from rulefold.syntax.printed import MONTH, SCALE

if TYPE_CHECKING:
    from lark import UnexpectedInput

_ALONE = "must be the whole value. Give it a name of its own, or"
# What stands before the trouble, what stands from there on, and the advice. The first that matches is given.
_MISTAKES = (
    (r"", r"[xX](\s|\d|\(|$)", "To multiply, write `×` or `*`, not the letter x."),
    (r"=", r"=", "Write one `=` to compare."),
    (r"<", r">", "Write `≠` or `!=` for “is not”."),
    (r"=", r"[<>]", "Write `≤` or `<=`, and `≥` or `>=`."),
    (r"[^<>=≠≤≥\s]\s*", r"[<>=≠≤≥]|!=", "Comparisons cannot be chained. Write `a < b and b < c`."),
    (r"\*", r"\*", "For a power, write `power(x, n)`."),
    (r"", r"\^", "For a power, write `power(x, n)`."),
    (r"", r"&", "Write `and`."),
    (r"", r"\|", "Write `or`."),
    (r"", r"!", "Write `not`."),
    (r"", r"['‘’]", 'Text goes in double quotes: "like this".'),
    (r"", r"[\"“”][^\"“”]*$", "These quotation marks are never closed."),
    (r"", r"[{}]", "Braces show a figure in a provision's text. In a formula, write the name alone."),
    (r"\d\s+", r"\d+/\d", "Write a whole number and a fraction as a decimal: `1.5%` for 1 1/2%."),
    (r"", r"[¼-¾⅐-⅞⁄]", f"A fraction such as ½% {_ALONE} write a decimal: `0.5%`."),
    (r"\d\s*", rf"(?i)[0-9.]*({SCALE})\b", f"A figure such as `2 million` {_ALONE} write all its digits."),
    (r"\d\s*", r"(?i)[0-9.]*[ap]\.m\b", f"A time such as `8.45 a.m.` {_ALONE} write `08:45`."),
    (r"", rf"(?i)(\d+(st|nd|rd|th) )?({MONTH}) \d", f"A date such as `1 July 2025` {_ALONE} write `2025-07-01`."),
    (r"\d\.\d\d?", r"\.\d", "Write a date as `2021-12-31`. Put the number of a rule in double quotes."),
    (r"\d", r",\d", "Write a decimal point, not a comma: 1.5."),
    (r"(^|\W)", r"\.\d", "Put a 0 before the decimal point."),
    (r"", r"%", "`%` goes straight after a figure. Otherwise divide by 100."),
    (r"", r"(IF|THEN|ELSE|AND|OR|NOT|If|Then|Else|And|Or|Not)\b", "Write the language's words in small letters."),
    (r"", r"if\b", "Write `if … then … else …`, in brackets if it is part of a longer formula."),
    (r"", r"for\b", "Put a `… for … in …` in brackets of its own."),
    (r"", r"as\s+at\b", "Write `NAME as at DATE`, with one date."),
    (r"", r"(?i)as\s+(at|of|on)\b", "For the rules of another date, write `as at`."),
    (r"", r"of\b", "To take a share of something, multiply: `30% × price`."),
    (r"", r"per\b", "`per` stands between a figure and a unit that rulefold.yaml declares. Otherwise divide."),
    (r"[\d)]\s*", r"\(", "To multiply, write `×` before the bracket."),
)


def explain_mistake(error: UnexpectedInput, text: Text, units: Units) -> Fault:
    token = getattr(error, "token", None)
    at_end = token is not None and token.type == "$END"
    offset = len(text.value) if at_end else error.pos_in_stream or 0
    before, rest = text.value[:offset], text.value[offset:]
    found = re.match(r"[\w.]+|.", rest, re.DOTALL)
    message = f"The formula cannot be read at `{found[0][:40]}`." if found else "The formula stops too soon."
    hint = _known_mistake(before, rest) or _misspelt_unit(before, rest, units) or _unfinished(before, rest)
    return Fault("bad-formula", message, text.place_at(offset), hint)


def _known_mistake(before: str, rest: str) -> str | None:
    matching = (hint for left, right, hint in _MISTAKES if re.search(f"{left}$", before) and re.match(right, rest))
    return next(matching, None)


def _misspelt_unit(before: str, rest: str, units: Units) -> str | None:
    word = re.match(r"[0-9.]*([^\W\d]+|[$€£¥])", rest)
    beside_digits = re.search(r"[0-9]\s*$", before) or re.match(r"[0-9]|[$€£¥]", rest)
    if not (word and beside_digits) or word[1] in ("then", "else", "and", "or", "in"):
        return None
    declare = f"If `{word[1]}` is a unit, declare it under `units` in rulefold.yaml."
    return (
        units.currency_hint(word[1] + rest[word.end() :])
        or did_you_mean(word[1], [*units.words, *units.prefixes])
        or declare
    )


def _unfinished(before: str, rest: str) -> str:
    words = re.findall(r"\b(?:if|then|else|for)\b", before)
    whole = before + rest
    if whole.count("(") != whole.count(")") or whole.count("[") != whole.count("]"):
        return "The brackets do not pair up."
    if words.count("then") > words.count("else"):
        return "An `if` needs an `else` that says what happens otherwise."
    if words.count("if") > words.count("then") + words.count("for"):
        return "An `if` needs a `then`."
    if re.fullmatch(r"[^\W\d][\w\s'’-]*", whole) and " " in whole.strip():
        return f"If these are words rather than a formula, write `{{text: {whole[:60]}}}`."
    return "An operator or a value is missing here."
