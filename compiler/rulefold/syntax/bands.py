"""Rows that stand for a range of values."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from rulefold.diagnostics import Diagnostic, Fault, Place, Related
from rulefold.ir.tree import Constant
from rulefold.ir.units import Units
from rulefold.runtime.tables import Band
from rulefold.source import Text
from rulefold.syntax.literals import match_constant, match_printed

FORMS = "`below Y`, `up to Y`, `X to Y`, `X to below Y`, `above X to Y`, `above X`, `X and above` or `any`"

# Each form, and whether it includes its lower and its upper end.
_FORMS = (
    (r"any", True, False),
    (r"below (?P<high>.+)", True, False),
    (r"up to (?P<high>.+)", True, True),
    (r"above (?P<low>.+?) to below (?P<high>.+)", False, False),
    (r"above (?P<low>.+?) to (?P<high>.+)", False, True),
    (r"above (?P<low>.+)", False, False),
    (r"(?P<low>.+) and above", True, False),
    (r"(?P<low>.+?) to below (?P<high>.+)", True, False),
    (r"(?P<low>.+?) to (?P<high>.+)", True, True),
)
_LONGEST_BAND = 500


@dataclass(frozen=True, slots=True)
class TypedBand:
    band: Band
    ends: tuple[Constant, ...]
    place: Place


def parse_band(text: Text, units: Units, printed: bool = False) -> TypedBand | None:
    """The band that a row's name spells, if it spells one. With `printed`, its ends may be as rules print them."""
    read_end = match_printed if printed else match_constant
    typed = " ".join(text.value.split())
    for pattern, includes_low, includes_high in _FORMS if len(typed) <= _LONGEST_BAND else ():
        if match := re.fullmatch(pattern, typed, re.IGNORECASE):
            read = {end: read_end(Text(words, text.place), units) for end, words in match.groupdict().items()}
            ends = {end: constant for end, constant in read.items() if constant}
            if len(ends) < len(read):
                return None
            low, high = (ends[end].value if end in ends else None for end in ("low", "high"))
            return TypedBand(Band(text.value, low, high, includes_low, includes_high), tuple(ends.values()), text.place)
    return None


def in_order(bands: Sequence[TypedBand]) -> list[TypedBand]:
    return sorted(bands, key=lambda row: () if row.band.low is None else (row.band.low, not row.band.includes_low))


def band_faults(bands: Sequence[TypedBand]) -> Iterator[Diagnostic]:
    """Empty bands, gaps and overlaps. The ends must all be of one type."""
    empty = [row for row in bands if _is_empty(row.band)]
    for row in empty:
        message = f"No value lies in the band `{row.band.name}`."
        yield Fault("bad-band", message, row.place, "The lower end comes first.").diagnostic
    for lower, upper in pairwise(in_order(bands) if not empty else ()):
        if fault := _boundary_fault(lower, upper):
            yield fault.diagnostic


def _is_empty(band: Band) -> bool:
    if band.low is None or band.high is None:
        return False
    return bool(band.low > band.high if band.includes_low and band.includes_high else band.low >= band.high)


def _boundary_fault(lower: TypedBand, upper: TypedBand) -> Fault | None:
    below, above = lower.band, upper.band
    holders = below.includes_high + above.includes_low
    pair, related = f"`{below.name}` and `{above.name}`", Related(lower.place, "This is the band before it.")
    hint = "Start each band where the one before it stops: `X to below Y`, then `Y to below Z`."
    if below.high is None or above.low is None or below.high > above.low or (below.high == above.low and holders > 1):
        return Fault("band-overlap", f"The bands {pair} overlap.", upper.place, hint, related)
    if below.high < above.low or not holders:
        return Fault("band-gap", f"There is a gap between the bands {pair}.", upper.place, hint, related)
    return None
