"""Reads one value: a figure, a date, a month, a time, or whatever a known type expects."""

from __future__ import annotations

import re
from datetime import date, time
from fractions import Fraction
from functools import lru_cache

from rulefold.diagnostics import Fault, Place, did_you_mean
from rulefold.ir.printing import terminates
from rulefold.ir.tree import Constant, SourceRange
from rulefold.ir.types import (
    BOOLEAN,
    DATE,
    MONEY,
    MONTH,
    NONE,
    TEXT,
    TIME,
    Choice,
    Form,
    ListOf,
    Maybe,
    Quantity,
    Type,
    fits,
)
from rulefold.ir.units import NO_UNIT, Amount, Unit, Units
from rulefold.runtime.dates import Month
from rulefold.runtime.errors import InvalidInput
from rulefold.runtime.inputs import MOST_DIGITS
from rulefold.source import Text, read_date
from rulefold.syntax.nodes import Default
from rulefold.syntax.printed import printed_figure, printed_moment

DATE_PATTERN = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?![0-9])"
MONTH_PATTERN = r"[0-9]{4}-[0-9]{2}(?![0-9.%]|-[0-9])"
TIME_PATTERN = r"[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?(?![0-9])"
_MOMENT = re.compile(f"{DATE_PATTERN}|{MONTH_PATTERN}|{TIME_PATTERN}")
_LONGEST_PRINTED = 200
_BOOLEANS = {"true": True, "yes": True, "false": False, "no": False}


def quantity(form: Form, unit: Unit | None, units: Units) -> Quantity:
    return Quantity(form, unit, units.currency(unit))


def figure_from(match: re.Match[str], units: Units, span: SourceRange) -> Constant:
    prefix, digits, word, per = match.groups()
    digits = digits.replace(",", "")
    if len(digits.replace(".", "")) > MOST_DIGITS:
        raise Fault("too-large", f"A figure may have at most {MOST_DIGITS} digits.", span.place)
    if prefix and word:
        hint = f"For a price, write `{prefix}{digits} per {word}`." if word != "%" else None
        raise Fault("bad-figure", f"`{match[0]}` has two units.", span.place, hint)
    return _figure(prefix, digits, word, per, units)


@lru_cache(maxsize=1024)
def _figure(prefix: str, digits: str, word: str, per: str, units: Units) -> Constant:
    percent = Amount(Fraction(1, 100 if word == "%" else 1), NO_UNIT)
    size, unit = units.prefixes[prefix] if prefix else units.words.get(word, percent)
    value = Fraction(digits) * size
    for divisor in (units.words[name] for name in per.split()[1::2]):
        value, unit = value / divisor.size, unit / divisor.unit
    bare = not (prefix or word or per)
    form = Form.INTEGER if bare and "." not in digits else Form.DECIMAL if terminates(value) else Form.FRACTION
    return Constant(quantity(form, None if bare and not value else unit, units), value)


def moment_from(typed: str, span: SourceRange) -> Constant:
    """A date, a month or a time."""
    numbers = [int(number) for number in re.split("[-:]", typed)]
    try:
        if ":" in typed:
            return Constant(TIME, time(numbers[0], numbers[1], sum(numbers[2:])))
        return Constant(DATE, date(*numbers)) if len(numbers) == 3 else Constant(MONTH, Month(*numbers))
    except (ValueError, InvalidInput):
        kind = "time of day" if ":" in typed else "date" if len(numbers) == 3 else "month"
        hint = "To subtract, put spaces around the minus sign." if kind == "month" else None
        raise Fault("bad-date", f"`{typed}` is no {kind}.", span.place, hint) from None


def match_constant(text: Text, units: Units) -> Constant | None:
    """The figure, date, month or time that is the whole of the text, if it is one."""
    typed = text.value.strip()
    if _MOMENT.fullmatch(typed):
        return moment_from(typed, SourceRange(text))
    negative = typed[:1] in ("-", "−", "–")
    if not (match := units.figure.fullmatch(typed[negative:].lstrip())):
        return None
    figure = figure_from(match, units, SourceRange(text))
    return Constant(figure.type, -figure.value) if negative else figure


def match_printed(text: Text, units: Units) -> Constant | None:
    """As `match_constant`, but it also reads the forms that rules print and that a longer formula cannot hold."""
    if constant := match_constant(text, units):
        return constant
    text = Text(" ".join(text.value.split()), text.place)
    if len(text.value) > _LONGEST_PRINTED:
        return None
    if (moment := printed_moment(text)) is not None:
        return Constant({date: DATE, Month: MONTH, time: TIME}[type(moment)], moment)
    if not (twice := re.fullmatch(r"([^\d()]+?) ?\(([^()]+)\)([^()]*)", text.value)):
        return _printed(text, units)
    words = _printed(Text(twice[1] + twice[3], text.place), units, in_words=True)
    digits = words and _printed(Text(twice[2] + twice[3], text.place), units, in_words=False)
    if words and digits and not _agree(words, digits, twice[2], units):
        message = f"The words say {twice[1]}, but the digits say {twice[2]}."
        raise Fault("bad-figure", message, text.place, "Correct one of them.")
    return digits


def _agree(words: Constant, digits: Constant, typed: str, units: Units) -> bool:
    """The words may leave the unit to the digits, as in `twenty (20%)`."""
    assert isinstance(words.type, Quantity) and isinstance(digits.type, Quantity)
    figure = printed_figure(typed, units)
    if words.type.form is Form.INTEGER and figure:
        return bool(words.value == figure.number)
    return (words.value, words.type.unit) == (digits.value, digits.type.unit)


def _printed(text: Text, units: Units, in_words: bool | None = None) -> Constant | None:
    negative = text.value[:1] in ("-", "−", "–")
    figure = printed_figure(text.value[negative:].lstrip(), units)
    if not figure or in_words not in (None, figure.in_words) or (negative and figure.in_words):
        return None
    if len(str(figure.number.numerator)) > MOST_DIGITS or len(str(figure.number.denominator)) > MOST_DIGITS:
        raise Fault("too-large", f"A figure may have at most {MOST_DIGITS} digits.", text.place)
    if re.match(r"\D+1 (?!per\b)", figure.one):
        raise Fault("bad-figure", f"`{text.value}` has two units.", text.place)
    one = match_constant(Text(figure.one, text.place), units)
    assert one and isinstance(one.type, Quantity)
    value, bare = one.value * figure.number * (-1 if negative else 1), figure.one == "1"
    is_whole = bare and value.denominator == 1 and not figure.has_point
    form = Form.INTEGER if is_whole else Form.DECIMAL if terminates(value) else Form.FRACTION
    return Constant(quantity(form, None if bare and not value else one.type.unit, units), value)


def read_figure(text: Text, units: Units) -> Constant:
    """A figure, date, month or time. Two are equal if their values and units are."""
    constant = match_printed(text, units)
    if constant is None:
        words = [word for word in re.findall(r"[^\W\d]+", text.value) if word not in (*units.words, "per")]
        unknown = [word for word in words if word not in units.prefixes] if re.search("[0-9]", text.value) else []
        hint = did_you_mean(unknown[0], [*units.words, *units.prefixes]) if unknown else None
        fallback = "Write digits with a decimal point, and a unit that rulefold.yaml declares."
        raise Fault(
            "bad-figure",
            f"`{text.value}` is not a figure.",
            text.place,
            units.currency_hint(text.value) or hint or fallback,
        )
    if isinstance(constant.type, Quantity) and constant.type.form is Form.INTEGER:
        return Constant(Quantity(Form.DECIMAL, constant.type.unit), constant.value)
    return constant


def read_value(typed: Default, wanted: Type, units: Units, place: Place | None = None) -> Constant:
    """A default, or an input as a person types it. A figure with no unit is in the wanted one.

    `place` is where a list stands.
    """
    if isinstance(wanted, Maybe):
        absent = isinstance(typed, Text) and typed.value.casefold() in ("none", "not applicable")
        return Constant(wanted, None if absent else read_value(typed, wanted.value, units, place).value)
    if isinstance(typed, tuple):
        if not isinstance(wanted, ListOf):
            raise Fault("bad-value", f"This is a list, but {wanted} is wanted.", place)
        return Constant(wanted, tuple(read_value(item, wanted.item, units, place).value for item in typed))
    return Constant(wanted, _read_scalar(typed, wanted, units))


def _read_scalar(text: Text, wanted: Type, units: Units) -> object:
    typed = text.value
    if wanted is TEXT or isinstance(wanted, Choice):
        return typed[1:-1] if len(typed) > 1 and typed[0] in '"“' and typed[-1] in '"”' else typed
    if wanted is BOOLEAN and typed.casefold() in _BOOLEANS:
        return _BOOLEANS[typed.casefold()]
    if wanted is NONE and typed.casefold() in ("none", "not applicable"):
        return None
    if wanted is DATE:
        return read_date(text)
    constant = read_figure(text, units) if isinstance(wanted, Quantity) else match_printed(text, units)
    kind = constant.type if constant else None
    if constant and isinstance(kind, Quantity) and isinstance(wanted, Quantity):
        is_bare = not re.search(r"[^\W\d]|%", typed) and not kind.unit
        if not terminates(constant.value):
            raise Fault("needs-rounding", f"`{typed}` never ends as a decimal.", text.place, f"Write it in {wanted}.")
        in_unit = is_bare or kind.unit == wanted.unit
        if in_unit and (wanted.form > Form.INTEGER or constant.value.denominator == 1):
            return constant.value
    elif constant and isinstance(kind, Quantity) and wanted is MONEY and fits(kind, MONEY):
        return constant.value, kind.currency
    elif constant and kind == wanted:
        return constant.value
    hint = "Write a list in square brackets." if isinstance(wanted, ListOf) else None
    raise Fault("bad-value", f"`{typed}` does not fit here, where {wanted} is wanted.", text.place, hint)
