"""The unit that a heading gives to the figures under it, as in `Price (sen)` or `Rate %`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import prod
from typing import NamedTuple

from rulefold.diagnostics import Fault
from rulefold.ir.printing import terminates, to_decimal
from rulefold.ir.types import Quantity, Type, leaves
from rulefold.ir.units import NO_UNIT, Amount, Unit, Units

_BARE = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_PERCENT = ("%", "percent", "percentage", "pct")
_PARTS_OF_ONE = dict.fromkeys(_PERCENT, Fraction(1, 100)) | dict.fromkeys(("bp", "bps"), Fraction(1, 10_000))
_SCALE = r"00+|10{2,}|(hundred|thousand|million|billion|lakh|crore|mil|mn|bn)s?|‰"
# These show that a heading names a unit or a scale, even if the rules do not declare it.
_UNDECLARED = re.compile(
    rf"{_SCALE}|pence|yen|yuan|rupiah|ringgit|sen"
    r"|(cent|dollar|euro|pound|rupee|kg|kilo|(kilo)?gram|tonne|ton|lb|ounce|litre|liter|hour|second)s?|oz"
    r"|usd|eur|gbp|jpy|cny|rmb|chf|aud|cad|nzd|hkd|sgd|myr|idr|inr|thb|krw|twd"
)
_UNDECLARED_IN_BRACKETS = re.compile(r"[A-Z]{3}|[kKmMBbgc]|mm|MM")
# Symbols of measures. Each may also be an abbreviation of something else, so it gets only a warning.
_SYMBOL = re.compile(
    r"[kmgµμcd]?(t|g|l|m|w|wh|j)|(kilo|mega|giga|milli|centi)[a-z]+|(met(re|er)|barrel|bushel|gallon|carat|watt)s?"
    r"|k|kgs|mts|bbls?|(mm)?btu|cwt|dwt|ozt|toz|gms?|ct|ft|yd|sqm|sqft|ha|gal|bu|hrs?|mins?|secs?|doz"
)
_SCALED_CURRENCY = re.compile(
    r"((?<![A-Za-z])[A-Z]{2,3}|[$£€¥])[ _]?(k|m|mm|mn|mil|b|bn|(?<![A-Z])(?:[KMB]|MM))(?![^\W_])"
)


class _Word(NamedTuple):
    text: str
    power: int
    """-1 after `per` or a slash."""
    is_marked: bool
    """Whether it is in brackets or follows `in`, where a unit is expected."""


@dataclass(frozen=True)
class HeadingUnit:
    """What a bare figure in the column is multiplied by, and its currency if the input takes any."""

    size: Fraction = Fraction(1)
    prefix: str = ""
    unknown: tuple[str, ...] = ()
    """The words that stand where a unit may, and were not understood."""

    def convert(self, figure: str) -> str:
        """A figure that has a unit of its own keeps it."""
        if (self.size == 1 and not self.prefix) or len(figure) > 1000 or not _BARE.fullmatch(figure):
            return figure
        if not terminates(value := Fraction(figure) * self.size):
            message = f"`{figure}` never ends as a decimal once it is converted from the unit of its heading."
            raise Fault("needs-rounding", message, None, "Give the column in the input's own unit.")
        return f"{'-' if value < 0 else ''}{self.prefix}{to_decimal(abs(value)):f}"


def heading_unit(heading: str, key: str, kind: Type, units: Units) -> HeadingUnit:
    """Raises a `Fault` for a unit that cannot be converted to that of the input `key`.

    A heading may name a part of the unit: under `Price (sen)`, a price per gram is in sen per gram.
    """
    leaf, own = leaves(kind)[0], {_singular(word.text) for word in _words(key)}
    own |= set(_PERCENT) if own & set(_PERCENT) else set()
    words = [word for word in _words(heading) if word.text.casefold() not in ("in", "of", "per")]
    amounts = {word: _amount(word.text, units) for word in words}
    currency = next((name for each in amounts.values() if each and (name := units.currency(each.unit))), None)
    wanted = (leaf.unit or NO_UNIT) if isinstance(leaf, Quantity) else Unit.named(currency) if currency else NO_UNIT
    found: dict[Unit, Fraction] = {}
    unknown, bracketed = [], "".join(re.split(r"[(\[]", heading)[1:])
    for word, amount in amounts.items():
        is_own = _singular(word.text) in own
        if amount and _is_part(amount.unit, word.power, wanted) and not (is_own and not amount.unit):
            fits = found.setdefault(amount.unit, amount.size**word.power) == amount.size**word.power
        elif is_own:
            fits = not (word.is_marked and word.text == "%")  # The input `percent` may want either 5 or 0.05.
        elif amount:
            # `Contracts traded` and `Price per contract` describe the figure, and do not measure it.
            has_rival = any(power == word.power and name not in units.currencies for name, power in wanted.powers)
            fits = not (word.is_marked or has_rival or not amount.unit or units.is_price(amount.unit))
        else:
            fits = not _is_undeclared(word, heading)
            may_be_unit = word.is_marked or word.text in bracketed or _trails_as_unit(word, words, own)
            unknown += [word.text] if word.text.isalpha() and may_be_unit else []
        if not fits:
            message = f"The column “{heading}” names the unit `{word.text}`, which cannot be converted for {key}."
            hint = f"It takes {leaf}. Convert the figures if they need it, and take `{word.text}` out of the heading."
            raise Fault("doubtful-column", message, None, hint)
    prefix = units.currencies[currency] if currency and not isinstance(leaf, Quantity) else ""
    return HeadingUnit(Fraction(prod(found.values())), prefix, tuple(unknown))


def label_scale(label: str) -> Fraction | None:
    """What a plain number is multiplied by, if its format prints `label` beside it. None if that is in doubt."""
    words = [word.text.casefold() for word in _words(label)]
    if any(re.fullmatch(f"{_SCALE}|k|m|mm|b", word) for word in words):
        return None
    return Fraction(prod(_PARTS_OF_ONE.get(word, 1) for word in words))


def names_scale(words: str, units: Units) -> bool:
    """Whether a remark such as `All figures in sen` or `RM'000` may change what the figures are worth."""
    if re.search(r"(?<![0-9])['’]000|\bin (\w+ )?(thousand|million|billion)", words, re.IGNORECASE):
        return True
    said = _words(words if len(words.split()) > 1 else f"({words})")
    return any(word.is_marked and (found := _amount(word.text, units)) and found.size != 1 for word in said)


def _words(heading: str) -> Iterator[_Word]:
    heading = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", heading))
    heading = re.sub(r"(?i)\bbasis[ _]points?", "bps", re.sub(r"(?i)\bper[ _]cent\b", "%", heading))
    heading = _SCALED_CURRENCY.sub(r"\1 (\2)", heading)
    depth, before = 0, ""
    for text in re.findall(r"[^\W\d_]+\$?|[0-9]+|[^\w\s]", heading):
        depth += (text in "([{") - (text in ")]}")
        if text[0].isalnum() or text in "%‰" or unicodedata.category(text[0]) == "Sc":
            yield _Word(text, -1 if before in ("per", "/") else 1, depth > 0 or before == "in")
        before = text.casefold()


def _singular(word: str) -> str:
    return word.casefold().removesuffix("s")


def _amount(word: str, units: Units) -> Amount | None:
    known = {**{name: units.prefixes[prefix] for name, prefix in units.currencies.items()}, **units.prefixes}
    known |= units.words
    if word in known:
        return known[word]
    if word.casefold() in _PARTS_OF_ONE:
        return Amount(_PARTS_OF_ONE[word.casefold()], NO_UNIT)
    alike = {amount for spelling, amount in known.items() if _singular(spelling) == _singular(word)}
    return alike.pop() if len(alike) == 1 else None


def _is_part(unit: Unit, power: int, wanted: Unit) -> bool:
    if not unit:
        return not wanted and power == 1
    return {(name, own * power) for name, own in unit.powers} <= set(wanted.powers)


def _trails_as_unit(word: _Word, words: list[_Word], own: set[str]) -> bool:
    """Whether the word is a symbol after the first word, as in `Weight kt`, or all that follows the input's name."""
    *before, last = words
    if word == last and before and {_singular(each.text) for each in before} == own:
        return True
    return word != words[0] and bool(_SYMBOL.fullmatch(word.text.casefold()))


def _is_undeclared(word: _Word, heading: str) -> bool:
    if unicodedata.category(word.text[-1]) == "Sc":
        return True
    if re.search(rf"(?i)(per |/){re.escape(word.text)} ?[a-z]", heading) and word.text.isdigit():  # `per 50 grams`
        return True
    if word.is_marked and _UNDECLARED_IN_BRACKETS.fullmatch(word.text):
        return True
    is_at_end = heading.rstrip(" .:*").endswith(word.text)
    return bool(_UNDECLARED.fullmatch(word.text.casefold())) and (word.is_marked or is_at_end or word.text.isupper())
