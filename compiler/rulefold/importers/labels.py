"""The label grammar: which words may be a provision's label, and the places in a sequence that each may stand for."""

from __future__ import annotations

import re
from enum import IntEnum
from functools import lru_cache
from string import ascii_uppercase
from typing import NamedTuple

from rulefold.importers.numerals import ORDINALS, lettered, roman, spelt

ANNEXES = ("schedule", "appendix", "annexure", "annex", "exhibit", "attachment", "practice note")
DIVISIONS = (
    *("book", "title", "subtitle", "part", "subpart", "chapter", "subchapter", "division", "subdivision"),
    *ANNEXES,
)
RULES = (
    *("rule", "section", "article", "regulation", "clause", "paragraph", "guideline", "item", "principle"),
    *("by-law", "bye-law", "bylaw", "byelaw", "standing order"),
)
_LETTERS = {lettered(number): number for number in range(1, 79)}
_ROMANS = {roman(number): number for number in range(1, 200)}
_SPELT = {spelt(number): number for number in range(1, 100)} | {word: at for at, word in enumerate(ORDINALS, 1)}

_PART = r"\d{1,6}[A-Z]{0,3}"
_DECIMAL = rf"{_PART}(?:[.\-‑–]{_PART}|\.[A-Z](?=\.)){{0,8}}"
_LETTERED = rf"[A-Z][.\-‑]?{_DECIMAL}"
_NUMBER = rf"{_DECIMAL}|{_LETTERED}|[IVXLC]{{1,9}}[A-Z]?|[A-Z]"
_NUMERAL = r"\d{1,3}[A-Za-z]{0,3}|[a-z]{1,3}|[A-Z]{1,2}|[ivxl]{3,8}|[IVXL]{3,8}"
_BRACKETED = rf"\( ?(?:{_NUMERAL}|[A-Z]-\d{{1,3}}|\d{{1,3}}\.\d{{1,2}}) ?\)"
_GAP = (
    r"(?P<gap>\s*[-–—:]\s+|\s*[–—]|\s*-(?=[A-Z][A-Za-z])|:\Z|\s+|\Z|(?=\([\w-]{1,5}\))|(?<=\))(?=[^\W\d]{2}|[“\"\[]))"
)
_OPENS_A_SENTENCE = re.compile(r"(?:\(\w{1,4}\)\s*)*(?:[“\"‘'\[(]*(?P<letter>[^\W\d])|\Z|\*)")
_CITES = re.compile(r"[A-Z]\. ?[A-Z]\.|(?:\(\w+\))+,? (?:(?:and|or|to|through) \(|of th(?:is|at) |above|below)")
_DATE = re.compile(r"(?i)(?:jan|febr)uary|march|april|may \d|june|july|august|(?:septem|octo|novem|decem)ber")
VACANT = re.compile(r"(?i)\W*(?:deleted|repealed|revoked|reserved|omitted|removed|not used)\b")


class Rank(IntEnum):
    """The sorts of label, roughly from the outermost."""

    ANNEX = 0
    DIVISION = 1
    RULE = 2
    DECIMAL = 3
    ITEM = 4


class Confidence(IntEnum):
    """How surely the opening words of a paragraph are a label, judged from that paragraph alone."""

    WEAK = 0
    FAIR = 1
    STRONG = 2
    CERTAIN = 3


class Reading(NamedTuple):
    """A place in a sequence. `(i)` has two: 9th in the series `(a)`, and 1st in the series `(i)`."""

    series: str
    """Its first label: `(a)`, `1.`, `1.1`, `rule 1`."""
    turn: int
    stem: tuple[str, ...] = ()
    """The `4` and `2` of `4.2.7`."""
    insertion: str = ""
    """The `A` of `7A`."""

    @property
    def number(self) -> tuple[str, ...]:
        return (*self.stem, f"{self.turn}{self.insertion}")

    @property
    def order(self) -> tuple[object, ...]:
        """Sorts the labels of one series."""
        return [(len(part), part) for part in self.stem], self.turn, self.insertion

    def follows(self, other: Reading) -> bool:
        """Whether it comes straight after the other."""
        if (self.series, self.stem) != (other.series, other.stem):
            return False
        return self.turn == other.turn + 1 or (self.turn == other.turn and self.insertion > other.insertion)


class Label(NamedTuple):
    text: str
    rank: Rank
    readings: tuple[Reading, ...]

    def follows(self, other: Label) -> bool:
        return any(mine.follows(theirs) for mine in self.readings for theirs in other.readings)

    @property
    def is_first(self) -> bool:
        return any(reading.turn == 1 for reading in self.readings)


class TypedLabel(NamedTuple):
    label: Label
    end: int
    """Where the words after it begin."""
    confidence: Confidence


@lru_cache(maxsize=2**12)
def label_of(printed: str) -> Label:
    """For what is known to be a label, such as an automatic number. Any word may come before the number."""
    if (found := _pattern(()).fullmatch(printed)) and (label := _label(found)):
        return label
    word, _, number = printed.rpartition(" ")
    if word and (found := _pattern(()).fullmatch(f"rule {number}")) and (label := _label(found)):
        readings = (each._replace(series=each.series.replace("rule", word.lower())) for each in label.readings)
        return Label(printed.removesuffix("."), Rank.RULE, tuple(readings))
    digits = re.findall(r"\d{1,6}", printed) or ["1"]
    reading = Reading(re.sub(r"\d+", "1", printed), int(digits[-1]), tuple(digits[:-1]))
    return Label(printed, Rank.ITEM if printed.endswith(")") else Rank.DECIMAL, (reading,))


def typed_label(text: str, words: tuple[str, ...] = ()) -> TypedLabel | None:
    """The label with which the text may open. `words` may come before a number, besides `Rule` and the like."""
    found = _pattern(words).match(text)
    if not found or not (label := _label(found)):
        return None
    if found["listed"]:
        if _CITES.match(text):
            return None
        is_initial = found["listed"][0].isalpha() and found["listed"].endswith(".") and "\t" not in found["gap"]
        end = found.end() if "." in found["listed"] else len(text) - len(text[found.end("listed") :].lstrip())
        return TypedLabel(label, end, Confidence.FAIR if is_initial else Confidence.STRONG)
    start = _OPENS_A_SENTENCE.match(text, found.end())
    opens = bool(start and not (start["letter"] or "").islower()) or bool(VACANT.match(text, found.end()))
    is_named, parts = label.rank <= Rank.RULE, len(label.readings[0].number)
    if "\t" in found["gap"] or (is_named and (opens or (found["gap"].strip() and start))):
        confidence = Confidence.STRONG
    elif (is_named and not found["gap"]) or _DATE.match(text, found.end()):
        return None
    elif opens and not found["code"] and (parts > 1 or text[found.end() :].isupper()):
        confidence = Confidence.STRONG if parts > 2 else Confidence.FAIR
    elif opens or is_named or (parts > 1 and start):
        confidence = Confidence.WEAK
    else:
        return None
    return TypedLabel(label, found.end(), confidence)


@lru_cache(maxsize=64)
def _pattern(words: tuple[str, ...]) -> re.Pattern[str]:
    names = "|".join((*DIVISIONS, *RULES, *map(re.escape, words), r"sec\.", r"art\.", r"reg\."))
    numbers = "|".join(sorted(_SPELT, key=len, reverse=True))
    return re.compile(
        rf"(?:(?P<worded>(?!\()(?P<word>(?ai:{names})|§)(?:\s+|(?<=§))(?P<number>{_DECIMAL}-[A-Z](?![^.\s])|{_NUMBER}|(?ai:{numbers})))\.?"
        rf"|(?P<annex>(?ai:(?:the )?(?P<ordinal>{'|'.join(ORDINALS)}) schedule)|(?:THE )?SCHEDULE(?=\t|\Z))"
        rf"|(?P<listed>{_BRACKETED}|(?:{_NUMERAL})[.)]|\.\d\d)"
        rf"|(?P<decimal>(?:(?P<code>[A-Z]{{2,6}}) (?=\d+[A-Z]?\.\d))?(?P<digits>{_DECIMAL}|{_LETTERED}))\.?){_GAP}"
    )


def _label(found: re.Match[str]) -> Label | None:
    if found["listed"]:
        return _listed(found["listed"].replace(" ", ""))
    if found["annex"]:
        return Label(found["annex"], Rank.ANNEX, (Reading("schedule 1", _SPELT[(found["ordinal"] or "one").lower()]),))
    if found["decimal"]:
        prefix = f"{found['code'].lower()} " if found["code"] else ""
        return Label(re.sub("[‑–]", "-", found["decimal"]), Rank.DECIMAL, (_decimal(prefix, found["digits"]),))
    word, number = found["word"].lower(), found["number"]
    rank = Rank.ANNEX if word in ANNEXES else Rank.DIVISION if word in DIVISIONS else Rank.RULE
    readings = []
    if re.search(r"\d", number):
        readings.append(_decimal(f"{word} ", re.sub(r"-(?=[A-Z]\Z)", "", number)))
    elif turn := _SPELT.get(number.lower()) or _ROMANS.get(number.lower()):
        readings.append(Reading(f"{word} 1", turn))
    elif turn := _ROMANS.get(number[:-1].lower()):
        readings.append(Reading(f"{word} 1", turn, (), number[-1]))
    if len(number) == 1 and number.isalpha():
        readings.append(Reading(f"{word} A", _LETTERS[number.lower()]))
    return Label(" ".join(found["worded"].split()), rank, tuple(readings)) if readings else None


@lru_cache(maxsize=2**13)
def _decimal(prefix: str, number: str) -> Reading:
    *stem, last = re.findall(r"\d+[A-Z]*|[A-Z]", number)
    digits = last.rstrip(ascii_uppercase) or last
    series = re.sub("[A-Z]", "A", re.sub(r"\d+[A-Z]*", "1", re.sub("[‑–]", "-", number)))
    turn = _LETTERS.get(digits.lower()) or int(digits)
    return Reading(prefix + series, turn, tuple(part.lstrip("0") or "0" for part in stem), last[len(digits) :])


@lru_cache(maxsize=2**12)
def _listed(text: str) -> Label | None:
    numeral = text.strip("().")
    if added := re.fullmatch(r"[A-Z]-(\d+)", numeral):  # A supplement adds (S-70) to the end of any list.
        return Label(text, Rank.ITEM, tuple(Reading(series, int(added[1])) for series in ("(1)", "(a)", "(i)")))
    if digits := re.fullmatch(r"(?:(\d+)\.)?(\d+)([A-Za-z]*)", numeral):
        stem = (digits[1],) if digits[1] else ()
        series = text.replace(numeral, "1.1" if stem else "1")
        return Label(text, Rank.ITEM, (Reading(series, int(digits[2]), stem, digits[3]),))
    lower, cased = numeral.lower(), str.upper if numeral.isupper() else str.lower
    readings = []
    for first, turns in (("a", _LETTERS), ("i", _ROMANS)):
        series = text.replace(numeral, cased(first))
        if lower in turns:
            readings.append(Reading(series, turns[lower]))
        if text[0] == "(" and numeral.islower() and lower[:-1] in turns and (first == "a" or lower[-1] in "abcde"):
            readings.append(Reading(series, turns[lower[:-1]], (), lower[-1]))  # (ba) is put in after (b).
    if text[0] == "(" and len(set(lower)) == 1 and len(lower) == 2:
        readings.append(Reading(text.replace(numeral, cased("aa")), _LETTERS[lower[0]]))
    is_word = len(lower) == 3 and lower not in _LETTERS and lower[:-1] not in _ROMANS and lower not in _ROMANS
    return Label(text, Rank.ITEM, tuple(readings)) if readings and not is_word else None
