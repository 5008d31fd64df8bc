"""What an annexure that rulefold wrote says of its circular, above the table."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from rulefold.importers.blocks import Block, Paragraph
from rulefold.runtime.dates import MONTH_NAMES

_MONTHS = tuple(name[:3].lower() for name in MONTH_NAMES)
_ISSUED = re.compile(r"(?:Issued on|Dated) (\d+) (\w{3})\w* (\d{4})\.")
_TERM = re.compile(r"[Ee]ffective ([^.]*\d{4}[^.]*\d{4}[^.]*)\.")


class Particulars(NamedTuple):
    is_ours: bool = False
    title: str | None = None
    issued: date | None = None
    term: str | None = None
    """The first and last day, in words, if the circular is temporary."""


def particulars_of(blocks: Sequence[Block]) -> Particulars:
    above = [x for x in takewhile(lambda block: isinstance(block, Paragraph), blocks) if isinstance(x, Paragraph)]
    if not any(each.style == "Annexure Note" for each in above):
        return Particulars()
    words, issued = " ".join(" ".join(each.text for each in above if each.style != "Annexure Note").split()), None
    if found := _ISSUED.search(words):
        with suppress(ValueError):
            issued = date(int(found[3]), _MONTHS.index(found[2].casefold()) + 1, int(found[1]))
    titles, term = [each.text for each in above if each.style == "Subtitle"], _TERM.search(words)
    return Particulars(True, titles[-1] if len(titles) > 1 else None, issued, term[1] if term else None)
