"""Rows as CSV that a spreadsheet opens safely."""

from __future__ import annotations

import re
import unicodedata

from rulefold.tools.calc.columns import heading_key

_OUTPUT_COLUMNS = ("result", "error")
_NEGATIVE = re.compile(r"-[0-9]+([.,][0-9]+)?")


def escape_formula(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    is_formula = unicodedata.normalize("NFKC", cell).lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if (is_formula and not _NEGATIVE.fullmatch(cell)) or cell.startswith(("\t", "\r")) else cell


def csv_line(cells: list[str], separator: str, newline: str) -> str:
    """`csv.writer` would leave a lone carriage return unquoted, and a cell that holds another usual separator."""
    return separator.join(_quoted(cell, separator) for cell in cells) + newline


def _quoted(cell: str, separator: str) -> str:
    needs_quotes = separator in cell or re.search('["\r\n\t;]', cell)
    return '"' + cell.replace('"', '""') + '"' if needs_quotes else cell


def output_headings(headings: list[str]) -> list[str]:
    """An earlier `result` or `error` is kept under another name, so that it is never taken for the new one."""
    renamed, taken = [], set(map(heading_key, headings))
    for heading in headings:
        if heading_key(heading) in _OUTPUT_COLUMNS:
            names = (f"previous {heading_key(heading)}{f' {n}' if n > 1 else ''}" for n in range(1, len(headings) + 2))
            heading = next(name for name in names if heading_key(name) not in taken)
            taken.add(heading_key(heading))
        renamed.append(heading)
    return [*renamed, *_OUTPUT_COLUMNS]
