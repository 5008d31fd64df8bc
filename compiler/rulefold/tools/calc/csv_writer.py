"""Rows as CSV that a spreadsheet opens safely."""

from __future__ import annotations

import re
import unicodedata

from rulefold.tools.calc.columns import evened

ADDED = ("result", "error")
_NEGATIVE = re.compile(r"-[0-9]+([.,][0-9]+)?")


def inert(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    is_live = unicodedata.normalize("NFKC", cell).lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if (is_live and not _NEGATIVE.fullmatch(cell)) or cell.startswith(("\t", "\r")) else cell


def csv_line(cells: list[str], separator: str, newline: str) -> str:
    """`csv.writer` would leave a lone carriage return unquoted, and a cell that holds another usual separator."""
    return separator.join(_quoted(cell, separator) for cell in cells) + newline


def _quoted(cell: str, separator: str) -> str:
    needs_quotes = separator in cell or re.search('["\r\n\t;]', cell)
    return '"' + cell.replace('"', '""') + '"' if needs_quotes else cell


def with_added(headings: list[str]) -> list[str]:
    """An earlier `result` or `error` is kept under another name, so that it is never taken for the new one."""
    renamed, taken = [], set(map(evened, headings))
    for heading in headings:
        if evened(heading) in ADDED:
            names = (f"previous {evened(heading)}{f' {n}' if n > 1 else ''}" for n in range(1, len(headings) + 2))
            heading = next(name for name in names if evened(name) not in taken)
            taken.add(evened(heading))
        renamed.append(heading)
    return [*renamed, *ADDED]
